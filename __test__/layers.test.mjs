// The TypeScript layer keeps the shape that docs/architecture.md draws.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

import test from 'ava';

import { ROOT } from './harness/pty.mjs';

/** A folder may import only from those after it. */
const FOLDERS =
  'entries cli repl xterm editor readline line completion history inputrc terminal errors platform'.split(
    ' ',
  );
const TRANSLATES_NODE = /^(?:platform|readline|repl|cli|entries\/(?:readline|register|repl|cli))/;
const NODE_NAMES =
  /'node:|\bprocess\.|\bBuffer\b|\b(?:set|clear)(?:Timeout|Immediate|Interval)\b|\brequire\(/;

const folder = join(ROOT, 'src');
const sources = new Map(
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [
      name.replaceAll('\\', '/').replace(/(?:\.d)?\.ts$/, ''),
      readFileSync(join(folder, name), 'utf8').replace(/\/\*\*[^]*?\*\/|^ *\/\/.*/gm, ''),
    ]),
);

const importsOf = (file) =>
  Array.from(sources.get(file).matchAll(/from '(\.[^']*)'/g), ([, path]) =>
    posix.join(file, '..', path),
  ).filter((path) => sources.has(path));

test('every file is in a known folder, and imports only from folders below it', (t) => {
  const rank = (file) => FOLDERS.indexOf(file.split('/')[0]);
  const wrong = [...sources.keys()].flatMap((file) =>
    rank(file) < 0
      ? [file]
      : importsOf(file)
          .filter((path) => rank(path) < rank(file))
          .map((path) => `${file} → ${path}`),
  );
  t.deepEqual(wrong, []);
  t.true(importsOf('line/driver').includes('terminal/terminal'));
});

test('no import leads back to where it started', (t) => {
  const left = new Set(sources.keys());
  const isLeaf = (file) => !importsOf(file).some((path) => left.has(path));
  for (let leaf; (leaf = [...left].find(isLeaf));) left.delete(leaf);
  t.deepEqual([...left], []);
});

test("only the platform, and what translates Node's interfaces, names anything of Node's", (t) => {
  const withoutMessages = (source) => source.replace(/'\w+ [^'\n]*'/g, '');
  const naming = [...sources.keys()].filter((file) => NODE_NAMES.test(withoutMessages(sources.get(file))));
  t.deepEqual(
    naming.filter((file) => !TRANSLATES_NODE.test(file)),
    [],
  );
  t.true(naming.includes('platform/timers'));
});
