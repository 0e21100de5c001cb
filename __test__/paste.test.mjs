// onPaste, and pastes that are folded.
import test from 'ava';

import { BACKSPACE, C, DOWN, ENTER, ESC, HOME, LEFT, M, paste, RIGHT, TAB, UP, VI } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

const onPaste = (text) => ({ text, display: `[${text.split('\n').length} lines]` });
const PASTE = paste('x\ny\nz');

test('onPaste may change the text, or leave it', async (t) => {
  t.is((await typed({ onPaste: (text) => text.toUpperCase() }, 'a', paste('b\r\nc'), 'd')).line, 'aB\nCd‸');
  t.is((await typed({ onPaste: () => {} }, paste('b'))).line, 'b‸');
  t.is((await typed({ onPaste: () => '' }, paste('b'))).line, '‸');
});

test('a fold is drawn as its display, and the program and history get its text', async (t) => {
  const session = await typed({ onPaste }, 'a', PASTE, 'b', LEFT);
  t.deepEqual([session.screen, session.line], [['> a[3 lines]‸b'], 'ax\ny\nz‸b']);
  t.deepEqual((await session.type(LEFT)).screen, ['> a‸[3 lines]b']);
  await session.type(ENTER, UP);
  t.deepEqual([session.results, session.screen], [['ax\ny\nzb'], ['> a[3 lines]b', '> a[3 lines]b‸']]);
});

for (const [title, inputrc, keys, line] of [
  ['Backspace takes it whole', '', ['a', PASTE, BACKSPACE], 'a‸'],
  ['undo brings it back', '', ['a', PASTE, BACKSPACE, C('_')], 'ax\ny\nz‸'],
  ['it can be transposed', '', ['a', PASTE, C('t')], 'x\ny\nza‸'],
  ['a kill keeps it for a later line', '', [PASTE, C('u'), ENTER, paste('q\nr'), C('y')], 'q\nrx\ny\nz‸'],
  ['it replaces a selection', '', ['ab', '\x1b[1;2D', PASTE], 'ax\ny\nz‸'],
  ['a search is not folded', '', [`x${ENTER}`, C('r'), paste('x'), C('e')], 'x‸'],
  ["vi's x and p move it", VI, [PASTE, 'a', ESC, '0xp'], 'a‸x\ny\nz'],
]) {
  test(`a fold is one character: ${title}`, async (t) => {
    t.is((await typed({ onPaste, inputrc }, ...keys)).line, line);
  });
}

test('insert-comment comments out the lines inside a fold too', async (t) => {
  t.deepEqual((await typed({ onPaste }, PASTE, M('#'))).results, ['#x\n#y\n#z']);
});

test('callbacks see the whole text, and their offsets find their way back', async (t) => {
  const seen = [];
  const session = await typed(
    {
      onPaste,
      highlight: (text) => text.replace(/[yb]/g, '\x1b[31m$&\x1b[0m'),
      complete: ({ line, cursor }) => (seen.push([line, cursor]), { start: cursor - 1, candidates: ['bob'] }),
      commands: { star: (context) => context.insert('x') },
      bindings: [{ keys: '*', command: 'star' }],
    },
    PASTE,
    ' b',
    TAB,
    PASTE,
    LEFT,
    '*',
  );
  t.deepEqual(seen, [['x\ny\nz b', 7]]);
  t.deepEqual([session.screen, session.styles(0)], [['> [3 lines] bob x‸[3 lines]'], '............1.1']);
});

test('a word that starts within a fold is completed from its end', async (t) => {
  for (const range of [() => ({}), (cursor) => ({ start: cursor - 2, filtered: true })]) {
    const words = [];
    const complete = ({ word, cursor }) => {
      words.push(word);
      return { candidates: ['ozone', 'zoo', 'zoom'], ...range(cursor) };
    };
    const session = await typed({ onPaste, complete, menu: 'tab' }, PASTE, 'o', TAB);
    t.deepEqual([words, session.rows.slice(1).map((row) => row.trim())], [['zo'], ['zoo', 'zoom']]);
    await session.type(UP, ENTER);
    t.deepEqual([session.screen, session.line], [['> [3 lines]oom ‸'], 'x\ny\nzoom ‸']);
  }
});

test("a line that is resumed after a callback's error keeps its folds", async (t) => {
  const session = await new Session({ onPaste, complete: () => 5 }).read();
  await session.type('a', PASTE, 'b', LEFT, TAB);
  t.deepEqual((await session.read()).screen, ['> a[3 lines]b', '> a[3 lines]‸b']);
  t.is((await session.type(ENTER)).results[1], 'ax\ny\nzb');
});

test('a fold stays folded when the program changes the text on both sides of it', async (t) => {
  const session = await typed({ onPaste }, 'a', PASTE, 'b', paste('gone\n'), paste('q\nr'), 'c');
  session.editor.setLine(`<${session.editor.line.replace('gone\n', '')}>`, 7);
  t.deepEqual((await session.settle()).screen, ['> <a[3 lines]‸b[2 lines]c>']);
  t.deepEqual((await session.type(ENTER)).results, ['<ax\ny\nzbq\nrc>']);
});

test('a display stays text, and wraps in a narrow window, at the bottom and across a resize', async (t) => {
  const session = await typed({ columns: 8, rows: 3, onPaste: (text) => ({ text, display: `<${text}>` }) });
  session.editor.print('1\n2');
  await session.type(paste('\x1b[2J\nab'), '!');
  t.deepEqual(session.screen, ['1', '2', '> <^[[2J', '^Jab>!‸']);
  t.deepEqual((await session.resize(20)).screen, ['1', '2', '> <^[[2J^Jab>!‸']);
});

test('Up and Down pass a fold of several rows in one move', async (t) => {
  const options = {
    columns: 8,
    isComplete: () => true,
    onPaste: (text) => ({ text, display: '-'.repeat(20) }),
  };
  const session = await typed(options, 'a', paste('x'), 'b', UP);
  t.is(session.line, 'a‸xb');
  t.is((await session.type(HOME, RIGHT, DOWN)).line, 'ax‸b');
});

test('a bad result is named, and the paste is kept', async (t) => {
  for (const bad of [5, { text: 'a' }, { text: 1, display: '' }, Promise.resolve('a')]) {
    const session = await new Session({ onPaste: () => bad }).read();
    await session.type('a', paste('b'));
    t.regex(String(session.results[0]), /TypeError: the result of onPaste/);
    t.is((await session.read()).line, 'ab‸');
  }
});

test('onPaste does not see a secret', async (t) => {
  const session = await new Session({ onPaste: () => t.fail() }).read('> ', { secret: true });
  t.deepEqual((await session.type(paste('pass'), ENTER)).results, ['pass']);
});

test('folds that would make too long a line are refused, and can be taken away again', async (t) => {
  const options = { onPaste: () => ({ text: 'x'.repeat(40 << 20), display: '[big]' }) };
  const session = await typed(options, paste('a'), paste('a'), ENTER);
  t.deepEqual([session.results, session.screen.at(-1)], [[], '> [big][big]‸']);
  t.regex(session.rows.join(''), /cannot be longer than 64 ?MiB/);
  t.deepEqual((await session.type(C('u'), `a${ENTER}`)).results, ['a']);
});
