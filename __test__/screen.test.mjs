// What the terminal shows, and how little it takes to get there.
import test from 'ava';
import fc from 'fast-check';

import { BACKSPACE, C, DOWN, ENTER, LEFT, M, paste, RIGHT, SHIFT_ENTER, UP } from './harness/keys.mjs';
import { ENV, Session, typed } from './harness/session.mjs';

const TEXTS = ['a', ' ', 'word ', 'the quick brown fox', '日', '日本語', '😀', '👩‍👩‍👧', '🇯🇵', 'e\u0301', '\t'];
const KEYS = [...'abdefktuwy_']
  .map(C)
  .concat([...'bdftu'].map(M), LEFT, LEFT, RIGHT, UP, DOWN, BACKSPACE, SHIFT_ENTER, paste('x\ny\x1b'));
const PROMPTS = ['', '> ', '\x1b[32m日>\x1b[0m ', '\x01\x1b[1m\x02first line\n\x1b[0;31m$ \x1b[0m'];

test('after any edit, the screen and cursor equal those of a full repaint', async (t) => {
  const picture = (emulator) => ({
    screen: emulator.screen,
    styles: emulator.rows.map((_, row) => emulator.styles(row)),
  });
  const highlight = (text) =>
    Array.from(text.matchAll(/o\w*|日/g), ({ 0: found, index }) => ({
      start: index,
      end: index + found.length,
      style: 'red',
    }));
  const holds = async (columns, prompt, edits) => {
    const options = {
      columns,
      rows: 300,
      highlight,
      continuationPrompt: '.',
      inputrc: 'set enable-active-region off',
    };
    const session = await new Session(options).read(prompt);
    for (const edit of edits) {
      if (edit === C('d') && session.editor.line === '') continue;
      await session.type(edit);
      const { line, cursor } = session.editor;
      const commands = { restore: (context) => Object.assign(context, { line, cursor }) };
      const fresh = new Session({ ...options, commands, bindings: [{ keys: 'r', command: 'restore' }] });
      fresh.input.write('r');
      await fresh.read(prompt);
      t.deepEqual(picture(session), picture(fresh), JSON.stringify({ columns, prompt, edits, edit }));
      fresh.editor.close();
    }
  };
  const edits = fc.array(fc.constantFrom(...TEXTS, ...TEXTS, ...KEYS), { minLength: 20, maxLength: 20 });
  const columns = fc.oneof(fc.integer({ min: 2, max: 6 }), fc.integer({ min: 7, max: 40 }));
  await fc.assert(fc.asyncProperty(columns, fc.constantFrom(...PROMPTS), edits, holds), {
    seed: 1,
    numRuns: 60,
  });
});

async function bytesFor(session, keys) {
  const [length, writes] = [session.written.length, session.output.writes];
  await session.type(keys);
  return { bytes: session.written.slice(length), writes: session.output.writes - writes };
}

test('typing at the end of a line writes just that character', async (t) => {
  const session = await typed({ prompt: '\x1b[32mtwo\nlines> \x1b[0m' }, 'abc');
  for (const key of ['d', 'é', '日']) t.deepEqual(await bytesFor(session, key), { bytes: key, writes: 1 });
});

test('a chunk of keys is one frame, and one write', async (t) => {
  t.deepEqual(await bytesFor(await typed({}), `world${C('a')}hello ${C('e')}x${BACKSPACE}`), {
    bytes: 'hello world',
    writes: 1,
  });
});

test('an insertion shifts the rest of the row rather than writing it again', async (t) => {
  const session = await typed({}, `the quick brown fox jumps${C('a')}`);
  t.is((await bytesFor(session, 'x')).bytes, '\x1b[1@x');
});

