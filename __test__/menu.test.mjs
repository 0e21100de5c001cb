// What keys do in the completion menu. menu-screen.test.mjs covers its layout.
import test from 'ava';
import { fileCompleter } from 'keyline';

import { numbered, slowCompleter } from './harness/completers.mjs';
import { folder } from './harness/folder.mjs';
import {
  BACKSPACE,
  C,
  DOWN,
  ENTER,
  ESC,
  LEFT,
  PAGE_DOWN,
  PAGE_UP,
  SHIFT_TAB,
  TAB,
  UP,
  VI,
} from './harness/keys.mjs';
import { typed } from './harness/session.mjs';

const COMMANDS = [
  { text: 'select', description: 'read rows' },
  { text: 'set', description: 'change a setting' },
  { text: 'show', style: 'green' },
];

test('Tab opens a menu with descriptions, and the cursor stays on the caret', async (t) => {
  const session = await typed({ menu: 'tab', complete: () => COMMANDS }, 's', TAB);
  t.deepEqual(session.screen, ['> s‸', '  select  read rows', '  set     change a setting', '  show']);
  t.is(session.styles(3), '..222222');
  await session.type(TAB);
  t.deepEqual([session.screen[0], session.styles(1)], ['> select‸', '..######88888888888']);
});

test('Tab, Shift+Tab and arrows move in the menu, and Enter chooses', async (t) => {
  const session = await typed({ menu: 'tab', complete: () => COMMANDS }, 's', TAB);
  for (const [key, line] of [
    [SHIFT_TAB, 'show‸'],
    [DOWN, 'select‸'],
    [TAB, 'set‸'],
    [UP, 'select‸'],
  ]) {
    t.is((await session.type(key)).line, line);
  }
  t.deepEqual((await session.type(ENTER)).screen, ['> select ‸']);
  t.deepEqual(session.results, []);
});

test('C-g closes the menu and brings back what was typed', async (t) => {
  t.deepEqual((await typed({ menu: 'tab', complete: () => COMMANDS }, 's', TAB, TAB, C('g'))).screen, [
    '> s‸',
  ]);
});

test('a long menu scrolls, and says where it is', async (t) => {
  const session = await typed({ rows: 5, menu: 'tab', complete: () => numbered(50) }, TAB, TAB.repeat(5));
  t.deepEqual(session.screen, ['> item004‸', '  item002', '  item003', '  item004', '  5 of 50']);
});

test('a menu opened by typing follows the word, and Enter still accepts the line', async (t) => {
  const session = await typed({ menu: 'typing', complete: () => ['select', 'set', 'show'] }, 'se');
  t.deepEqual(session.screen, ['> se‸', '  select', '  set']);
  t.is((await session.type(BACKSPACE)).rows.length, 4);
  t.deepEqual((await session.type(ENTER)).screen, ['> s', '> ‸']);
});

test('typing never waits for the menu, and an outrun answer is dropped', async (t) => {
  const { complete, requests } = slowCompleter();
  const session = await typed({ menu: 'typing', complete }, 's', 'e');
  t.deepEqual([session.screen, requests.map(({ signal }) => signal.aborted)], [['> se‸'], [true, false]]);
  requests[1].resolve(['set']);
  requests[0].resolve(['stale', 'second']);
  t.deepEqual((await session.settle()).screen, ['> se‸', '  set']);
});

const MODES = { emacs: 'set keyseq-timeout 1', vi: VI };

