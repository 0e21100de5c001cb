// Text whose width terminals disagree on, and the links and marks in prompts that a repaint must not repeat.
import { createInterface } from 'keyline/readline';
import test from 'ava';

import { BACKSPACE, C, DOWN, ENTER, LEFT, M, paste, RIGHT, UP } from './harness/keys.mjs';
import { ENV, Session, typed } from './harness/session.mjs';

const HEART = '❤\ufe0f';
const FAMILY = '👩\u200d👩\u200d👧';

/** As `typed`, on xterm.js's own table: it adds up code points, and gives an emoji one cell. */
async function typedByCodePoints(options, ...bursts) {
  const session = new Session(options);
  session.terminal.unicode.activeVersion = '6';
  return (await session.loop(options.prompt)).type(...bursts);
}

/** As `typed`, on a terminal that gives two cells to all but ASCII. */
async function typedWide(options, ...bursts) {
  const session = new Session(options);
  const wcwidth = (code) => (code < 0x80 ? 1 : 2);
  session.terminal.unicode.register({
    version: 'wide',
    wcwidth,
    charProperties: (code) => wcwidth(code) << 1,
  });
  session.terminal.unicode.activeVersion = 'wide';
  return (await session.loop(options.prompt)).type(...bursts);
}

async function bytesFor(session, keys) {
  const { length } = session.written;
  return (await session.type(keys)).written.slice(length);
}

const count = (session, text) => session.written.split(text).length - 1;

for (const text of ['😀😀', 'स्त्री', 'বাংলা', HEART + HEART, '✔\ufe0f', FAMILY, '🇯🇵', '1\ufe0f\u20e3', 'น้ำ']) {
  for (const [mode, options] of [
    ['', {}],
    [' in horizontal-scroll-mode', { inputrc: 'set horizontal-scroll-mode on' }],
    [' with TERM=dumb', { env: { ...ENV, TERM: 'dumb' } }],
  ]) {
    test(`editing around ${text}${mode} keeps the prompt, the text and the cursor`, async (t) => {
      for (const start of [typed, typedByCodePoints]) {
        const session = await start(options, ...`${text} bc`, C('a'), 'X');
        t.deepEqual(session.screen, [`> X‸${text} bc`]);
        t.deepEqual((await session.type(C('e'), BACKSPACE, 'Y', LEFT)).screen, [`> X${text} b‸Y`]);
        t.deepEqual((await session.type(C('u'))).screen, ['> ‸Y']);
      }
    });
  }
}

test('plain text after an emoji prompt costs what it does after any other', async (t) => {
  const costs = async (prompt) => {
    const session = await typed({ prompt }, 'the quick brown fox jumps');
    const bytes = [];
    for (const key of ['s', BACKSPACE, LEFT, C('a'), 'x', C('d'), C('e')])
      bytes.push(await bytesFor(session, key));
    return bytes;
  };
  t.deepEqual(await costs(`🚀 ${HEART} `), await costs('ab cd '));
});

test('typing any script at the end of a line writes just that character', async (t) => {
  const session = await typed({ rightPrompt: '🚀' });
  for (const key of 'éяλ😀→कa') t.is(await bytesFor(session, key), key);
});

test('letters and rules fill their rows', async (t) => {
  const session = await typed({ columns: 6, prompt: '──────\n> ' }, ...'приветéλ');
  t.deepEqual(session.screen, ['──────', '> прив', 'етéλ‸']);
});

test("a prompt's upper line that is filled with dots takes one row", async (t) => {
  t.deepEqual((await typed({ columns: 6, prompt: 'a····b\n> ' })).screen, ['a····b', '> ‸']);
});

test('a vowel sign that the terminal joins to the prompt is neither doubled nor lost', async (t) => {
  t.deepEqual((await typed({}, 'ि', C('a'), 'क')).rows, ['> कि']);
  t.deepEqual((await typed({}, ...'िaिb', LEFT, LEFT, LEFT, RIGHT)).rows, ['> िaिb']);
});

test('a joiner is shown within a word, and at the end of a finished line', async (t) => {
  const sri = 'ශ්\u200dරී';
  t.deepEqual((await typed({}, ...`${sri}b`, LEFT, LEFT)).screen, ['> ශ්\u200d‸රීb']);
  t.is((await typed({}, ...'ന്\u200d', ENTER)).rows[0], '> ന്\u200d');
});

test('a row holds as much as fits on every terminal', async (t) => {
  t.deepEqual((await typed({ columns: 11 }, `नमस्ते${HEART}😀`)).screen, [`> नमस्ते${HEART}😀‸`]);
  t.deepEqual((await typedByCodePoints({ columns: 8 }, '😀'.repeat(4))).screen, ['> 😀😀😀', '😀‸']);
});

