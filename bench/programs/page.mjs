// Prints the seconds that a page in a new Chromium takes from importing keyline/browser to its first prompt.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';

const READY = `(async () => {
  const terminal = new Terminal();
  terminal.open(document.body);
  const start = performance.now();
  const { attach } = await import('/dist/browser.mjs');
  (await attach(terminal)).readLine('ready> ');
  await new Promise((resolve) => terminal.write('', resolve));
  const seconds = (performance.now() - start) / 1000;
  return terminal.buffer.active.getLine(0).translateToString().startsWith('ready> ') ? seconds : NaN;
})()`;

const executablePath = process.env.CHROMIUM ?? execSync('command -v chromium', { encoding: 'utf8' }).trim();
const browser = await chromium.launch({
  executablePath,
  args: ['--disable-background-networking', '--disable-component-update'],
});
const server = spawn(process.execPath, ['examples/browser/serve.mjs']);
try {
  const page = await browser.newPage();
  // Any document of the same origin that has not loaded Keyline will do.
  await page.goto(
    `${/http\S+/.exec(String(await once(server.stdout, 'data')))?.[0]}examples/browser/page.css`,
  );
  await page.addScriptTag({ path: 'node_modules/@xterm/xterm/lib/xterm.js' });
  console.log(await page.evaluate(READY));
} finally {
  server.kill();
  await browser.close();
}
