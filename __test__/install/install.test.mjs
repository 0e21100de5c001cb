// The package as its users get it, outside the checkout: `npm run test:install`. It needs the npm registry.
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import ava from 'ava';
import { build } from 'esbuild';

import { folder } from '../harness/folder.mjs';
import {
  editsALine,
  exec,
  installed,
  packedTarball,
  PATH_WITHOUT_RUST,
  tarballsIn,
  tool,
} from '../harness/installing.mjs';
import { C, ENTER, ESC, VI } from '../harness/keys.mjs';
import { Pty, ROOT } from '../harness/pty.mjs';

const test = ava.serial;

let tarball, home, runtimes;
test.before(async () => {
  tarball = await packedTarball();
  home = await installed(['--offline', tarball], { PATH: PATH_WITHOUT_RUST });
  runtimes = join(await installed(['node@26', 'bun@1', 'deno@2']), 'node_modules/.bin');
});

test('the tarball installs with no Rust, and works by import and by require', async (t) => {
  await editsALine(t, home);
  await editsALine(t, home, process.execPath, ['app.cjs']);
  t.regex(await exec(home, join(home, 'node_modules/.bin/keyline'), ['check', '.inputrc']), /no problems/);
});

test('so do the main and platform tarballs of a release', async (t) => {
  const release = folder();
  await exec(ROOT, process.execPath, ['--import', 'tsx', 'scripts/pack-release.mts', 'dist', release]);
  const pair = await installed(['--offline', ...tarballsIn(release)], { PATH: PATH_WITHOUT_RUST });
  const binaries = readdirSync(join(pair, 'node_modules'), { recursive: true }).filter((name) =>
    name.endsWith('.node'),
  );
  t.regex(binaries.join(), /^@keyline\/([\w-]+)\/keyline\.\1\.node$/);
  await editsALine(t, pair);
});

test('a git URL builds the last commit from source', async (t) => {
  await editsALine(t, await installed([`git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`]));
});

test('with no Rust, a clone says what to install', async (t) => {
  const clone = folder();
  await exec(clone, 'git', ['clone', ROOT, '.']);
  for (const script of ['start', 'test']) {
    await t.throwsAsync(exec(clone, 'npm', [script], { PATH: PATH_WITHOUT_RUST }), {
      message: /needs Rust 1\.\d+ or later.*\n.*rustup\.rs/,
    });
  }
});

test('publint and attw find nothing', async (t) => {
  t.regex(await exec(ROOT, tool('publint'), ['run', '--strict', '--level', 'warning', tarball]), /All good/);
  t.regex(
    await exec(ROOT, tool('attw'), [tarball, '--exclude-entrypoints', 'keyline.wasm']),
    /No problems found/,
  );
});

for (const [runtime, ...args] of [
  ['node', 'app.mjs'],
  ['node', 'app.cjs'],
  ['bun', 'app.mjs'],
  ['deno', 'run', '-A', 'app.mjs'],
]) {
  test(`the newest ${runtime} reads a line with ${args.at(-1)}`, (t) =>
    editsALine(t, home, join(runtimes, runtime), args));
}

for (const [format, outfile] of [
  ['esm', 'bundle.mjs'],
  ['cjs', 'bundle.cjs'],
]) {
  test(`so does an esbuild bundle, as ${format}`, async (t) => {
    await build({
      absWorkingDir: home,
      entryPoints: ['app.mjs'],
      outfile,
      format,
      bundle: true,
      platform: 'node',
      external: ['keyline'],
    });
    await editsALine(t, home, process.execPath, [outfile]);
  });
}

test('the REPL works in each of its three ways, the last from another folder', async (t) => {
  for (const [cwd, command, ...args] of [
    [home, process.execPath, '-e', "require('keyline/repl').start()"],
    [home, process.execPath, '--import', 'keyline/register'],
    [folder(), join(home, 'node_modules/.bin/keyline'), 'node'],
  ]) {
    const pty = await new Pty(command, args, { home, cwd, env: { PATH: PATH_WITHOUT_RUST } }).sees('> ‸');
    await pty.type(`'${C('o')}' + 6 * 7${ENTER}`).sees("\n'hello 42'\n> ‸");
    t.deepEqual(await pty.type(`process.exit(3)${ENTER}`).ended(), { exitCode: 3 });
  }
});