test('only a change of several rows is synchronized', async (t) => {
  const session = await typed({ columns: 10 }, `abcdefghijklmno${C('a')}`);
  t.regex((await bytesFor(session, 'x')).bytes, /^\x1b\[\?2026h.*\x1b\[\?2026l$/s);
  t.notRegex((await bytesFor(session, `${C('e')}x`)).bytes, /2026/);
});

test('a wide character that does not fit goes whole to the next row', async (t) => {
  t.deepEqual((await typed({ columns: 5 }, 'ab日本', LEFT)).screen, ['> ab', '日‸本']);
});

test('a line that fills its row leaves no blank row', async (t) => {
  const session = await typed({ columns: 5 }, 'abc');
  t.deepEqual(session.screen, ['> abc', '‸']);
  t.deepEqual((await session.type(ENTER)).screen, ['> abc', '> ‸']);
});

test('a cluster is moved over and deleted as one', async (t) => {
  t.is((await typed({}, 'a👩‍👩‍👧e\u0301🇯🇵', LEFT, LEFT, BACKSPACE)).line, 'a‸e\u0301🇯🇵');
});

test('output that did not end in a newline survives the next prompt', async (t) => {
  const session = new Session();
  session.write('partial');
  t.deepEqual((await session.read()).screen, ['partial', '> ‸']);
});

test('resizing leaves one prompt and all earlier output', async (t) => {
  const line = 'abcdefghij'.repeat(7);
  const session = await typed({ columns: 80 }, `one${ENTER}two${ENTER}`, line, LEFT);
  for (const columns of [30, 100, 20, 50]) {
    await session.resize(columns);
    t.is(session.screen.join(''), `> one> two> ${line.slice(0, -1)}‸j`);
  }
});

// It rewraps the cursor's line but reports a column as if it had not, so stale rows cannot be told from output.
test("xterm.js's reflowCursorLine costs no earlier output on a resize", async (t) => {
  const session = await typed(
    { columns: 80, emulator: { reflowCursorLine: true } },
    `one${ENTER}`,
    'x'.repeat(50),
  );
  await session.resize(30);
  t.regex(session.screen.join(''), /^> one.*> x{50}‸$/);
});

test('a terminal that answers no query keeps all earlier output on a resize', async (t) => {
  const session = await typed({ columns: 80, answers: false }, `one${ENTER}`, 'x'.repeat(50));
  await session.resize(30);
  t.is((await session.type('y')).screen.join(''), `> one> ${'x'.repeat(50)}y‸`);
});

for (const [columns, rows] of [
  [0, 0],
  [1, 1],
  [undefined, undefined],
  [NaN, -1],
]) {
  test(`a size of ${columns}x${rows} works`, async (t) => {
    const session = new Session();
    Object.assign(session.output, { columns, rows });
    await (await session.read()).type('b日', C('a'), 'a', C('r'), C('g'), ENTER);
    t.deepEqual(session.results, ['ab日']);
  });
}

test('TERM=dumb gets editing, and no escape sequence', async (t) => {
  const options = {
    env: { ...ENV, TERM: 'dumb' },
    prompt: '\x1b[1m> \x1b[0m',
    hint: () => '!',
    highlight: () => [{ start: 0, end: 1, style: 'red' }],
  };
  const session = await typed(options, 'wrld', C('a'), RIGHT, 'o', ENTER, 'x');
  t.deepEqual(session.screen, ['> world', '> x‸']);
  t.false(session.written.includes('\x1b'));
});

const HOSTILE = 'a\x1b]0;t\x07\x9bz';
for (const [source, options, ...keys] of [
  ['a paste', {}, paste(HOSTILE)],
  ['a history entry', { history: { entries: [HOSTILE] } }, UP],
  ['a search', { history: { entries: [HOSTILE] } }, C('r'), paste(HOSTILE)],
  ['a completion', { complete: () => [HOSTILE] }, '\t'],
  ['a list', { complete: () => [HOSTILE, 'b'] }, M('?')],
  [
    'a menu',
    {
      menu: 'tab',
      complete: () => [
        { text: 'b', description: HOSTILE },
        { text: 'c', display: HOSTILE },
      ],
    },
    '\t',
  ],
  ['a hint', { hint: () => HOSTILE }, 'x'],
  ['a highlighted line', { highlight: (text) => `\x1b[31m${text}` }, paste(HOSTILE) + ENTER],
]) {
  test(`control characters in ${source} are shown, never sent`, async (t) => {
    const session = await typed({ columns: 60, ...options }, ...keys);
    t.true(session.rows.join('\n').includes('a^[]0;t^G<9b>z'));
    t.notRegex(session.written, /\x1b\]|\x9b/);
  });
}

for (const [where, opening, options] of [
  ['a search', C('r')],
  ['the minibuffer', M('p')],
  ['a secret', '', { secret: { mask: '*' } }],
]) {
  test(`a long paste without markers into ${where} is painted once it pauses`, async (t) => {
    const session = await new Session({ inputrc: 'set bell-style none' }).read('> ', options);
    const { writes } = (await session.type(opening + 'a'.repeat(10_000))).output;
    for (let chunk = 0; chunk < 9; chunk++) session.input.write('b'.repeat(1001));
    await session.until(() => session.output.writes > writes);
    t.is(session.output.writes, writes + 1);
  });
}
