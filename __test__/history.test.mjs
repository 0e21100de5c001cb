// The history list, and searching it on screen.
import test from 'ava';

import { C, ENTER, UP } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

const LINES = `a${ENTER}a${ENTER}${ENTER} b${ENTER}`;
const entriesUnder = async (history) => (await typed({ history }, LINES)).editor.history.entries();

test('accepted lines are added, but not empty ones or repeats', async (t) => {
  t.deepEqual(await entriesUnder({ entries: ['old'] }), ['old', 'a', ' b']);
  t.deepEqual(await entriesUnder({ keepDuplicates: true }), ['a', 'a', ' b']);
  t.deepEqual(await entriesUnder({ filter: (line) => !line.startsWith(' ') }), ['a']);
  t.deepEqual(await entriesUnder(false), []);
});

test('a program can add, filter and clear, even in mid-line', async (t) => {
  const session = await typed({ history: { entries: ['a', 'b'] } }, UP);
  const { history } = session.editor;
  history.add('c');
  history.filter((entry) => entry !== 'a');
  t.deepEqual(history.entries(), ['b', 'c']);
  history.clear();
  await session.type(UP, '!', ENTER);
  t.deepEqual(history.entries(), ['b!']);
});

test('an incremental search shows its prompt and marks the match', async (t) => {
  const session = await typed({ history: { entries: ['git push', 'ls'] } }, C('r'), 'pu');
  t.deepEqual(session.screen, ["(reverse-i-search)`pu': git ‸push"]);
  t.is(session.styles(0), `${'.'.repeat(28)}##`);
  t.deepEqual((await session.type('x')).rows, ["(failed reverse-i-search)`pux': git push"]);
  t.deepEqual((await session.type(C('g'))).screen, ['> ‸']);
});

test('lines from a pipe are not history', async (t) => {
  const session = await new Session({ terminal: false }).read();
  await session.type('a\n');
  t.deepEqual([session.results, session.editor.history.entries()], [['a'], []]);
});
