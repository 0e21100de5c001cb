// The window changes width while there are rows below the cursor.
import test from 'ava';

import { C, DOWN, ENTER, paste, TAB, UP } from './harness/keys.mjs';
import { Session } from './harness/session.mjs';

const complete = () =>
  ['alpha', 'also', 'altitude'].map((text) => ({ text, description: 'word '.repeat(8).trim() }));

async function withMenu(earlier, options) {
  const session = new Session({ columns: 60, menu: 'tab', complete, ...options });
  session.write(earlier.map((row) => `${row}\r\n`).join(''));
  return (await session.read()).type('al', TAB);
}

for (const [place, earlier] of [
  ['at the top of the screen', ['earlier']],
  ['at its bottom', Array.from({ length: 12 }, (_, index) => `earlier ${index}`)],
]) {
  for (const [name, options] of Object.entries({
    'a menu': {},
    'a menu with emoji': { complete: () => complete().map((row) => ({ ...row, display: `😀 ${row.text}` })) },
    'a menu, on a terminal that answers no query': { answers: false },
  })) {
    test(`resizing with ${name} ${place} leaves one prompt and no stale row`, async (t) => {
      const session = await withMenu(earlier, options);
      for (const columns of [40, 25, 70, 30]) {
        await session.resize(columns);
        t.deepEqual(session.screen.slice(0, -3), [...earlier, '> al‸']);
      }
      t.deepEqual((await session.type(C('g'))).screen, [...earlier, '> al‸']);
    });
  }
}

// With it xterm.js moves the cursor whatever the editor does, so stale rows cannot be told from output.
test("xterm.js's reflowCursorLine costs no earlier output", async (t) => {
  const session = await withMenu(['earlier'], { emulator: { reflowCursorLine: true } });
  const { screen } = await (await session.resize(40)).type(C('g'));
  t.deepEqual([screen[0], screen.at(-1)], ['earlier', '> al‸']);
});

test('a line that had a menu is not joined to the next when the window widens', async (t) => {
  const session = await withMenu([], { rightPrompt: 'right' });
  await (await (await session.type(DOWN, ENTER, ENTER)).read()).resize(130);
  t.deepEqual(
    session.screen.map((row) => row.replace(/ *right$/, '')),
    ['> alpha', '> ‸'],
  );
});

const LONG = 'column, '.repeat(13).trim();

for (const [name, options, ...keys] of [
  ['above a wrapped line', {}, paste(`select 1,\n${LONG}\nfrom t`), UP, UP],
  ['in a wrapped line above another', {}, paste(`${LONG}\n${LONG}`), UP, C('a')],
  [
    'in a row of emoji above a wrapped line',
    { footer: 'one' },
    paste(`${'👍'.repeat(25)}\n${LONG}`),
    UP,
    C('a'),
  ],
  [
    'beside a right prompt of doubtful width, above a footer',
    { rightPrompt: '✔ main', footer: 'one\ntwo' },
    'abc',
  ],
]) {
  test(`widening keeps earlier output with the cursor ${name}`, async (t) => {
    const earlier = ['out 1', 'out 2', 'out 3'];
    const session = new Session({ rows: 20, ...options });
    session.editor.print(earlier.join('\n'));
    await (await (await session.read()).type(...keys)).resize(120);
    t.deepEqual(session.rows.slice(0, 3), earlier);
    t.regex(session.rows[3], /^> /);
  });
}

test('streamed text is not written twice where a resize may have left a stale row', async (t) => {
  const session = await (await new Session({ columns: 12, answers: false }).read()).type('one two three');
  session.editor.write('é1 ');
  await (await session.settle()).resize(40);
  session.editor.write('é2');
  t.deepEqual((await session.settle()).rows.join('\n').match(/é\d/g), ['é1', 'é2']);
});
