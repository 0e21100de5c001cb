// Every command name does its job. Each is bound to C-o and one more key, since some take their variant from that.
import test from 'ava';

import { C, ENTER, ESC, LEFT, M, RIGHT, UP } from './harness/keys.mjs';
import { ENV, Session } from './harness/session.mjs';
import { COMMANDS } from './harness/tables.mjs';

const HISTORY = ['cat one two', 'cd /tmp', 'echo cat'];
const WORDS = ['select', 'set', 'show'];
const BELL = { written: /\x07/ };

/**
 * A row is the line before, the keys with • for the command, and the line after or what else to look for.
 * `•W` calls the command by the key W. The rows of `VI` start in command mode.
 */
const EMACS = {
  'beginning-of-line': ['ab‸c', '•', '‸abc'],
  'end-of-line': ['a‸bc', '•', 'abc‸'],
  'forward-char': ['‸e\u0301b', '•', 'e\u0301‸b'],
  'backward-char': ['abc‸', `${M('2')}•`, 'a‸bc'],
  'forward-byte': ['‸e\u0301b', '•', 'e‸\u0301b'],
  'backward-byte': ['e\u0301‸b', '•', 'e‸\u0301b'],
  'forward-word': ['a‸b-cd', '•', 'ab‸-cd'],
  'backward-word': ['ab-cd‸', '•', 'ab-‸cd'],
  'shell-forward-word': ['‸ a-"b c"|d', '•', ' a-"b c"‸|d'],
  'shell-backward-word': ['ls a\\ b; ‸', '•', 'ls ‸a\\ b; '],
  'next-screen-line': [`‸${'a'.repeat(40)}bc`, '•', `${'a'.repeat(40)}‸bc`],
  'previous-screen-line': [`b${'a'.repeat(40)}‸`, '•', `b‸${'a'.repeat(40)}`],
  'character-search': ['‸abcb', '• b', 'a‸bcb'],
  'character-search-backward': ['abcb‸', '• b', 'abc‸b'],
  'set-mark': ['a‸bc', `•${C('e')}${C('x')}${C('x')}`, 'a‸bc'],
  'exchange-point-and-mark': ['abc‸', '•', '‸abc'],
  'arrow-key-prefix': ['ab‸', '• D', 'a‸b'],
  'select-forward-char': ['‸abc', '••é', 'é‸c'],
  'select-backward-char': ['abc‸', '••é', 'aé‸'],
  'select-forward-word': ['a‸bc d', '•é', 'aé‸ d'],
  'select-backward-word': ['a bc‸d', '•é', 'a é‸d'],
  'select-next-line': ['a‸b\ncd', '•é', 'aé‸d'],
  'select-previous-line': ['ab\nc‸d', '•é', 'aé‸d'],
  'select-to-beginning-of-line': ['ab‸c', '•é', 'é‸c'],
  'select-to-end-of-line': ['a‸bc', '•é', 'aé‸'],
  'self-insert': ['a‸', '•x', 'ax‸'],
  'quoted-insert': ['a‸', `•${C('a')}`, 'a\x01‸'],
  'tab-insert': ['a‸', '•', 'a\t‸'],
  'insert-newline': ['a‸b', '•', 'a\n‸b'],
  'bracketed-paste-begin': ['‸', '• a\rb\x1b[201~', 'a\nb‸'],
  'delete-char': ['a‸bc', '•', 'a‸c'],
  'backward-delete-char': ['ab‸c', '•', 'a‸c'],
  'forward-backward-delete-char': ['ab‸c', '• •', 'a‸'],
  'delete-horizontal-space': ['a ‸\t b', '•', 'a‸b'],
  'transpose-chars': ['a‸bc', '•', 'ba‸c'],
  'transpose-words': ['ab‸ cd', '•', 'cd ab‸'],
  'shell-transpose-words': ['mv "a b" c.d‸', '•', 'mv c.d "a b"‸'],
  'upcase-word': ['‸aé b', '•', 'AÉ‸ b'],
  'downcase-word': ['‸AB C', '•', 'ab‸ C'],
  'capitalize-word': ['‸aB c', '•', 'Ab‸ c'],
  'overwrite-mode': ['‸abc', `• x${C('v')}y${M('\t')}`, 'xy\t‸bc'],
  undo: ['ab‸', `${C('t')}${C('u')}• •`, 'a‸b'],
  redo: ['a b‸', `${C('w')}${C('_')}•`, 'a ‸'],
  'revert-line': ['a b‸', `${C('w')}x•`, 'a b‸'],
  'kill-line': ['a‸bc', `•${C('a')}${C('y')}`, 'bc‸a'],
  'backward-kill-line': ['ab‸c', '•', '‸c'],
  'unix-line-discard': ['ab‸c', `${M('-')}•`, '‸c'],
  'kill-whole-line': ['ab‸c', '•', '‸'],
  'kill-word': ['‸ab-c', '•', '‸-c'],
  'backward-kill-word': ['a b-c‸', '•', 'a b-‸'],
  'shell-kill-word': ["‸'a;b'>c", '•', '‸>c'],
  'shell-backward-kill-word': ['ls&&"b c"‸', '•', 'ls&&‸'],
  'unix-word-rubout': ['a b/c‸', '•', 'a ‸'],
  'unix-filename-rubout': ['a b/c.d‸', '•', 'a b/‸'],
  'kill-region': ['ab‸c', '•', '‸c'],
  'copy-region-as-kill': ['ab‸c', `•${C('y')}`, 'abab‸c'],
  'copy-forward-word': ['a‸ bc', `•${C('y')}`, 'abc‸ bc'],
  'copy-backward-word': ['a bc‸', `•${C('y')}`, 'a bcbc‸'],
  yank: ['a‸', `${C('u')}• •`, 'aa‸'],
  'yank-pop': ['a‸', `${C('u')}b${C('u')}${C('y')}•`, 'a‸'],
  'previous-history': ['‸', '•', 'echo cat‸'],
  'next-history': ['‸', `${UP}${UP}•`, 'echo cat‸'],
  'beginning-of-history': ['‸', '•', 'cat one two‸'],
  'end-of-history': ['new‸', `${UP}${UP}•`, 'new‸'],
  'fetch-history': ['‸', `${M('2')}•`, 'cd /tmp‸'],
  'operate-and-get-next': ['‸', `${UP}${UP}•`, { results: ['cd /tmp'], line: 'echo cat‸' }],
  'reverse-search-history': ['‸', '• tm', 'cd /‸tmp'],
  'forward-search-history': ['‸', `${M('<')}• ech`, '‸echo cat'],
  'search-history-list': ['‸', '•tp\r', 'cd /tmp‸'],
  'non-incremental-reverse-search-history': ['‸', '• tmp\r', 'cd /‸tmp'],
  'non-incremental-forward-search-history': ['‸', `${M('<')}• tmp\r`, 'cd /‸tmp'],
  'non-incremental-reverse-search-history-again': ['‸', `${M('p')}cat\r•`, '‸cat one two'],
  'non-incremental-forward-search-history-again': [
    '‸',
    `${M('p')}one\r${M('p')}cat\r${M('p')}\r•`,
    'echo ‸cat',
  ],
  'history-search-backward': ['ca‸', '•', 'ca‸t one two'],
  'history-search-forward': ['c‸', '\x1b[5~\x1b[5~•', 'c‸d /tmp'],
  'history-substring-search-backward': ['cat‸', '•', 'echo ‸cat'],
  'history-substring-search-forward': ['‸', `${M('<')}${C('a')}${RIGHT}${RIGHT}•`, 'echo ‸cat'],
  'yank-nth-arg': ['‸', `${M('0')}•`, 'echo‸'],
  'yank-last-arg': ['‸', '• •', '/tmp‸'],
  complete: ['sel‸', '•', 'select ‸'],
  'possible-completions': ['se‸', '•', { screen: ['> se', 'select  set', '> se‸'] }],
  'insert-completions': ['se‸', '•', 'select set ‸'],
  'menu-complete': ['s‸', '• •', 'set ‸'],
  'menu-complete-backward': ['s‸', '•', 'show ‸'],
  'old-menu-complete': ['s‸', '•', 'select ‸'],
  'delete-char-or-list': ['se‸x', '• •', { screen: ['> se', 'select  set', '> se‸'] }],
  'export-completions': [
    'x se‸',
    '•',
    { screen: ['> x se', '3', 'se', '2:4', 'se', 'select', 'set', '> x se‸'] },
  ],
  'tilde-expand': ['~/a‸', '•', '/home/sample/a‸'],
  'digit-argument': ['‸', '•3x', 'xxx‸'],
  'universal-argument': ['‸', '• x', 'xxxx‸'],
  'start-kbd-macro': ['‸', `• ab${C('x')})${C('x')}e`, 'abab‸'],
  'end-kbd-macro': ['‸', `${C('x')}(ab•${C('x')}e`, 'abab‸'],
  'call-last-kbd-macro': ['‸', `${C('x')}(ab${C('x')})${M('2')}•`, 'ababab‸'],
  'print-last-kbd-macro': ['‸', `${C('x')}(a${C('a')}${C('x')})•`, { screen: ['> a', 'a\\C-a', '> ‸a'] }],
  'accept-line-now': ['a‸b', '•', { results: ['ab'] }],
  'accept-line': ['a‸b', '•', { results: ['ab'] }],
  'insert-comment': ['a‸b', '•', { results: ['#ab'] }],
  'edit-and-execute-command': ['a‸', '•', { results: ['a\nb'] }],
  interrupt: ['a‸', '•', { results: [], screen: ['> a^C', '> ‸'] }],
  // Only a process's own tty can be suspended, which terminal.test.mjs does.
  suspend: ['a‸', '•', BELL],
  abort: ['‸', `${M('3')}• x`, { line: 'x‸', ...BELL }],
  'clear-screen': ['a‸', `${ENTER}b•`, { screen: ['> b‸'] }],
  'clear-display': ['a‸', '•', { screen: ['> a‸'], written: /\x1b\[3J/ }],
  'redraw-current-line': ['abc‸', '•', { screen: ['> abc‸'], written: /> abc/ }],
  're-read-init-file': ['ab‸', `${M('\n')}•${C('a')}`, '‸ab'],
  'vi-editing-mode': ['ab‸', `•${ESC}0`, '‸ab'],
  'execute-named-command': ['ab‸', '• beginning-of-l\t\r', '‸ab'],
  'do-lowercase-version': ['ab‸', '•Z', '‸ab'],
  'skip-csi-sequence': ['‸', '• 1;5~x', 'x‸'],
  'do-nothing': ['a‸', '•', { line: 'a‸', written: /^$/ }],
  'dump-functions': ['‸', '•', { written: /\nyank-pop is on "\\ey"\r/ }],
  'dump-variables': ['‸', `${M('1')}•`, { written: /\nset bell-style audible\r/ }],
  'dump-macros': ['‸', '•', { written: /"\\C-xm" plays "text"/ }],
  'tty-status': ['‸', '•', BELL],
  'vi-movement-mode': ['ab‸', '• x', '‸a'],
};

const VI = {
  'emacs-editing-mode': ['a‸b', '• x', 'ax‸b'],
  'vi-fetch-history': ['‸a', '2•', '‸cd /tmp'],
  'vi-search': ['‸a', '•/^cat\r', '‸cat one two'],
  'vi-search-again': ['‸a', '/cat\r•n', '‸cat one two'],
  'vi-yank-arg': ['‸a', '•', 'a cat‸'],
  'vi-complete': ['‸sel', '•\\', 'select ‸'],
  'vi-tilde-expand': ['‸~', '• x', '/home/samplex‸'],
  'vi-arg-digit': ['‸abc', '•2x', '‸c'],
  'vi-insertion-mode': ['a‸bc', '• x', 'ax‸bc'],
  'vi-append-mode': ['a‸bc', '• x', 'abx‸c'],
  'vi-insert-beg': ['a‸bc', '• x', 'x‸abc'],
  'vi-append-eol': ['a‸bc', '• x', 'abcx‸'],
  'vi-replace': ['‸abc', '• xy', 'xy‸c'],
  'vi-overstrike': ['‸abc', '•x', 'x‸bc'],
  'vi-overstrike-delete': ['‸abc', 'Rxy•', 'x‸bc'],
  'vi-next-word': ['‸a.b c', '•W', 'a.b ‸c'],
  'vi-prev-word': ['a.b ‸c', '•b', 'a.‸b c'],
  'vi-end-word': ['‸ab.c d', '•e', 'a‸b.c d'],
  'vi-first-print': ['  a‸b', '•', '  ‸ab'],
  'vi-column': ['‸abcd', '3•', 'ab‸cd'],
  'vi-char-search': ['c-‸a-c', '•fc', 'c-a-‸c'],
  'vi-match': ['‸(a[b])c', '•', '(a[b]‸)c'],
  'vi-set-mark': ['a‸bc', '• q0`q', 'a‸bc'],
  'vi-goto-mark': ['a‸bc', 'mq0• q', 'a‸bc'],
  'vi-delete-to': ['‸ab cd', '•dw', '‸cd'],
  'vi-change-to': ['‸ab cd', '•cwx', 'x‸ cd'],
  'vi-yank-to': ['‸ab cd', '•ywP', 'ab‸ ab cd'],
  'vi-subst': ['‸ab', '•sx', 'x‸b'],
  'vi-delete': ['a‸bc', '•', 'a‸c'],
  'vi-rubout': ['a‸bc', '•', '‸bc'],
  'vi-unix-word-rubout': ['a.bc‸d', '•', 'a.‸d'],
  'vi-put': ['‸ab', 'x•p', 'b‸a'],
  'vi-yank-pop': ['‸abc', 'xxp•', 'c‸a'],
  'vi-change-char': ['‸abc', '2• x', 'x‸xc'],
  'vi-change-case': ['‸aBc', '2•', 'Ab‸c'],
  'vi-join-lines': ['‸a\n  b', '•', 'a‸ b'],
  'vi-join-lines-as-is': ['‸a\n  b', '•', 'a‸  b'],
  'vi-open-line-below': ['‸a\nb', '• x', 'a\nx‸\nb'],
  'vi-open-line-above': ['a\n‸b', '• x', 'a\nx‸\nb'],
  'vi-prev-end-word': ['ab c.‸d', '•E', 'a‸b c.d'],
  'vi-next-paragraph': ['‸a\nb\n\nc', '•', 'a\nb\n‸\nc'],
  'vi-prev-paragraph': ['a\n\nb\n‸c', '•', 'a\n‸\nb\nc'],
  'vi-first-line': [' a\n‸b', '•', ' ‸a\nb'],
  'vi-last-line': ['‸a\nb\n c', '•', 'a\nb\n ‸c'],
  'vi-current-line': ['‸a\n b', '2•', 'a\n ‸b'],
  'vi-last-print': ['‸ab  ', '•', 'a‸b  '],
  'vi-goto-mark-line': ['a\n b‸c', 'mqk• q', 'a\n ‸bc'],
  'vi-visual-mode': ['a‸bcd', '• ld', 'a‸d'],
  'vi-visual-line-mode': ['a‸b\nc', '• d', '‸c'],
  'vi-visual-other-end': ['‸a\nb', 'Vj•', '‸a\nb'],
  'vi-reselect': ['‸a\nb\nc', 'Vyj• d', '‸b\nc'],
  'vi-set-register': ['‸abc', '• qxx"qp', 'c‸a'],
  'vi-downcase-to': ['‸AB CD', '• w', '‸ab CD'],
  'vi-upcase-to': ['‸ab cd', '• w', '‸AB cd'],
  'vi-change-case-to': ['‸aB cd', '• w', '‸Ab cd'],
  'vi-indent-to': ['‸a\nb', '• j', '  ‸a\n  b'],
  'vi-dedent-to': ['   ‸a', '• •', ' ‸a'],
  'vi-record-macro': ['‸abc', '• qx• @q', '‸c'],
  'vi-play-macro': ['‸abcd', 'qqxq2• q', '‸d'],
  'vi-redo': ['‸a b c', 'dw•', '‸c'],
  'vi-undo': ['‸abc', 'xx•', 'b‸c'],
  'vi-eof-maybe': ['‸a', '• •', { results: ['a', null] }],
};

/** Appends a line to the file, as a stand-in for the user's text editor. */
const VISUAL = `"${process.execPath}" -e "fs.appendFileSync(process.argv[1], 'b')"`;

async function outcomeOf(name, row, calledBy) {
  const [before, keys] = EMACS[row] ?? VI[row];
  const key = calledBy ?? /•([!-~])/.exec(keys)?.[1] ?? ' ';
  const binding = `"\\C-o\\${key.charCodeAt(0).toString(8)}": ${name}`;
  const common = `set editing-mode ${row in VI ? 'vi' : 'emacs'}\n"\\C-oz": beginning-of-line\n"\\C-xm": "text"`;
  const inputrc = [
    common,
    ...['emacs', 'vi-insert', 'vi-command'].map((keymap) => `set keymap ${keymap}\n${binding}`),
  ].join('\n');
  const session = new Session({
    inputrc,
    history: { entries: HISTORY },
    complete: () => WORDS,
    env: { ...ENV, VISUAL },
  });

  const [head, tail] = before.split('‸');
  void session.editor
    .readLine('> ', { initial: head + tail })
    .then(
      (line) => session.results.push(line),
      () => {},
    )
    .then(() => session.loop());
  const steps = [...new Intl.Segmenter().segment(tail)].length;
  await session.type(row in VI ? `${LEFT.repeat(steps - 1)}${ESC}${C('g')}` : LEFT.repeat(steps));
  const start = session.written.length;
  await session.type(keys.replaceAll(/•[ -~]?/g, () => C('o') + key));
  await session.settle();
  const { line, results, screen, written } = session;
  return { line, results, screen, written: written.slice(start) };
}

for (const { name, command, key } of COMMANDS) {
  if (name === command) {
    test(name, async (t) => {
      const after = (EMACS[name] ?? VI[name])[2];
      const { written = /^/, ...expected } = typeof after === 'string' ? { line: after } : after;
      const outcome = await outcomeOf(name, name);
      t.regex(outcome.written, written);
      for (const [part, value] of Object.entries(expected)) t.deepEqual(outcome[part], value);
    });
  } else {
    test(`${name} means ${command}${key ? ` by the key ${key}` : ''}`, async (t) => {
      const [aliased, meant] = await Promise.all([
        outcomeOf(name, command, key && '!'),
        outcomeOf(command, command, key),
      ]);
      t.deepEqual(aliased, meant);
    });
  }
}

test("GNU's names may be written with underscores, unless Reline has a method of that name", (t) => {
  const { editor } = new Session({ inputrc: 'a: backward_kill_word\nb: vi_bWord\nc: vi_next_word' });
  t.deepEqual(
    [...'abc'].map((key) => editor.getBinding(key).command),
    ['backward-kill-word', 'vi-bWord', 'vi_next_word'],
  );
});

for (const [name, key] of Object.entries({ 'M-C-_, as in Reline': '\x1b\x1f', 'C-^, as in Node': '\x1e' })) {
  test(`redo is on ${name}`, async (t) => {
    const session = await new Session().read('> ', { initial: 'one two' });
    t.is((await session.type(C('w'), C('_'), key)).line, 'one ‸');
  });
}
