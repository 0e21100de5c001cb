// Pages with real xterm.js, in the Chromium on the PATH or in $CHROMIUM. Screenshots go to target/screenshots.
import { execSync } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

import test from 'ava';
import { chromium } from 'playwright-core';

import { ROOT } from './pty.mjs';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
};

export const screenshot = (name) => ({ path: join(ROOT, 'target/screenshots', name) });
export const rowsOf = async (page) =>
  (await page.locator('.xterm-rows > div').allTextContents())
    .map((row) => row.replaceAll('\xa0', ' ').trimEnd())
    .filter(Boolean);
export const sees = (page, text) => page.locator('.xterm-rows', { hasText: text }).waitFor();

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

let launching;
test.after.always('close Chromium', async () => (await launching)?.close());

/** Its `problems` are the errors that it throws or logs, which include breaches of its content security policy. */
export async function newPage(options) {
  launching ??= chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync('command -v chromium', { encoding: 'utf8' }).trim(),
    args: ['--disable-background-networking', '--disable-component-update'],
  });
  const page = await (await launching).newPage(options);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  return Object.assign(page, { problems });
}

/** Serves `folder` until the test ends, and returns its URL. */
export async function serve(t, folder) {
  const server = createServer(async ({ url }, response) => {
    const content = await readFile(join(folder, url)).catch(() => undefined);
    const status = content ? 200 : url === '/favicon.ico' ? 204 : 404;
    response
      .writeHead(status, { 'content-type': TYPES[extname(url)] ?? 'application/octet-stream' })
      .end(content);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
