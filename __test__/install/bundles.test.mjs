// Bundles of a program or a page that uses the packed Keyline, each run with no node_modules to be found.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';

import ava from 'ava';

import { newPage, press, sees, serve } from '../harness/chromium.mjs';
import { folder } from '../harness/folder.mjs';
import { APP, editsALine, exec, installed, packedTarball, tool } from '../harness/installing.mjs';

const test = ava.serial;

const page = (imports, options) => `
  import { Terminal } from '@xterm/xterm';
  import { attach } from 'keyline/browser';
  ${imports}
  const terminal = new Terminal();
  terminal.open(document.body);
  terminal.focus();
  attach(terminal, { ${options} }).then(async (editor) => editor.print('got ' + (await editor.readLine('> '))));`;

const FILES = {
  ...APP,
  'drop-in.mjs': `import { createInterface } from 'keyline/readline';
    const opened = createInterface({ input: process.stdin, output: process.stdout });
    opened.question('> ', (line) => (console.log('got', line), opened.close()));`,
  'registered.mjs': `import 'keyline/register';
    const opened = process.getBuiltinModule('node:readline').createInterface(process.stdin, process.stdout);
    opened.question('> ', (line) => (console.log('got', line), opened.close()));`,
  'page.mts': "import { attach } from 'keyline/browser'; export const start = attach;",
  'page.mjs': page('', ''),
  'page-with-url.mjs': page("import wasm from 'keyline/keyline.wasm';", 'wasm'),
  'index.html': '<body><script type="module" src="page.mjs"></script>',
};

let home;
test.before(async () => {
  home = await installed(
    [await packedTarball(), '@xterm/xterm@6', 'webpack@5', 'webpack-cli@6', 'vite@7', 'bun@1'],
    {},
    FILES,
  );
});

const own = (name) => join(home, 'node_modules/.bin', name);

/** Runs `action` while the package is nowhere on the machine that a bundle could know of. */
async function withoutPackage(action) {
  const [place, kept] = [join(home, 'node_modules/keyline'), folder()];
  cpSync(place, kept, { recursive: true });
  rmSync(place, { recursive: true });
  await action().finally(() => cpSync(kept, place, { recursive: true }));
}

const esbuild = (entry, format, file) => (away) => [
  tool('esbuild'),
  entry,
  '--bundle',
  '--platform=node',
  `--format=${format}`,
  `--outfile=${away}/${file}`,
];

for (const [name, file, command] of [
  ['esbuild, as CommonJS', 'main.cjs', esbuild('app.mjs', 'cjs', 'main.cjs')],
  ['esbuild, as an ES module', 'main.mjs', esbuild('app.mjs', 'esm', 'main.mjs')],
  ['esbuild, of keyline/readline', 'main.mjs', esbuild('drop-in.mjs', 'esm', 'main.mjs')],
  ['esbuild, of keyline/register', 'main.mjs', esbuild('registered.mjs', 'esm', 'main.mjs')],
  [
    'webpack',
    'main.js',
    (away) => [
      own('webpack'),
      './app.mjs',
      '--mode=production',
      '--target=node',
      '--fail-on-warnings',
      '-o',
      away,
    ],
  ],
  [
    'bun build --compile',
    'main',
    (away) => [own('bun'), 'build', '--compile', 'app.mjs', `--outfile=${away}/main`],
  ],
]) {
  test(`a program reads a line once bundled by ${name}`, async (t) => {
    const away = folder({ '.inputrc': APP['.inputrc'] });
    const [bundler, ...args] = command(away);
    await exec(home, bundler, args);
    await withoutPackage(() =>
      file === 'main'
        ? editsALine(t, away, join(away, file), [])
        : editsALine(t, away, process.execPath, [file]),
    );
  });
}

for (const [name, command] of [
  [
    'esbuild',
    (site) => [
      tool('esbuild'),
      'page-with-url.mjs',
      '--bundle',
      '--loader:.wasm=file',
      `--outfile=${site}/page.mjs`,
    ],
  ],
  ['Vite', (site) => [own('vite'), 'build', '--outDir', site]],
]) {
  test(`a page reads a line once bundled by ${name}`, async (t) => {
    const site = folder({ 'index.html': FILES['index.html'] });
    const [bundler, ...args] = command(site);
    await exec(home, bundler, args);
    const shown = await newPage();
    await shown.goto(`${await serve(t, site)}/index.html`);
    await sees(shown, '>');
    await press(shown, 'b', 'Home', 'a', 'Enter');
    await sees(shown, 'got ab');
    t.deepEqual(shown.problems, []);
  });
}

test("a page's types need none of Node's", async (t) => {
  const options = ['--noEmit', '--strict', '--module', 'nodenext', '--types', '', '--lib', 'es2022,dom'];
  t.is(await exec(home, tool('tsc'), [...options, 'page.mts']), '');
});
