// Unmodified programs under `--import keyline/register`, and the readline entries without their binary.
import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { folder } from './harness/folder.mjs';
import { BACKSPACE, C, DOWN, ENTER, ESC, LEFT } from './harness/keys.mjs';
import { PACKAGE, project, run, shell, unixTest as test } from './harness/pty.mjs';

const VI = 'set editing-mode vi\nset keyseq-timeout 20\n';
const registered = (source, inputrc) =>
  run(source, { nodeArgs: ['--import', 'keyline/register'], files: { '.inputrc': inputrc } });

async function resultOf(pty, steps) {
  await pty.sees('Name');
  for (const keys of steps) {
    pty.type(keys);
    // A lone ESC has to outlast the wait for a longer sequence, which clients set as high as half a second.
    await sleep(keys === ESC ? 700 : 20);
  }
  await pty.ended();
  return pty.rows;
}

const asking = (imports, question) => `${imports}; console.log('got', JSON.stringify(await ${question}));`;
const INQUIRER = "import { input, password, select } from '@inquirer/prompts'";
const CLACK = "import { text, password, select } from '@clack/prompts'";
const READ = "import { read } from 'read'";
const ASK =
  "new Promise((done) => { const rl = createInterface(process.stdin, process.stdout); rl.question('Name ', (answer) => done(answer, rl.close())); })";

const TEXT_INPUTS = {
  'import of node:readline': asking("import { createInterface } from 'node:readline'", ASK),
  'require of readline': asking(
    "import { createRequire } from 'node:module'; const { createInterface } = createRequire(import.meta.url)('readline')",
    ASK,
  ),
  'node:readline/promises': asking(
    "import readline from 'node:readline/promises'; const rl = readline.createInterface(process.stdin, process.stdout)",
    "rl.question('Name ').finally(() => rl.close())",
  ),
  "inquirer's input": asking(INQUIRER, "input({ message: 'Name' })"),
  "inquirer's password": asking(INQUIRER, "password({ message: 'Name', mask: true })"),
  "clack's text": asking(CLACK, "text({ message: 'Name' })"),
  "clack's password": asking(CLACK, "password({ message: 'Name' })"),
  read: asking(READ, "read({ prompt: 'Name' })"),
  'read, silent': asking(READ, "read({ prompt: 'Name', silent: true })"),
};

for (const [name, source] of Object.entries(TEXT_INPUTS)) {
  test(`${name} works as before`, async (t) => {
    const steps = ['wrlx', BACKSPACE, 'd', LEFT.repeat(3), 'o', ENTER];
    const [ours, theirs] = await Promise.all(
      [registered(source, ''), run(source)].map((pty) => resultOf(pty, steps)),
    );
    t.deepEqual(ours, theirs);
    t.regex(ours.at(-1), /got "world"$/);
  });

  test(`${name} takes vi keys`, async (t) => {
    const pty = registered(source, VI);
    t.regex((await resultOf(pty, ['Qne twQ', ESC, '0', 'cw', 'ZZ', ENTER])).at(-1), /got "ZZ twQ"$/);
    t.is(/Q|Z/.test(pty.written.split('got')[0]), !/password|silent/.test(name));
  });
}

for (const [name, source] of Object.entries({
  "inquirer's select": asking(INQUIRER, "select({ message: 'Name', choices: ['a', 'b', 'c'] })"),
  "clack's select": asking(CLACK, "select({ message: 'Name', options: [{ value: 'a' }, { value: 'b' }] })"),
})) {
  test(`${name} works as before, in either mode`, async (t) => {
    const [theirs, ...ours] = await Promise.all(
      [run(source), registered(source, ''), registered(source, VI)].map((pty) =>
        resultOf(pty, [DOWN, ENTER]),
      ),
    );
    t.deepEqual(ours, [theirs, theirs]);
    t.is(theirs.at(-1), 'got "b"');
  });
}

