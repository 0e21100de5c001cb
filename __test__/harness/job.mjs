// A program as a job of an interactive shell.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { project, Pty, REPORT } from './pty.mjs';

const EDITOR = "import { Editor } from 'keyline';";
const OWN_TTY = `${EDITOR}
  import { openSync } from 'node:fs';
  import { ReadStream, WriteStream } from 'node:tty';
  const [input, output] = [new ReadStream(openSync('/dev/tty', 'r')), new WriteStream(openSync('/dev/tty', 'w'))];`;
const READLINE = "import { createInterface } from 'keyline/readline/promises';";

/** Sources that define `reader` and `ask(prompt)`, for each way to read a line. */
export const READERS = {
  readLine: `${EDITOR}
    const reader = new Editor({ extendedKeys: true }), ask = (prompt) => reader.readLine(prompt);`,
  readLineSync: `${EDITOR}
    const reader = new Editor({ extendedKeys: true }), ask = (prompt) => reader.readLineSync(prompt);`,
  'a question': `${READLINE}
    const reader = createInterface(process.stdin, process.stdout), ask = (prompt) => reader.question(prompt);`,
  'readLine on /dev/tty': `${OWN_TTY}
    const reader = new Editor({ input, output, extendedKeys: true }), ask = (prompt) => reader.readLine(prompt);`,
  'readLineSync on /dev/tty': `${OWN_TTY}
    const reader = new Editor({ input, output, extendedKeys: true }), ask = (prompt) => reader.readLineSync(prompt);`,
  'a question on /dev/tty': `${OWN_TTY} ${READLINE}
    const reader = createInterface(input, output), ask = (prompt) => reader.question(prompt);`,
};

const SHELLS = {
  // It never touches the tty, so whatever a job leaves behind shows.
  dash: ['-i'],
  // It resets the tty when a job stops, and has it in a mode of its own while at its prompt.
  bash: ['--norc', '-i'],
};

export class Shell extends Pty {
  /** A shell in which `$APP` runs `source`. Nothing of either outlives the test. */
  static async open(t, name, source) {
    const home = project(
      `${REPORT} (await import('node:fs')).writeFileSync('pid', String(process.pid)); ${source}`,
      { shellrc: 'set enable-bracketed-paste off' },
    );
    const env = { PS1: '$ ', INPUTRC: 'shellrc', APP: 'env INPUTRC=none ./node app.mjs' };
    symlinkSync(process.execPath, join(home, 'node'));
    const shell = new Shell(name, SHELLS[name], { home, env, rows: 40 });
    t.teardown(() => shell.#end());
    await shell.sees('$ ‸');
    // A shell that does not catch SIGINT drops the rest of a command line whose job died of it.
    return shell.command('ulimit -c 0; trap : INT');
  }

  #commands = 0;

  /** Runs a command, and waits for the next prompt. */
  command(text) {
    const mark = ++this.#commands;
    this.type(`${text}${text.endsWith('&') ? '' : ';'} echo "done" ${mark}\n`);
    return this.until(() => this.rows.includes(`done ${mark}`) && this.isAtPrompt, `the end of ${text}`);
  }

  get isAtPrompt() {
    return this.screen.at(-1) === '$ ‸';
  }

  get #pid() {
    const file = join(this.home, 'pid');
    return existsSync(file) ? Number(readFileSync(file, 'utf8')) : 0;
  }

  /** The job's state as ps gives it, or nothing if there is no such process. */
  get #state() {
    return this.#pid
      ? spawnSync('ps', ['-o', 'stat=', '-p', this.#pid], { encoding: 'utf8' }).stdout.trim()
      : '';
  }

  signal(name) {
    process.kill(this.#pid, name);
    return this;
  }

  /** Waits until the job has stopped and the shell is at its prompt. */
  stopped() {
    return this.until(() => this.isAtPrompt && this.#state.startsWith('T'), 'the job to stop');
  }

  /** The modes of the terminal that are switched on, by name. */
  get modes() {
    const count = (pattern) => this.written.match(pattern)?.length ?? 0;
    return Object.entries({
      paste: this.terminal.modes.bracketedPasteMode,
      kitty: count(/\x1b\[>\d+u/g) !== count(/\x1b\[<\d*u/g),
      modifyOtherKeys: this.written
        .match(/\x1b\[>4(?:;\d)?m/g)
        ?.at(-1)
        .includes(';2'),
    }).flatMap(([name, isOn]) => (isOn ? [name] : []));
  }

  #end() {
    // The job may be gone by now, which `kill` can take and `process.kill` cannot.
    if (this.#state) spawnSync('sh', ['-c', `kill -9 ${this.#pid}`]);
    this.pty.kill('SIGKILL');
  }
}
