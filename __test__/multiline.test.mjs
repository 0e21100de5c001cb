// Entries of several lines.
import test from 'ava';

import { C, DOWN, ENTER, ESC, M, paste, SHIFT_ENTER, UP, VI } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

const SQL = { isComplete: (text) => text.endsWith(';'), continuationPrompt: '. ' };
const [EXTENDED_ON, EXTENDED_OFF] = ['\x1b[>4;2m\x1b[>5u', '\x1b[>4m\x1b[<u'];

test('Enter adds a line until the text is complete, and history brings it back whole', async (t) => {
  const session = await typed(SQL, `select${ENTER}`);
  t.deepEqual(session.screen, ['> select', '. ‸']);
  await session.type(`1;${ENTER}`, UP);
  t.deepEqual([session.results, session.screen.slice(2)], [['select\n1;'], ['> select', '. 1;‸']]);
});

test('indent is given the text before the new line', async (t) => {
  const indent = (before) => ' '.repeat(before.split('(').length - 1);
  t.deepEqual((await typed({ ...SQL, indent }, `(${ENTER}(${ENTER}`)).screen, ['> (', '.  (', '.   ‸']);
});

test('Up and Down keep the column between lines, then move through history', async (t) => {
  const session = await typed({ ...SQL, history: { entries: ['old'] } }, `日本語${ENTER}b${ENTER}cdef`);
  for (const [key, line] of [
    [UP, '日本語\nb‸\ncdef'],
    [UP, '日本‸語\nb\ncdef'],
    [UP, 'old‸'],
    [DOWN, '日本語\nb\ncdef‸'],
  ]) {
    t.is((await session.type(key)).line, line);
  }
});

test("line commands work on the cursor's line", async (t) => {
  t.deepEqual((await typed(SQL, paste('ab\ncd\nef'), UP, C('a'), C('k'), 'x')).screen, [
    '> ab',
    '. x‸',
    '. ef',
  ]);
});

test('input taller than the window follows the cursor, and leaves no repeats in scrollback', async (t) => {
  const session = await typed({ ...SQL, rows: 3 }, ...[...'abcde'].map((letter) => letter + ENTER), 'f;');
  t.deepEqual(session.screen, ['. d', '. e', '. f;‸']);
  t.deepEqual((await session.type(...Array(5).fill(UP))).screen, ['> a‸', '. b', '. c']);
  t.deepEqual((await session.type(ENTER)).screen, ['> a', '. b', '. c', '. d', '. e', '. f;', '> ‸']);
});

test('Shift+Enter in each encoding, and Alt+Enter, add a line to a complete text', async (t) => {
  t.is((await typed(SQL, ';', SHIFT_ENTER, ';', '\x1b[27;2;13~', ';', M(ENTER))).line, ';\n;\n;\n‸');
});

test('extended key codes match the bindings of their legacy keys', async (t) => {
  t.is((await typed(SQL, 'b c', '\x1b[97;5u', 'a', '\x1b[102;67u', '!', '\x1b[27;5;101~')).line, 'ab! c‸');
});

test('extended keys are asked for with isComplete or when forced, and always switched off', async (t) => {
  for (const [options, times] of [
    [{}, 0],
    [SQL, 1],
    [{ extendedKeys: true }, 1],
    [{ ...SQL, extendedKeys: false }, 0],
  ]) {
    for (const end of [
      (session) => session.type(`;${ENTER}`),
      (session) => session.type(C('c')),
      ({ editor }) => editor.close(),
    ]) {
      const session = await new Session(options).read();
      await end(session);
      t.deepEqual(
        [EXTENDED_ON, EXTENDED_OFF].map((mode) => session.written.split(mode).length - 1),
        [times, times],
      );
    }
  }
});

test('isComplete joins lines from a pipe too', async (t) => {
  t.deepEqual((await typed({ ...SQL, terminal: false }, 'a\nb;\nc;\n')).results, ['a\nb;', 'c;']);
});

test('Ctrl+Enter accepts whatever isComplete says, in either encoding', async (t) => {
  t.deepEqual((await typed(SQL, 'a\x1b[13;5u', 'b\x1b[27;5;13~')).results, ['a', 'b']);
});

test('isComplete is told where the cursor is', async (t) => {
  const session = await typed({ isComplete: (text, cursor) => cursor === text.length }, '😀b', C('b'), ENTER);
  t.is(session.line, '😀\n‸b');
  t.deepEqual((await session.type(C('e'), ENTER)).results, ['😀\nb']);
});

test('with isComplete, Up and Down move through the rows of a wrapped line before history', async (t) => {
  const options = { columns: 6, history: { entries: ['old'] } };
  const session = await typed({ ...SQL, ...options }, `abcdefghijk${ENTER}lmn`);
  for (const [key, line] of [
    [UP, 'abcdefghijk‸\nlmn'],
    [UP, 'abcdefghi‸jk\nlmn'],
    [UP, 'abc‸defghijk\nlmn'],
    [DOWN, 'abcdefghi‸jk\nlmn'],
    [UP + UP, 'old‸'],
  ]) {
    t.is((await session.type(key)).line, line);
  }
  t.is((await typed(options, 'abcdefghijk', UP)).line, 'old‸');
});

test("Up gets past a row that ends early, and vi's k still goes by lines", async (t) => {
  const options = { ...SQL, columns: 6, history: { entries: ['old'] } };
  t.is((await typed(options, 'abc日本語12345', UP, UP, UP, UP)).line, 'old‸');
  t.is((await typed({ ...options, inputrc: VI }, 'abcdefghijk', ESC, 'k')).line, '‸old');
});
