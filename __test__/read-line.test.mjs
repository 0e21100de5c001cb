// One call of readLine: its options, the program's own commands, and callbacks that fail.
import { existsSync } from 'node:fs';
import { join } from 'node:path';

import test from 'ava';

import { folder } from './harness/folder.mjs';
import { BACKSPACE, C, ENTER, ESC, LEFT, M, paste, TAB, UP, VI } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

test('initial is the text that the line starts with', async (t) => {
  const session = await new Session().read('> ', { initial: 'ab' });
  t.deepEqual((await session.type(C('_'), 'c')).screen, ['> abc‸']);
});

test('a signal gives the line up with its reason', async (t) => {
  const [controller, reason] = [new AbortController(), new Error('enough')];
  const session = await new Session().read('> ', { signal: controller.signal });
  await session.type('ab');
  controller.abort(reason);
  await session.read('> ', { signal: controller.signal });
  t.deepEqual(
    [session.results, session.screen],
    [
      [reason, reason],
      ['> ab', '‸'],
    ],
  );
  t.false(session.terminal.modes.bracketedPasteMode);
});

test('a mask stands for each character', async (t) => {
  const session = await new Session().read('> ', { secret: { mask: '*' } });
  t.deepEqual((await session.type('a日e\u0301x', BACKSPACE, LEFT)).screen, ['> **‸*']);
  t.deepEqual((await session.type(ENTER)).results, ['a日e\u0301']);
});

for (const secret of [true, { mask: '*' }]) {
  test(`secret: ${JSON.stringify(secret)} reaches no output, history, callback, undo list or kill ring`, async (t) => {
    const file = join(folder(), 'history');
    const seen = [];
    const spy = (...args) => void seen.push(args);
    const callbacks = {
      complete: spy,
      isComplete: spy,
      indent: spy,
      highlight: spy,
      hint: spy,
      menu: 'typing',
    };
    const session = new Session({
      ...callbacks,
      history: { file, filter: spy },
      commands: { spy },
      bindings: [{ keys: '\\C-o', command: 'spy' }],
    });
    await session.read('> ', { secret });
    await session.type(
      `${C('x')}(`,
      'QQ',
      C('u'),
      C('_'),
      C('y'),
      'Q',
      paste('Z'),
      C('o'),
      M('?'),
      C('r'),
      C('x') + C('e'),
      `${C('x')})`,
    );
    t.is(session.editor.line, '');
    await session.type(ENTER);
    t.deepEqual([session.results, seen, existsSync(file)], [['QZ'], [], false]);
    await (await session.read()).type(C('y'), C('_'), UP, M('.'), `${C('x')}e`);
    t.is(session.line, '‸');
    t.notRegex(session.written, /[QZ]/);
  });
}

test("vi's `.` and `p` do not bring a secret back", async (t) => {
  const session = await new Session({ inputrc: VI }).read('> ', { secret: true });
  await session.type(`QQ${ESC}`, 'x', `aZ${ESC}`, ENTER);
  await (await session.read()).type(ESC, '.p');
  t.deepEqual([session.results, session.line], [['QZ'], '‸']);
});

const commands = {
  wrap(context) {
    context.line = `(${context.line})`;
    context.cursor += 1;
  },
  stars: (context) => context.insert('*'.repeat(context.count)),
  run: (context) => context.accept(),
};

test("the program's commands bind from code and from the init file", async (t) => {
  const session = await typed(
    { commands, bindings: [{ keys: '\\C-o', command: 'wrap' }], inputrc: 'M-s: stars\nM-r: run' },
    '😀b',
    LEFT,
    C('o'),
  );
  t.deepEqual(session.screen, ['> (😀‸b)']);
  t.is((await session.type(M('3'), M('s'))).line, '(😀***‸b)');
  await session.type(C('_'), C('_'), `${M('x')}wrap${ENTER}`, M('r'));
  t.deepEqual([session.results, session.editor.diagnostics], [['(😀b)'], []]);
});

const failure = new Error('from a callback');
const fail = () => {
  throw failure;
};
for (const [name, options, key] of [
  ['complete', { complete: fail }, TAB],
  ['an async complete', { complete: async () => fail() }, TAB],
  ['isComplete', { isComplete: fail }, ENTER],
  ['indent', { indent: fail }, M(ENTER)],
  ['highlight', { highlight: fail }, ''],
  ['hint', { hint: fail }, ''],
  ['a command', { commands: { fail }, inputrc: 'C-o: fail' }, C('o')],
]) {
  test(`when ${name} fails, readLine rejects and the next call resumes the line`, async (t) => {
    const session = await new Session(options).read();
    await session.type(`ab${key}`);
    t.deepEqual(
      [session.results, session.line, session.terminal.modes.bracketedPasteMode],
      [[failure], 'ab‸', false],
    );
    t.deepEqual((await session.read()).screen, ['> ab', '> ab‸']);
  });

  test(`when ${name} fails, onError is told and editing goes on`, async (t) => {
    const errors = [];
    const session = await typed({ ...options, onError: (error) => errors.push(error) }, `ab${key}`, LEFT);
    t.deepEqual([errors, session.screen], [[failure], ['> a‸b']]);
  });
}

test('a callback may print, set the prompt or close the editor', async (t) => {
  const note = () => {
    session.editor.print('note');
    session.editor.setPrompt('$ ');
  };
  const session = await typed({
    commands: { note, quit: () => session.editor.close() },
    inputrc: 'C-o: note\nC-q: quit',
  });
  t.deepEqual((await session.type(`a${C('o')}b`)).screen, ['note', '$ ab‸']);
  t.deepEqual((await session.type(`${C('q')}c`)).results, [null]);
  t.deepEqual([session.screen, session.editor.line], [['note', '$ ab', '‸'], '']);
});
