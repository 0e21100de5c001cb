// The packed package, installed outside the checkout, and a program that reads a line with it.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

import { folder } from './folder.mjs';
import { C, ENTER } from './keys.mjs';
import { Pty, ROOT } from './pty.mjs';

export const tool = (name) => join(ROOT, 'node_modules/.bin', name);

// What `npm run` and ava pass down would tell an inner one that it is a part of the outer.
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:npm_(?!config_(?:registry|cache|userconfig))|NODE_ENV|AVA_)/.test(name),
  ),
);
export const PATH_WITHOUT_RUST = ENV.PATH.split(delimiter)
  .filter((place) => !existsSync(join(place, 'cargo')))
  .join(delimiter);

export async function exec(cwd, command, args, env) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: { ...ENV, ...env } })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

const BODY = "new Editor().readLine('> ').then((line) => console.log('got', line));";
export const APP = {
  'package.json': '{ "private": true }',
  '.inputrc': 'C-o: "hello "',
  'app.mjs': `import { Editor } from 'keyline'; ${BODY}`,
  'app.cjs': `const { Editor } = require('keyline'); ${BODY}`,
};

export async function installed(args, env, files = APP) {
  const home = folder(files);
  await exec(home, 'npm', ['install', '--no-audit', '--no-fund', ...args], env);
  return home;
}

export async function editsALine(t, home, command = process.execPath, args = ['app.mjs']) {
  const pty = await new Pty(command, args, {
    home,
    env: { PATH: PATH_WITHOUT_RUST, DENO_NO_UPDATE_CHECK: '1' },
  }).sees('> ‸');
  await pty.type(`world${C('a')}${C('o')}`).sees('> hello ‸world');
  t.deepEqual(await pty.type(ENTER).ended(), { exitCode: 0 });
  t.deepEqual(pty.rows, ['> hello world', 'got hello world']);
}

export const tarballsIn = (place) =>
  readdirSync(place, { recursive: true })
    .filter((name) => name.endsWith('.tgz'))
    .map((name) => join(place, name));

export async function packedTarball() {
  const packed = folder();
  await exec(ROOT, 'npm', ['pack', '--pack-destination', packed]);
  return tarballsIn(packed)[0];
}
