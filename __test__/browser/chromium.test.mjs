// Real xterm.js in headless Chromium: `npm run test:browser`. Screenshots go to target/screenshots.
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import test from 'ava';
import { build } from 'esbuild';
import { attachPort } from 'keyline/xterm';

import { newPage, press, rowsOf, screenshot, sees } from '../harness/chromium.mjs';
import { folder } from '../harness/folder.mjs';
import { C, ENTER, TAB } from '../harness/keys.mjs';
import { project, ROOT } from '../harness/pty.mjs';
import { keylineNode } from '../harness/repl.mjs';

const EXAMPLE = join(ROOT, 'examples/electron');

/** A port in this process whose other end is posted to the page. */
async function portTo(page) {
  const { port1, port2 } = new MessageChannel();
  await page.exposeFunction('toEditor', (message) => port2.postMessage(message));
  await page.evaluate(() => {
    const channel = new MessageChannel();
    window.port = channel.port1;
    window.port.onmessage = ({ data }) => window.toEditor(data);
    window.postMessage('keyline', '*', [channel.port2]);
  });
  port2.on('message', (message) =>
    page.evaluate((data) => window.port.postMessage(data), message).catch(() => {}),
  );
  page.on('close', () => port2.close());
  return port1;
}

/** The Electron example's page, once it shows its prompt. Its xterm.js has no Unicode addon. */
async function openExample(inputrc = '') {
  const home = project('', { inputrc });
  cpSync(EXAMPLE, home, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
  symlinkSync(join(ROOT, 'node_modules/@xterm'), join(home, 'node_modules/@xterm'));
  // Bundling for a browser fails if anything is imported from Node.
  const loader = { '.wasm': 'binary' };
  await build({ absWorkingDir: home, entryPoints: ['renderer.mjs'], bundle: true, outdir: 'dist', loader });
  const page = await newPage({ viewport: { width: 760, height: 180 } });
  // These stand in for Electron's channel and the preload script.
  const { storeIn } = await import(pathToFileURL(join(home, 'store.mjs')));
  const { load, save } = storeIn(join(home, 'inputrc'), home);
  await page.exposeFunction('load', load);
  await page.exposeFunction('save', save);
  await page.addInitScript('window.store = { load: () => load(), save: (history) => save(history) }');
  await page.goto(pathToFileURL(join(home, 'index.html')).href);
  await sees(page, 'app>');
  return page;
}

test.serial('across a port, a page edits with an editor in Node', async (t) => {
  const contents = `
    import { Terminal } from '@xterm/xterm';
    import { connect } from 'keyline/xterm/renderer';
    const terminal = new Terminal();
    terminal.open(document.body);
    terminal.focus();
    addEventListener('message', ({ ports }) => ports[0] && connect(terminal, ports[0]));`;
  const { outputFiles } = await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false });
  const page = await newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const editor = await attachPort(await portTo(page), { inputrc: { text: 'M-g: "日本 "' } });
  const reading = editor.readLine('app> ');
  await sees(page, 'app>');
  await press(page, 'b', 'Home', 'Alt+g', 'a', 'Enter');
  t.is(await reading, '日本 ab');
  await sees(page, 'app> 日本 ab');
  const ending = editor.readLine();
  await page.close();
  t.is(await ending, null);
});

test.serial("the Electron example's page edits under the user's inputrc", async (t) => {
  const page = await openExample('M-g: "echo 日本 "');
  for (const key of [
    'Alt+g',
    'w',
    'r',
    'l',
    'd',
    'Control+ArrowLeft',
    'ArrowRight',
    'o',
    'Enter',
    'Tab',
    'ArrowDown',
  ])
    await page.keyboard.press(key);
  await sees(page, 'app> date');
  await page.screenshot(screenshot('electron-page.png'));
  t.deepEqual(await rowsOf(page), [
    'app> echo 日本 world',
    '日本 world',
    'app> date',
    '     date      tell the time',
    '     echo      repeat the words',
    '     versions  list what this runs on',
  ]);
  await page.reload();
  await sees(page, 'app>');
  await press(page, 'ArrowUp');
  await sees(page, 'app> echo 日本 world');
  t.deepEqual(page.problems, []);
});

