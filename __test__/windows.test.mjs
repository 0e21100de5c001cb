// What the TypeScript layer does differently on Windows. Elsewhere, it is made to take the machine for Windows.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

import test from 'ava';

import { folder } from './harness/folder.mjs';
import { C, ENTER, TAB } from './harness/keys.mjs';
import { PACKAGE, unixTest } from './harness/pty.mjs';
import { ENV } from './harness/session.mjs';
import { Tty } from './harness/tty.mjs';

const IS_WINDOWS = process.platform === 'win32';
const require = createRequire(import.meta.url);

function asOnWindows(work) {
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  try {
    return work();
  } finally {
    Object.defineProperty(process, 'platform', { value: platform });
  }
}

/** A copy of the build, with this machine's binary under the name that it has on Windows. */
function windowsCopy() {
  const copy = folder();
  cpSync(join(PACKAGE, 'dist'), copy, { recursive: true });
  const own = readdirSync(copy).find((name) =>
    name.startsWith(`keyline.${process.platform}-${process.arch}`),
  );
  cpSync(join(copy, own), join(copy, `keyline.win32-${process.arch}-msvc.node`));
  return copy;
}

const DIST = IS_WINDOWS ? join(PACKAGE, 'dist') : windowsCopy();
const [{ Editor, fileCompleter }, readline] = asOnWindows(() =>
  ['index.js', 'readline.js'].map((entry) => require(join(DIST, entry))),
);

const NAMES = [
  'trip notes.txt',
  'tree.txt',
  'a&b',
  "it's",
  'my notes/to do.txt',
  'old notes/to do.txt',
  'page 1',
  'pages',
  'src/lib/a b',
];
// These let a Unix file system find a folder as it was typed.
const ALIASES = IS_WINDOWS ? [] : ['src\\/lib/a b', 'src\\lib\\/a b', 'old notes\\/to do.txt'];
const cwd = folder(Object.fromEntries([...NAMES, ...ALIASES].map((name) => [name, ''])));

async function lineAfter(keys, options) {
  const tty = new Tty();
  const editor = asOnWindows(() => new Editor({ ...tty.streams, env: ENV, ...options }));
  const line = editor.readLine('> ');
  await tty.type(...keys, ENTER);
  return line;
}

for (const [keys, line] of [
  ['type tri\t', 'type "trip notes.txt"'],
  ['type tre\t', 'type tree.txt '],
  ['type tr\t', 'type tr'],
  ['type a\t', 'type "a&b"'],
  ['type p\t', 'type "page'],
  ['type p\ts\t', 'type "pages"'],
  ['type my\t\t', 'type "my notes/to do.txt"'],
  ['type "old notes"\\t\t', 'type "old notes\\to do.txt"'],
  ["type 'it\t", "type 'it''s'"],
  ["type 'it''\t", "type 'it''s'"],
  ['type --in=tri\t', 'type --in="trip notes.txt"'],
  ['read @tri\t', 'read @"trip notes.txt"'],
  ['cd src\\l\t', 'cd src\\lib\\'],
  ['cd src/l\t', 'cd src/lib/'],
  ['type src\\l\t\t', 'type "src\\lib\\a b"'],
]) {
  test.serial(`${JSON.stringify(keys)} gives ${line}`, async (t) =>
    t.is(await lineAfter(keys, { complete: fileCompleter({ cwd }) }), line),
  );
}

test.serial('a home folder with a space in it is quoted once it is expanded', async (t) => {
  const HOME = join(cwd, 'my notes');
  const options = {
    complete: fileCompleter(),
    env: { ...ENV, HOME },
    inputrc: { text: 'set expand-tilde on' },
  };
  t.is(await lineAfter(['~', TAB], options), `"${HOME}/`);
  t.is(await lineAfter(['~/t', TAB], options), `"${HOME}/to do.txt"`);
});

test.serial('~/_inputrc is read if there is no ~/.inputrc', async (t) => {
  const typedIn = (files) => lineAfter([C('o')], { env: { TERM: ENV.TERM, USERPROFILE: folder(files) } });
  t.is(await typedIn({ _inputrc: 'C-o: "bar"' }), 'bar');
  t.is(await typedIn({ _inputrc: 'C-o: "bar"', '.inputrc': 'C-o: "dot"' }), 'dot');
});

test.serial('no listener stands between a closed console and the end of the process', async (t) => {
  const tty = new Tty();
  const listeners = process.listeners('SIGHUP');
  const line = asOnWindows(() => new Editor({ ...tty.streams, env: ENV })).readLine('> ');
  await tty.type('a');
  t.deepEqual(process.listeners('SIGHUP'), listeners);
  await tty.type(ENTER);
  t.is(await line, 'a');
});

unixTest('keyline node passes no console event on, since the console tells the child by itself', (t) => {
  const child = `process.on('SIGHUP', () => console.log('passed on'));
    process.kill(process.ppid, 'SIGHUP');
    setTimeout(() => process.exit(4), 300);`;
  const preload = folder({
    'windows.cjs': "Object.defineProperty(process, 'platform', { value: 'win32' });",
  });
  // With no binary, Node runs as a child, as it does on Windows.
  const dist = folder();
  cpSync(join(PACKAGE, 'dist'), dist, { recursive: true, filter: (path) => !path.endsWith('.node') });
  const args = ['-r', join(preload, 'windows.cjs'), join(dist, 'cli.js'), 'node', '-e', child];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  t.deepEqual([status, stdout], [4, '']);
});

test.serial('keyline/readline emits no SIGTSTP for Ctrl+Z, as node:readline emits none', async (t) => {
  const [tty, events] = [new Tty(), []];
  const lines = asOnWindows(() => readline.createInterface(tty.streams));
  lines.on('SIGTSTP', () => events.push('SIGTSTP')).on('line', (line) => events.push(line));
  lines.prompt();
  await tty.type('a', C('z'), `b${ENTER}`);
  lines.close();
  t.deepEqual(events, ['ab']);
});
