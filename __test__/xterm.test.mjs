// An editor on an xterm.js terminal with no pty. browser/ does the same in Chromium.
import { once } from 'node:events';

import test from 'ava';
import { attach, attachPort } from 'keyline/xterm';
import { connect } from 'keyline/xterm/renderer';

import { Emulator } from './harness/emulator.mjs';
import { C, ENTER } from './harness/keys.mjs';
import { pause } from './harness/session.mjs';

const inputrc = { text: '$if term=xterm\nC-o: "macro"\n$endif' };

const WAYS = {
  attach: (terminal) => attach(terminal, { inputrc }),
  attachPort(terminal, t) {
    const { port1, port2 } = new MessageChannel();
    t.teardown(() => port1.close());
    connect(terminal, port1);
    return attachPort(port2, { inputrc });
  },
};

for (const [way, open] of Object.entries(WAYS)) {
  test(`${way}: input, output and resize`, async (t) => {
    const emulator = new Emulator({ columns: 20 });
    const line = (await open(emulator.terminal, t)).readLine('> ');
    emulator.terminal.input(`a ${C('o')} 日本`);
    await emulator.sees('> a macro 日本‸');
    emulator.terminal.resize(8, 10);
    await emulator.sees('> a macr\no 日本‸');
    emulator.terminal.input(ENTER);
    t.is(await line, 'a macro 日本');
  });

  test(`${way}: a write that the terminal refuses is made again`, async (t) => {
    const emulator = new Emulator();
    const { terminal } = emulator;
    const editor = await open(terminal, t);
    terminal.write = (_text, _onParsed) => {
      delete terminal.write;
      throw new Error('write data discarded, use flow control to avoid losing data');
    };
    editor.print('first');
    void editor.readLine('> ');
    while (Object.hasOwn(terminal, 'write')) await pause(1);
    terminal.input('a');
    await emulator.sees('> a‸');
    t.deepEqual(emulator.rows, ['first', '> a']);
  });

  test(`${way}: output waits for a terminal that is behind, and none is lost`, async (t) => {
    const { terminal } = new Emulator();
    const editor = await open(terminal, t);
    const [row, unparsed] = ['x'.repeat(100_000), []];
    let written = '';
    terminal.write = (text, onParsed) => ((written += text), unparsed.push(onParsed));
    for (let count = 0; count < 50; count++) {
      editor.print(row);
      await pause(0);
    }
    t.true(written.length < 2 << 20);
    for (; unparsed.length > 0; await pause(5)) unparsed.shift()();
    t.is(written.replaceAll(/[^x]/g, '').length, 50 * row.length);
  });

  test(`${way}: a terminal whose write takes no callback gets all output`, async (t) => {
    const { terminal } = new Emulator();
    const editor = await open(terminal, t);
    const writes = [];
    terminal.write = writes.push.bind(writes);
    for (let count = 0; count < 3; count++) {
      editor.print('x'.repeat(1 << 20));
      await pause(20);
    }
    await pause(100);
    t.is(writes.map((text) => text.replaceAll(/[^x]/g, '')).join('').length, 3 << 20);
  });

  test(`${way}: disposing of the terminal closes the editor`, async (t) => {
    const { terminal } = new Emulator();
    const line = (await open(terminal, t)).readLine('> ');
    terminal.dispose();
    t.is(await line, null);
  });

  test(`${way}: closing the editor leaves the terminal to the next`, async (t) => {
    const emulator = new Emulator();
    const editor = await open(emulator.terminal, t);
    void editor.readLine('> ');
    await emulator.sees('> ‸');
    editor.close();
    await emulator.until(() => !emulator.terminal.modes.bracketedPasteMode);
    emulator.terminal.input('a');
    await pause(20);
    await emulator.flush();
    t.deepEqual(emulator.screen, ['>', '‸']);
  });
}

test('malformed messages are ignored, and a closed port closes the editor', async (t) => {
  const { port1, port2 } = new MessageChannel();
  const attached = attachPort(port2, { inputrc: false });
  const malformed = [
    null,
    1,
    { keyline: 'input', data: {} },
    { keyline: 'resize', columns: '1' },
    { keyline: 'resize', columns: 1e99, rows: -1 },
  ];
  for (const message of [...malformed, { keyline: 'input', data: `a${ENTER}` }]) port1.postMessage(message);
  const editor = await attached;
  t.is(await editor.readLine(), 'a');
  const line = editor.readLine();
  port1.close();
  await once(port2, 'close');
  t.is(await line, null);
});

test("keys from a page cannot start the user's text editor", async (t) => {
  const emulator = new Emulator({ columns: 60 });
  const editor = attach(emulator.terminal, { inputrc: false });
  void editor.readLine('> ');
  await emulator.terminal.input(`a${C('x')}${C('e')}`);
  await emulator.sees('keyline: an editor needs the local terminal');
  t.is(editor.line, 'a');
});

for (const widths of [
  [80, 20, 80],
  [72, 22, 69],
  [20, 38],
]) {
  test(`widths of ${widths} in one turn cost no output, and leave the line whole`, async (t) => {
    const emulator = new Emulator({ columns: 38, rows: 24 });
    const [editor, earlier] = [attach(emulator.terminal, { inputrc: false }), ['one', 'two', 'three']];
    editor.print(earlier.join('\n'));
    void editor.readLine('> ');
    emulator.terminal.input('x'.repeat(85));
    await emulator.sees('x‸');
    for (const columns of widths) emulator.terminal.resize(columns, 24);
    await pause(50);
    await emulator.flush();
    t.deepEqual(
      [emulator.rows.slice(0, 3), emulator.rows.slice(3).join('')],
      [earlier, `> ${'x'.repeat(85)}`],
    );
  });
}
