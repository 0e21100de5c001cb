// Every variable changes behaviour, but for the few that are documented to have no effect.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';

import test from 'ava';
import { fileCompleter } from 'keyline';

import { folder } from './harness/folder.mjs';
import { C, DOWN, ENTER, ESC, LEFT, M, paste, TAB, UP, VI } from './harness/keys.mjs';
import { ENV, pause, typed } from './harness/session.mjs';
import { VARIABLES } from './harness/tables.mjs';

const NO_EFFECT = [
  'bind-tty-special-chars',
  'byte-oriented',
  'enable-meta-key',
  'force-meta-prefix',
  'input-meta',
  'meta-flag',
  'output-meta',
];

const HOME = folder({ 'dir/.hidden': '', 'dir/shown': '', file: '' });
symlinkSync(join(HOME, 'dir'), join(HOME, 'link'), 'junction');
const FILES = { complete: fileCompleter({ cwd: HOME }), env: { ...ENV, HOME } };
const words = (...list) => ({ complete: () => list });
const FOUR = words('abc1', 'abc2', 'abc3', 'abc4');
const HISTORY = { history: { entries: ['first', 'Second'] } };
const MODES = { inputrc: `${VI}set show-mode-in-prompt on` };

const line = (session) => session.line;
const screen = (session) => session.screen.join('|');
const styles = (row) => (session) => session.styles(row);
const writes = (text) => (session) => session.written.includes(text);

