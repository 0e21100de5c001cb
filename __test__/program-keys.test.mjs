// The keys of the program's own commands, wherever in a line they are pressed.
import test from 'ava';

import { BACKSPACE, C, DOWN, ENTER, M } from './harness/keys.mjs';
import { Session } from './harness/session.mjs';

/** Escape as kitty sends it, which waits for no timer. */
const ESCAPE = '\x1b[27u';
const F2 = '\x1bOQ';
const VIM = 'set editing-mode vi\nset vi-dialect vim';
const LIST = '"\\C-r": search-history-list';
const KEYMAPS = ['emacs', 'vi-insert', 'vi-command'];

const SEARCHES = {
  'an incremental search': ['', `${C('r')}why`],
  'a search with M-p': ['', `${M('p')}why`],
  "vi's search with /": [VIM, `${ESCAPE}/why`],
  'the history list': [LIST, `${C('r')}why`],
  "a command's name": ['', `${M('x')}und`],
};
const PLACES = { ...SEARCHES, 'visual mode': [VIM, `one two${ESCAPE}vb`], 'an empty line': ['', ''] };

/** A read in which `key` is bound to `own`, if that is given, after `keys`. */
async function after([inputrc, keys], key, own, keymaps = KEYMAPS) {
  const spelled = key.replaceAll(/./gs, (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, '0')}`);
  const bindings = keymaps.map((keymap) => ({ keymap, keys: spelled, command: 'own' }));
  const history = { entries: ['why not', 'why now', 'other'] };
  const session = await new Session({ inputrc, history, ...(own && { commands: { own }, bindings }) }).read();
  return session.type(keys);
}

for (const [name, place] of Object.entries(PLACES)) {
  test(`in ${name}, the program's command is called`, async (t) => {
    for (const key of [...[...'cdloz'].map(C), F2]) {
      let calls = 0;
      const session = await after(place, key, () => void calls++);
      t.deepEqual([(await session.type(key)).results, calls], [[], 1], JSON.stringify(key));
    }
  });

  test(`in ${name}, a key that is passed on does what it does without the binding`, async (t) => {
    // Any key that is bound ends an incremental search, and by default F2 is not.
    const unbound = name === 'an incremental search' ? [] : [F2];
    for (const key of [...[...'cdgwrt'].map(C), BACKSPACE, ENTER, DOWN, 'x', ...unbound]) {
      const outcomes = [undefined, (context) => context.pass()].map(async (own) => {
        const { screen, results } = await (await after(place, key, own)).type(key, 'n');
        return { screen, results: results.map(String) };
      });
      const [usual, passed] = await Promise.all(outcomes);
      t.deepEqual(passed, usual, JSON.stringify(key));
    }
  });
}

for (const [name, place] of Object.entries(SEARCHES)) {
  test(`${name} keeps its letters and Backspace, since the program cannot see it`, async (t) => {
    for (const key of ['x', BACKSPACE]) {
      const sessions = await Promise.all([after(place, key), after(place, key, () => t.fail())]);
      const [unbound, bound] = await Promise.all(sessions.map((session) => session.type(key)));
      t.deepEqual(bound.screen, unbound.screen);
    }
  });
}

test("a key that is bound for typing reaches the program in vi's search too", async (t) => {
  const own = (context) => context.insert('called');
  const session = await after(SEARCHES["vi's search with /"], C('c'), own, [undefined]);
  t.deepEqual((await session.type(C('c'))).screen, ['> calle‸d']);
});

test('a built-in that the command runs acts on the history list, or closes it', async (t) => {
  const running = (name) => after(SEARCHES['the history list'], F2, (context) => context.run(name));
  t.is((await (await running('search-history-list')).type(F2, ENTER)).line, 'why not‸');
  t.deepEqual((await (await running('tab-insert')).type(F2, 'a')).screen, ['>       a‸']);
});

test('Ctrl+C reaches the program while a vi operator or f waits', async (t) => {
  for (const keys of ['d', 'f']) {
    const session = await after([VIM, `ab${ESCAPE}${keys}`], C('c'), (context) => context.insert('!'));
    t.deepEqual([(await session.type(C('c'))).line, session.results], ['a!‸b', []]);
  }
});

test('Ctrl+D on an empty line ends input only once the command passes it on', async (t) => {
  let calls = 0;
  const session = await after(PLACES['an empty line'], C('d'), (context) => ++calls > 1 && context.pass());
  t.deepEqual((await session.type(C('d'))).results, []);
  t.deepEqual((await session.type(C('d'))).results, [null]);
});

test("Escape ends visual mode, and only then is the program's", async (t) => {
  let calls = 0;
  const session = await after(PLACES['visual mode'], '\x1b', () => void calls++, ['vi-command']);
  t.deepEqual([(await session.type(ESCAPE, 'x')).line, calls], ['one ‸wo', 0]);
  await session.type(ESCAPE);
  t.is(calls, 1);
});

for (const [name, opens] of Object.entries({ '/': '/', 'C-r': C('r'), 'the history list': C('l') })) {
  test(`a search opened with ${name} in vi's command mode has the program's keys of both keymaps`, async (t) => {
    const place = [
      `${VIM}\nset keymap vi-command\nC-l: search-history-list\nC-r: reverse-search-history`,
      `${ESCAPE}${opens}why`,
    ];
    for (const keymap of ['vi-insert', 'vi-command']) {
      for (const key of [C('c'), C('t'), F2, '\x1b[1;5A', C('b') + C('b')]) {
        let calls = 0;
        const session = await after(place, key, () => void calls++, [keymap]);
        t.deepEqual([(await session.type(key)).results, calls], [[], 1], keymap + JSON.stringify(key));
      }
    }
    for (const keymap of ['vi-insert', 'vi-command']) {
      const session = await after(place, C('c'), (context) => context.pass(), [keymap]);
      t.deepEqual(
        (await session.type(C('c'))).results.map(({ name }) => name),
        ['InterruptError'],
        keymap,
      );
    }
    const sessions = await Promise.all([
      after(place, 'gx'),
      after(place, 'gx', () => t.fail(), ['vi-command']),
    ]);
    const [unbound, bound] = await Promise.all(sessions.map((session) => session.type('gx')));
    t.deepEqual(bound.screen, unbound.screen);
  });
}