test('a finished line is wrapped by the terminal, with no gap', async (t) => {
  const session = await typedByCodePoints({ columns: 8 }, ...'😀😀😀😀abcd', ENTER);
  t.deepEqual(session.screen, ['> 😀😀😀😀ab', 'cd', '> ‸']);
  t.true(session.terminal.buffer.active.getLine(1).isWrapped);
});

test('a cluster that is wider than the window goes on in the next row', async (t) => {
  const session = await typedByCodePoints({ columns: 3, prompt: '' }, 'स्त्रीa');
  t.deepEqual(session.screen, ['स्त्र', 'ीa‸']);
});

test('narrowing the window erases no output above rows of emoji', async (t) => {
  for (const start of [typed, typedByCodePoints]) {
    const session = await start({ rows: 20 }, `one${ENTER}`, `${FAMILY}😀`.repeat(6));
    t.is((await session.resize(12)).rows[0], '> one');
  }
});

test('a terminal that draws ambiguous characters wide keeps a row that does not wrap', async (t) => {
  const session = await typedWide({ prompt: '→ ' }, ...'яé①λ ok', C('a'), RIGHT, 'x', C('d'));
  t.deepEqual(session.screen, ['→ яx‸①λ ok']);
});

test('with wide-ambiguous-characters it keeps wrapped rows too', async (t) => {
  const options = { columns: 8, inputrc: 'set wide-ambiguous-characters on' };
  const session = await typedWide(options, ...'привет─é', C('a'), RIGHT, 'x');
  t.deepEqual(session.screen, ['> пx‸р', 'ивет', '─é']);
});

test('Up and Down keep the column that most terminals show', async (t) => {
  const session = await typed({}, paste(`${FAMILY}→abc\n1234`), UP);
  t.is(session.line, `${FAMILY}→a‸bc\n1234`);
  t.is((await session.type(LEFT, DOWN)).line, `${FAMILY}→abc\n123‸4`);
});

test('getCursorPos gives the column that most terminals show', async (t) => {
  const session = new Session();
  const { input, output } = session;
  const readline = createInterface({ input, output, terminal: true, prompt: '→ ' });
  t.teardown(() => readline.close());
  readline.prompt();
  await session.type(`${FAMILY}a`);
  t.deepEqual([readline.getCursorPos(), session.cursor.column], [{ rows: 0, cols: 5 }, 5]);
});

test("a list's columns line up whatever width the terminal gives an emoji", async (t) => {
  const options = { columns: 16, complete: () => ['a😀😀', 'bb', 'c', 'd'] };
  t.deepEqual((await typedByCodePoints(options, M('?'))).rows.slice(1, 3), ['a😀😀    c', 'bb     d']);
});

const link = (text) => `\x1b]8;;file:notes\x07${text}\x1b]8;;\x07`;
const marked = (prompt) => `\x1b]133;A\x07${prompt}\x1b]133;B\x07`;

/** The text of the first row that xterm.js holds as a link, which it underlines. */
function linked({ terminal }) {
  const line = terminal.buffer.active.getLine(0);
  const cells = Array.from({ length: line.length }, (_, x) => line.getCell(x));
  return cells.map((cell) => (cell.isUnderline() ? cell.getChars() : '')).join('');
}

test('marks and links are sent once while a line is edited', async (t) => {
  const options = { prompt: marked(`🚀 ${link('here')}> `), rightPrompt: link('notes') };
  const session = await typed(options, ...'abc😀я', C('a'), 'x', C('e'), BACKSPACE, BACKSPACE, C('u'));
  t.deepEqual([count(session, '133;A'), count(session, '133;B'), count(session, 'file:notes')], [1, 1, 2]);
  t.is(linked(session), 'herenotes');
});

test('marks are not repeated by a search or by finishing the line, but each prompt has its own', async (t) => {
  const options = { columns: 12, prompt: marked('> '), rightPrompt: 'r' };
  const session = await typed(options, 'a', C('r'), C('g'), '😀'.repeat(8), ENTER);
  t.deepEqual([count(session, '133;A'), count(session, '133;B')], [2, 2]);
});

test('a link covers its text and only that when it is painted again', async (t) => {
  const options = { columns: 20, prompt: `${link('a😀b')}> `, rightPrompt: link('notes') };
  const session = await typedByCodePoints(options, 'я😀', C('a'));
  t.is(linked(session), 'a😀bnotes');
  t.is(linked(await session.type('x'.repeat(9))), 'a😀b');
  t.is(linked(await session.type(C('u'))), 'a😀bnotes');
});
