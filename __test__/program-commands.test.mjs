// The program's own commands: waiting for them, running built-ins, and passing on the key.
import test from 'ava';

import { C, DOWN, ENTER, ESC, LEFT, M, TAB, UP, VI } from './harness/keys.mjs';
import { run, unixTest } from './harness/pty.mjs';
import { typed } from './harness/session.mjs';

const bound = (keys, own, options) => ({
  commands: { own },
  bindings: [{ keys, command: 'own' }],
  ...options,
});
const pass = (context) => context.pass();
const MENU = { menu: 'tab', complete: () => ['xa', 'xb'] };

function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

test('later keys wait for an async command, whose changes show at once and are one step of undo', async (t) => {
  const [first, second] = [deferred(), deferred()];
  const own = async (context) => {
    context.insert('<');
    context.insert(await first.promise);
    context.insert(await second.promise);
  };
  const session = await typed(bound('!', own), 'a!b');
  t.deepEqual(session.screen, ['> a<‸']);
  first.resolve('one');
  t.deepEqual((await (await session.settle()).settle()).screen, ['> a<one‸']);
  second.resolve('>');
  t.is((await session.settle()).line, 'a<one>b‸');
  t.is((await session.type(C('_'), C('_'))).line, 'a‸');
});

test('Ctrl+C ends the wait, and the command then changes and accepts nothing', async (t) => {
  const { promise, resolve } = deferred();
  const own = async (context) => {
    context.insert(await promise);
    context.run('kill-whole-line');
    context.accept();
  };
  const session = await typed(bound('!', own), 'a!', C('c'), 'b');
  resolve('late');
  await session.settle();
  t.deepEqual([session.results, session.line], [[], 'b‸']);
});

test('an Enter that waits for a command does not run the line once Ctrl+C has given that up', async (t) => {
  const own = () => deferred().promise;
  const session = await typed(bound('!', own), `a!${ENTER}b${ENTER}`, C('c'), `next${ENTER}`);
  t.deepEqual(session.results, ['next']);
});

test('a command that accepts before it awaits is not waited for', async (t) => {
  const own = (context) => (context.accept(), deferred().promise);
  t.deepEqual((await typed(bound('!', own), 'a!')).results, ['a']);
});

test('a rejection, or a bad line, lets the keys go on with the line intact', async (t) => {
  for (const [own, message] of [
    [() => Promise.reject(new Error('down')), /down/],
    [async (context) => (context.line = await Promise.resolve(5)), /TypeError: the line that own left/],
    [
      (context) => context.run('kill-lin'),
      /TypeError: command must be a built-in command such as 'kill-line'/,
    ],
  ]) {
    const errors = [];
    const session = await typed(bound('!', own, { onError: (error) => errors.push(error) }), 'a!b');
    t.is(session.line, 'ab‸');
    t.regex(String(errors), message);
  }
});

test('built-ins run in order with the changes around them, all as one step of undo', async (t) => {
  const own = (context) => {
    context.insert(' six');
    context.run('backward-kill-word', 2);
    t.is(context.line, 'one ');
    context.cursor = 0;
    context.run('yank');
    context.run('insert-newline');
    context.insert('!');
  };
  const session = await typed(bound('!', own, { indent: () => '  ' }), 'one two!');
  t.is(session.line, 'two six\n  !‸one ');
  t.is((await session.type(C('_'))).editor.line, 'one two');
});

test('a built-in may accept, walk through history, complete or change the mode', async (t) => {
  const running = (name, options) => bound('!', (context) => context.run(name), options);
  t.deepEqual((await typed(running('accept-line', { isComplete: () => true }), 'a!')).results, ['a']);
  t.is((await typed(running('previous-history', { history: { entries: ['1', '2'] } }), '!!')).line, '1‸');
  t.is((await typed(running('complete', MENU), 'x!!!')).line, 'xb‸');
  t.is((await typed(running('vi-movement-mode', { inputrc: VI }), 'ab!x')).line, '‸a');
});

