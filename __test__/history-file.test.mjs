// History in a file: what loads, what is written, and what survives other processes and failures.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import test from 'ava';
import fc from 'fast-check';

import { folder } from './harness/folder.mjs';
import { ENTER, UP } from './harness/keys.mjs';
import { ROOT, unixTest } from './harness/pty.mjs';
import { Session, typed } from './harness/session.mjs';

const fileOf = (content) => join(folder(content === undefined ? {} : { history: content }), 'history');
const open = (file, options) => new Session({ history: { file, keepDuplicates: true }, ...options }).editor;
const load = (file) => open(file).history.entries();

const CLEAN = 'ls -l\necho "é"\n';
for (const [name, content, entries = ['ls -l', 'echo "é"']] of [
  ['plain lines', CLEAN],
  ['timestamps', '#1700000000\nls -l\n#1700000001\necho "é"\n'],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['no last newline', CLEAN.trimEnd()],
  ['Windows-1252', Buffer.from('caf\xe9 \x80\n\x84wei\xdf\x93\n', 'latin1'), ['café €', '„weiß“']],
  ['a torn character', Buffer.from('日本語').subarray(0, -1), ['日本\ufffd']],
  ['comments and backslashes', '# note\na\\\nb\\n\n', ['# note', 'a\\', 'b\\n']],
  ['quoted entries', '#keyline "a\\nb\\r\\0\\"\\\\"\n#keyline "torn\n', ['a\nb\r\0"\\', '#keyline "torn']],
]) {
  test(`a file with ${name} loads, and takes more entries`, (t) => {
    const file = fileOf(content);
    t.deepEqual(load(file), entries);
    open(file).history.add('more');
    t.deepEqual(load(file), [...entries, 'more']);
  });
}