test('ts-node and tsx get vi keys under register', async (t) => {
  const files = { 'package.json': '{}', 'tsconfig.json': '{}', '.inputrc': VI };
  const typed = await installed(
    [tarball, 'ts-node@10', 'tsx@4', 'typescript@5', '@types/node@20'],
    {},
    files,
  );
  for (const [node, script] of [
    [process.execPath, 'ts-node'],
    [process.execPath, 'tsx'],
    [join(runtimes, 'node'), 'tsx'],
  ]) {
    const env = { NODE_OPTIONS: '--import keyline/register' };
    const pty = await new Pty(node, [join('node_modules/.bin', script)], { home: typed, env }).sees('> ‸');
    await pty.type(`const six: number = 6${ENTER}`).sees('undefined\n> ‸');
    await pty.type(`six * 2${ESC}`).sees('six * ‸2');
    await pty.type(`r7${ENTER}`).sees('> six * 7\n42\n> ‸');
    if (script === 'tsx') {
      await pty
        .type(`await new Promise(() => setTimeout(console.log, 1, 'still', 'waiting'))${ENTER}`)
        .sees('still waiting');
      await pty.type(C('c')).sees('}\n> ‸');
    }
    t.deepEqual(await pty.type(C('d')).ended(), { exitCode: 0 });
  }
});

const REPL_TESTS = ['repl', 'repl-parity', 'repl-history'];

test('the tests of the other entries pass on the tarball, and the readline and REPL ones under the newest Node too', async (t) => {
  const copy = await installed(
    ['--offline', tarball],
    {},
    { 'package.json': '{ "ava": { "workerThreads": false, "timeout": "2m" } }' },
  );
  cpSync(join(ROOT, '__test__'), join(copy, '__test__'), { recursive: true });
  for (const name of ['ava', 'fast-check', 'node-pty', 'read', '@clack', '@inquirer', '@xterm'])
    symlinkSync(join(ROOT, 'node_modules', name), join(copy, 'node_modules', name));
  for (const [node, ...entries] of [
    [process.execPath, 'readline', 'register', 'xterm', 'cli', ...REPL_TESTS],
    [join(runtimes, 'node'), 'readline', 'readline-random', 'register', 'drop-in', ...REPL_TESTS],
  ]) {
    t.regex(
      await exec(copy, node, [tool('ava'), ...entries.map((entry) => `__test__/${entry}.test.mjs`)]),
      /\d+ tests passed/,
    );
  }
});

const ASSIGNMENTS = `
  export const callbacks: typeof import('node:readline') = keyline;
  export const promised: typeof import('node:readline/promises') = promises;
  export const started: typeof import('node:repl').start = repl.start;
  export const server: repl.REPLServer = repl.start({ replMode: repl.REPL_MODE_STRICT });
  export const opened: keyline.Interface = keyline.createInterface(process.stdin);`;

test("the types fit @types/node's, old and new, and Electron's", async (t) => {
  for (const version of ['20', 'latest']) {
    const typed = await installed(
      ['--ignore-scripts', tarball, `@types/node@${version}`, 'electron@45', '@xterm/xterm@6'],
      {},
      {
        'package.json': '{}',
        'module.mts': `import keyline from 'keyline/readline'; import * as promises from 'keyline/readline/promises'; import * as repl from 'keyline/repl'; ${ASSIGNMENTS}`,
        'common.cts': `import keyline = require('keyline/readline'); import promises = require('keyline/readline/promises'); import repl = require('keyline/repl'); ${ASSIGNMENTS}`,
      },
    );
    cpSync(join(ROOT, 'examples/electron'), join(typed, 'example'), {
      recursive: true,
      filter: (path) => !path.endsWith('node_modules'),
    });
    t.is(
      await exec(typed, tool('tsc'), [
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        '--types',
        'node',
        'module.mts',
        'common.cts',
      ]),
      '',
    );
    t.is(await exec(typed, tool('tsc'), ['-p', 'example']), '');
  }
});
