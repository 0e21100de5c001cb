// The WebAssembly core in Node: when it is chosen, what it refuses, and what follows a trap.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

import test from 'ava';

import { folder } from '../harness/folder.mjs';
import { C, ENTER } from '../harness/keys.mjs';
import { PACKAGE, Pty, REPORT, run, unixTest } from '../harness/pty.mjs';

const env = { KEYLINE_CORE: 'wasm' };
const IMPORT = `import { Editor } from 'keyline'; ${REPORT}`;

/** A folder with `files`, and a copy of Keyline that lacks the files that match `unwanted`. */
function installedWithout(unwanted, files) {
  const home = folder(files);
  for (const path of ['dist', 'package.json']) {
    const filter = (file) => !unwanted.test(file);
    cpSync(join(PACKAGE, path), join(home, 'node_modules/keyline', path), { recursive: true, filter });
  }
  return home;
}

const node = (source, options) =>
  spawnSync(process.execPath, ['-e', source], { cwd: PACKAGE, encoding: 'utf8', ...options });

for (const [entry, source] of [
  ['an Editor', `${IMPORT} console.log('got', await new Editor().readLine('> '));`],
  [
    'keyline/readline',
    `import { createInterface } from 'keyline/readline/promises';
     const opened = createInterface({ input: process.stdin, output: process.stdout });
     console.log('got', await opened.question('> '));
     opened.close();`,
  ],
]) {
  unixTest(`with no binary, ${entry} edits under the inputrc and warns of nothing`, async (t) => {
    const home = installedWithout(/\.node$/, { 'app.mjs': source, '.inputrc': 'C-o: "héllo "' });
    const pty = await new Pty(process.execPath, ['app.mjs'], { home }).sees('> ‸');
    await pty.type(`日本${C('a')}${C('o')}`).sees('> héllo ‸日本');
    t.deepEqual(await pty.type(ENTER).ended(), { exitCode: 0 });
    t.deepEqual(pty.rows, ['> héllo 日本', 'got héllo 日本']);
  });
}

test('only the core that is used is loaded', (t) => {
  const source = `new (require('keyline').Editor)();
    console.log(Object.keys(require.cache).map((file) => path.extname(file) === '.node' ? 'binary' : path.basename(file)).join())`;
  t.is(node(source, { env: {} }).stdout, 'index.js,binary\n');
  t.is(node(source, { env }).stdout, 'index.js,wasm.js\n');
});

test('the core has every function that the binary has', (t) => {
  const declared = readFileSync(join(PACKAGE, 'dist/platform/binding.d.ts'), 'utf8');
  const names = Array.from(declared.matchAll(/declare function (\w+)/g), ([, name]) => name);
  const binding = createRequire(import.meta.url)(join(PACKAGE, 'dist/wasm.js')).wasmBinding();
  t.true(names.includes('readInput'));
  t.deepEqual(
    names.filter((name) => typeof binding[name] !== 'function'),
    [],
  );
});

test('asking for a core that is not there names it', (t) => {
  const { stderr } = node("new (require('keyline').Editor)()", { cwd: installedWithout(/\.wasm$/), env });
  t.regex(stderr, /cannot load its WebAssembly core: ENOENT.*keyline\.wasm[^]*ERR_KEYLINE_BINARY/);
});

test('readLineSync reads a pipe', (t) => {
  const source = `const editor = new (require('keyline').Editor)();
    console.log(JSON.stringify([1, 2, 3].map(() => editor.readLineSync())))`;
  t.is(node(source, { env, input: 'a\né' }).stdout, '["a","é",null]\n');
});

unixTest('readLineSync on a terminal says that it cannot, and readLine still works', async (t) => {
  const pty = run(
    `${IMPORT} const editor = new Editor();
     try { editor.readLineSync('> ') } catch ({ code, message }) { report([code, message, await editor.readLine('> ')]) }`,
    { env },
  );
  await pty.sees('> ‸');
  const [code, message, line] = await pty.type(`a${ENTER}`).reported();
  t.deepEqual([code, line], ['ERR_KEYLINE_UNSUPPORTED', 'a']);
  t.regex(message, /WebAssembly core\. Use readLine/);
});

// With 16 MiB to grow to, the core runs out of memory.
const SMALL = { env, nodeArgs: ['--wasm-max-mem-pages=256'] };

unixTest('a trap rejects the read and gives the terminal back, and other editors work', async (t) => {
  const pty = run(
    `${IMPORT} const [earlier, editor] = [new Editor(), new Editor()];
     const reading = editor.readLine('1> ').catch((error) => error);
     process.stdin.emit('data', Buffer.alloc(9 << 20, 'x'));
     const { code, cause } = await reading;
     const wasRaw = process.stdin.isRaw;
     const again = await editor.readLine().catch((error) => error.code);
     editor.close();
     report([code, cause.name, wasRaw, again, await new Editor().readLine('2> '), await earlier.readLine('3> ')]);`,
    SMALL,
  );
  await pty.sees('2> ‸');
  await pty.type(`b${C('a')}a${ENTER}`).sees('3> ‸');
  t.deepEqual(await pty.type(`c${ENTER}`).reported(), [
    'ERR_KEYLINE_TRAP',
    'RuntimeError',
    false,
    'ERR_KEYLINE_TRAP',
    'ab',
    'c',
  ]);
  t.false(pty.terminal.modes.bracketedPasteMode);
});

unixTest('an editor that is dropped gives its memory back', async (t) => {
  const pty = run(
    `${IMPORT} const entries = ['x'.repeat(1 << 20)];
     let count = 0;
     for (; count < 40; count++) {
       new Editor({ history: { entries } });
       gc();
       await new Promise((resolve) => setTimeout(resolve));
     }
     report(count);`,
    { ...SMALL, nodeArgs: [...SMALL.nodeArgs, '--expose-gc'] },
  );
  t.is(await pty.reported(), 40);
});
