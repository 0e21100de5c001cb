// Text that is streamed above the prompt. The oracle is the same terminal, sent the same text plainly.
import { setImmediate as turn } from 'node:timers/promises';
import test from 'ava';
import fc from 'fast-check';

import { Emulator } from './harness/emulator.mjs';
import { C, ENTER, LEFT, paste, TAB } from './harness/keys.mjs';
import { run, unixTest } from './harness/pty.mjs';
import { ENV, Session, typed } from './harness/session.mjs';

async function stream(session, ...tokens) {
  for (const token of tokens) {
    session.editor.write(token);
    await turn();
  }
  return session.settle();
}

async function plainly(text, options) {
  const plain = new Emulator(options);
  plain.write(text.replaceAll('\n', '\r\n'));
  await plain.flush();
  return plain;
}

const wraps = (emulator, count) =>
  Array.from({ length: count }, (_, row) => emulator.terminal.buffer.active.getLine(row).isWrapped);

test('tokens continue one row while the user types', async (t) => {
  const session = await typed({}, 'ab', LEFT);
  await stream(session, 'Hel', 'lo');
  await session.type('x');
  await stream(session, ', you', '\nand', ' you');
  t.deepEqual(session.screen, ['Hello, you', 'and you', '> ax‸b']);
});

test('a token that stays in its row does not repaint the prompt, and many in one turn do so once', async (t) => {
  const session = await stream(await typed({ prompt: 'PROMPT ' }, 'a'), 'first');
  const repaints = async (tokens) => {
    const start = session.written.length;
    for (const token of tokens) session.editor.write(token);
    return (await session.settle()).written.slice(start).split('PROMPT').length - 1;
  };
  t.is(await repaints([' and', ' more']), 0);
  t.is(await repaints(Array(5000).fill('token ')), 1);
});

const SURE = [
  'a',
  'word ',
  'a longer run of words',
  '日本',
  'é',
  'я',
  '\n',
  '\n\n',
  '\t',
  ' ',
  '\x1b[31m',
  '\x1b[1m',
  '\x1b[7m',
  '\x1b[0m',
];
const DOUBTFUL = ['👍🏽', '❤️', '—', 'नमस्ते', 'น้ำ', '🇫🇷'];

/** Streams a random text in random pieces, with keys and turns between them, beside the plain terminal. */
function streams(words, ending, check) {
  const size = fc.record({ columns: fc.integer({ min: 8, max: 30 }), rows: fc.integer({ min: 2, max: 8 }) });
  const piece = fc.record({
    length: fc.integer({ min: 1, max: 9 }),
    after: fc.constantFrom('', 'turn', 'turn', 'key'),
  });
  const parts = [
    size,
    fc.boolean(),
    fc.array(fc.constantFrom(...words), { maxLength: 40, size: 'max' }),
    fc.array(piece, { minLength: 1 }),
  ];
  const property = fc.asyncProperty(...parts, async (window, graphemes, chosen, pieces) => {
    const text = `>${chosen.join('')}${ending}`;
    const session = await typed({ ...window, emulator: { graphemes } });
    for (let [at, index] = [0, 0]; at < text.length; index++) {
      const { length, after } = pieces[index % pieces.length];
      session.editor.write(text.slice(at, (at += length)));
      if (after) await (after === 'key' ? session.type('k') : turn());
    }
    await session.type(C('u'), 'end');
    check(session, await plainly(text, { ...window, graphemes }));
  });
  return fc.assert(property, { seed: 1, numRuns: 150 });
}

test('however it is cut, text has the rows, wraps and colours of plain output', async (t) => {
  await streams(SURE, '.', (session, plain) => {
    const { rows } = plain;
    t.deepEqual(session.screen, [...rows, '> end‸']);
    t.deepEqual(wraps(session, rows.length + 1), [...wraps(plain, rows.length), false]);
    t.deepEqual(
      [...rows.keys(), rows.length].map((row) => session.styles(row)),
      [...rows.map((_, row) => plain.styles(row)), ''],
    );
  });
});

test('text whose width is in doubt is all there, once, and the prompt survives', async (t) => {
  const letters = (rows) => rows.join('').replaceAll(' ', '');
  await streams(
    [...SURE, ...DOUBTFUL].filter((word) => word !== '\t'),
    '.',
    (session, plain) => {
      t.deepEqual(
        [letters(session.screen.slice(0, -1)), session.screen.at(-1)],
        [letters(plain.rows), '> end‸'],
      );
    },
  );
});

