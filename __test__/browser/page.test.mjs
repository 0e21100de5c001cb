// `keyline/browser` in a page with no Node, and the example that is built on it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';

import ava from 'ava';

import { newPage, press, rowsOf, screenshot, sees, serve } from '../harness/chromium.mjs';
import { folder } from '../harness/folder.mjs';
import { ROOT } from '../harness/pty.mjs';

const test = ava.serial;

const PAGE = `<script src="xterm.js"></script><link rel="stylesheet" href="xterm.css"><body>
  <script type="module">
    import * as keyline from './lib/browser.mjs';
    Object.assign(window, keyline, { terminal: new Terminal() });
    terminal.open(document.body);
    terminal.focus();
  </script>`;

/** A page that has `attach` and `terminal`, from plain script tags. */
async function open(t, head = '') {
  const site = folder({ 'index.html': head + PAGE });
  for (const name of ['browser.mjs', 'keyline.wasm'])
    cpSync(join(ROOT, 'dist', name), join(site, 'lib', name));
  cpSync(join(ROOT, 'node_modules/@xterm/xterm/lib/xterm.js'), join(site, 'xterm.js'));
  cpSync(join(ROOT, 'node_modules/@xterm/xterm/css/xterm.css'), join(site, 'xterm.css'));
  const page = await newPage();
  await page.goto(`${await serve(t, site)}/index.html`);
  return page;
}

const refusal = (page, options) =>
  page.evaluate(
    (given) => attach(terminal, given).catch(({ code, message }) => `${code} ${message}`),
    options,
  );

test('the core is found beside the module, and has vi mode, hints, styles and history', async (t) => {
  const page = await open(t);
  await page.evaluate(async () => {
    window.editor = await attach(terminal, {
      inputrc: { text: 'set editing-mode vi\nset keyseq-timeout 20\n$include other' },
      history: { entries: ['one two three'] },
      hint: 'history',
      highlight: () => [{ start: 0, end: 1, style: ['bold', 'bgRedBright'] }],
    });
    window.reading = editor.readLine('> ');
  });
  await page.keyboard.type('one');
  await sees(page, '> one two three');
  t.is(await page.locator('.xterm-bold.xterm-bg-9').textContent(), 'o');
  await press(page, 'ArrowRight', 'Escape', 'b', 'b', 'd', 'w', 'Enter');
  t.deepEqual(await page.evaluate(async () => [await reading, editor.history.entries()]), [
    'one three',
    ['one two three', 'one three'],
  ]);
  t.regex(await page.evaluate(() => editor.diagnostics[0].message), /a page has no files/);
  t.deepEqual(page.problems, []);
});

test('keys typed while the core loads are kept, and so are those between lines', async (t) => {
  const page = await open(t);
  const lines = await page.evaluate(async () => {
    const attaching = attach(terminal);
    terminal.input('early\rsecond\r\x03');
    const editor = await attaching;
    const read = () => editor.readLine('> ').catch((error) => error instanceof InterruptError);
    const taken = [await read(), await read(), await read()];
    terminal.input('between\r');
    taken.push(await read());
    const last = read();
    terminal.dispose();
    return [...taken, await last];
  });
  t.deepEqual(lines, ['early', 'second', true, 'between', null]);
});

test('a core that does not load says why, and a URL or bytes may be given next', async (t) => {
  for (const isBytes of [false, true]) {
    const page = await open(t);
    t.regex(await refusal(page, { wasm: 'nowhere.wasm' }), /^ERR_KEYLINE_BINARY .*nowhere\.wasm.*404/);
    t.regex(await refusal(page, { wasm: 'index.html' }), /^ERR_KEYLINE_BINARY .*CompileError/);
    const line = await page.evaluate(async (asBytes) => {
      const url = new URL('lib/keyline.wasm', location);
      const editor = await attach(terminal, { wasm: asBytes ? await (await fetch(url)).arrayBuffer() : url });
      terminal.input('b\x01a\r');
      return editor.readLine();
    }, isBytes);
    t.is(line, 'ab');
  }
});

test('so does one that the policy forbids', async (t) => {
  const page = await open(
    t,
    `<meta http-equiv="Content-Security-Policy" content="script-src 'self' 'unsafe-inline'">`,
  );
  await page.addScriptTag({ content: 'window.refused = attach(terminal).catch((error) => error.message)' });
  t.regex(await page.evaluate('refused'), /must allow 'wasm-unsafe-eval'/);
});

test('an option that needs Node is refused by name', async (t) => {
  const page = await open(t);
  t.regex(
    await refusal(page, { history: { file: 'h' } }),
    /options\.history\.file must be left out in a page/,
  );
  t.regex(
    await refusal(page, { inputrc: { path: 'i' } }),
    /options\.inputrc\.path must be left out in a page/,
  );
  t.regex(await refusal(page, { history: { share: true } }), /options\.history\.share must be left out/);
  t.regex(await refusal(page, { captureConsole: true }), /options\.captureConsole must be left out/);
  t.regex(await refusal(page, { wasm: 1 }), /options\.wasm must be a URL or bytes, not 1/);
  t.regex(await refusal(page, { hint: {} }), /options\.hint must be .*, not \[Object\]/);
});

test('the example takes a pasted inputrc, names its mistakes, and remembers it and the history', async (t) => {
  const server = spawn(process.execPath, ['examples/browser/serve.mjs'], { cwd: ROOT });
  t.teardown(() => server.kill());
  const page = await newPage({ viewport: { width: 820, height: 640 } });
  await page.goto(/http\S+/.exec(await once(server.stdout, 'data'))[0]);
  const dialogs = [];
  page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()));
  await sees(page, '>');
  await press(page, 'Alt+g', 'Enter');
  await sees(page, 'You typed: git status');
  await page.reload();
  await sees(page, '>');
  await page.fill(
    '#inputrc',
    'set editing-mode vi\nset show-mode-in-prompt on\nset bel-style none\nC-o: "git "',
  );
  await page.click('button');
  await sees(page, '(ins)>');
  await press(page, 'Control+o', 'Tab', 'ArrowDown');
  await sees(page, 'list the commits');
  await page.screenshot(screenshot('browser-page.png'));
  t.regex(await page.textContent('#problems'), /^Line 3: .*bell-style/);
  await page.reload();
  await sees(page, '(ins)>');
  await press(page, 'ArrowUp');
  await sees(page, 'git status');
  t.deepEqual([await rowsOf(page), page.problems], [['(ins)> git status'], []]);
  t.deepEqual(dialogs, ['beforeunload'], 'it asks only before the reload that would lose a line');
});