for (const [mode, inputrc] of Object.entries(MODES)) {
  test(`${mode}: C-g brings back the word and the cursor`, async (t) => {
    const complete = () => ({ end: 3, candidates: COMMANDS });
    const session = await typed({ inputrc, menu: 'tab', complete }, 'sxy', LEFT, LEFT, TAB, TAB);
    t.is(session.line, 'select‸');
    t.deepEqual((await session.type(C('g'))).screen, ['> s‸xy']);
  });

  test(`${mode}: one undo takes back the prefix and the choice, however many rows were passed`, async (t) => {
    const session = await typed({ inputrc, menu: 'tab', complete: () => numbered(5) }, 'pick i', TAB);
    t.is((await session.type(DOWN, DOWN, DOWN, ENTER)).line, 'pick item002 ‸');
    t.is((await session.type(C('_'))).line, 'pick i‸');
  });

  test(`${mode}: PgDn and PgUp move by a page, and stop at the ends`, async (t) => {
    const session = await typed({ inputrc, rows: 5, menu: 'tab', complete: () => numbered(50) }, TAB);
    t.deepEqual((await session.type(PAGE_DOWN)).screen, [
      '> item003‸',
      '  item003',
      '  item004',
      '  item005',
      '  4 of 50',
    ]);
    t.is((await session.type(PAGE_DOWN.repeat(20))).screen.at(-1), '  50 of 50');
    t.is((await session.type(PAGE_UP)).line, 'item046‸');
    t.is((await session.type(PAGE_UP.repeat(20))).line, 'item000‸');
  });
}

test('Esc closes the menu, and in vi also leaves insert mode with what was selected', async (t) => {
  const after = async (inputrc) =>
    (await typed({ inputrc, menu: 'typing', complete: () => COMMANDS }, 's', DOWN, ESC)).screen;
  t.deepEqual(await after(MODES.emacs), ['> s‸']);
  t.deepEqual(await after(MODES.vi), ['> selec‸t']);
});

test('a menu that was dismissed leaves nothing to undo, and each choice is its own step', async (t) => {
  const options = { menu: 'tab', complete: () => COMMANDS };
  t.is((await typed(options, 's', TAB, DOWN, DOWN, C('g'), C('_'))).line, '‸');
  t.is((await typed(options, TAB, DOWN, ENTER, TAB, UP, ENTER, C('_'))).line, 'select ‸');
});

const SLASHES = ['/clear', '/close', '/copy', '/help'];
const slashMenu = { menu: 'typing', complete: () => ({ candidates: SLASHES, selected: 0 }) };

test('a menu may open on a row, which stays out of the line until it is chosen', async (t) => {
  const session = await typed(slashMenu, '/c');
  t.deepEqual(
    [session.screen, session.styles(1)],
    [['> /c‸', '  /clear', '  /close', '  /copy'], '..######'],
  );
  t.deepEqual((await session.type('o', ENTER)).screen, ['> /copy ‸']);
  t.deepEqual(session.results, []);
});

for (const [name, key, line] of [
  ['Tab puts it in the line', TAB, '/clear‸'],
  ['Down moves on', DOWN, '/close‸'],
  ['Up moves back', UP, '/copy‸'],
]) {
  test(`from the row that a menu opens on, ${name}`, async (t) =>
    t.is((await typed(slashMenu, '/c', key)).line, line));
}

test('Enter accepts a command that was typed in full, however fast', async (t) => {
  t.deepEqual((await typed(slashMenu, '/h', 'elp', ENTER, '/h', `elp${ENTER}`)).results, ['/help', '/help']);
});

test('Enter that comes before the menu accepts the line as typed', async (t) => {
  t.deepEqual((await typed(slashMenu, `/he${ENTER}`)).results, ['/he']);
  const { complete } = slowCompleter();
  t.deepEqual((await typed({ menu: 'typing', complete }, '/he', ENTER)).results, ['/he']);
});

test('a window of one row has no menu for Enter to choose from', async (t) => {
  t.deepEqual((await typed({ ...slashMenu, rows: 1 }, '/he', ENTER)).results, ['/he']);
});

test('a tab in a name or a description is shown as a space', async (t) => {
  const complete = () => [{ text: 'a\tb', description: 'one\ttwo' }, 'c'];
  t.regex((await typed({ menu: 'tab', complete }, TAB)).rows[1], /^ +a b +one two$/);
});

test('a selected row past the last means the last', async (t) => {
  const complete = () => ({ candidates: SLASHES, selected: 9 });
  t.is((await typed({ menu: 'tab', complete }, TAB, ENTER)).line, '/help ‸');
});

