// Selecting with Shift in emacs mode.
import test from 'ava';

import { BACKSPACE, C, ENTER, HOME, LEFT, M, paste, RIGHT, SHIFT_ENTER, UP } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

const [S_UP, S_DOWN, S_RIGHT, S_LEFT, S_HOME, S_END] = [...'ABCDHF'].map((letter) => `\x1b[1;2${letter}`);
const [S_WORD_RIGHT, S_WORD_LEFT, DELETE, UNDO] = ['\x1b[1;6C', '\x1b[1;6D', '\x1b[3~', C('_')];

for (const [title, keys, line] of [
  ['typing replaces it', ['abcd', S_LEFT, S_LEFT, 'xy'], 'abxy‸'],
  ['it shrinks again', ['abcd', S_LEFT, S_LEFT, S_RIGHT, 'x'], 'abcx‸'],
  ['shrunk to nothing, it is gone', ['abcd', S_LEFT, S_RIGHT, BACKSPACE], 'abc‸'],
  ['it may cross its anchor', ['abcd', LEFT, LEFT, S_LEFT, S_END, 'x'], 'abx‸'],
  ['it outlasts a key that runs into the end', ['ab', S_LEFT, S_LEFT, S_LEFT, 'x'], 'x‸'],
  ['it takes whole clusters', ['a👍🏽e\u0301', S_LEFT, S_LEFT, 'x'], 'ax‸'],
  ['Ctrl+Shift takes words', ['one two six', S_WORD_LEFT, S_WORD_LEFT, S_WORD_RIGHT, 'x'], 'one twox‸'],
  ['a count extends it', ['abcde', S_LEFT, M('3'), S_LEFT, 'x'], 'ax‸'],
  ['Shift+Home stays in the line', [paste('one\ntwo'), S_HOME, 'x'], 'one\nx‸'],
  ['Shift+Up keeps the column', [paste('one\nx\ntwo'), LEFT, S_UP, S_UP, '-'], 'on-‸o'],
  ['Shift+Up on the first line takes the rest, and no history', ['abc', LEFT, S_UP, 'x'], 'x‸c'],
  ['Shift+Down on the last line takes the rest', ['abc', HOME, RIGHT, S_DOWN, 'x'], 'ax‸'],
  ["rxvt's codes select too", ['abcd', '\x1b[d', '\x1b[7$', '\x1b[c', 'x'], 'ax‸'],
  ['Backspace deletes only it', ['abcd', S_LEFT, S_LEFT, BACKSPACE], 'ab‸'],
  ['Delete deletes only it', ['abcd', HOME, S_RIGHT, S_RIGHT, DELETE], '‸cd'],
  ['Ctrl+D on all the text does not end input', ['ab', S_HOME, C('d'), 'x'], 'x‸'],
  ['C-w kills it', ['one two', S_LEFT, S_LEFT, C('w'), HOME, C('y')], 'wo‸one t'],
  ['a yank replaces it', ['one two', C('w'), S_HOME, C('y')], 'two‸'],
  ['a yank of nothing leaves the text', ['one', S_HOME, C('y')], '‸one'],
  ['a paste replaces it', ['abcd', S_LEFT, S_LEFT, paste('x\ny'), 'z'], 'abx\nyz‸'],
  ['a quoted key replaces it', ['abcd', S_LEFT, C('v'), '\t'], 'abc\t‸'],
  ['a newline replaces it', ['abcd', S_LEFT, SHIFT_ENTER], 'abc\n‸'],
  ['one undo brings back what typing replaced', ['abcd', S_LEFT, S_LEFT, 'x', UNDO], 'abcd‸'],
  ['Left goes to its start', ['abcd', HOME, RIGHT, S_RIGHT, S_RIGHT, LEFT, 'x'], 'ax‸bcd'],
  ['Right goes to its end', ['abcd', LEFT, S_LEFT, S_LEFT, RIGHT, 'x'], 'abcx‸d'],
  ['any other command drops it', ['abcd', S_LEFT, C('a'), 'x'], 'x‸abcd'],
  ['C-g drops it', ['abcd', S_LEFT, C('g'), 'x'], 'abcx‸d'],
  ['history drops it', ['abcd', S_HOME, UP, 'x'], 'oldx‸'],
  ["a macro's text replaces it", ['abcd', S_LEFT, C('o')], 'abc(‸)'],
  ['text marked by a paste is not selected', [paste('abc'), 'x'], 'abcx‸'],
]) {
  test(`selection: ${title}`, async (t) => {
    const options = { history: { entries: ['old'] }, inputrc: String.raw`"\C-o": "()\C-b"` };
    t.is((await typed(options, ...keys)).line, line, 'key by key');
    t.is((await typed(options, keys.join(''))).line, line, 'in one burst');
  });
}

test('the selection is shown, even with the active region off, and not once the line is accepted', async (t) => {
  const session = await typed({ inputrc: 'set enable-active-region off' }, 'abcd', S_LEFT, S_LEFT);
  t.is(session.styles(0), '....##');
  await session.type(ENTER);
  t.deepEqual([session.results, session.styles(0)], [['abcd'], '']);
});

test('Shift+Right at the end does not accept a hint', async (t) => {
  const session = await typed({ hint: 'history', history: { entries: ['abcdef'] } }, 'abc');
  t.deepEqual(session.screen, ['> abc‸def']);
  t.is((await session.type(S_RIGHT, S_END)).line, 'abc‸');
});

test('in a secret, where no selection could be seen, Shift only moves', async (t) => {
  const session = await new Session().read('> ', { secret: true });
  await session.type('abc', S_LEFT, 'x', ENTER);
  t.deepEqual(session.results, ['abxc']);
});
