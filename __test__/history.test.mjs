// The history list, and searching it on screen.
import test from 'ava';

import { C, ENTER, ESC, M, UP, VI } from './harness/keys.mjs';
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

const ENTRIES = ['a[b l*', 'make clean all', 'tar xf é.tar', 'make test now', 'ls -l'];
const searched = (inputrc, ...keys) => typed({ inputrc, history: { entries: ENTRIES } }, ...keys);

for (const [kind, keys] of Object.entries({
  prefix: ['make c', C('t')],
  'non-incremental': ['make c', M('p'), 'clean', ENTER],
})) {
  test(`history goes on from the entry that a ${kind} search found, and keeps what was typed`, async (t) => {
    const then = async (key) => (await searched('"\\C-t": history-search-backward', ...keys, key)).line;
    t.is(await then(UP), 'a[b l*‸');
    t.is(await then(C('o')), 'tar xf é.tar‸');
    t.is(await then(M('>')), 'make c‸');
  });
}

test('a search that fails leaves the line and the cursor', async (t) => {
  t.is((await searched('', 'x', UP, M('p'), 'zz', ENTER)).line, 'ls -l‸');
});

test('letters that are bound together end an incremental search, and other letters do not', async (t) => {
  const inputrc = `${VI}"kj": vi-movement-mode`;
  t.is((await searched(inputrc, C('r'), 'clean', 'kj', '0x')).line, '‸ake clean all');
  t.is((await searched(inputrc, C('r'), 'make c', C('j'))).line, '‸make clean all');
});

test("vi's / takes a shell pattern", async (t) => {
  const found = {
    'make*all': 'make clean all',
    'xf ?.t': 'tar xf é.tar',
    '^t*r': 'tar xf é.tar',
    '^a*r': '',
    '[lt]ar': 'tar xf é.tar',
    'x[a-g]': 'tar xf é.tar',
    'e [!t]': 'make clean all',
    '[]w]': 'make test now',
    '[[:punct:]]b': 'a[b l*',
    'l\\*': 'a[b l*',
    'a[': 'a[b l*',
    'MAKE*all': '',
  };
  for (const [pattern, entry] of Object.entries(found)) {
    t.is((await searched(VI, ESC, `/${pattern}${ENTER}`)).line, `‸${entry}`, pattern);
  }
  t.is((await searched(VI, ESC, `/m*e${ENTER}n`)).line, '‸make clean all');
  t.is((await searched(`${VI}set search-ignore-case on`, ESC, `/M*[A-B]LL${ENTER}`)).line, '‸make clean all');
  t.is((await searched('', M('p'), `m*e${ENTER}`)).line, '‸');
});

test('fetch-history with a negative argument counts back from the line shown', async (t) => {
  t.is((await searched('"\\C-t": fetch-history', UP, `${M('-')}2${C('t')}`)).line, 'tar xf é.tar‸');
});

test('history-preserve-point keeps one column until a line is accepted', async (t) => {
  const session = await searched('set history-preserve-point on', `abcd${C('b')}`, UP, C('a'), UP);
  t.is(session.line, 'mak‸e test now');
  t.is((await session.type(C('e'), ENTER, UP)).line, 'make test now‸');
});

test('history-preserve-point holds for the entry after operate-and-get-next', async (t) => {
  const session = await searched('set history-preserve-point on', UP, UP, C('a'), C('f'), C('o'));
  t.is(session.line, 'l‸s -l');
});
