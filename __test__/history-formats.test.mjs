// A history file that another program uses too: Keyline reads it, adds to it and trims it in that program's way.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, linkSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

import test from 'ava';

import { folder } from './harness/folder.mjs';
import { unixTest } from './harness/pty.mjs';
import { Session } from './harness/session.mjs';

const fileOf = (content, name = 'history') => join(folder({ [name]: content }), name);
const open = (file, options) => new Session({ history: { file }, ...options }).editor;
const load = (file) => open(file).history.entries();
const read = (file) => readFileSync(file, 'utf8');
const output = (command, ...args) =>
  execFileSync(command, args, { encoding: 'utf8', env: { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' } });
const succeeds = (command, ...args) => spawnSync(command, args).status === 0;

/** Adds `entries` and closes, which trims the file to `size`. */
function add(file, entries, size = -1) {
  const editor = open(file, { inputrc: `set history-size ${size}` });
  for (const entry of entries) editor.history.add(entry);
  editor.close();
}

const AWKWARD = [
  'a b',
  'x\ny\tz',
  'back\\slash "q" \\040',
  'é日本 😀 ăĠ',
  'end\\',
  'end\\ ',
  '#123',
  ': 1:0;x',
];
const COMMANDS = [
  "for name in a b; do\n  rm $name # it's gone\ndone",
  'echo "one\ntwo"',
  "cat <<'EOF'\nit's (\nEOF",
  'ls |\nwc',
  'f()\n{\n  if true; then echo done; fi\n}',
  'case $x in\na) echo;;\nesac',
  "echo $'it\\'s\nhere' \\$'\\'",
  `git commit -m "$(cat <<'EOF'\nFit a 5" screen\nIt's small :)\nEOF\n)"`,
  "text=$(cat <<EOF\nit's\nEOF\n)",
  'echo "$(((1 + 1) << 2)) $(echo "it\'s")\n\\$("',
  'function f\n{\n  :\n}',
];

// Before 4.4, as on macOS, Bash reads no command of several lines back.
const bashTest = succeeds('bash', '-c', '((BASH_VERSINFO >= 5))') ? unixTest : test.skip;
const inBash = (file) =>
  output('bash', '--norc', '-c', 'HISTTIMEFORMAT=@; history -r "$0"; history', file)
    .split(/^ *\d+ +@/m)
    .slice(1)
    .map((entry) => entry.slice(0, -1));

bashTest('Bash and Keyline see the same commands in a file with timestamps', (t) => {
  const file = fileOf('');
  const script = 'HISTTIMEFORMAT=@; for command; do history -s "$command"; done; history -a "$0"';
  output('bash', '--norc', '-c', script, file, 'ls', ...COMMANDS);
  t.deepEqual(load(file), ['ls', ...COMMANDS]);
  const more = ['echo one', "it's", "that's", ...COMMANDS];
  add(file, more, more.length + 1);
  t.deepEqual(inBash(file), [COMMANDS.at(-1), ...more]);
  t.deepEqual(load(file), [COMMANDS.at(-1), ...more]);
});

test('trimming leaves whole what Bash takes for one command', (t) => {
  const file = fileOf('#1700000000\nls\n#1700000001\ncd build\nrm *\n');
  add(file, ['pwd'], 2);
  t.regex(read(file), /^#1700000001\ncd build\nrm \*\n#\d{10}\npwd\n$/);
});

test('a timestamp stays while any line under it does', (t) => {
  const file = fileOf('#1700000000\nls\n#1700000001\nsecret\npwd\n#1700000002\nsecret\n');
  open(file).history.filter((entry) => entry !== 'secret');
  t.is(read(file), '#1700000000\nls\n#1700000001\npwd\n');
});

const zshTest = succeeds('zsh', '-c', ':') ? unixTest : test.skip;
const zsh = (script, ...args) =>
  output('zsh', '-f', '-i', '+Z', '-c', `HISTSIZE=99 SAVEHIST=99; ${script}`, ...args);
const inZsh = (file) =>
  zsh('fc -R $0; print -s last; for n in ${(kn)history}; print -rN -- "$history[$n]"', file)
    .split('\0')
    .slice(0, -1);

for (const [name, option] of [
  ['history', 'extended_history'],
  ['.zsh_history', 'no_extended_history'],
]) {
  zshTest(`zsh and Keyline see the same entries under ${option}`, (t) => {
    const file = fileOf('', name);
    zsh(`setopt ${option}; for entry; print -rs -- "$entry"; fc -W $0`, file, ...AWKWARD);
    t.deepEqual(load(file), AWKWARD);
    const all = [...AWKWARD.slice(1), ...AWKWARD, 'return\r'];
    add(file, [...AWKWARD, 'return\r'], all.length);
    t.deepEqual([inZsh(file), load(file)], [all, all]);
  });
}

/** `libedit FILE` prints the file's entries, and `libedit FILE ENTRY...` writes them. */
const LIBEDIT_SOURCE = `#include <editline/readline.h>
  #include <locale.h>
  int main(int count, char **args) {
    setlocale(LC_ALL, "");
    using_history();
    for (int i = 2; i < count; i++) add_history(args[i]);
    if (count > 2) return write_history(args[1]);
    if (read_history(args[1])) return 1;
    for (int i = 0; i < history_length; i++) printf("%s%c", history_get(history_base + i)->line, 0);
  }`;
const source = fileOf(LIBEDIT_SOURCE, 'libedit.c');
const libedit = join(dirname(source), 'libedit');
const libeditTest = succeeds('cc', source, '-o', libedit, '-ledit') ? unixTest : test.skip;

libeditTest('libedit and Keyline see the same entries', (t) => {
  const [file, entries] = [fileOf(''), [...AWKWARD, '\x01\r\x1b\x7f']];
  output(libedit, file, ...entries);
  t.deepEqual(load(file), entries);
  const more = [...entries, '', '_HiStOrY_V2_'];
  const all = [...entries.slice(1), ...more];
  add(file, more, all.length);
  t.deepEqual([output(libedit, file).split('\0').slice(0, -1), load(file)], [all, all]);
});

test("libedit's header outlasts trimming and clearing", (t) => {
  const file = fileOf('_HiStOrY_V2_\nselect\\0401;\ncaf\\M-C\\M-)\n');
  t.deepEqual(load(file), ['select 1;', 'café']);
  add(file, ['select 2;'], 2);
  t.is(read(file), '_HiStOrY_V2_\ncaf\\M-C\\M-)\nselect\\0402;\n');
  open(file).history.clear();
  t.is(read(file), '_HiStOrY_V2_\n');

  const mixed = fileOf('_HiStOrY_V2_\nselect\\0401;\nplain line\n');
  add(mixed, ['commit;'], 2);
  t.is(read(mixed), '_HiStOrY_V2_\nplain line\ncommit;\n');
});

for (const [library, content, added] of [
  ['GNU Readline', 'select 1\x01from t;\n', 'a\x01b\n'],
  ['libedit', '_HiStOrY_V2_\nselect\\0401\\^Afrom\\040t;\n', 'a\\001b\n'],
]) {
  test(`psql's mark for a newline is read and written, under ${library}`, (t) => {
    const file = fileOf(content, '.psql_history');
    add(file, ['a\nb']);
    t.deepEqual([load(file), read(file)], [['select 1\nfrom t;', 'a\nb'], content + added]);
  });
}

for (const [owner, name, content] of [
  ['the Node REPL', '.node_repl_history', 'new\nold\\'],
  [
    'fish',
    'fish_history',
    '- cmd: old\\\\\n  when: 1700000000\n  paths:\n    - a\n- cmd: new\n  when: 1700000001\n',
  ],
]) {
  test(`${owner}'s file is read but never changed, and a message says why`, (t) => {
    const [file, errors] = [fileOf(content, name), []];
    const editor = open(file, { inputrc: 'set history-size 3', onError: (error) => errors.push(error) });
    editor.history.add('mine');
    t.deepEqual(editor.history.entries(), ['old\\', 'new', 'mine']);
    editor.history.add('more');
    editor.history.clear();
    editor.close();
    t.is(read(file), content);
    t.is(errors.length, 1);
    t.regex(errors[0].message, new RegExp(`it is ${owner}'s, which .* own file$`));
  });
}

for (const [owner, content] of Object.entries({
  Bash: '#1700000000\necho "é\n€"\n#1700000001\nls\n',
  zsh: ': 1700000000:0;echo "é\\\n€"\n: 1700000001:0;ls\n',
  libedit: '_HiStOrY_V2_\necho\\040"é\\012€"\nls\n',
})) {
  test(`${owner}'s file loads the same after an editor has saved it`, (t) => {
    const saved = [
      content.replaceAll('\n', '\r\n'),
      `${content}\n\n`,
      content.trimEnd(),
      Buffer.from(`\ufeff${content}`, 'utf16le'),
    ];
    for (const variant of saved) t.deepEqual(load(fileOf(variant)), ['echo "é\n€"', 'ls']);
  });
}

test('an entry never passes a plain file off as that of another program', (t) => {
  for (const entry of ['_HiStOrY_V2_', ': 1700000000:0;ls']) {
    const [fresh, trimmed] = [fileOf(''), fileOf(`old\n${entry}\n`)];
    add(fresh, [entry]);
    add(trimmed, ['gone'], 2);
    open(trimmed).history.filter((kept) => kept === entry);
    t.deepEqual([load(fresh), load(trimmed)], [[entry], [entry]]);
  }
});

const RELEASED = JSON.parse(readFileSync(new URL('cases/history-0.1.0.json', import.meta.url), 'utf8'));
for (const { name, content, entries } of RELEASED) {
  test(`version 0.1.0's file with ${name} loads as it did there`, (t) => {
    const file = fileOf(content);
    t.deepEqual(load(file), entries);
    add(file, ['one more\\']);
    t.deepEqual(load(file), [...entries, 'one more\\']);
  });
}

test('entries that lie across the pieces in which a large file is read stay whole', (t) => {
  const entries = Array.from({ length: 20_000 }, (_, index) => `echo "${index}\né"`);
  entries.push(`echo "${'long\n'.repeat(100_000)}"`);
  const inBashFile = entries.map((entry) => `#1700000000\n${entry}\n`);
  const inZshFile = entries.map((entry) => `: 1700000000:0;${entry.replaceAll('\n', '\\\n')}\n`);
  for (const records of [inBashFile, inZshFile])
    t.is(load(fileOf(records.join(''))).join('\0'), entries.join('\0'));
});

test('a rewrite reaches every hard link', (t) => {
  const [file, link] = [fileOf('a\nb\nc\n'), join(folder(), 'link')];
  linkSync(file, link);
  add(file, ['d'], 2);
  add(link, ['e']);
  t.deepEqual([read(file), read(link)], ['c\nd\ne\n', 'c\nd\ne\n']);
});

unixTest('filter reaches a file in a folder that cannot be written', (t) => {
  // Root may write anywhere, so it becomes another user, who must be able to reach the folder.
  const file = join(mkdtempSync(join(tmpdir(), 'keyline-test-')), 'history');
  writeFileSync(file, 'login swordfish\nls\n');
  const script = `
    const { history } = new (require('keyline').Editor)({ inputrc: false, history: { file: process.argv[1] } });
    if (process.geteuid() === 0) process.seteuid(65534);
    history.filter((entry) => !entry.includes('swordfish'));`;
  chmodSync(file, 0o666);
  chmodSync(dirname(file), 0o555);
  t.teardown(() => {
    chmodSync(dirname(file), 0o700);
    rmSync(dirname(file), { recursive: true });
  });
  output(process.execPath, '-e', script, file);
  t.is(read(file), 'ls\n');
});
