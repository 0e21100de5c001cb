// What is drawn around the text: the footer, the placeholder and numbered lines. And onChange, which keeps them current.
import test from 'ava';

import { BACKSPACE, C, ENTER, ESC, LEFT, paste, TAB, UP, VI } from './harness/keys.mjs';
import { run, unixTest } from './harness/pty.mjs';
import { ENV, Session, typed } from './harness/session.mjs';

test('the footer has rows and colours below the text and a menu, and is gone once the line ends', async (t) => {
  const options = { footer: '\x1b[32mone\ntwo\x1b[0m!', menu: 'tab', complete: () => ['xa', 'xb'] };
  const session = await typed(options, 'x');
  t.deepEqual(
    [session.screen, session.styles(1), session.styles(2)],
    [['> x‸', 'one', 'two!'], '222', '222'],
  );
  t.deepEqual(
    (await session.type(TAB)).screen.map((row) => row.trim()),
    ['> x‸', 'xa', 'xb', 'one', 'two!'],
  );
  await session.type(C('a'), ENTER, 'y', C('c'), C('d'));
  t.deepEqual(session.screen, ['> x', '> y^C', '>', '‸']);
});

test("setFooter holds for later lines, and a read's own footer only for that read", async (t) => {
  const session = await new Session({ footer: 'first' }).read();
  session.editor.setFooter('second');
  t.deepEqual((await session.settle()).screen, ['> ‸', 'second']);
  await (await session.type(ENTER)).read('> ', { footer: 'own' });
  t.deepEqual(session.screen, ['>', '> ‸', 'own']);
  t.deepEqual((await (await session.type(ENTER)).read()).screen, ['>', '>', '> ‸', 'second']);
  session.editor.setFooter('');
  t.deepEqual((await session.settle()).screen, ['>', '>', '> ‸']);
});

test('at the bottom of a narrow window the footer is cut, and the text scrolls above it', async (t) => {
  const session = await typed({ columns: 8, rows: 3, footer: 'a long footer' });
  session.editor.print('1\n2\n3');
  session.editor.write('tok');
  t.deepEqual((await session.type('ab')).screen, ['1', '2', '3', 'tok', '> ab‸', 'a long f']);
  await session.type(paste('\nc\nd'), ENTER);
  t.deepEqual(session.screen, ['1', '2', '3', 'tok', '> ab', 'c', 'd', '> ‸', 'a long f']);
});

test('a footer taller than the window leaves the text a row', async (t) => {
  t.deepEqual((await typed({ rows: 3, footer: '1\n2\n3\n4' }, 'a')).screen, ['> a‸', '1', '2']);
});

test('a resize leaves one footer', async (t) => {
  const session = await typed({ columns: 30, footer: 'ready, and waiting for you' }, 'abc');
  t.deepEqual((await session.resize(10)).screen, ['> abc‸', 'ready, and']);
  t.deepEqual((await session.resize(40)).screen, ['> abc‸', 'ready, and waiting for you']);
});

test('a dumb terminal gets no footer and no placeholder', async (t) => {
  const session = await typed({ env: { ...ENV, TERM: 'dumb' }, footer: 'f', placeholder: 'p' });
  t.is(session.written, '> ');
});

test('the placeholder is dim, shows while the line is empty, and is never accepted', async (t) => {
  const session = await typed({ placeholder: 'Ask anything', columns: 10 });
  t.deepEqual(session.screen, ['> ‸Ask anyt', 'hing']);
  t.truthy(session.terminal.buffer.active.getLine(0).getCell(2).isDim());
  t.deepEqual((await session.type('a')).screen, ['> a‸']);
  t.deepEqual((await (await session.type(BACKSPACE)).resize(20)).screen, ['> ‸Ask anything']);
  await session.type('\x1b[C', C('e'), ENTER, C('r'));
  t.deepEqual([session.results, session.rows[0], session.rows.join().includes('Ask')], [[''], '>', false]);
});

const NUMBERED = { isComplete: (text) => text.endsWith(';'), continuationPrompt: (number) => `${number}| ` };

test('each line has a continuation prompt of its own, however the text came and whatever is in view', async (t) => {
  const session = await typed({ ...NUMBERED, columns: 8, rows: 4 }, `a${ENTER}bcdefgh${ENTER}i`);
  t.deepEqual(session.screen, ['> a', '2| bcdef', 'gh', '3| i‸']);
  await session.type(paste('\n'.repeat(8)), 'z');
  t.deepEqual(session.screen, ['8|', '9|', '10|', '11| z‸']);
  t.deepEqual((await session.type(UP, BACKSPACE)).screen, ['7|', '8|', '9| ‸', '10| z']);
  await session.type(C('c'));
  const start = session.rows.length - 1;
  await session.type(`x${ENTER}y${ENTER};${ENTER}`);
  t.deepEqual(session.screen.slice(start), ['> x', '2| y', '3| ;', '> ‸']);
});

test('the numbers survive a resize, and are written on a pipe', async (t) => {
  const session = await typed({ ...NUMBERED, columns: 20 }, `a${ENTER}b${ENTER}cdefghi`);
  t.deepEqual((await session.resize(8)).screen, ['> a', '2| b', '3| cdefg', 'hi‸']);
  t.is((await typed({ ...NUMBERED, terminal: false }, 'a\nb\n;\n')).output.text, '> 2| 3| > ');
});

