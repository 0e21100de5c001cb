// The program's own commands never see a secret, and never take a key from it.
import test from 'ava';

import { BACKSPACE, C, ENTER, ESC, LEFT, M, paste, TAB, VI } from './harness/keys.mjs';
import { Session } from './harness/session.mjs';

for (const [name, keys, bursts, expected, inputrc = ''] of [
  ['a character', '}', ['ab}cd'], 'ab}cd'],
  ['a character beyond ASCII', 'é', ['aéb'], 'aéb'],
  ['a space', ' ', ['a b', ' '], 'a b '],
  ['Enter', '\\r', ['abc'], 'abc'],
  ['Tab', '\\t', [`a${TAB}b`], 'a\tb'],
  ['Backspace', '\\d', [`abc${BACKSPACE}`], 'ab'],
  ['an arrow', '\\e[D', [`ac${LEFT}b`], 'abc'],
  ['a Meta key, typed as a capital', '\\eb', [`b${M('B')}a`], 'ab'],
  ['a key with no other meaning', '\\C-xz', [`a${C('x')}zb`], 'ab'],
  ['two characters', '->', ['a->b-', '>-'], 'a->b->-'],
  ['three characters, of which two are typed', 'abc', ['abd', 'ab'], 'abdab'],
  ['a character in a paste', '}', [paste('a}b')], 'a}b'],
  ['a character that a macro plays', '}', [`a${C('o')}`], 'a{}', 'C-o: "{}"'],
  ['a key that the user has bound', '\\C-o', [`b${C('o')}a`], 'ab', 'C-o: beginning-of-line'],
  ["a character in vi's insert mode", '}', ['a}bc', ESC, 'x'], 'a}b', VI],
]) {
  test(`in a secret, ${name} acts as if no command of the program's was bound to it`, async (t) => {
    const calls = [];
    const session = new Session({
      inputrc,
      commands: { own: ({ line }) => void calls.push(line) },
      bindings: [{ keys, command: 'own' }],
    });
    for (const secret of [true, { mask: '*' }]) {
      await session.read('> ', { secret });
      await session.type(...bursts, ENTER);
    }
    t.deepEqual([session.results, calls], [[expected, expected], []]);
  });
}

test("the program's command has its key again after a secret", async (t) => {
  const session = new Session({
    commands: { close: (context) => context.insert(' }') },
    bindings: [{ keys: '}', command: 'close' }],
  });
  for (const secret of [false, true, false]) await (await session.read('> ', { secret })).type(`a}${ENTER}`);
  t.deepEqual(session.results, ['a }', 'a}', 'a }']);
});