for (const menu of ['tab', 'typing']) {
  test(`menu: ${menu} comes back when Backspace removes a typo`, async (t) => {
    const session = await typed(
      { menu, complete: () => COMMANDS },
      's',
      menu === 'tab' ? TAB : '',
      'e',
      'z',
      'z',
    );
    t.deepEqual(session.screen, ['> sezz‸']);
    t.is((await session.type(BACKSPACE, BACKSPACE)).rows.length, 3);
    t.is((await session.type(BACKSPACE)).rows.length, 4);
  });
}

test('a menu that Tab opened lasts for its own word', async (t) => {
  const session = await typed({ menu: 'tab', complete: () => ['a', 'ab', 'b'] }, 'x ', TAB, 'a', BACKSPACE);
  t.deepEqual(session.screen, ['> x ‸', '    a', '    ab', '    b']);
  t.deepEqual((await session.type('a', ' ', 'a')).screen, ['> x a a‸']);
  t.deepEqual((await session.type(TAB, 'z', ' ', 'a')).screen, ['> x a az a‸']);
});

test('while a slow completer works, the menu narrows and takes keys', async (t) => {
  const { complete, requests } = slowCompleter();
  const session = await typed({ menu: 'typing', complete }, '/c');
  requests[0].resolve(SLASHES);
  await session.settle();
  t.deepEqual((await session.type('l')).screen, ['> /cl‸', '  /clear', '  /close']);
  t.is((await session.type(DOWN)).line, '/clear‸');
  requests[1].resolve(['/clock']);
  t.is((await (await session.settle()).type(DOWN, ENTER)).line, '/close ‸');
});

test('Enter never chooses a row that typing has ruled out', async (t) => {
  const { complete, requests } = slowCompleter();
  const session = await typed({ menu: 'typing', complete }, '/');
  requests[0].resolve({ candidates: SLASHES, selected: 0, filtered: true });
  t.is((await (await session.settle()).type(`he${ENTER}`)).line, '/help ‸');
});

test('a late answer does not bring back a menu that was closed', async (t) => {
  const { complete, requests } = slowCompleter();
  const session = await typed({ menu: 'typing', complete }, '/c');
  requests[0].resolve(SLASHES);
  await (await session.settle()).type('l', C('g'));
  requests[1].resolve(SLASHES);
  t.deepEqual((await session.settle()).screen, ['> /cl‸']);
});

test("a menu opens on @ when the completer's range starts there, and not on other punctuation", async (t) => {
  const complete = ({ line }) =>
    line.includes('@') ? { start: line.lastIndexOf('@'), candidates: ['@a.md', '@b.md'] } : ['other'];
  const session = await typed({ menu: 'typing', complete }, 'f(');
  t.deepEqual(session.screen, ['> f(‸']);
  t.deepEqual((await session.type('@')).screen, ['> f(@‸', '    @a.md', '    @b.md']);
});

test('a menu of files opens on @, matches loosely, and goes on into a folder', async (t) => {
  const files = fileCompleter({ cwd: folder({ 'notes.md': '', 'src/editor.ts': '', 'src/main.ts': '' }) });
  const complete = (request) => ({ ...files(request), selected: 0 });
  const session = await typed({ menu: 'typing', match: 'fuzzy', complete }, '@');
  t.deepEqual(session.screen, ['> @‸', '   notes.md', '   src/']);
  t.deepEqual((await session.type('sc', ENTER)).screen, ['> @src/‸', '   editor.ts', '   main.ts']);
  t.deepEqual((await session.type('mn', ENTER)).screen, ['> @src/main.ts ‸']);
});

for (const sign of ['/', '#', ':', '$', '(', '/model ']) {
  test(`a menu opens after ${JSON.stringify(sign)} when the completer starts its names there`, async (t) => {
    const complete = ({ line }) =>
      line.startsWith(sign) ? { start: sign.length, candidates: ['x', 'y'] } : [];
    const session = await typed({ menu: 'typing', complete }, sign);
    t.deepEqual(session.rows.map((row) => row.trim()).slice(1), ['x', 'y']);
  });
}

test('a bare list opens no menu after a blank, but does after $', async (t) => {
  const session = await typed({ menu: 'typing', complete: () => ['x', 'y'] }, 'a ');
  t.deepEqual(session.screen, ['> a ‸']);
  t.deepEqual((await session.type('$')).screen, ['> a $‸', '     x', '     y']);
});