test('a continuation prompt that is no string is named, and the line is resumed', async (t) => {
  const session = await new Session({ continuationPrompt: () => 5 }).read();
  await session.type(paste('a\nb'));
  t.regex(String(session.results[0]), /TypeError: the result of continuationPrompt must be a string/);
  await (await session.read()).type(ENTER);
  t.is(session.results[1], 'a\nb');
});

test('onChange is told once for each frame in which the text, cursor or mode has changed', async (t) => {
  const told = [];
  const onChange = ({ line, cursor, mode }) => told.push(`${line} ${cursor} ${mode}`);
  const session = await typed({ onChange, inputrc: VI }, 'abc', LEFT, '\x1b[15~', ESC);
  session.editor.print('repaint');
  await session.type('l', 'l', 'l', ENTER);
  t.deepEqual(told, [
    'abc 3 vi-insert',
    'abc 2 vi-insert',
    'abc 1 vi-command',
    'abc 2 vi-command',
    ' 0 vi-insert',
  ]);
});

test('what onChange sets is in the same frame, and is not told back to it', async (t) => {
  let calls = 0;
  const session = new Session({
    onChange({ line }) {
      calls++;
      session.editor.setLine(`${line}!`);
      session.editor.setFooter(`${line.length} typed`);
    },
  });
  await session.read();
  const { writes } = session.output;
  await (await session.type('ab')).settle();
  t.deepEqual([session.screen, calls, session.output.writes - writes], [['> ab!‸', '2 typed'], 1, 1]);
});

test('onChange is told nothing of a secret', async (t) => {
  const session = await new Session({ onChange: () => t.fail() }).read('> ', { secret: true });
  t.deepEqual((await session.type('ab', LEFT, ENTER)).results, ['ab']);
});

test('setLine is one step of undo, and between lines it starts the next', async (t) => {
  const session = await new Session().read();
  await session.type('old');
  session.editor.setLine('a😀b', 3);
  t.deepEqual([(await session.settle()).screen, (await session.type(C('_'))).line], [['> a😀‸b'], 'old‸']);
  await session.type(ENTER);
  session.editor.setLine('next', 99);
  t.is((await session.read()).line, 'next‸');
  t.throws(() => session.editor.setLine('a', -1), { instanceOf: TypeError, message: /cursor/ });
});

for (const [name, inputrc, keys] of [
  ['an incremental search', '', [C('r'), 'o']],
  ['the history list', 'C-t: search-history-list', [C('t'), 'o']],
  ["vi's search", VI, [ESC, '/o']],
]) {
  test(`setLine closes ${name}`, async (t) => {
    const session = await typed({ inputrc, history: { entries: ['old'] } }, ...keys);
    session.editor.setLine('new', 0);
    t.deepEqual((await session.settle()).screen, ['> ‸new']);
    t.deepEqual((await session.type(ENTER)).results, ['new']);
  });
}

test('a secret shows only a placeholder of its own', async (t) => {
  const session = await new Session({ placeholder: 'Ask anything' }).read('pin ', { secret: true });
  t.deepEqual(session.screen, ['pin ‸']);
  await (await session.type(ENTER)).read('pin ', { secret: true, placeholder: '4 digits' });
  t.deepEqual(session.screen, ['pin', 'pin ‸4 digits']);
});

unixTest('they all work under readLineSync, and a signal leaves the cursor below the footer', async (t) => {
  const pty = await run(`
    import { Editor } from 'keyline';
    const editor = new Editor({
      placeholder: 'hint',
      footer: 'ready',
      continuationPrompt: (number) => number + ' ',
      isComplete: (text) => text.endsWith(';'),
      onChange: ({ line }) => editor.setFooter(line.length + ' typed'),
      onPaste: (text) => ({ text, display: '[paste]' }),
      validate: (text) => (text.length < 5 ? 'too short' : undefined),
    });
    editor.print(JSON.stringify(editor.readLineSync('> ')));
    editor.readLineSync('again ');`).sees('> ‸hint\nready');
  await pty.type(`a${ENTER};${ENTER}`).sees('> a\n2 ;‸\ntoo short\n3 typed');
  await pty.type(`${paste('x\ny')};${ENTER}`).sees('again ‸hint\n0 typed');
  pty.pty.kill('SIGTERM');
  await pty.ended();
  t.deepEqual(pty.screen, ['> a', '2 ;[paste];', String.raw`"a\n;x\ny;"`, 'again hint', '0 typed', '‸']);
});

test('a footer as wide as the window keeps its end when it holds arrows', async (t) => {
  const footer = `${'↑↓ to choose'.padEnd(32)}42% left`;
  t.deepEqual((await typed({ footer }, 'a')).screen, ['> a‸', footer]);
});

test('of a continuation prompt with newlines, the last line is drawn', async (t) => {
  for (const continuationPrompt of ['[db]\n-> ', () => '[db]\n-> ']) {
    const session = await typed(
      { prompt: '[db]\n=> ', continuationPrompt, isComplete: () => false },
      `a${ENTER}b`,
    );
    t.deepEqual(session.screen, ['[db]', '=> a', '-> b‸']);
  }
});

test('horizontal-scroll-mode leaves no stale row when prompt and footer are taller than the window', async (t) => {
  const inputrc = 'set horizontal-scroll-mode on';
  const session = await typed({ prompt: 'folder\n> ', footer: 'one\ntwo', rows: 3, inputrc });
  for (const text of ['out 1', 'out 2']) (await session.type('a')).editor.print(text);
  t.deepEqual((await session.type('a')).screen, ['out 1', 'out 2', '> aaa‸', 'one', 'two']);
});
