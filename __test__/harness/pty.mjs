// A program on a real pty, drawn in a terminal emulator.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ava from 'ava';
import { spawn } from 'node-pty';
import { Emulator } from './emulator.mjs';
import { folder } from './folder.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** The Keyline that these tests import: the checkout, or a copy installed from its tarball. */
export const PACKAGE = dirname(createRequire(import.meta.url).resolve('keyline/package.json'));

/** For tests that need Unix ttys, signals or files. They run one at a time, since each starts processes. */
export const unixTest = process.platform === 'win32' ? ava.serial.skip : ava.serial;

/** Source that defines `report(value)`, for `Pty.reported`. */
export const REPORT = 'const report = (value) => console.log(`\\nreported ${JSON.stringify(value)} .`);';

/** Source that defines `open()`, an interface of node:readline/promises on the terminal, and `report`. */
export const OPEN = `${REPORT}
  import { createInterface } from 'node:readline/promises';
  const open = () => createInterface({ input: process.stdin, output: process.stdout });`;

/** Windows has no signals. */
const kill = (pty) => pty.kill(process.platform === 'win32' ? undefined : 'SIGKILL');

/** A test that fails leaves its program running, which would keep ava from ending. */
const running = new Set();
ava.after.always('end the programs that still run', () => running.forEach(kill));

export class Pty extends Emulator {
  constructor(command, args, { columns = 60, rows = 15, home = folder(), env, cwd = home, emulator } = {}) {
    super({ columns, rows, ...emulator });
    this.home = home;
    const environment = {
      PATH: process.env.PATH,
      HOME: home,
      INPUTRC: join(home, '.inputrc'),
      LC_ALL: 'C.UTF-8',
      ...env,
    };
    this.pty = spawn(command, args, {
      cols: columns,
      rows,
      cwd,
      env: environment,
      name: env?.TERM ?? 'xterm-256color',
    });
    running.add(this.pty);
    this.pty.onExit(() => running.delete(this.pty));
    // On Windows, node-pty leaves a thread running that would keep ava from ending.
    this.pty.onExit(() => this.pty._agent?._conoutSocketWorker.dispose());
    this.pty.onData((data) => this.write(data));
    this.terminal.onData((reply) => this.pty.write(reply));
    this.pty.onExit(({ exitCode, signal }) => (this.ending = signal ? { signal } : { exitCode }));
  }

  async until(condition, what) {
    try {
      return await super.until(condition, what);
    } catch (error) {
      kill(this.pty);
      throw error;
    }
  }

  type(keys) {
    this.pty.write(keys);
    return this;
  }

  resize(columns, rows = this.terminal.rows) {
    this.terminal.resize(columns, rows);
    this.pty.resize(columns, rows);
  }

  /** Waits for the process to end, and tells how it did. */
  async ended() {
    await this.until(() => this.ending, 'the end');
    return this.ending;
  }

  /** Waits for what the program gives to `report`, which `REPORT` defines. */
  async reported() {
    const find = () => /^reported (.*) \.\r$/m.exec(this.written);
    await this.until(find, 'a report');
    return JSON.parse(find()[1]);
  }

  /** The tty's settings now. */
  get settings() {
    return execFileSync('stty', [process.platform === 'darwin' ? '-f' : '-F', this.pty.ptsName, '-g'], {
      encoding: 'utf8',
    });
  }
}

/** A home folder that holds `source` as app.mjs, and in which Keyline and its clients can be imported. */
export function project(source, files = {}) {
  const home = folder({ 'app.mjs': source, ...files });
  mkdirSync(join(home, 'node_modules'));
  symlinkSync(PACKAGE, join(home, 'node_modules/keyline'), 'junction');
  for (const client of ['@inquirer', '@clack', 'read']) {
    symlinkSync(join(ROOT, 'node_modules', client), join(home, 'node_modules', client), 'junction');
  }
  return home;
}

/** The path of a module whose `load('keyline')` gives a second copy of the package, binary and all. */
export function secondCopy() {
  const home = folder({ 'load.cjs': 'exports.load = require;' });
  for (const path of ['dist', 'package.json'])
    cpSync(join(PACKAGE, path), join(home, 'node_modules/keyline', path), { recursive: true });
  return join(home, 'load.cjs');
}

/** Node's arguments for an example, from the root of the checkout. */
export const exampleArgs = (name) => ['--import', 'tsx', `examples/${name}/main.mts`];

/** An example on a pty. */
export function example(name, { args = [], ...options } = {}) {
  return new Pty(process.execPath, [...exampleArgs(name), ...args], { ...options, cwd: ROOT });
}

/** Runs `source` as a module on a pty. */
export function run(source, { files, nodeArgs = [], ...options } = {}) {
  return new Pty(process.execPath, [...nodeArgs, 'app.mjs'], { home: project(source, files), ...options });
}

/** Runs `source` on a pty, under keyline/register. */
export function registered(source, options) {
  return run(source, { nodeArgs: ['--import', 'keyline/register'], ...options });
}

/** A shell with job control and no line editor of its own, in a folder that holds `source` as app.mjs. */
export function shell(source, options = {}) {
  const env = { PS1: '$ ', NODE: process.execPath, ...options.env };
  return new Pty('dash', ['-i'], { ...options, home: project(source, options.files), env }).sees('$ ‸');
}
