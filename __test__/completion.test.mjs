// Completion: matching, lists, and completers that take their time. menu.test.mjs covers the menu.
import test from 'ava';
import { InterruptError } from 'keyline';

import { numbered, slowCompleter } from './harness/completers.mjs';
import { C, ENTER, LEFT, M, TAB } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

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

test('an Enter that waits for a completer does not run the line once Ctrl+C has given that up', async (t) => {
  const { complete } = slowCompleter();
  const session = await typed({ complete }, `rm build${TAB}${ENTER}`, C('c'), `next${ENTER}`);
  t.deepEqual(session.results, ['next']);
});

test('close aborts the completer', async (t) => {
  const { complete, requests } = slowCompleter();
  (await typed({ complete }, TAB)).editor.close();
  t.true(requests[0].signal.aborted);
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

const TABLES = [
  'abuser',
  'all_users',
  'orders',
  'unsaved_error',
  'user_roles',
  'users',
  'users',
  'Users_old',
];

for (const [match, inputrc, listed] of [
  [undefined, '', 'user_roles users'],
  ['substring', '', 'users user_roles all_users abuser'],
  ['substring', 'set completion-ignore-case on', 'users Users_old user_roles all_users abuser'],
  ['fuzzy', '', 'users Users_old user_roles all_users abuser unsaved_error'],
]) {
  test(`match: ${match} with ${JSON.stringify(inputrc)} lists ${listed}`, async (t) => {
    const session = await typed({ columns: 120, match, inputrc, complete: () => TABLES }, 'user', M('?'));
    t.is(session.rows[1].replaceAll(/ +/g, ' '), listed);
  });
}

for (const match of ['substring', 'fuzzy']) {
  test(`match: ${match} obeys the variables about case`, async (t) => {
    const after = async (inputrc) =>
      (await typed({ match, inputrc, complete: () => ['ẞ_read_all'] }, 'READ-A', TAB)).line;
    t.is(await after(''), 'READ-A‸');
    t.is(await after('set completion-ignore-case on'), 'READ-A‸');
    t.is(await after('set completion-ignore-case on\nset completion-map-case on'), 'ẞ_read_all ‸');
  });
}

test('match may be given for one read', async (t) => {
  const session = await new Session({ complete: () => TABLES }).read('> ', { match: 'fuzzy' });
  await (await (await session.type('ods', TAB, ENTER)).read()).type('ods', TAB, ENTER);
  t.deepEqual(session.results, ['orders ', 'ods']);
});

const PATHS = ['src/editor.ts', 'src/credits.ts'];

for (const [name, options, keys, line] of [
  ['a filtered list', { complete: () => ({ filtered: true, candidates: PATHS }) }, 'edit', 'edit‸'],
  ['a substring', { match: 'substring', complete: () => PATHS }, 'edit', 'edit‸'],
  ['a fuzzy word', { match: 'fuzzy', complete: () => PATHS }, 'sets', 'sets‸'],
  ['a fuzzy word that the prefix continues', { match: 'fuzzy', complete: () => PATHS }, 'sr', 'src/‸'],
  [
    'a range that goes past the cursor',
    { complete: () => ({ end: 4, candidates: PATHS }) },
    `show${C('b').repeat(3)}`,
    's‸how',
  ],
]) {
  for (const menu of [false, 'tab']) {
    test(`Tab keeps what was typed, with ${name} and menu: ${menu}`, async (t) => {
      t.is((await typed({ ...options, menu }, keys, TAB)).line, line);
    });
  }
}

test('menu-complete comes round to all that was typed', async (t) => {
  const options = { inputrc: 'TAB: menu-complete', complete: () => ({ end: 4, candidates: PATHS }) };
  t.is((await typed(options, 'show', LEFT.repeat(3), TAB.repeat(3))).editor.line, 'show');
});

for (const [result, message] of [
  [null, /^the result of complete must be/],
  [{}, /^the result of complete\.candidates must be/],
  [[null], /in the result of complete, not null$/],
  [[{ text: 1 }], /^complete's candidate\.text must be/],
  [[{ text: 'ab', style: 'sparkly' }], /^complete's candidate\.style must be/],
  [{ candidates: ['ab'], selected: -1 }, /^the result of complete\.selected must be/],
  [{ candidates: ['ab'], selected: true }, /^the result of complete\.selected must be/],
]) {
  test(`the result ${JSON.stringify(result)} is a TypeError that names complete, and the line stays`, async (t) => {
    for (const [menu, keys] of [
      [false, `a${TAB}`],
      ['typing', 'a'],
    ]) {
      const session = await (await new Session({ menu, complete: async () => result }).read()).type(keys);
      t.true(session.results[0] instanceof TypeError);
      t.regex(session.results[0].message, message);
      t.is((await session.read()).line, 'a‸');
    }
  });
}

test('an offset past the end of the line means its end', async (t) => {
  const complete = () => ({ candidates: ['select'], end: 2 ** 32 });
  t.is((await typed({ complete }, 'set', LEFT, TAB)).line, 'select ‸');
});
