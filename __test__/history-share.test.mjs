// `share: true`: what other processes add to the file comes in before each line.
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import test from 'ava';
import fc from 'fast-check';

import { folder } from './harness/folder.mjs';
import { C, ENTER, UP } from './harness/keys.mjs';
import { REPORT, run, unixTest } from './harness/pty.mjs';
import { Session, typed } from './harness/session.mjs';

const fileOf = (content) => join(folder({ history: content }), 'history');
const open = (file, options, share = true) =>
  new Session({ history: { file, share, keepDuplicates: true }, ...options });

/** The entries that the session's next line starts with. */
function atNextLine({ editor }) {
  const abort = new AbortController();
  editor.readLine('> ', { signal: abort.signal }).catch(() => {});
  abort.abort();
  return editor.history.entries();
}

test("Up finds another process's entry on the next line, but not in the middle of one", async (t) => {
  const file = fileOf('old\n');
  const session = await typed({ history: { file, share: true } });
  open(file).editor.history.add('theirs');
  t.is((await session.type(UP)).line, 'old‸');
  t.is((await session.type(C('c'), UP)).line, 'theirs‸');
});

test('without share, the file is read once', (t) => {
  const file = fileOf('old\n');
  const session = open(file, {}, false);
  appendFileSync(file, 'theirs\n');
  session.editor.history.add('mine');
  t.deepEqual(atNextLine(session), ['old', 'mine']);
});

test('entries stand in the order of the file, and a repeat of the newest is not added', async (t) => {
  const file = fileOf('');
  const session = await typed({ history: { file, share: true, entries: ['given'] } });
  appendFileSync(file, 'theirs\n');
  await session.type(`mine${ENTER}`);
  appendFileSync(file, 'same\n');
  await session.type(`same${ENTER}`);
  t.deepEqual(session.editor.history.entries(), ['given', 'theirs', 'mine', 'same']);
  t.is(readFileSync(file, 'utf8'), 'theirs\nmine\nsame\n');
});

test('only what is new is read', (t) => {
  const old = 'an old entry\n'.repeat(10_000);
  const file = fileOf(`${old}marker\n${old}`);
  const session = open(file);
  writeFileSync(file, `${old}unread\n${old}new\n`);
  t.deepEqual([...new Set(atNextLine(session))], ['an old entry', 'marker', 'new']);
});

for (const [name, start, pieces, entry] of [
  ['a plain line', 'a\n', ['caf\xc3', '\xa9', '\n'], 'café'],
  ['a quoted entry', 'a\n', ['#keyline "x\\n', 'y"\n'], 'x\ny'],
  ["Bash's entry", '#1700000000\na\n', ['#17000', '00001\n', 'echo "x\ny', '"\n'], 'echo "x\ny"'],
  ["zsh's entry", ': 1700000000:0;a\n', [': 17000', '00001:0;x\\\n', 'y\n'], 'x\ny'],
]) {
  test(`${name} that is half written waits for its end`, (t) => {
    const file = fileOf(start);
    const session = open(file);
    for (const piece of pieces) {
      t.deepEqual(atNextLine(session), ['a']);
      appendFileSync(file, piece, 'latin1');
    }
    t.deepEqual(atNextLine(session), ['a', entry]);
  });
}

for (const [name, content, change, entries] of [
  ['has no last newline', 'a\nb', (file) => appendFileSync(file, '\nc\n'), 'abc'],
  ['is trimmed to the same length', 'a\nb\n', (file) => writeFileSync(file, 'b\nc\n'), 'abc'],
  ['loses an entry from its middle', 'a\nb\na\nc\n', (file) => writeFileSync(file, 'a\na\nc\nb\n'), 'abacb'],
  ['gets back older entries', 'b\nc\n', (file) => writeFileSync(file, 'a\nb\nd\n'), 'bcad'],
  ['is deleted', 'a\n', rmSync, 'a'],
  ['is UTF-16', Buffer.from('\ufeffa\n', 'utf16le'), (file) => appendFileSync(file, 'b\n', 'utf16le'), 'ab'],
]) {
  test(`each entry comes once from a file that ${name}`, (t) => {
    const file = fileOf(content);
    const session = open(file);
    change(file);
    t.deepEqual(atNextLine(session), [...entries]);
    session.editor.history.add('y');
    appendFileSync(file, 'z\n');
    t.deepEqual(atNextLine(session), [...entries, 'y', 'z']);
  });
}

test("filter and clear take in other processes' entries too", (t) => {
  const file = fileOf('a\n');
  const session = open(file);
  appendFileSync(file, 'secret\nb\n');
  session.editor.history.filter((entry) => entry !== 'secret');
  t.deepEqual([atNextLine(session), readFileSync(file, 'utf8')], [['a', 'b'], 'a\nb\n']);
  appendFileSync(file, 'c\n');
  session.editor.history.clear();
  appendFileSync(file, 'a\n');
  t.deepEqual(atNextLine(session), ['a']);
});

test('whoever adds and trims, in any order, each ends with the newest entries once each', (t) => {
  const turns = fc.array(fc.record({ who: fc.nat(2), adds: fc.boolean() }), { minLength: 60, maxLength: 60 });
  for (const sample of fc.sample(turns, { seed: 1, numRuns: 10 })) {
    const [file, all] = [fileOf(''), []];
    const sessions = [true, true, false].map((share) => open(file, { inputrc: 'set history-size 8' }, share));
    for (const { who, adds } of sample) {
      if (adds) sessions[who].editor.history.add(all[all.push(`entry\n${all.length}`) - 1]);
      else if (who < 2) t.deepEqual(atNextLine(sessions[who]), all.slice(-8));
    }
  }
});

unixTest("readLineSync brings in another process's entries", async (t) => {
  const pty = await run(`${REPORT}
    import { Editor } from 'keyline';
    const editor = new Editor({ history: { file: '~/history', share: true } });
    editor.readLineSync('one> ');
    report(editor.readLineSync('two> '));`).sees('one> ‸');
  appendFileSync(join(pty.home, 'history'), 'theirs\n');
  await pty.type(ENTER).sees('two> ‸');
  t.is(await pty.type(UP + ENTER).reported(), 'theirs');
});

test('share must be a boolean', (t) => {
  t.throws(() => open(fileOf(''), {}, 'yes'), { instanceOf: TypeError, message: /history\.share/ });
});
