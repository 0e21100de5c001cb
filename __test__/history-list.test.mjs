// search-history-list: a fuzzy search with the matches listed below the line.
import test from 'ava';

import { BACKSPACE, C, DOWN, ENTER, ESC, M, paste, TAB, UP, VI } from './harness/keys.mjs';
import { REPORT, run, unixTest } from './harness/pty.mjs';
import { ENV, Session, typed } from './harness/session.mjs';

const LIST = C('t');
const BINDING = '"\\C-t": search-history-list\n';
const [PAGE_UP, PAGE_DOWN] = ['\x1b[5~', '\x1b[6~'];
const ENTRIES = ['git commit', 'ls', 'git checkout main', 'magic moment', 'ls', 'grep -c x'];
const MANY = Array.from({ length: 30 }, (_, index) => `entry ${30 - index}`);

const listed = ({ entries = ENTRIES, ...options }, ...bursts) =>
  typed({ history: { entries }, inputrc: `set keyseq-timeout 1\n${BINDING}`, ...options }, ...bursts);

test('it opens on every entry once, newest first', async (t) => {
  const session = await listed({}, 'draft', LIST);
  t.deepEqual(session.screen, [
    'history: ‸',
    'grep -c x',
    'ls',
    'magic moment',
    'git checkout main',
    'git commit',
    '1 of 5',
  ]);
  t.deepEqual([session.styles(1), session.styles(2)], ['#########', '']);
});

test('typing filters, with the best first and the matched letters marked', async (t) => {
  const session = await listed({}, LIST, 'gcom');
  t.deepEqual(session.screen, [
    'history: gcom‸',
    'git commit',
    'git checkout main',
    'magic moment',
    '1 of 3',
  ]);
  t.is(session.styles(2), 'b...b....b...b');
  t.deepEqual((await session.type('z')).screen, ['history: gcomz‸', 'no matches']);
  t.is((await session.type(BACKSPACE.repeat(3))).screen.at(-1), '1 of 4');
});

for (const [name, keys, line] of [
  ['the best match', 'gcom', 'git commit'],
  ['the newest of equal matches', 'git', 'git checkout main'],
  ['a match of words in any order', 'main git', 'git checkout main'],
  ['a match of pasted text', paste('magic\n'), 'magic moment'],
  ['a match of what C-w and C-u leave', `zz${C('u')}ls zz${C('w')}`, 'ls'],
  ['the row that the keys lead to', `${DOWN}${C('n')}${TAB}${LIST}${UP}${C('p')}`, 'magic moment'],
  ['the last row, when keys go past it', DOWN.repeat(9), 'git commit'],
  ['the oldest and newest by their keys', `${M('>')}${UP}`, 'git checkout main'],
]) {
  test(`Enter takes ${name} into the line, and runs nothing`, async (t) => {
    const session = await listed({}, `draft${LIST}${keys}\r\n`);
    t.deepEqual([session.screen, session.results], [[`> ${line}‸`], []]);
    t.is((await session.type(C('_'))).editor.line, 'draft');
  });
}

test('Enter does nothing while nothing matches', async (t) => {
  const session = await listed({ entries: [] }, `draft${LIST}${ENTER}${DOWN}${PAGE_DOWN}`);
  t.deepEqual([session.screen, session.results], [['history: ‸', 'no matches'], []]);
});

for (const [name, key] of Object.entries({ Esc: ESC, 'C-g': C('g') })) {
  test(`${name} brings the draft back`, async (t) => {
    t.deepEqual((await listed({}, `draft${C('b')}${LIST}git${DOWN}`, key)).screen, ['> draf‸t']);
  });
}

test('Ctrl+C drops the line, and leaves no list behind', async (t) => {
  t.deepEqual((await listed({}, `draft${LIST}git`, C('c'))).screen, ['> draft^C', '> ‸']);
});

test("it works in both of vi's modes, and returns to the one it was opened in", async (t) => {
  const inputrc = `${VI}${BINDING}set keymap vi-command\n${BINDING}`;
  t.is((await listed({ inputrc }, `${LIST}gcom${C('n')}${ENTER}x`)).line, 'git checkout mainx‸');
  t.is((await listed({ inputrc }, `draft${LIST}git`, ESC, 'x')).line, 'draftx‸');
  const session = await listed({ inputrc }, 'draft', ESC, `${LIST}magic${ENTER}x`);
  t.is(session.line, 'magic mome‸n');
  t.is((await session.type('uu')).editor.line, 'draft');
});

test('PgDn and PgUp turn pages', async (t) => {
  const session = await listed({ entries: MANY, rows: 5 }, LIST, PAGE_DOWN);
  t.deepEqual(session.screen, ['history: ‸', 'entry 4', 'entry 5', 'entry 6', '4 of 30']);
  await session.type(PAGE_DOWN.repeat(20));
  t.deepEqual(session.screen, ['history: ‸', 'entry 28', 'entry 29', 'entry 30', '30 of 30']);
  await session.type(PAGE_UP);
  t.deepEqual(session.screen, ['history: ‸', 'entry 25', 'entry 26', 'entry 27', '27 of 30']);
});