test('Ctrl+C cancels a prompt as before', async (t) => {
  for (const source of [
    asking(INQUIRER, "input({ message: 'Name' }).catch(({ name }) => name)"),
    asking(CLACK, "text({ message: 'Name' }).then(String)"),
    asking(READ, "read({ prompt: 'Name' }).catch(({ message }) => message)"),
  ]) {
    t.deepEqual(
      ...(await Promise.all(
        [registered(source, ''), run(source)].map((pty) => resultOf(pty, ['a', C('c')])),
      )),
    );
  }
});

test('Ctrl+Z and fg give SIGCONT, and the line goes on as before', async (t) => {
  const source = `import { createInterface } from 'node:readline';
    const rl = createInterface(process.stdin, process.stdout);
    rl.on('SIGCONT', () => rl.setPrompt('again> ') ?? rl.prompt(true));
    rl.on('line', (line) => rl.close() ?? console.log('got', line)).prompt();`;
  for (const flags of ['', '--import keyline/register']) {
    const pty = await shell(source, { columns: 100 });
    await pty.type(`$NODE ${flags} app.mjs\r`).sees('> ‸');
    await pty.type('a').sees('> a‸');
    await pty.type(C('z')).sees('app.mjs\n$ ‸');
    await pty.type('fg\r').sees('again> a‸');
    await pty.type(`b${ENTER}`).sees('got ab\n$ ‸');
    t.deepEqual(await pty.type('exit\r').ended(), { exitCode: 0 });
  }
});

test('a program that reads a pipe gets what it got before', (t) => {
  const source = `const rl = require('node:readline').createInterface({ input: process.stdin, output: process.stdout });
    rl.question('? ', (answer) => console.log('answer', answer));
    rl.on('line', console.log).on('close', () => console.log('closed'));`;
  const [theirs, ours] = [[], ['--import', 'keyline/register']].map(
    (flags) =>
      spawnSync(process.execPath, [...flags, '-e', source], {
        cwd: project(''),
        input: 'a\r\nb\nc',
        encoding: 'utf8',
      }).stdout,
  );
  t.deepEqual([ours, theirs], Array(2).fill('? answer a\nb\nc\nclosed\n'));
});

test("Node's own REPL still runs", async (t) => {
  const pty = registered("(await import('node:repl')).start('Name ')", VI);
  t.true((await resultOf(pty, ['6 * 7', ENTER, C('d')])).includes('42'));
});

/** Runs `source` beside a copy of Keyline that has no WebAssembly core, and `binary` in its binary's place. */
function withoutBinary(source, binary) {
  const cwd = folder();
  const copy = (path) =>
    cpSync(join(PACKAGE, path), join(cwd, 'node_modules/keyline', path), {
      recursive: true,
      filter: (file) => !/\.(?:node|wasm)$/.test(file),
    });
  ['dist', 'package.json'].forEach(copy);
  const name = `@keyline/${process.platform}-${process.arch}${process.platform === 'linux' ? '-gnu' : ''}`;
  if (binary) cpSync(folder({ 'index.node': binary }), join(cwd, 'node_modules', name), { recursive: true });
  return spawnSync(process.execPath, ['-e', source], { cwd, encoding: 'utf8' });
}

test('without the binary, the readline entries are those of Node, with one warning', (t) => {
  const { stdout, stderr } = withoutBinary(
    "for (const name of ['readline', 'readline/promises']) console.log(require('keyline/' + name).createInterface === require(name).createInterface)",
  );
  t.is(stdout, 'true\ntrue\n');
  t.is(stderr.match(/falling back to node:readline/g).length, 1);
});

test("an Editor names the platform, the package, the loader's message and the cure", (t) => {
  for (const [binary, said] of [
    [undefined, /Cannot find module '@keyline\//],
    ['junk', /index\.node/],
  ]) {
    const { stdout } = withoutBinary(
      "try { new (require('keyline').Editor)() } catch (error) { console.log(error.code, error.message) }",
      binary,
    );
    const [what, loader, cure] = stdout.split('\n');
    t.regex(
      what,
      new RegExp(
        `^ERR_KEYLINE_BINARY .* for ${process.platform}-${process.arch}.* package @keyline/${process.platform}`,
      ),
    );
    t.regex(loader, said);
    t.regex(cure, /^Install Keyline again/);
  }
});
