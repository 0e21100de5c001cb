// What vi mode has beyond GNU Readline's. cases/gnu.jsonl covers the rest.
import test from 'ava';

import { C, ESC, LEFT, VI } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

for (const [before, keys, after] of [
  ['one t‸wo three', 'diw', 'one ‸ three'],
  ['one t‸wo three', 'daw', 'one ‸three'],
  ['one t‸wo', 'daw', 'on‸e'],
  ['‸one two three', 'd2aw', '‸three'],
  ['a b.‸c d', 'ciWx', 'a x‸ d'],
  ['a b.‸c d', 'daW', 'a ‸d'],
  ['say "a ‸\\" b" now', 'di"', 'say "‸" now'],
  ["‸say 'a' now", "da'", 'say ‸now'],
  ['`‸a`', 'ci`x', '`x‸`'],
  ['f(a, (‸b), c)', 'dib', 'f(a, (‸), c)'],
  ['f(a, (‸b), c);', 'd2a(', 'f‸;'],
  ['[‸a] {b}', 'yi]$P', '[a] {b‸a}'],
  ['{\n  ‸a\n}', 'di{', '{‸}'],
  ['<‸a>b', 'da>', '‸b'],
  ['‸abc', 'di(', '‸abc'],
  ['(‸a) (b)', `ci(x${ESC}fb.`, '(x) (x‸)'],
  ['‸a b', `dwu${C('r')}`, '‸b'],
  ['a\n‸b\nc', 'dd', 'a\n‸c'],
  ['‸a\nb\nc', '3J', 'a b‸ c'],
  ['a‸b\ncd', 'j', 'ab\nc‸d'],
  ['‸ab', `${ESC}x`, '‸b'],
]) {
  test(`${JSON.stringify(keys)} on ${JSON.stringify(before)}`, async (t) => {
    const [head, tail] = before.split('‸');
    const session = await new Session({ inputrc: `${VI}set keymap vi\nC-r: redo` }).read('> ', {
      initial: head + tail,
    });
    t.is((await session.type(LEFT.repeat(tail.length - 1), ESC, keys)).line, after);
  });
}

test('a cursor shape in a mode string is put back when the line ends', async (t) => {
  const inputrc = `${VI}set show-mode-in-prompt on\nset vi-ins-mode-string \\1\\e[6 q\\2\nset vi-cmd-mode-string \\1\\e[2 q\\2`;
  const session = await typed({ inputrc }, 'a', ESC);
  t.deepEqual(session.screen, ['> ‸a']);
  session.editor.close();
  t.deepEqual(session.written.match(/\d(?= q)/g).slice(-2), ['2', '0']);
});