test('an entry of several lines takes one row, and comes back whole', async (t) => {
  const session = await listed({ entries: ['if (a) {\n\tb();\n}'] }, LIST);
  t.deepEqual(session.screen, ['history: ‸', 'if (a) {↵ b();↵}', '1 of 1']);
  t.is((await session.type(ENTER)).editor.line, 'if (a) {\n\tb();\n}');
});

test('escape sequences in an entry stay text', async (t) => {
  const session = await listed({ entries: ['\x1b[2J\x1b]0;x\x07\r\x01a\x02'] }, LIST);
  t.deepEqual(session.screen, ['history: ‸', '^[[2J^[]0;x^G^M^Aa^B', '1 of 1']);
});

test('in a narrow window a row is cut, and shows its match', async (t) => {
  const entries = ['select name from users where id = 7 order by name', '日本語の文章ですね、とても長い'];
  const session = await listed({ entries, columns: 20 }, LIST);
  t.deepEqual(session.screen, ['history: ‸', '日本語の文章です…', 'select name from …', '1 of 2']);
  t.regex((await session.type('where')).screen[1], /^….* where .*…$/);
  t.regex((await session.type(`${C('u')}とても`)).screen[1], /^….*とても長い$/);
});

test('at the bottom of the screen it scrolls output up, and erases none', async (t) => {
  const session = await listed({ rows: 5 }, 'a\rb\rc\rd\re\r', LIST);
  const above = [...'abcde'].map((line) => `> ${line}`);
  t.deepEqual(session.screen, [...above, 'history: ‸', 'e', 'd', 'c', '1 of 10']);
  t.deepEqual((await session.type(ENTER)).screen, [...above, '> e‸']);
});

test('it keeps its selection across a resize', async (t) => {
  const session = await listed({}, `${LIST}git${DOWN}`);
  await session.resize(16, 10);
  t.deepEqual(session.screen, ['history: git‸', 'git checkout …', 'git commit', 'magic moment', '2 of 3']);
  await session.resize(40, 10);
  t.deepEqual(session.screen, ['history: git‸', 'git checkout main', 'git commit', 'magic moment', '2 of 3']);
  t.deepEqual((await session.type(ENTER)).screen, ['> git commit‸']);
});

test('it leaves room for a footer, and hides a placeholder', async (t) => {
  const session = await listed({ rows: 5, footer: 'ready', placeholder: 'Ask' }, LIST);
  t.deepEqual(session.screen, ['history: ‸', 'grep -c x', 'ls', '1 of 5', 'ready']);
  t.deepEqual((await session.type(PAGE_DOWN)).screen.slice(1, 4), [
    'magic moment',
    'git checkout main',
    '3 of 5',
  ]);
});

test('it leaves room for a row that is still being streamed', async (t) => {
  const session = await listed({ rows: 5, footer: 'ready' }, LIST);
  session.editor.write('token');
  t.deepEqual((await session.settle()).screen, ['token', 'history: ‸', 'grep -c x', '1 of 5', 'ready']);
});

test('it follows what the program does to history meanwhile', async (t) => {
  const session = await listed({ entries: ['a', 'b'] }, LIST, DOWN);
  session.editor.history.add('c');
  t.is((await session.type(ENTER)).line, 'a‸');
  await session.type(LIST);
  session.editor.history.clear();
  t.deepEqual((await session.type(ENTER)).screen, ['history: ‸', 'no matches']);
});

test('a burst of keys paints once', async (t) => {
  const session = await listed({}, LIST);
  const { writes } = session.output;
  await session.type(`gitz${BACKSPACE} com`);
  t.is(session.output.writes, writes + 1);
});

test('it does not open in a secret', async (t) => {
  const session = await new Session({ history: { entries: ENTRIES }, inputrc: BINDING }).read('> ', {
    secret: true,
  });
  await session.type(`a${LIST}b${ENTER}`);
  t.deepEqual([session.results, session.rows], [['ab'], ['>']]);
});

test('a dumb terminal gets an incremental search instead', async (t) => {
  const session = await listed({ env: { ...ENV, TERM: 'dumb' } }, `${LIST}magic`);
  t.is(session.editor.line, 'magic moment');
});

unixTest('it works under readLineSync', async (t) => {
  const source = `${REPORT}
    import { Editor } from 'keyline';
    report(new Editor({ history: { entries: ['git commit', 'ls'] } }).readLineSync('> '));`;
  const pty = await run(source, { files: { '.inputrc': BINDING } }).sees('> ‸');
  await pty.type(`${LIST}gc`).sees('history: gc‸\ngit commit\n1 of 1');
  await pty.type(ENTER).sees('> git commit‸');
  t.is(await pty.type(` -a${ENTER}`).reported(), 'git commit -a');
});
