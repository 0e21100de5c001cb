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
  'make |&\ntee log',
  'echo ${x:-a # (\nb} ${#x}',
  'echo $[1 +\n2]',
  '[[ -f a\n]] && echo [[',
  'x=$(case $x in a) echo;;\nesac\n)',
  'coproc while :\ndo :\ndone',
  'list=(\n  a b\n)',
  'for ((i = 0;\ni < 2; i++)); do\n  :\ndone',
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
  fish: '- cmd: echo "é\\n€"\n  when: 1700000000\n- cmd: ls\n  when: 1700000001\n',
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

for (const [release, cases] of [
  ['version 0.1.0', 'history-0.1.0.json'],
  ['format 2', 'history-format-2.json'],
]) {
  const written = JSON.parse(readFileSync(new URL(`cases/${cases}`, import.meta.url), 'utf8'));
  for (const { name, file: fileName, content, encoding, entries } of written) {
    test(`${release}'s file with ${name} opens whole, and stays so`, (t) => {
      const file = fileOf(Buffer.from(content, encoding), fileName);
      t.deepEqual(load(file), entries);
      add(file, ['one more\\']);
      t.deepEqual(load(file), [...entries, 'one more\\']);
    });
  }
}

for (const [owner, first, like] of [
  ['zsh', [], [': 1700000000:0;ls']],
  ['libedit', ['_HiStOrY_V2_'], ['a\\040b']],
  ['fish', [], ['- cmd: ls', '  when: 1700000000']],
]) {
  test(`one line that ${owner} could not have written settles it, however deep in the file`, (t) => {
    for (const count of [500, 50_000]) {
      const half = Array(count).fill(like).flat();
      const entries = [...first, ...half, 'git status', ...half];
      t.is(load(fileOf(`${entries.join('\n')}\n`)).join(), entries.join());
    }
  });
}

test('a plain file stays so when the entry that settled it is removed', (t) => {
  const file = fileOf('ends in\\\n#keyline "two\\nlines"\nls\n', '.histfile');
  open(file).history.filter((entry) => entry !== 'two\nlines');
  t.deepEqual(load(file), ['ends in\\', 'ls']);
});

for (const [name, entries] of [
  ['history', [': 1700000000:0;ls']],
  ['history', ['_HiStOrY_V2_', 'a\\040b']],
  ['history', ['- cmd: ls', '  when: 1700000000']],
  ['.zsh_history', ['ends in\\', 'ls']],
  ['.psql_history', ['a\x01b']],
]) {
  test(`format 'plain' opens and adds to ${name} with ${JSON.stringify(entries)} as Keyline's own`, (t) => {
    const file = fileOf(`${entries.join('\n')}\n`, name);
    t.notDeepEqual(load(file), entries);
    const { history } = new Session({ history: { file, format: 'plain' } }).editor;
    history.add('a b');
    t.deepEqual([history.entries(), read(file)], [[...entries, 'a b'], `${entries.join('\n')}\na b\n`]);
  });
}

for (const [format, content, added] of [
  ['zsh', ': 1700000000:0;a b\nplain line\n', /^: \d+:0;c\\\nd\n$/],
  ['libedit', '_HiStOrY_V2_\na\\040b\nplain line\n', /^c\\012d\n$/],
  ['psql', 'a b\nplain line\n', /^c\x01d\n$/],
]) {
  test(`format '${format}' holds for a file that another program has added to, and for a new one`, (t) => {
    const [mixed, fresh] = [fileOf(content), fileOf('')];
    const historyOf = (file) => new Session({ history: { file, format } }).editor.history;
    for (const file of [mixed, fresh]) historyOf(file).add('c\nd');
    t.deepEqual(historyOf(mixed).entries(), ['a b', 'plain line', 'c\nd']);
    t.regex(read(mixed).slice(content.length), added);
    t.regex(read(fresh).slice(format === 'libedit' ? '_HiStOrY_V2_\n'.length : 0), added);
  });
}

test('an unknown format is named', (t) => {
  t.throws(() => new Session({ history: { format: 'csh' } }), {
    message: /options\.history\.format.*'plain'/,
  });
});

const NULS = '\0'.repeat(200);

for (const [owner, name, content, entries = ['a b', 'cut', 'c']] of [
  ['Keyline', 'history', `${NULS}a b\ncut${NULS}c\n${NULS}`],
  [
    'Bash',
    'history',
    `#1700000000\na b\n#1700000001\necho "cut${NULS}echo c"\n`,
    ['a b', 'echo "cut', 'echo c"'],
  ],
  ['zsh', 'history', `: 1700000000:0;a b\n: 1700000001:0;cut${NULS}: 1700000002:0;c\n`],
  ['libedit', 'history', `_HiStOrY_V2_\na\\040b\ncut${NULS}c\n`],
  ['the Node REPL', '.node_repl_history', `c\ncut${NULS}a b`],
  ["Keyline, under the Node REPL's name", '.node_repl_history', `a b\ncut\nc\n${NULS}`],
]) {
  test(`the NULs that a crash left in the file of ${owner} reach no entry`, (t) => {
    t.deepEqual(load(fileOf(content, name)), entries);
  });
}

test('a file with NULs can be added to and trimmed', (t) => {
  const file = fileOf(`a\nb${NULS}c${NULS}`);
  add(file, ['d'], 3);
  t.deepEqual(load(file), ['b', 'c', 'd']);
});

test("an entry of several lines in the Node REPL's file loads in order", (t) => {
  for (const end of ['\n', '\r\n']) {
    const file = fileOf(['.exit', '}\rreturn 2\rfunction f() {', '1+1'].join(end), '.node_repl_history');
    t.deepEqual(load(file), ['1+1', 'function f() {\nreturn 2\n}', '.exit']);
  }
});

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
