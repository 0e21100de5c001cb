// The `keyline` command.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import test from 'ava';

import { folder } from './harness/folder.mjs';
import { C, ESC, M, UP } from './harness/keys.mjs';
import { PACKAGE, Pty, unixTest } from './harness/pty.mjs';

const { bin, version } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
const CLI = join(PACKAGE, bin.keyline);

function keyline(inputrc, ...args) {
  const cwd = folder({ rc: inputrc });
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    env: { INPUTRC: 'rc', TERM: 'xterm' },
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

test('--help and --version', (t) => {
  t.regex(keyline('', '--help').stdout, /^Usage: keyline /);
  t.deepEqual(keyline('', '--version'), { status: 0, stdout: `${version}\n`, stderr: '' });
});

test('a wrong command line is named, and exits with 2', (t) => {
  for (const [args, cause] of [
    [[], /name a command/],
    [['chek'], /did you mean check/],
    [['check', '--nme'], /--nme/],
    [['check', 'a', 'b'], /b is one too many/],
  ]) {
    const { status, stderr } = keyline('', ...args);
    t.is(status, 2);
    t.regex(stderr, cause);
  }
});

test('check prints each diagnostic with its line and a suggestion', (t) => {
  t.deepEqual(keyline('# mine\nC-a: yonk\n', 'check', 'rc'), {
    status: 1,
    stdout: 'rc:2:6: unknown command "yonk"\n    C-a: yonk\n         ^\n    did you mean yank?\n',
    stderr: '',
  });
  t.like(keyline('C-a: yank', 'check'), { status: 0, stdout: 'rc: no problems\n' });
  t.like(keyline('', 'check', 'missing'), {
    status: 1,
    stdout: 'missing:1:1: cannot read missing: no such file or directory\n',
  });
});

test('--name and --term set the conditions', (t) => {
  const linesUnder = (...args) =>
    JSON.parse(
      keyline('$if psql\nset a\n$endif\n$if term=rxvt\nset b\n$endif', 'check', '--json', ...args).stdout,
    ).diagnostics.map(({ line }) => line);
  t.deepEqual(
    [linesUnder(), linesUnder('--name', 'psql'), linesUnder('--term', 'rxvt-unicode')],
    [[], [2], [5]],
  );
});

test('a note says whose a command is, and does not fail the check', (t) => {
  t.like(keyline('Space: magic-space\n', 'check'), {
    status: 0,
    stdout:
      'rc:1:8: note: unknown command "magic-space", which is Bash\'s: put it under $if Bash\n\nrc: no problems\n',
  });
});

const VI = 'set editing-mode vi\n';
for (const [title, inputrc, expected] of [
  ['a branch for the other mode', '$if mode=vi\nset keymap vi-comand\n$endif', [[2, /vi-comand/]]],
  ['an $else within a false branch', '$if term=a\n$if Node\n$else\nC-a: yonk\n$endif\n$endif', [[4, /yank/]]],
  ["Bash's branch", '$if Bash\nSpace: magic-space\nC-a: no-such-thing\n$endif', [[3, /no-such-thing/]]],
  [
    "another program's branch",
    '$if psql\nC-a: run-query\nC-b: kill-lime\n$include none\n$endif',
    [[3, /kill-line/]],
  ],
  [
    'a setting that is not in force',
    `$if Bash\n${VI}$endif\n$if mode=emacs\nSpace: magic-space\n$endif`,
    [[5, /note/]],
  ],
  ['a mode tested as a name', '$if vi\n$endif', [[1, /mode=vi/]]],
  ['a pattern for a terminal', '$if term=xterm*\n$endif', [[1, /no pattern/]]],
  ['a test of the mode before it is set', `$if mode=vi\n$endif\n${VI}`, [[1, /only later/]]],
  [
    'bindings before vi is chosen',
    `C-a: yank\nC-b: yank\nC-o: yank\n${VI}C-o: yank`,
    [[1, /and 1 more go to the emacs/]],
  ],
  ['bindings meant for emacs', `$if mode=emacs\nC-a: yank\n$endif\nset keymap emacs\nC-b: yank\n${VI}`, []],
  [
    'typing keys in command mode',
    `${VI}set keymap vi\n"jk": vi-movement-mode\nTAB: menu-complete`,
    [
      [3, /command mode/],
      [4, /command mode/],
    ],
  ],
  ['keys bound in both vi keymaps', `${VI}TAB: menu-complete\nset keymap vi\nTAB: menu-complete`, []],
  ['a key bound twice', 'TAB: yank\nC-i: undo\n$if Node\nC-i: yank\n$endif', [[1, /note: line 2 binds/]]],
  ['a macro that calls itself', '"(": "()"\n"\\C-x": "\\C-xv"\n"\\C-xv": yank', [[1, /calls itself/]]],
]) {
  test(`check on ${title}`, (t) => {
    const { status, stdout } = keyline(inputrc, 'check');
    const found = [...stdout.matchAll(/^rc:(\d+):.*(?:\n {4}.*)*/gm)];
    t.deepEqual(
      found.map(([, line]) => Number(line)),
      expected.map(([line]) => line),
    );
    expected.forEach(([, message], index) => t.regex(found[index][0], message));
    t.is(status, found.some(([text]) => !text.includes(': note: ')) ? 1 : 0);
  });
}

test('check --json lists the mistakes of branches not taken apart', (t) => {
  const { status, stdout } = keyline('Space: magic-space\n$if term=rxvt\nset b\n$endif', 'check', '--json');
  t.is(status, 1);
  t.like(JSON.parse(stdout), { diagnostics: [{ line: 1, severity: 'note' }], otherBranches: [{ line: 3 }] });
});

const TUNED =
  'set editing-mode vi\nset vi-ins-mode-string "\\1\\e[6 q\\2+ "\n"jk": vi-movement-mode\nC-t:\nset keymap emacs-ctlx\n"\\"": "é\\\\ \\"#\\377"\n';

test('bindings tells what set each, and reads back as an inputrc', (t) => {
  const { stdout } = keyline(TUNED, 'bindings');
  for (const row of [
    /^set editing-mode vi +# rc:1$/m,
    /^"jk": vi-movement-mode +# rc:3$/m,
    /^"\\C-t": +# rc:4$/m,
    /^"\\C-a": beginning-of-line$/m,
  ])
    t.regex(stdout, row);
  const withoutOrigins = (text) => text.replaceAll(/ +# rc:\d+$/gm, '');
  t.is(keyline(stdout, 'check').status, 0);
  t.is(withoutOrigins(keyline(stdout, 'bindings').stdout), withoutOrigins(stdout));
});

test('bindings --json', (t) => {
  const { variables, bindings } = JSON.parse(keyline(TUNED, 'bindings', '--json').stdout);
  t.deepEqual(
    variables.find(({ name }) => name === 'editing-mode'),
    { name: 'editing-mode', value: 'vi', file: 'rc', line: 1 },
  );
  t.deepEqual(
    bindings.find(({ keys }) => keys === 'jk'),
    { keymap: 'vi-insert', keys: 'jk', command: 'vi-movement-mode', file: 'rc', line: 3 },
  );
});

unixTest('keys shows the spelling and binding of each key', async (t) => {
  const pty = await new Pty(process.execPath, [CLI, 'keys'], {
    columns: 80,
    home: folder({ '.inputrc': 'M-q: "hi"\nset keyseq-timeout 20' }),
  }).sees('Ctrl+C ends');
  await pty.type(`${UP}${M('q')}é\x1b[15~${ESC}`).sees('"\\e":');
  t.deepEqual(await pty.type(C('c')).ended(), { exitCode: 0 });
  t.deepEqual(pty.rows.slice(1), [
    '"\\e[A": previous-history',
    '"\\eq": "hi"',
    '"é": self-insert',
    '"\\e[15~": # not bound',
    '"\\e": # not bound',
    '"\\C-c": interrupt',
  ]);
});
