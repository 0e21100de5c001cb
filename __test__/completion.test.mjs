// Completion: lists, completers that take their time, and the menu.
import test from 'ava';
import { InterruptError } from 'keyline';

import { BACKSPACE, C, DOWN, ENTER, LEFT, M, SHIFT_TAB, TAB, UP } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

const numbered = (count) =>
  Array.from({ length: count }, (_, index) => `item${String(index).padStart(3, '0')}`);

/** A completer that answers only when told to. */
function slowCompleter() {
  const requests = [];
  return {
    requests,
    complete: (request) => new Promise((resolve, reject) => requests.push({ ...request, resolve, reject })),
  };
}

test('Tab inserts what is certain, and then lists', async (t) => {
  const session = await typed({ complete: () => ['select', 'self', 'other'] }, 's', TAB);
  t.deepEqual(session.screen, ['> sel‸']);
  t.deepEqual((await session.type(TAB, TAB)).screen, ['> sel', 'select  self', '> sel‸']);
});

test('a list is aligned by width, not by length', async (t) => {
  const session = await typed({ columns: 14, complete: () => ['a', 'b', '日本', '語'] }, M('?'));
  t.deepEqual(session.rows.slice(1, 3), ['a     日本', 'b     語']);
});

test('a long list is asked about, then paged', async (t) => {
  const session = await typed({ columns: 41, rows: 5, complete: () => numbered(100) }, M('?'));
  t.is(session.screen.at(-1), 'Display all 100 possibilities? (y or n)‸');
  const shown = () => session.rows.filter((row) => row.startsWith('item')).length;
  await session.type('y');
  t.deepEqual([shown(), session.screen.at(-1)], [4, '--More--‸']);
  await session.type(ENTER, ' ');
  t.is(shown(), 9);
  await session.type('q', M('?'), 'n', 'x');
  t.deepEqual([shown(), session.screen.at(-1)], [9, '> x‸']);
});

test('the completer is told the word, the line and the cursor', async (t) => {
  const { complete, requests } = slowCompleter();
  await typed({ complete }, '😀 x=ab cd', LEFT.repeat(3), TAB);
  t.like(requests, [{ word: 'ab', line: '😀 x=ab cd', cursor: 7 }]);
});

test('a completer may set the range, the suffix and its own filtering', async (t) => {
  const complete = () => ({ candidates: ['getElement'], start: 3, end: 6, suffix: '(', filtered: true });
  t.is((await typed({ complete }, '😀.gEx;', LEFT, LEFT, TAB)).line, '😀.getElement(‸;');
});

test('keys typed after Tab wait for the result, then apply in order', async (t) => {
  const { complete, requests } = slowCompleter();
  const session = await typed({ complete }, `se${TAB}x`, `y${ENTER}next`);
  t.deepEqual(session.screen, ['> se‸']);
  requests[0].resolve(['select']);
  t.deepEqual((await session.settle()).screen, ['> select xy', '> next‸']);
});

test('Ctrl+C does not wait for a completer, and its late answer is dropped', async (t) => {
  const { complete, requests } = slowCompleter();
  const session = await new Session({ complete }).read();
  await session.type(`se${TAB}`, C('c'));
  t.true(session.results[0] instanceof InterruptError);
  t.true(requests[0].signal.aborted);
  await session.read();
  requests[0].resolve(['select']);
  t.deepEqual((await session.settle()).screen, ['> se^C', '> ‸']);
});

test('close aborts the completer', async (t) => {
  const { complete, requests } = slowCompleter();
  (await typed({ complete }, TAB)).editor.close();
  t.true(requests[0].signal.aborted);
});

const COMMANDS = [
  { text: 'select', description: 'read rows' },
  { text: 'set', description: 'change a setting' },
  { text: 'show', style: 'green' },
];

test('Tab opens a menu with descriptions, and the cursor stays on the caret', async (t) => {
  const session = await typed({ menu: 'tab', complete: () => COMMANDS }, 's', TAB);
  t.deepEqual(session.screen, ['> s‸', '  select  read rows', '  set     change a setting', '  show']);
  t.is(session.styles(3), '..222222');
  await session.type(TAB);
  t.deepEqual([session.screen[0], session.styles(1)], ['> select‸', '..######88888888888']);
});

test('Tab, Shift+Tab and arrows move in the menu, and Enter chooses', async (t) => {
  const session = await typed({ menu: 'tab', complete: () => COMMANDS }, 's', TAB);
  for (const [key, line] of [
    [SHIFT_TAB, 'show‸'],
    [DOWN, 'select‸'],
    [TAB, 'set‸'],
    [UP, 'select‸'],
  ]) {
    t.is((await session.type(key)).line, line);
  }
  t.deepEqual((await session.type(ENTER)).screen, ['> select ‸']);
  t.deepEqual(session.results, []);
});

test('C-g closes the menu and brings back what was typed', async (t) => {
  t.deepEqual((await typed({ menu: 'tab', complete: () => COMMANDS }, 's', TAB, TAB, C('g'))).screen, [
    '> s‸',
  ]);
});

test('a long menu scrolls, and says where it is', async (t) => {
  const session = await typed({ rows: 5, menu: 'tab', complete: () => numbered(50) }, TAB, TAB.repeat(5));
  t.deepEqual(session.screen, ['> item004‸', '  item002', '  item003', '  item004', '  5 of 50']);
});

test('a menu opened by typing follows the word, and Enter still accepts the line', async (t) => {
  const session = await typed({ menu: 'typing', complete: () => ['select', 'set', 'show'] }, 'se');
  t.deepEqual(session.screen, ['> se‸', '  select', '  set']);
  t.is((await session.type(BACKSPACE)).rows.length, 4);
  t.deepEqual((await session.type(ENTER)).screen, ['> s', '> ‸']);
});

test('typing never waits for the menu, and an outrun answer is dropped', async (t) => {
  const { complete, requests } = slowCompleter();
  const session = await typed({ menu: 'typing', complete }, 's', 'e');
  t.deepEqual([session.screen, requests.map(({ signal }) => signal.aborted)], [['> se‸'], [true, false]]);
  requests[1].resolve(['set']);
  requests[0].resolve(['stale', 'second']);
  t.deepEqual((await session.settle()).screen, ['> se‸', '  set']);
});

test('skip-completed-text holds for menu-complete too', async (t) => {
  const inputrc = 'set skip-completed-text on\nTAB: menu-complete';
  t.is((await typed({ inputrc, complete: () => ['select', 'set'] }, 'sel', LEFT, TAB)).line, 'select ‸');
});

test('a completion closes the quote that its word began with, but not one that ends the word before', async (t) => {
  const after = async (text) => (await typed({ complete: () => ['one'] }, text, TAB)).line;
  t.is(await after('"o'), '"one"‸');
  t.is(await after('"a"'), '"a"one ‸');
});
