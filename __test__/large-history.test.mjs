// A large history file, whose older part is loaded in the background.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import test from 'ava';

import { folder } from './harness/folder.mjs';
import { C, DOWN, ENTER, ESC, M, UP, VI } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

const ENTRIES = Array.from({ length: 40_000 }, (_, index) => `entry number ${index}`);
const fileOf = (lines = ENTRIES) => join(folder({ history: `${lines.join('\n')}\n` }), 'history');
const own = { commands: { own: (context) => context.run('beginning-of-history') } };

for (const [title, keys, line, options] of [
  ['Up finds the newest', UP, 'entry number 39999‸'],
  ['Up goes on past the part that was read first', UP.repeat(1000) + DOWN, 'entry number 39001‸'],
  ['an edit of a new entry outlasts the loading', `${UP}!${M('<')}${M('>')}${UP}`, 'entry number 39999!‸'],
  ['a search finds an old one', `${C('r')}number 0${C('e')}`, 'entry number 0‸'],
  ['a hint finds an old one', `entry number 1234${C('e')}`, 'entry number 12349‸', { hint: 'history' }],
  ["vi's count goes far back", [ESC, '30000k'], '‸entry number 10000', { inputrc: VI }],
  [
    "a program's command sees them all",
    '!',
    'entry number 0‸',
    { ...own, bindings: [{ keys: '!', command: 'own' }] },
  ],
  ['history-size holds', M('<'), 'entry number 39000‸', { inputrc: 'set history-size 1000' }],
]) {
  test(`in a large file, ${title}`, async (t) => {
    t.is((await typed({ history: { file: fileOf() }, ...options }, ...[keys].flat())).line, line);
  });
}

test("the program gets every entry at once, after its own and with Bash's commands whole", (t) => {
  const commands = ENTRIES.map((entry) => `for a in b\ndo ${entry}\ndone`);
  const file = fileOf(commands.map((command) => `#1700000000\n${command}`));
  const { history } = new Session({ history: { file, entries: ['own'] } }).editor;
  t.deepEqual(history.entries(), ['own', ...commands]);
});

test('a line that is accepted at once comes last, in the list and in the file', async (t) => {
  const file = fileOf();
  const { editor } = await typed({ history: { file } }, `new${ENTER}`);
  t.deepEqual(editor.history.entries(), [...ENTRIES, 'new']);
  t.is(readFileSync(file, 'utf8'), `${ENTRIES.join('\n')}\nnew\n`);
});

test('a shared one takes what others add, once', async (t) => {
  const file = fileOf();
  const session = await typed({ history: { file, share: true } });
  appendFileSync(file, 'theirs\n');
  await session.type(`ours${ENTER}`);
  t.deepEqual(session.editor.history.entries(), [...ENTRIES, 'theirs', 'ours']);
});

test('clearing, or closing, at once leaves nothing half done', (t) => {
  const file = fileOf();
  const { editor } = new Session({ history: { file } });
  editor.close();
  t.is(editor.history.entries().length, ENTRIES.length);
  const { history } = new Session({ history: { file } }).editor;
  history.clear();
  t.deepEqual([history.entries(), readFileSync(file, 'utf8')], [[], '']);
});

const SCRIPT = ['cat > script <<END', ...ENTRIES.slice(0, 1000), 'END'].join('\n');
for (const [shell, spell] of Object.entries({
  Bash: (command) => `#1700000000\n${command}`,
  zsh: (command) => `: 1700000000:0;${command.replaceAll('\n', '\\\n')}`,
})) {
  test(`Up never shows a part of one of ${shell}'s long commands`, async (t) => {
    for (const after of [[], ['a'], ['a', 'b', 'c']]) {
      const file = fileOf([...ENTRIES, SCRIPT, ...after].map(spell));
      t.is((await typed({ history: { file } }, UP.repeat(after.length + 1))).editor.line, SCRIPT);
    }
  });
}

test('once loaded, a long command is whole even if its timestamp is the only one', async (t) => {
  const session = await typed({ history: { file: fileOf([...ENTRIES, '#1700000000', SCRIPT]) } }, UP);
  for (let tries = 0; tries < 500 && session.editor.line !== SCRIPT; tries++) {
    await setTimeout(20);
    await session.type(DOWN, UP);
  }
  t.is(session.editor.line, SCRIPT);
});

test('what a shell appends while the file loads is seen only if it is shared, and then at once', async (t) => {
  for (const share of [false, true]) {
    const file = fileOf();
    const session = new Session({ history: { file, share } });
    appendFileSync(file, 'theirs\n');
    await session.read();
    const expected = share ? [...ENTRIES, 'theirs'] : ENTRIES;
    t.is((await session.type(UP)).editor.line, expected.at(-1));
    t.deepEqual(session.editor.history.entries(), expected);
    t.is((await session.type(UP)).editor.line, expected.at(-2));
  }
});