test('once its line ends, such text is wrapped by the terminal itself', async (t) => {
  const tokens = ['one — two', ' — six 👍', ' — ten', ' — more', '\n'];
  for (const graphemes of [true, false]) {
    const session = await stream(await typed({ columns: 12, emulator: { graphemes } }, 'a'), ...tokens);
    const plain = await plainly(tokens.join(''), { columns: 12, graphemes });
    t.deepEqual(session.screen, [...plain.rows, '> a‸']);
    t.deepEqual(wraps(session, 3), [false, true, true]);
  }
});

test('spinners and progress bars redraw their own rows', async (t) => {
  for (const [tokens, rows] of [
    [['10%', '\r20%', '\r100%'], ['100%']],
    [['a |', '\b/', '\b-'], ['a -']],
    [['⠋ wait', '\x1b[1G\x1b[0K', '⠙ waiting', '\x1b[2K', '\x1b[G', 'done'], ['done']],
    [['⠋ wait', '\r\x1b[K'], []],
    [
      ['a 1\nb 1\n', '\x1b[2K\x1b[1A\x1b[2K\x1b[1A\x1b[2K\x1b[Ga 2\nb 2\n'],
      ['a 2', 'b 2'],
    ],
    [['old', '\x1b[1;1H\x1b[0J', 'new'], ['new']],
  ]) {
    t.deepEqual((await stream(await typed({}, 'x'), ...tokens)).screen, [...rows, '> x‸']);
  }
});

test('a bar may switch wrapping off and hide the cursor, but not for the line being edited', async (t) => {
  const isHidden = ({ written }) => written.lastIndexOf('\x1b[?25l') > written.lastIndexOf('\x1b[?25h');
  const session = await stream(await typed({ columns: 8 }), '\x1b[?25l\x1b[?7l', '#------- 1');
  await session.type('0123456789');
  await stream(session, '\r##------ 2');
  t.deepEqual([session.screen, isHidden(session)], [['##-----2', '> 012345', '6789‸'], false]);
  await stream(session, '\x1b[?7h\n', 'wraps again');
  t.deepEqual(session.rows.slice(1, 3), ['wraps ag', 'ain']);
  await session.type(ENTER);
  session.editor.close();
  t.false(isHidden(await stream(session, 'later')));
});

test('a link stays with its text, and does not reach the prompt', async (t) => {
  const [open, close] = ['\x1b]8;;https://example.com\x1b\\', '\x1b]8;;\x1b\\'];
  const session = await stream(await typed({}), open.slice(0, 9), `${open.slice(9)}a`, `b${close}c`);
  const isLink = (row, column) =>
    session.terminal.buffer.active.getLine(row).getCell(column).isUnderline() !== 0;
  t.deepEqual([isLink(0, 0), isLink(0, 1), isLink(0, 2), isLink(1, 0)], [true, true, false, false]);
});

test('print, Enter and a list each end the row', async (t) => {
  const session = await stream(await typed({ complete: () => ['xa', 'xb'] }), '\x1b[31mone');
  session.editor.print('two');
  await stream(session, 'six');
  await session.type(`a${ENTER}`);
  await stream(session, 'ten');
  await session.type('x', TAB, TAB);
  await stream(session, 'end');
  t.deepEqual(session.screen, ['one', 'two', 'six', '> a', 'ten', '> x', 'xa  xb', 'end', '> x‸']);
  t.deepEqual(
    [0, 1, 2].map((row) => session.styles(row)),
    ['111', '', '111'],
  );
});

test('a line typed ahead of the repaint goes below the row', async (t) => {
  const session = await typed({});
  session.editor.write('one');
  t.deepEqual((await session.type(`a${ENTER}`)).screen, ['one', '> a', '> ‸']);
});

test('under a line taller than the window, and above a menu, the row stays in reach', async (t) => {
  const tall = await stream(await typed({ rows: 4 }, paste('1\n2\n3\n4\n5')), 'a', 'b');
  await tall.type(paste('\n6'));
  t.deepEqual((await stream(tall, 'c')).screen, ['abc', '4', '5', '6‸']);
  const menu = await typed({ rows: 4, menu: 'tab', complete: () => ['x', 'y'] }, TAB);
  const before = menu.screen;
  t.deepEqual((await stream(menu, '1\n2\n3', '4')).screen, ['1', '2', '34', ...before]);
});