for (const [title, keys, options, typing, line] of [
  ['a letter is typed', 'b', {}, ['abc'], 'abc‸'],
  ['its count is kept', 'b', {}, [M('3'), 'b'], 'bbb‸'],
  ['kills still add up', '\\C-w', {}, ['a b c', C('w'), C('w'), C('y')], 'a b c‸'],
  ['letters that were bound together are typed', 'jk', {}, ['ajkjk'], 'ajkjk‸'],
  ["the user's macro plays", '\\C-o', { inputrc: '"\\C-o": "hi"\n"\\C-o": own' }, [C('o')], 'hi‸'],
  ['Enter adds a line', '\\r', { isComplete: () => false }, [`a${ENTER}b`], 'a\nb‸'],
  ['ESC is still Meta in emacs mode', '\\e', { inputrc: 'set keyseq-timeout 1' }, ['a b', ESC, 'b'], 'a ‸b'],
  ['ESC still leaves insert mode', '\\e', { inputrc: VI }, ['ab', ESC, 'x'], '‸a'],
  ['Down still moves in a menu', '\\e[B', MENU, ['x', TAB, DOWN, DOWN], 'xb‸'],
  ['a letter still replaces a selection', 'b', {}, ['aa', '\x1b[1;2D', 'b'], 'ab‸'],
]) {
  test(`pass: ${title}`, async (t) => {
    let calls = 0;
    const own = (context) => (calls++, context.pass());
    t.is((await typed(bound(keys, own, options), ...typing)).line, line);
    t.true(calls > 0);
  });
}

for (const [title, finish, line] of [
  ['passes its key on', pass, '‸ab'],
  ['runs another built-in', (context) => context.run('beginning-of-line'), 'ab‸'],
]) {
  test(`a command that opens a search and ${title} is called once`, async (t) => {
    let calls = 0;
    const own = (context) => {
      // Past a few calls, a loop is ended so that the test can fail.
      if (calls++ > 3) return;
      context.run('reverse-search-history');
      finish(context);
    };
    t.deepEqual([(await typed(bound('\\C-a', own), 'ab', C('a'))).line, calls], [line, 1]);
  });
}

test("after a vi operator, a key of the program's is the motion that it was", async (t) => {
  const bindings = [{ keys: 'w', command: 'own', keymap: 'vi-command' }];
  const commands = { own: (context) => context.insert('!') };
  t.is((await typed({ inputrc: VI, commands, bindings }, 'a b c', ESC, '0dw.w')).line, '!‸c');
});

test('a command that was called by name has no key to pass on', async (t) => {
  const session = await typed(bound('!', pass), 'a', M('x'), `own${ENTER}`);
  t.deepEqual([session.results, session.line], [[], 'a‸']);
});

test('Esc can cancel a request, and still close a menu and leave insert mode', async (t) => {
  const seen = [];
  const own = (context) => (seen.push([context.mode, context.isMenuOpen]), context.pass());
  const emacs = await typed(
    bound('\\e', own, { ...MENU, inputrc: 'set keyseq-timeout 1' }),
    'x',
    TAB,
    TAB,
    ESC,
  );
  t.deepEqual(emacs.screen, ['> x‸']);
  const vi = await typed(bound('\\e', own, { inputrc: VI }), 'ab', LEFT, '\x1b[27u', 'x');
  t.deepEqual(
    [vi.line, seen],
    [
      '‸b',
      [
        ['emacs', true],
        ['vi-insert', false],
      ],
    ],
  );
});

test('a command that does not pass its key on closes the menu', async (t) => {
  t.deepEqual(
    (
      await typed(
        bound('\\e[A', () => {}, MENU),
        'x',
        TAB,
        UP,
      )
    ).screen,
    ['> x‸'],
  );
});

unixTest('run and pass work under readLineSync, where a promise is not waited for', async (t) => {
  const pty = await run(`
    import { Editor } from 'keyline';
    const own = async (context) => { context.run('beginning-of-line'); context.pass(); await new Promise(() => {}); };
    console.log(new Editor({ commands: { own }, bindings: [{ keys: '!', command: 'own' }] }).readLineSync('> '));`).sees(
    '> ‸',
  );
  await pty.type(`ab!c${ENTER}`).ended();
  t.deepEqual(pty.rows, ['> !cab', '!cab']);
});
