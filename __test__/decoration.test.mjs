// Highlighting, hints and the other prompts.
import test from 'ava';

import { C, END, ENTER, LEFT, M, RIGHT } from './harness/keys.mjs';
import { ENV, Session, typed } from './harness/session.mjs';

const digits = (text) =>
  Array.from(text.matchAll(/\d+/g), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
    style: 'yellow',
  }));

test('a highlighter may give spans or ANSI text', async (t) => {
  for (const highlight of [digits, (text) => text.replaceAll(/\d+/g, '\x1b[33m$&\x1b[39m')]) {
    const session = await typed({ highlight }, '😀 12 a 3');
    t.deepEqual([session.screen, session.styles(0)], [['> 😀 12 a 3‸'], '.....33...3']);
    t.is((await session.type(`4${ENTER}`)).styles(0), '.....33...33');
  }
});

test('a highlighter cannot change what is shown', async (t) => {
  t.deepEqual((await typed({ highlight: () => '\x1b[2J\x1b[31mother' }, 'text')).screen, ['> text‸']);
});

test('highlight and hint run once per frame, and only when the text has changed', async (t) => {
  const calls = [];
  const note = (name) => (text) => (calls.push(`${name} ${text}`), '');
  await typed({ highlight: note('highlight'), hint: note('hint') }, `abx\x7fc`, LEFT, RIGHT, C('l'));
  t.deepEqual(calls, ['highlight abc', 'hint abc']);
});

test('a long paste without markers is decorated once it pauses, not for each chunk', async (t) => {
  const lengths = [];
  const session = await typed(
    { highlight: (text) => (lengths.push(text.length), digits(text)) },
    'a'.repeat(10_000),
  );
  for (let chunk = 0; chunk < 9; chunk++) session.input.write(`${'a'.repeat(999)}1`);
  await session.until(() => session.styles(session.cursor.row) === '.3');
  t.deepEqual(lengths, [10_000, 19_000]);
});

test('NO_COLOR turns highlighting off', async (t) => {
  const session = await typed(
    { highlight: () => t.fail(), hint: () => 'b', env: { ...ENV, NO_COLOR: '1' } },
    'a',
  );
  t.deepEqual([session.screen, session.styles(0)], [['> a‸b'], '']);
});

const HINTS = { hint: 'history', history: { entries: ['git pull', 'git push origin main', 'ls'] } };

test('a hint is the rest of the newest entry that fits, in grey', async (t) => {
  const session = await typed(HINTS, 'git p');
  t.deepEqual([session.screen, session.styles(0)], [['> git p‸ush origin main'], `.......${'8'.repeat(15)}`]);
  t.deepEqual((await session.type('ul')).screen, ['> git pul‸l']);
  t.deepEqual((await session.type(ENTER)).screen, ['> git pul', '> ‸']);
});

test('Right and End accept a hint, and M-f one word of it', async (t) => {
  for (const key of [RIGHT, END]) t.is((await typed(HINTS, `gi${key}`)).line, 'git push origin main‸');
  t.deepEqual((await typed(HINTS, 'gi', M('f'), M('f'))).screen, ['> git push‸ origin main']);
});

test("a callback's hint shows only at the end of the line", async (t) => {
  const session = await typed({ hint: (text) => (text === 'ab' ? 'c' : undefined) }, 'ab');
  t.deepEqual(session.screen, ['> ab‸c']);
  t.deepEqual((await session.type(LEFT)).screen, ['> a‸b']);
});

test('the right prompt gives way to the text', async (t) => {
  const session = await typed({ columns: 12, rightPrompt: '\x1b[34m[日]' }, 'a');
  t.deepEqual([session.screen, session.styles(0)], [['> a‸    [日]'], '.......4444']);
  t.deepEqual((await session.type('bcde')).screen, ['> abcde‸']);
  t.deepEqual((await session.type(C('u'))).screen, ['> ‸     [日]']);
});

test('a transient prompt replaces the prompt of a finished line', async (t) => {
  const session = await typed({ prompt: 'status\nlong> ', transientPrompt: '$ ' }, 'a', ENTER);
  t.deepEqual(session.screen, ['$ a', 'status', 'long> ‸']);
});

test('the prompts can change in mid-line', async (t) => {
  const session = await typed({ columns: 16, prompt: 'one\n> ' }, 'ab', LEFT);
  session.editor.setPrompt('two> ', '12:00');
  t.deepEqual((await session.settle()).screen, ['two> a‸b   12:00']);
});

test("a line's options override the editor's, for that line", async (t) => {
  const session = new Session(HINTS);
  await (await session.read('> ', { hint: false })).type('gi');
  t.deepEqual(session.screen, ['> gi‸']);
  await session.type(C('c'));
  t.is((await (await session.read()).type('l')).screen[1], '> l‸s');
});
