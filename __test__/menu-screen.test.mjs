// How the completion menu is laid out: marks, height, columns and cut text.
import test from 'ava';

import { numbered } from './harness/completers.mjs';
import { C, DOWN, ENTER, LEFT, M, RIGHT, TAB } from './harness/keys.mjs';
import { run, unixTest } from './harness/pty.mjs';
import { ENV, Session, typed } from './harness/session.mjs';

/** The underlined letters of a row, with a dot for each other cell. */
function marked({ terminal }, row) {
  const line = terminal.buffer.active.getLine(row);
  const cells = Array.from({ length: line.length }, (_, x) => line.getCell(x));
  return cells
    .map((cell) => (cell.isUnderline() ? cell.getChars() : '.'))
    .join('')
    .replace(/\.+$/, '');
}

for (const [match, word, candidate, marks, more] of [
  ['fuzzy', 'gbi', 'getElementById', '..g.........B.I'],
  ['fuzzy', 'ce', 'cafe\u0301s', '..c..e\u0301'],
  ['fuzzy', 'src/et', { text: 'src/edit', display: 'edit' }, '..e..t'],
  ['substring', 'edit', 'credits/editor', '..........edit'],
  ['substring', 'ab', 'ẞ AB', '....AB', { inputrc: 'set completion-ignore-case on' }],
  ['substring', 'b', 'a\x1bb', '.....b', { env: { ...ENV, NO_COLOR: '1' } }],
  ['prefix', 'ed', 'editor', ''],
]) {
  test(`match: ${match} marks the letters of ${word}, in the selected row too`, async (t) => {
    const session = await typed({ menu: 'typing', match, complete: () => [candidate], ...more }, word);
    t.is(marked(session, 1), marks);
    t.is(marked(await session.type(DOWN), 1), marks);
  });
}

test('a list marks the matched letters too', async (t) => {
  const session = await typed({ match: 'fuzzy', complete: () => ['table', 'stab'] }, 'tb', M('?'));
  t.deepEqual([session.rows[1], marked(session, 1)], ['table  stab', 't.b.....t.b']);
});

test('a menu grows to half the window', async (t) => {
  const complete = () => numbered(500);
  const session = await typed({ rows: 40, menu: 'tab', complete }, TAB);
  t.deepEqual([session.rows.length, session.rows.at(-1)], [22, '  500 matches']);
});

test('names that would scroll go into columns, which Left and Right cross', async (t) => {
  const session = await typed({ rows: 5, menu: 'tab', complete: () => numbered(8) }, TAB, DOWN, DOWN, RIGHT);
  t.deepEqual(session.screen, [
    '> item004‸',
    '  item000  item003  item006',
    '  item001  item004  item007',
    '  item002  item005',
  ]);
  t.is(session.styles(2), '...........#######');
  t.is((await session.type(LEFT)).line, 'item001‸');
});

const LONG = [{ text: 'a_rather_long_name', description: 'never seen' }, { text: 'a日本語の長い名前です' }];

test('in a narrow window, cut text ends with an ellipsis', async (t) => {
  const session = await typed({ columns: 28, menu: 'tab', complete: () => LONG }, TAB);
  t.deepEqual(session.screen, ['> a‸', 'a_rather_long_name     ne…', 'a日本語の長い名前です']);
  t.deepEqual((await session.resize(13)).screen, ['> a‸', 'a_rather_l…', 'a日本語の…']);
});

test('a very long name leaves room for descriptions', async (t) => {
  const complete = () => [
    { text: 'x'.repeat(100), description: 'long' },
    { text: 'y', description: 'short' },
  ];
  const session = await typed({ columns: 50, menu: 'tab', complete }, TAB);
  t.deepEqual(session.rows.slice(1), [`${'x'.repeat(40)}…  long`, `y${' '.repeat(42)}short`]);
});

test('a menu fits a window of any size, and leaves nothing behind', async (t) => {
  const complete = () => [...numbered(9), '😀'.repeat(9), 'two\nlines\tand a tab'];
  for (const columns of [4, 5, 9, 14, 60]) {
    for (const rows of [2, 3, 4, 12]) {
      const session = await typed({ columns, rows, menu: 'tab', complete }, TAB);
      t.true(session.rows.length > 1 && session.rows.length <= rows);
      t.deepEqual((await session.type(C('g'))).screen, ['> ‸']);
    }
  }
});

test('at the bottom of the screen and across a resize, the menu is laid out afresh and keeps its selection', async (t) => {
  const earlier = Array.from({ length: 9 }, (_, index) => `earlier ${index}`);
  const session = new Session({ rows: 5, menu: 'tab', complete: () => numbered(6) });
  session.write(earlier.map((row) => `${row}\r\n`).join(''));
  await (await session.read()).type(TAB, DOWN.repeat(5));
  const wide = [...earlier, '> item004‸', '  item000  item003', '  item001  item004', '  item002  item005'];
  t.deepEqual(session.screen, wide);
  t.deepEqual((await session.resize(17)).screen.slice(-5), [
    '> item004‸',
    '  item002',
    '  item003',
    '  item004',
    '  5 of 6',
  ]);
  t.deepEqual((await session.resize(40)).screen, wide);
  t.deepEqual((await session.type(ENTER)).screen, [...earlier, '> item004 ‸']);
});

unixTest('a fuzzy menu that follows typing works under readLineSync', async (t) => {
  const pty = await run(`
    import { Editor } from 'keyline';
    const complete = () => ({ candidates: ['/clear', '/close', '/help'], selected: 0 });
    console.log(new Editor({ menu: 'typing', match: 'fuzzy', complete }).readLineSync('> ') + 'chosen');`).sees(
    '> ‸',
  );
  await pty.type('/ce').sees('> /ce‸\n  /clear\n  /close');
  await pty.type(DOWN + ENTER + ENTER).ended();
  t.deepEqual(pty.rows, ['> /close', '/close chosen']);
});