test.serial('a line in many scripts, once edited, looks as it does when printed', async (t) => {
  const page = await openExample();
  const edit = async () => {
    await page.keyboard.insertText('cho 😀🚀 👍🏽 ❤\ufe0f 🇯🇵 हिन्दी বাংলা தமிழ் น้ำ 日本 한글 cafe\u0301 да →x');
    await press(
      page,
      'Backspace',
      'Home',
      'e',
      'ArrowRight',
      'ArrowRight',
      'ArrowRight',
      'ArrowRight',
      'Delete',
    );
    await press(page, 'ArrowRight', 'ArrowRight');
    await page.keyboard.insertText('👩\u200d💻');
    await press(page, 'ArrowRight', '!');
    await sees(page, '!');
  };
  const text = '🚀 👩\u200d💻👍🏽! ❤\ufe0f 🇯🇵 हिन्दी বাংলা தமிழ் น้ำ 日本 한글 cafe\u0301 да →';
  await edit();
  await press(page, 'Enter');
  await edit();
  await page.locator('.xterm-rows > div:nth-child(3)', { hasText: '!' }).waitFor();
  await page.screenshot(screenshot('scripts.png'));
  t.deepEqual(await rowsOf(page), [`app> echo ${text}`, text, `app> echo ${text}`]);
  const beforeCursor = await page.locator('.xterm-cursor').evaluate((cursor) => {
    const range = new Range();
    range.setStart(cursor.parentNode, 0);
    range.setEndBefore(cursor);
    return range.toString().replaceAll('\xa0', ' ');
  });
  t.is(beforeCursor, `app> echo ${text.slice(0, text.indexOf('!') + 1)}`);
});

test.serial("the REPL's screen, which is the README's picture", async (t) => {
  const size = { columns: 72, rows: 12 };
  const home = folder({
    '.inputrc': 'set editing-mode vi\nset show-mode-in-prompt on\nset vi-ins-mode-string "(ins) "',
  });
  const pty = await keylineNode({ ...size, home });
  await pty
    .type(`function area(radius) {${ENTER}  return Math.PI * radius ** 2;${ENTER}}${ENTER}`)
    .sees('undefined\n(ins) > ‸');
  await pty.type(`[1, 2].map(area)${ENTER}`).sees(' ]\n(ins) > ‸');
  await pty.type(`'inputrc'.length * Math.LO${TAB}${TAB}`).sees('Math.LOG10E‸');
  await pty.sees('\n3.04');

  const page = await newPage({ deviceScaleFactor: 2 });
  await page.addStyleTag({ path: join(ROOT, 'node_modules/@xterm/xterm/css/xterm.css') });
  await page.addScriptTag({ path: join(ROOT, 'node_modules/@xterm/xterm/lib/xterm.js') });
  await page.evaluate(
    ({ columns, rows, written }) => {
      const theme = {
        background: '#161b22',
        brightBlack: '#8b949e',
        green: '#56d364',
        yellow: '#e3b341',
        cyan: '#79c0ff',
        magenta: '#d2a8ff',
      };
      const terminal = new window.Terminal({ cols: columns, rows, theme, fontFamily: 'DejaVu Sans Mono' });
      document.body.style.cssText = `display: inline-block; padding: 14px; background: ${theme.background}`;
      terminal.open(document.body);
      terminal.focus();
      terminal.write(written);
    },
    { ...size, written: pty.written },
  );
  await sees(page, 'LOG2E');
  await page.locator('body').screenshot(screenshot('example.png'));
  t.deepEqual(await rowsOf(page), pty.rows);
  await pty.type(C('c') + C('d')).ended();
});
