// Several readers on one terminal: each key reaches one of them, once.
import { createRequire } from 'node:module';
import { PassThrough } from 'node:stream';

import test from 'ava';
import { Editor } from 'keyline';
import { createInterface } from 'keyline/readline/promises';

import { C, ENTER } from './harness/keys.mjs';
import { OPEN, registered, REPORT, run, secondCopy, unixTest } from './harness/pty.mjs';
import { outcome, Tty, turns } from './harness/tty.mjs';

const { load } = createRequire(import.meta.url)(secondCopy());

const editorOf = (Class) => (streams) => {
  const editor = new Class(streams);
  return Object.assign(editor, { ask: editor.readLine });
};
const interfaceOf = (create) => (streams) => {
  const rl = create(streams);
  return Object.assign(rl, { ask: rl.question });
};
const KINDS = Object.entries({
  'an editor': editorOf(Editor),
  'an interface': interfaceOf(createInterface),
  "another copy's editor": editorOf(load('keyline').Editor),
  "another copy's interface": interfaceOf(load('keyline/readline/promises').createInterface),
});

for (const [firstKind, openFirst] of KINDS.slice(0, 2)) {
  for (const [secondKind, openSecond] of KINDS) {
    test(`${secondKind} that asks over ${firstKind} gets the keys, and then gives them back`, async (t) => {
      const tty = new Tty();
      const first = openFirst(tty.streams);
      const earlier = first.ask('first> ');
      await tty.type('ab');
      const second = openSecond(tty.streams);
      const later = second.ask('second> ');
      await tty.type('x', 'y', ENTER);
      t.deepEqual([await outcome(earlier), await outcome(later)], ['pending', 'xy']);
      t.is(tty.screen.at(-1), 'first> ab‸');
      second.close();
      t.true(tty.streams.input.isRaw);
      await tty.type('c', ENTER);
      t.is(await outcome(earlier), 'abc');
      first.close();
      await tty.type();
      t.deepEqual([tty.streams.input.isRaw, tty.terminal.modes.bracketedPasteMode], [false, false]);
    });

    test(`keys typed ahead for ${firstKind} go to ${secondKind} that asks next`, async (t) => {
      const tty = new Tty();
      const first = openFirst(tty.streams);
      const answers = first.ask('> ').then(async (line) => [line, await openSecond(tty.streams).ask('> ')]);
      await tty.type('one\rtw', 'o\r');
      t.deepEqual(await outcome(answers), ['one', 'two']);
      const third = first.ask('> ');
      await tty.type('three\r');
      t.is(await outcome(third), 'three');
    });
  }

  test(`an interface that opens, pauses and closes takes nothing from ${firstKind} that asks`, async (t) => {
    const tty = new Tty();
    const line = openFirst(tty.streams).ask('> ');
    const idle = createInterface(tty.streams);
    await tty.type('a');
    idle.pause();
    await tty.type('b');
    idle.close();
    await tty.type('c');
    t.deepEqual([tty.screen, tty.streams.input.isRaw], [['> abc‸'], true]);
    await tty.type(ENTER);
    t.is(await outcome(line), 'abc');
  });

  test(`${firstKind} gets the terminal back when a later read is aborted`, async (t) => {
    const [tty, controller] = [new Tty(), new AbortController()];
    const line = openFirst(tty.streams).ask('> ');
    await tty.type('a');
    const aborted = outcome(new Editor(tty.streams).readLine('? ', { signal: controller.signal }));
    await tty.type('thrown away');
    controller.abort();
    await aborted;
    await tty.type('b', ENTER);
    t.is(await outcome(line), 'ab');
  });

  test(`Ctrl+C interrupts only the read that has the terminal, not ${firstKind} behind it`, async (t) => {
    const tty = new Tty();
    const line = openFirst(tty.streams).ask('> ');
    const interrupted = new Editor(tty.streams).readLine('? ').catch(({ code }) => code);
    await tty.type(C('c'), 'a', ENTER);
    t.deepEqual([await outcome(interrupted), await outcome(line)], ['ERR_KEYLINE_INTERRUPT', 'a']);
  });
}