/** The value to set, the options, the keys, what to look at, and what that is by default and once set. */
const ROWS = {
  'active-region-end-color': ['"\\e[31m"', {}, ['z', LEFT, paste('a')], styles(0), '..#', '..#1'],
  'active-region-start-color': ['"\\e[32m"', {}, [paste('ab')], styles(0), '..##', '..22'],
  'bell-style': ['none', {}, [C('g')], writes('\x07'), true, false],
  'blink-matching-paren': ['on', {}, ['(a)'], writes('(a)\b\b\b'), false, true],
  'colored-completion-prefix': ['on', words('ab', 'ac'), [M('?')], styles(1), '', '5...5'],
  'colored-stats': ['on', FILES, [M('?')], styles(1), '', '4444..........66666'],
  'comment-begin': ['"// "', {}, ['a', M('#')], screen, '> #a|> ‸', '> // a|> ‸'],
  'completion-display-width': ['0', words('a', 'b'), [M('?')], screen, '>|a  b|> ‸', '>|a|b|> ‸'],
  'completion-ignore-case': ['on', words('Abc'), ['a', TAB], line, 'a‸', 'Abc ‸'],
  'completion-map-case': [
    'on',
    { ...words('a_b'), inputrc: 'set completion-ignore-case on' },
    ['a-', TAB],
    line,
    'a-‸',
    'a_b ‸',
  ],
  'completion-prefix-display-length': [
    '2',
    words('abc1', 'abc2'),
    [M('?')],
    screen,
    '>|abc1  abc2|> ‸',
    '>|...1  ...2|> ‸',
  ],
  'completion-query-items': [
    '2',
    words('a', 'b'),
    [M('?')],
    screen,
    '>|a  b|> ‸',
    '>|Display all 2 possibilities? (y or n)‸',
  ],
  'convert-meta': ['on', {}, ['ab', Buffer.of(0xe2), 'x'], line, 'ab\ufffdx‸', 'x‸ab'],
  'disable-completion': ['on', words('abc'), ['a', TAB, M('?'), M('*')], line, 'abc abc ‸', 'a\t?*‸'],
  'echo-control-characters': ['off', {}, ['a', C('c')], screen, '> a^C|> ‸', '> a|> ‸'],
  'editing-mode': ['vi', {}, [`ab${ESC}b`, 'x'], line, 'x‸ab', '‸b'],
  'emacs-mode-string': [
    '"\\1\\e[1m\\2E\\1\\e[0m\\2"',
    { inputrc: 'set show-mode-in-prompt on' },
    [],
    screen,
    '@> ‸',
    'E> ‸',
  ],
  'enable-active-region': ['off', {}, [paste('ab')], styles(0), '..##', ''],
  'enable-bracketed-paste': [
    'off',
    {},
    [],
    (session) => session.terminal.modes.bracketedPasteMode,
    true,
    false,
  ],
  'enable-extended-keys': [
    'off',
    { extendedKeys: true },
    [],
    ({ written }) => /\[>\d/.test(written),
    true,
    false,
  ],
  'enable-keypad': ['on', {}, [], (session) => session.terminal.modes.applicationKeypadMode, false, true],
  'expand-tilde': ['on', FILES, ['~/fi', TAB], line, '~/file ‸', `${HOME}/file ‸`],
  'history-preserve-point': ['on', HISTORY, ['abc', LEFT, UP], line, 'Second‸', 'Se‸cond'],
  'history-size': ['1', HISTORY, [UP, UP], line, 'first‸', 'Second‸'],
  'horizontal-scroll-mode': ['on', { columns: 10 }, ['abcdefghijkl'], screen, '> abcdefgh|ijkl‸', '<ijkl‸'],
  'isearch-terminators': ['"!"', HISTORY, [C('r'), 'ir!x'], line, 'f‸irst', 'fx‸irst'],
  keymap: ['emacs-ctlx\nq: "bound"', {}, [`${C('x')}q`], line, '‸', 'bound‸'],
  'keyseq-timeout': [
    '1',
    { inputrc: 'set keyseq-timeout 0\n"ab": "long"' },
    ['a'],
    (session) => pause(50).then(() => session.line),
    '‸',
    'a‸',
  ],
  'mark-directories': ['off', FILES, ['di', TAB], line, 'dir/‸', 'dir‸'],
  'mark-modified-lines': ['on', HISTORY, [UP, 'x'], screen, '> Secondx‸', '*> Secondx‸'],
  'mark-symlinked-directories': ['on', FILES, ['li', TAB], line, 'link‸', 'link/‸'],
  'match-hidden-files': ['off', FILES, ['dir/', TAB], line, 'dir/‸', 'dir/shown ‸'],
  'menu-complete-display-prefix': [
    'on',
    { ...FOUR, inputrc: 'TAB: menu-complete' },
    [TAB],
    line,
    'abc1 ‸',
    'abc‸',
  ],
  'page-completions': [
    'off',
    { ...FOUR, columns: 10, rows: 3 },
    [M('?')],
    screen,
    '>|abc1|abc2|--More--‸',
    '>|abc1|abc2|abc3|abc4|> ‸',
  ],
  'prefer-visible-bell': ['on', {}, [C('g')], writes('\x1b[?5h'), false, true],
  'print-completions-horizontally': [
    'on',
    { ...FOUR, columns: 14 },
    [M('?')],
    screen,
    '>|abc1  abc3|abc2  abc4|> ‸',
    '>|abc1  abc2|abc3  abc4|> ‸',
  ],
  'revert-all-at-newline': ['on', HISTORY, [UP, 'x', DOWN, ENTER, UP], line, 'Secondx‸', 'Second‸'],
  'search-ignore-case': ['on', HISTORY, [C('r'), 'sec'], line, 'fir‸st', '‸Second'],
  'show-all-if-ambiguous': ['on', words('ab', 'ac'), [TAB], screen, '> a‸', '> a|ab  ac|> a‸'],
  'show-all-if-unmodified': ['on', words('ab', 'ac'), ['a', TAB], screen, '> a‸', '> a|ab  ac|> a‸'],
  'show-mode-in-prompt': ['on', { prompt: 'one\ntwo ' }, [], screen, 'one|two ‸', 'one|@two ‸'],
  'skip-completed-text': ['on', words('abcd'), ['abcd', LEFT, LEFT, TAB], line, 'abcd‸cd', 'abcd ‸'],
  'vi-cmd-mode-string': [':', MODES, [ESC], screen, '(cmd)> ‸', ':> ‸'],
  'vi-dialect': ['vim', { inputrc: VI }, [` ab${ESC}I`], line, '‸ ab', ' ‸ab'],
  'vi-shift-width': ['4', { inputrc: VI }, [`a${ESC}>>`], line, '  ‸a', '    ‸a'],
  'vi-visual-mode-string': ['*', MODES, [`${ESC}V`], screen, '(vis)> ‸', '*> ‸'],
  'vi-ins-mode-string': ['+', MODES, [], screen, '(ins)> ‸', '+> ‸'],
  'visible-stats': ['on', FILES, [M('?')], screen, '>|dir/   file   link/|> ‸', '>|dir/   file   link@|> ‸'],
  'wide-ambiguous-characters': ['on', { columns: 8 }, ['яéяé'], screen, '> яéяé‸', '> яéя|é‸'],
};

for (const { name, summary } of VARIABLES) {
  if (NO_EFFECT.includes(name)) {
    test(`${name} is documented to have no effect`, (t) => t.regex(summary, /^No effect: /));
    continue;
  }
  test(name, async (t) => {
    const [value, { inputrc = '', ...options }, keys, look, ...expected] = ROWS[name];
    const under = async (setting) =>
      look(await typed({ ...options, inputrc: `${inputrc}\n${setting}` }, ...keys));
    t.deepEqual([await under(''), await under(`set ${name} ${value}`)], expected);
  });
}

test('editing-mode goes by how its value starts', async (t) => {
  const { editor } = await typed({ inputrc: 'set editing-mode vim' });
  t.is(editor.getVariable('editing-mode'), 'vi');
});

test("with keyseq-timeout 0, ESC alone leaves vi's insert mode at once, and other keys wait", async (t) => {
  const inputrc = 'set editing-mode vi\nset keyseq-timeout 0\n"\\ed": kill-word\n"jk": vi-movement-mode';
  t.is((await typed({ inputrc }, 'one two', ESC, 'd', 'b')).line, 'one ‸o');
  t.is((await typed({ inputrc }, 'one', LEFT, LEFT, M('d'))).line, 'o‸');
  const session = await typed({ inputrc }, 'ab', 'j');
  await pause(20);
  t.is((await session.type('k')).line, 'a‸b');
});

test('completion-prefix-display-length also holds with colored-completion-prefix', async (t) => {
  const inputrc = 'set completion-prefix-display-length 2\nset colored-completion-prefix on';
  const session = await typed({ inputrc, ...words('invoice-a', 'invoice-b') }, M('?'));
  t.is(session.rows[1], '...a  ...b');
});