test('any entry comes back exactly', (t) => {
  const part = fc.oneof(
    fc.constantFrom('\n', '\r', '\0', '\\', '"', '#', '1', '\ufeff', '#keyline "'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const entries = fc.sample(
    fc.array(part, { maxLength: 5 }).map((parts) => parts.join('')),
    { seed: 1, numRuns: 1000 },
  );
  const file = fileOf();
  const { history } = open(file);
  for (const entry of entries) history.add(entry);
  t.deepEqual(load(file), entries);
});

test('a line is in the file before readLine resolves', async (t) => {
  const file = fileOf();
  const session = new Session({ history: { file } });
  session.input.write(`a${ENTER}`);
  t.is(await session.editor.readLine().then(() => readFileSync(file, 'utf8')), 'a\n');
});

test('filter and clear reach the file, and leave the rest byte for byte', (t) => {
  const file = fileOf(Buffer.from('#1\ncaf\xe9\n#2\ntoken\n', 'latin1'));
  const { history } = open(file);
  open(file).history.add('theirs');
  history.filter((entry) => entry !== 'token');
  t.is(readFileSync(file, 'latin1'), '#1\ncaf\xe9\ntheirs\n');
  history.clear();
  t.is(readFileSync(file, 'utf8'), '');
});

test('history-size trims the file, but only once this process has added to it', (t) => {
  const [file, inputrc] = [fileOf('a\nb\nc\n'), 'set history-size 2'];
  open(file, { inputrc }).close();
  t.deepEqual(load(file), ['a', 'b', 'c']);
  const editor = open(file, { inputrc });
  editor.history.add('d');
  editor.close();
  t.deepEqual(load(file), ['c', 'd']);
});

for (const [size, inMemory] of Object.entries({
  '2,000': 2,
  '2 000': 2,
  '2k': 2,
  '2e4': 2,
  2.5: 2,
  unlimited: 500,
  '': 500,
})) {
  test(`history-size "${size}" keeps ${inMemory} entries in memory, and never trims the file`, (t) => {
    const entries = Array.from({ length: 600 }, (_, index) => `entry ${index}`);
    const file = fileOf(`${entries.join('\n')}\n`);
    const editor = open(file, { inputrc: `set history-size 9\nset history-size ${size}` });
    editor.history.add('last');
    t.is(editor.history.entries().length, inMemory);
    editor.close();
    t.deepEqual(load(file), [...entries, 'last']);
  });
}

test('a history-size that is mended, or has a comment, trims the file', (t) => {
  const file = fileOf('a\nb\nc\n');
  const editor = open(file, { inputrc: 'set history-size 2,000\nset history-size 2 # entries' });
  editor.history.add('d');
  editor.close();
  t.deepEqual(load(file), ['c', 'd']);
});

unixTest('a new file is private, its folder is made, and a link stays a link', (t) => {
  const [file, link] = [join(folder(), 'deep/history'), fileOf()];
  open(file).history.add('a');
  symlinkSync(file, link);
  open(link).history.clear();
  t.deepEqual([statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink(), load(file)], [0o600, true, []]);
});

test('the null device is a history file that keeps nothing', (t) => {
  for (const file of process.platform === 'win32' ? [devNull, 'NUL'] : [devNull]) {
    const errors = [];
    const editor = open(file, { inputrc: 'set history-size 1', onError: (error) => errors.push(error) });
    editor.history.add('a');
    editor.history.clear();
    editor.close();
    t.deepEqual([errors, load(file)], [[], []]);
  }
});

const fifo = () => {
  const file = fileOf();
  execFileSync('mkfifo', [file]);
  return file;
};
for (const [name, makeFile, cause] of [
  ...(process.platform === 'linux' ? [['a full disk', () => '/dev/full', /No space left/]] : []),
  ['an unwritable path', () => join(fileOf(''), 'history'), /Not a directory/],
  ['a FIFO', fifo, /not a regular file/],
]) {
  unixTest(`${name} is reported once, and editing goes on`, async (t) => {
    const errors = [];
    const session = await typed(
      { history: { file: makeFile() }, onError: (error) => errors.push(error) },
      `a${ENTER}b${ENTER}${UP}${UP}`,
    );
    t.deepEqual([session.results, session.line], [['a', 'b'], 'a‸']);
    session.editor.close();
    t.deepEqual(
      errors.map(({ code }) => code),
      ['ERR_KEYLINE_HISTORY'],
    );
    t.regex(errors[0].message, cause);
  });
}

/** A process that adds `NAME 0`, `NAME 1` and so on. It says when it is ready, and starts when its input ends. */
async function writer(file, name, count, limit) {
  const source = `
    const { Editor } = require('keyline');
    const editor = new Editor({ inputrc: { text: 'set history-size ${limit}' }, history: { file: process.argv[1] } });
    console.log();
    process.stdin.resume().on('end', () => {
      for (let index = 0; index < ${count}; index++) editor.history.add('${name} ' + index + '\\nsecond line');
      editor.close();
    });`;
  const child = spawn(process.execPath, ['-e', source, file], {
    cwd: ROOT,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  await once(child.stdout, 'data');
  return child;
}

const numbersOf = (entries, name) =>
  entries
    .filter((entry) => entry.startsWith(`${name} `))
    .map((entry) => Number(/ (\d+)\nsecond line$/.exec(entry)[1]));
const run = (first, length) => Array.from({ length }, (_, index) => first + index);

/** A second name has the file rewritten in place, as it is wherever renaming fails. */
function linkedFileOf(content) {
  const file = fileOf(content);
  linkSync(file, `${file}.link`);
  return file;
}

async function losesNothing(t, makeFile) {
  // The file starts full, so every process trims, and what they trim is only ever the old entries.
  const [names, count, limit] = [[...'ABCDEFGH'], 300, 2400];
  const file = makeFile('old\n'.repeat(limit + limit / 10));
  const writers = await Promise.all(names.map((name) => writer(file, name, count, limit)));
  await Promise.all(writers.map((child) => child.stdin.end() && once(child, 'exit')));
  const entries = load(file);
  t.is(entries.length, limit);
  for (const name of names) t.deepEqual(numbersOf(entries, name), run(0, count));
}

test.serial('eight processes appending and trimming at once lose nothing', losesNothing, fileOf);
test.serial('nor do they in a file that is rewritten in place', losesNothing, linkedFileOf);

async function survivesKills(t, makeFile) {
  const file = makeFile('old\n'.repeat(20));
  for (let round = 0; round < 12; round++) {
    const child = await writer(file, `K${round}`, Infinity, 20);
    child.stdin.end();
    await sleep(20 + round * 3);
    child.kill('SIGKILL');
    await once(child, 'exit');
    const entries = load(file);
    const numbers = numbersOf(entries, `K${round}`);
    t.true(entries.length >= 20 && entries.every((entry) => /^(?:old|K\d+ \d+\nsecond line)$/.test(entry)));
    t.deepEqual(numbers, run(numbers[0], numbers.length));
  }
}

test.serial('a kill at any moment leaves a file that loads', survivesKills, fileOf);
test.serial('so it does of a file that is rewritten in place', survivesKills, linkedFileOf);
