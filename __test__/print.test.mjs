// Output above the prompt.
import test from 'ava';
import { Editor } from 'keyline';

import { ENTER, LEFT, M, TAB } from './harness/keys.mjs';
import { run, unixTest } from './harness/pty.mjs';
import { ENV, Session, typed } from './harness/session.mjs';

test('print writes above the line, whatever is showing', async (t) => {
  const session = await typed(
    { columns: 8, menu: 'tab', complete: () => ['x', 'y'] },
    'abcdefg  ',
    LEFT,
    TAB,
  );
  const before = session.screen;
  session.editor.print('one\ntwo');
  session.editor.print('three\n');
  t.deepEqual((await session.settle()).screen, ['one', 'two', 'three', ...before]);
});

test('ten thousand prints in one turn repaint the prompt once', async (t) => {
  const session = await typed({ prompt: 'PROMPT ' }, 'a');
  const start = session.written.length;
  for (let index = 0; index < 10_000; index++) session.editor.print(String(index));
  await session.settle();
  t.is(session.written.slice(start).split('PROMPT').length - 1, 1);
  t.deepEqual(session.screen.slice(-3), ['9998', '9999', 'PROMPT a‸']);
});

test('print works between lines, and on a pipe', async (t) => {
  for (const [terminal, text] of [
    [true, 'a\r\n'],
    [false, 'a\n'],
  ]) {
    const { editor, output } = new Session({ terminal });
    editor.print('a');
    t.is(output.text, text);
  }
});

unixTest('a program that wraps or corks stdout sees the editor write through it, in order', async (t) => {
  const pty = run(`
    import { Editor } from 'keyline';
    const [editor, { stdout }] = [new Editor(), process];
    stdout.cork();
    console.log('first');
    editor.print('second');
    stdout.uncork();
    const write = stdout.write.bind(stdout);
    stdout.write = (text) => write(text.toUpperCase());
    editor.print('third');`);
  await pty.ended();
  t.deepEqual(pty.rows, ['first', 'second', 'THIRD']);
});

unixTest('captureConsole routes console output above the line until close', async (t) => {
  const pty = await run(`
    import { Editor } from 'keyline';
    const { log } = console;
    const editor = new Editor({ captureConsole: true });
    process.on('SIGUSR2', () => { console.log('%s!', 'out'); console.error({ n: 1 }); });
    await editor.readLine('> ');
    editor.close();
    console.log('restored', console.log === log);`).sees('> ‸');
  await pty.type('ab').sees('ab‸');
  pty.pty.kill('SIGUSR2');
  await pty.sees('}\n> ab‸');
  await pty.type(ENTER).ended();
  t.deepEqual(pty.rows, ['out!', '{ n: 1 }', '> ab', 'restored true']);
});

unixTest('captureConsole also keeps writes above the question of a second editor', async (t) => {
  const pty = await run(`
    import { Editor } from 'keyline';
    const [first, second] = [new Editor({ captureConsole: true }), new Editor()];
    process.on('SIGUSR2', () => process.stdout.write('out\\n'));
    await Promise.all([first.readLine('> '), second.readLine('? ')]);`).sees('? ‸');
  await pty.type('ab').sees('ab‸');
  pty.pty.kill('SIGUSR2');
  await pty.sees('out\n? ab‸');
  await pty.type(ENTER).sees('? ab\n> ‸');
  t.deepEqual(await pty.type(ENTER).ended(), { exitCode: 0 });
});

unixTest('console output goes to no closed editor, whichever was closed first', async (t) => {
  const pty = run(`
    import { PassThrough } from 'node:stream';
    import { Editor } from 'keyline';
    const open = () =>
      new Editor({ input: new PassThrough(), output: new PassThrough(), terminal: true, captureConsole: true });
    for (const editor of [open(), open()]) editor.close();
    console.log('back');`);
  await pty.ended();
  t.deepEqual(pty.rows, ['back']);
});

test('print writes only its text when completions have come while another editor is asking', async (t) => {
  let answer;
  const session = await typed({ complete: () => new Promise((resolve) => (answer = resolve)) }, 'be', M('?'));
  const { input, output, editor } = session;
  void new Editor({ input, output, terminal: true, env: ENV, inputrc: false }).readLine('sure? ');
  answer(['bet', 'beta']);
  await session.settle();
  editor.print('note');
  t.deepEqual((await session.settle()).screen, ['> be', 'note', 'sure? ‸']);
});