test('the end of input reaches every reader, also those that wait for the terminal', async (t) => {
  const tty = new Tty();
  const rl = createInterface(tty.streams).on('line', () => {});
  const reads = [1, 2].map(() => new Editor(tty.streams).readLine('> '));
  tty.streams.input.end();
  await turns();
  t.deepEqual([await outcome(Promise.all(reads)), rl.closed], [[null, null], true]);
});

test('two editors on a pipe take its lines in turn', async (t) => {
  const streams = { input: new PassThrough().end('a\nb\nc\n'), output: new PassThrough() };
  const [first, second] = [new Editor(streams), new Editor(streams)];
  t.deepEqual([await first.readLine(), await second.readLine(), await first.readLine()], ['a', 'b', 'c']);
});

test('interfaces that only listen to a pipe all get every line, as on Node', async (t) => {
  const [input, heard] = [new PassThrough(), [[], []]];
  for (const lines of heard) createInterface({ input }).on('line', (line) => lines.push(line));
  input.end('a\nb\n');
  await turns();
  t.deepEqual(heard, Array(2).fill(['a', 'b']));
});

unixTest('a typed line goes to only one of two editors', async (t) => {
  const pty = await run(`import { Editor } from 'keyline'; ${REPORT}
    report(await Promise.all([new Editor().readLine('> '), new Editor().readLine('password: ', { secret: true })]));`);
  await pty.sees('password: ‸');
  await pty.type('swordfish\r').sees('> ‸');
  t.false(pty.written.includes('swordfish'));
  t.deepEqual(await pty.type('hello\r').reported(), ['hello', 'swordfish']);
});

unixTest('readLineSync takes the terminal from an open interface, and gives it back', async (t) => {
  const pty = await registered(`${OPEN} import { Editor } from 'keyline';
    const rl = open();
    report([await rl.question('1> '), new Editor().readLineSync('2> '), await rl.question('3> ')]);
    rl.close();`).sees('1> ‸');
  await pty.type('one\rtw').sees('2> tw‸');
  await pty.type('o\r').sees('3> ‸');
  await pty.type(`hree${C('a')}t`).sees('3> t‸hree');
  t.deepEqual(await pty.type(ENTER).reported(), ['one', 'two', 'three']);
});

for (const [state, setup] of Object.entries({ paused: 'shell.pause();', idle: '' })) {
  unixTest(`a prompt gets each key once while an earlier interface is ${state}`, async (t) => {
    const pty = await registered(`${OPEN}
      import { password } from '@inquirer/prompts';
      const shell = open();
      await shell.question('shell> ');
      ${setup}
      report([await password({ message: 'Token', mask: true }), await shell.question('again> ')]);
      shell.close();`).sees('shell> ‸');
    await pty.type('login\r').sees('Token');
    for (const [index, key] of [...'QXZ'].entries()) await pty.type(key).sees(`${'*'.repeat(index + 1)}‸`);
    await pty.type(ENTER).sees('again> ‸');
    t.notRegex(pty.written, /[QXZ]/);
    t.deepEqual(await pty.type('bye\r').reported(), ['QXZ', 'bye']);
  });

  unixTest(
    `the answer to a second interface does not also answer the first, which was ${state}`,
    async (t) => {
      const pty = await registered(`${OPEN}
      const shell = open();
      await shell.question('user: ');
      ${setup}
      const inner = open();
      await inner.question('password: ');
      inner.close();
      report(await shell.question('public comment: '));
      shell.close();`).sees('user: ‸');
      await pty.type('kim\r').sees('password: ‸');
      await pty.type('hunter2\r').sees('public comment:');
      t.is(await pty.type('hello\r').reported(), 'hello');
    },
  );
}

// Spinners listen for `data` to throw away what is typed while they turn.
for (const listen of ['on', 'prependListener']) {
  unixTest(`an Enter that the program discarded through ${listen} answers no later question`, async (t) => {
    const pty = await registered(`${OPEN}
      const rl = open();
      await rl.question('folder: ');
      await new Promise((done) => {
        const discard = () => setImmediate(() => (process.stdin.off('data', discard), done()));
        process.stdin.${listen}('data', discard);
        console.log('scanning');
      });
      report(await rl.question('Delete it all? [Y/n] '));
      rl.close();`).sees('folder: ‸');
    await pty.type('photos\r').sees('scanning');
    await pty.type(ENTER).sees('Delete it all?');
    t.is(await pty.type('n\r').reported(), 'n');
  });
}