test('after a resize, the row goes on where the terminal has moved its end', async (t) => {
  for (const columns of [8, 12, 13, 40]) {
    const session = await stream(await typed({ columns: 20 }, 'a'), 'abcdefghijklmnopqrstuvwx');
    await session.resize(columns);
    await stream(session, 'y', 'z');
    t.deepEqual(session.screen, [...(await plainly('abcdefghijklmnopqrstuvwxyz', { columns })).rows, '> a‸']);
  }
});

test('between lines and on a pipe the text is written as it is, and the next line continues its row', async (t) => {
  for (const terminal of [true, false]) {
    const { editor, output } = new Session({ terminal });
    for (const token of ['a', '\ud83d', '\udc4d']) editor.write(token);
    editor.print('b');
    t.is(output.text, terminal ? 'a👍\r\nb\r\n' : 'a👍\nb\n');
  }
  const session = await stream(new Session(), 'Hel');
  t.deepEqual((await stream(await session.read(), 'lo')).screen, ['Hello', '> ‸']);
});

test('a dumb terminal gets the row whole, and the prompt once it ends or a key is typed', async (t) => {
  const session = await stream(await typed({ env: { ...ENV, TERM: 'dumb' } }), 'a', 'b', 'c\n', 'd', 'e');
  t.deepEqual(
    [(await session.type('x')).screen, session.written.includes('\x1b')],
    [['abc', 'de', '> x‸'], false],
  );
});

test('a line of any length keeps its end in reach', async (t) => {
  const session = await stream(
    await typed({}),
    'x'.repeat(200_000),
    'a',
    `${'\x1b[0m'.repeat(100)}b`,
    'é',
    'c',
  );
  t.deepEqual(session.screen.slice(-2), ['abéc', '> ‸']);
});

test('write takes only a string', (t) => {
  t.throws(() => new Session().editor.write(1), { instanceOf: TypeError, message: /text/ });
});

unixTest('what others write between lines is never written over', async (t) => {
  const pty = await run(`
    import { Editor } from 'keyline';
    const editor = new Editor();
    process.stdout.write('theirs ');
    editor.write('ours');
    void editor.readLine('> ');
    setImmediate(() => editor.write('more'));`).sees('more\n> ‸');
  t.deepEqual(pty.rows, ['theirs ours', 'more', '>']);
});

unixTest("one editor's tokens continue a row above another's line, and under readLineSync", async (t) => {
  const pty = await run(`
    import { Editor } from 'keyline';
    const [one, two] = [new Editor(), new Editor({ commands: { tick: () => two.write('.') }, bindings: [{ keys: '!', command: 'tick' }] })];
    const line = two.readLine('? ');
    for (const token of 'abc') await new Promise((resolve) => setImmediate(() => resolve(one.write(token))));
    await line;
    two.readLineSync('sync ');`).sees('abc\n? ‸');
  await pty.type(ENTER).sees('sync ‸');
  await pty.type('x!').sees('.\nsync x‸');
  await pty.type('!').sees('..\nsync x‸');
  t.deepEqual(pty.rows, ['abc', '?', '..', 'sync x']);
});

unixTest('captureConsole takes writes to stdout and stderr, in any form, until close', async (t) => {
  const pty = await run(`
    import { Editor } from 'keyline';
    const { stdout, stderr } = process, { write } = stdout;
    const editor = new Editor({ captureConsole: true });
    process.on('SIGUSR2', async () => {
      await new Promise((resolve) => stdout.write('Loading', resolve));
      for (const byte of Buffer.from('…')) stderr.write(Uint8Array.of(byte));
      stdout.write('20', 'hex');
      console.log('done');
      editor.write('own');
      console.log('log');
    });
    await editor.readLine('> ');
    stdout.write('plain ');
    editor.close();
    console.log(stdout.write === write);`).sees('> ‸');
  await pty.type('ab').sees('ab‸');
  pty.pty.kill('SIGUSR2');
  await pty.sees('log\n> ab‸');
  await pty.type(ENTER).ended();
  t.deepEqual(pty.rows, ['Loading… done', 'own', 'log', '> ab', 'plain true']);
});
