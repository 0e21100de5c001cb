// What is said of init-file lines that can be read, but are another program's or cannot be what was meant.
import { join } from 'node:path';
import { PassThrough } from 'node:stream';

import test from 'ava';
import { Editor } from 'keyline';

import { folder } from './harness/folder.mjs';
import { C } from './harness/keys.mjs';
import { Session } from './harness/session.mjs';

const editorOn = (content) =>
  new Session({ inputrc: { path: join(folder({ inputrc: content }), 'inputrc') } }).editor;
const rowsOf = (table) => table.trim().split('\n');

function testEach(table, severity) {
  for (const [line, message] of rowsOf(table).map((row) => row.split(/ +=> /))) {
    test(`${line} is a ${severity ?? 'mistake'}`, (t) => {
      const { diagnostics } = editorOn(line.startsWith('$if') ? `${line}\n$endif` : line);
      t.deepEqual(
        diagnostics.map((each) => [each.line, each.severity]),
        [[1, severity]],
      );
      t.true(diagnostics[0].message.includes(message), diagnostics[0].message);
    });
  }
}

testEach(String.raw`
"\C-Right": forward-word            => so this binds "\C-right"
"\M-DEL": kill-word                 => read as its letters
"TAB": menu-complete                => TAB is 3 keys: remove the quotes
"Control-l": clear-screen           => remove the quotes
"F5": "make"                        => keyline keys
"\E[A": history-search-backward     => \E is the letter E
"\c-a": yank                        => no modifier
"\C-S-a": yank                      => Shift is no modifier
"\C-xC-r": yank                     => no backslash
"\M-C-r": yank                      => no backslash
"\Ca": yank                         => needs a dash
"\e-f": yank                        => remove the dash
"\e0c": forward-word                => a zero
"\\e[A": yank                       => doubled backslash
"/C-a": yank                        => a slash
"^[[A": yank                        => write Escape as \e
"^L": clear-screen                  => write Ctrl as \C-
"[1;5C": forward-word               => lacks its Escape
"\C-x \C-r": yank                   => the space between
"\u001b[A": yank                    => no escape
"\C-/": undo                        => so this binds "\C-o"
Control-Tab: menu-complete          => so this binds "\C-i"
"\C-p": "history-search-backward"   => remove the quotes
Space: 'magic-space'                => remove the quotes
"\C-o": "\c-asudo "                 => no modifier
"\C-o": "echo "a b" c"              => the macro ends before this
"\C-o": yank "\C-p": undo           => a line of its own
"\C-o": magic-spase                 => did you mean magic-space?
"\C-o": up-line-or-history          => zsh's name for previous-history
"\C-o": \C-a                        => put a macro in double quotes
bind '"\C-o": yank'                 => for a shell
Ctrl+L: clear-screen                => Control-a
“\C-o”: yank                        => a curly quote (U+201C)
set bell–style none                 => a typographic dash (U+2013)
set -o vi                           => set editing-mode vi
set editing-mode=vi                 => only a space
set history-size 20,000             => takes "20,000" as 20
set history-size 20 000             => takes "20 000" as 20
set history-size unlimited          => -1 for no limit
set keyseq-timeout 0.5              => takes "0.5" as 0
set vi-cmd-mode-string ':'          => single quotes
set vi-cmd-mode-string : # colon    => the comment becomes part
set vi-cmd-mode-string ":"\e[2 q    => follows the closing quote
set vi-cmd-mode-string ":           => never closed
$if mode = vi                       => write mode=vi
$if mode==vi                        => write mode=vi
$if term= xterm                     => write term=xterm
$if mode != vi                      => use $else
$if term=a || term=b                => only the first
`);

testEach(
  String.raw`
Space: magic-space                  => Bash's
"\C-o": rlwrap-call-editor          => rlwrap's
"\C-o": rlwrap_hotkey               => rlwrap's
"\C-o": clink-popup-history         => Clink's
set mark-directories false          => as off
set keyseq-timeout 50ms             => as 50
$include inputrc.local              => no such file
`,
  'note',
);

test('lines that only resemble mistakes get no diagnostic', (t) => {
  const lines = rowsOf(String.raw`
"\M-\C-e": yank
"\C-\M-e": yank
"\e\C-?": yank
"\Control-a\Meta-b": yank
"\C-xup": yank
"\C- ": set-mark
"\C-x ": set-mark
"\e-": digit-argument
"\e0": digit-argument
"\\E": "∊"
"\e\[A": yank
"\x1b\033": yank
"^": vi-first-print
"ret": "return "
"\eq": "“\C-v”" # it’s “quoted”
"\ec": "git checkout" # not "this"
"\es" "a:b"
M-–: "-"
M-:: yank
Control-Space: set-mark
set history-size -1 # no limit
set comment-begin #
set vi-ins-mode-string “ \1\e[6 q\2
set vi-cmd-mode-string "# a" # b
`);
  t.deepEqual(editorOn(lines.join('\n')).diagnostics, []);
});

test('a no-break space is named as the one cause on its line', (t) => {
  for (const [line, column] of [
    ['"\\C-o":\u00a0kill-line', 8],
    ['set\u00a0bell-style none', 4],
    ['\u00a0 # indented', 1],
  ]) {
    const { diagnostics } = editorOn(line);
    t.deepEqual(
      diagnostics.map((each) => [each.column, each.message]),
      [[column, 'this is a no-break space (U+00A0): write a plain space']],
    );
  }
});

test('text that is not UTF-8 outside its comments gets one diagnostic, and is read as Latin-1', (t) => {
  const editor = editorOn(Buffer.from('C-a: yank # \xe9\nC-o: "# caf\xe9"\nC-p: "\xe9"\n', 'latin1'));
  t.is(editor.diagnostics.length, 1);
  t.like(editor.diagnostics[0], { line: 2, column: 12 });
  t.regex(editor.diagnostics[0].message, /this line and 1 more are not UTF-8/);
  t.deepEqual(editor.getBinding(C('o')), { macro: '# café' });
});

test('UTF-16 without a byte-order mark gets one diagnostic', (t) => {
  const bytes = () => Buffer.from('\nset bell-style none\nC-a: yank\n', 'utf16le');
  for (const { diagnostics } of [editorOn(bytes()), editorOn(bytes().swap16())]) {
    t.is(diagnostics.length, 1);
    t.regex(diagnostics[0].message, /UTF-16 without a byte-order mark/);
  }
});

test('an init file that cannot be read gives way to the next place, and is named', (t) => {
  const HOME = folder({ '.inputrc/keep': '', '.config/readline/inputrc': 'set editing-mode vi\n' });
  const under = (env) =>
    new Editor({ input: new PassThrough(), output: new PassThrough(), env: { HOME, ...env } });
  t.is(under().getVariable('editing-mode'), 'vi');
  t.like(under().diagnostics, [{ file: join(HOME, '.inputrc') }]);
  t.is(under({ INPUTRC: HOME }).getVariable('editing-mode'), 'vi');
  t.is(under({ INPUTRC: join(HOME, 'missing') }).getVariable('editing-mode'), 'emacs');
});
