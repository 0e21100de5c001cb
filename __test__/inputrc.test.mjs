// The init-file language: its syntax tree, encodings, diagnostics and rereading. cases/spec.jsonl has more.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import test from 'ava';
import fc from 'fast-check';
import { parseInputrc } from 'keyline';

import { folder } from './harness/folder.mjs';
import { C } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

const editorUnder = (inputrc, options) => new Session({ inputrc, ...options }).editor;
const fileOf = (content) => ({ path: join(folder({ inputrc: content }), 'inputrc') });

test('the parser gives a tree with positions, and evaluates nothing', (t) => {
  t.deepEqual(
    parseInputrc('$if version >= 8.1\n  set Nothing "a b"\n$else\nC-a: "\\eb"\n$include ~/x\n$endif'),
    {
      problems: [],
      statements: [
        {
          type: 'if',
          line: 1,
          column: 1,
          condition: { type: 'version', comparison: '>=', major: 8, minor: 1 },
          consequent: [
            {
              type: 'set',
              line: 2,
              column: 3,
              name: { text: 'Nothing', line: 2, column: 7 },
              value: { text: 'a b', line: 2, column: 15 },
            },
          ],
          alternate: [
            { type: 'bind', line: 4, column: 1, keys: Buffer.from('\x01'), macro: Buffer.from('\x1bb') },
            { type: 'include', line: 5, column: 1, path: { text: '~/x', line: 5, column: 10 } },
          ],
        },
      ],
    },
  );
});

const CLEAN = '# notes\nset bell-style none\n"\\C-o": "é日"\n';
for (const [name, bytes] of Object.entries({
  'UTF-8 with a byte-order mark': `\ufeff${CLEAN}`,
  'UTF-16 LE': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
  'UTF-16 BE': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  'no last newline': CLEAN.trimEnd(),
  tabs: CLEAN.replaceAll(' ', '\t'),
  'a raw control byte': CLEAN.replace('\\C-o', C('o')),
  'a Latin-1 comment': Buffer.concat([Buffer.from('# caf\xe9\n', 'latin1'), Buffer.from(CLEAN)]),
})) {
  test(`a file with ${name} reads as the clean one`, (t) => {
    const editor = editorUnder(fileOf(bytes));
    t.deepEqual(
      [editor.diagnostics, editor.getVariable('bell-style'), editor.getBinding(C('o'))],
      [[], 'none', { macro: 'é日' }],
    );
  });
}

for (const [line, message] of Object.entries({
  'set bell-styel none': /unknown variable "bell-styel": did you mean bell-style\?/,
  'set editing-mode nano': /cannot be "nano": write emacs or vi/,
  'set mark-directories yes': /takes "yes" as off/,
  'C-a: begining-of-line': /did you mean beginning-of-line\?/,
  'C-a: shell-expand-line': /unknown command "shell-expand-line"/,
  'C-o: process_key': /Reline's own dispatch/,
  'Rubot: yank': /unknown key "Rubot": did you mean rubout\?/,
  '"\\C-a: yank': /quote is never closed/,
  $else: /\$else has no \$if/,
  $endif: /\$endif has no \$if/,
  '$if Keyline': /never closed/,
  '$inclde x': /did you mean \$include\?/,
  '$include missing': /cannot read .*missing: no such file/,
  '$include inputrc': /cycle/,
})) {
  test(`${line} is a diagnostic, and the other lines apply`, (t) => {
    const inputrc = fileOf(`set comment-begin //\n${line}\nset bell-style none\n`);
    const { editor, output } = new Session({ inputrc });
    t.deepEqual(
      editor.diagnostics.map(({ file, line }) => [file, line]),
      [[inputrc.path, 2]],
    );
    t.regex(editor.diagnostics[0].message, message);
    t.deepEqual([editor.getVariable('comment-begin'), editor.getVariable('bell-style')], ['//', 'none']);
    t.deepEqual(editor.getBinding(C('a')), { command: 'beginning-of-line' });
    t.is(output.text, '');
  });
}

test('conditionals nest to any depth', (t) => {
  const editor = editorUnder(
    `${'$if Node\n'.repeat(50_000)}set bell-style none\n${'$endif\n'.repeat(50_000)}`,
  );
  t.deepEqual([editor.diagnostics, editor.getVariable('bell-style')], [[], 'none']);
});

test('C-x C-r reads the file again in mid-line', async (t) => {
  const inputrc = fileOf('C-o: "old"');
  const session = await typed({ inputrc }, C('o'));
  writeFileSync(inputrc.path, 'C-o: "new"\nnonsense');
  await session.type(C('x') + C('r') + C('o'));
  t.is(session.line, 'oldnew‸');
  t.like(session.editor.diagnostics, [{ line: 2 }]);
});

test("the user's file overrides the program's defaults", (t) => {
  const editor = editorUnder('set bell-style visible\nC-o: yank', {
    variables: { 'bell-style': 'none', 'history-size': 7 },
    bindings: [
      { keys: '\\C-o', macro: 'x' },
      { keys: '\\eq', macro: '\\C-a' },
    ],
  });
  t.deepEqual([editor.getVariable('bell-style'), editor.getVariable('history-size')], ['visible', 7]);
  t.deepEqual(
    [editor.getBinding(C('o')), editor.getBinding('\x1bq')],
    [{ command: 'yank' }, { macro: C('a') }],
  );
});

test('no text or bytes make reading throw, or spoil the line before', (t) => {
  const words = [
    '$if ',
    '$else',
    '$endif',
    'set ',
    'keymap ',
    'vi',
    'version',
    '>=',
    'mode=',
    '"',
    "'",
    '\\',
    'C-',
    'M-',
    '\\x',
    '\\777',
    ':',
    ' ',
    '\n',
    '\n',
    '\r',
    '#',
    'yank',
    '\ud800',
  ];
  const soup = fc.array(
    fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...words) },
      fc.string({ unit: 'binary', maxLength: 3 }),
    ),
    { maxLength: 40, size: 'max' },
  );
  const holds = (parts, bytes) => {
    const text = `"\\C-xQ": "kept"\n${parts.join('')}`;
    const editor = editorUnder(text);
    t.deepEqual(editor.getBinding(`${C('x')}Q`, 'emacs'), { macro: 'kept' });
    t.true(
      editor.diagnostics.every(
        ({ line, column }) => line > 1 && line <= text.split('\n').length && column >= 1,
      ),
    );
    t.true(parseInputrc(bytes).problems.every(({ message }) => message !== ''));
    editor.close();
  };
  fc.assert(fc.property(soup, fc.uint8Array({ maxLength: 60 }), holds), { seed: 1, numRuns: 1000 });
});

test("editors that start with the same bindings do not get each other's later ones", async (t) => {
  const path = join(folder({ inputrc: '"a": "1"' }), 'inputrc');
  const [one, other] = [await typed({ inputrc: { path } }), await typed({ inputrc: { path } })];
  writeFileSync(path, '"a": "2"\nset vi-dialect vim');
  t.deepEqual([(await one.type('a\x18\x12a')).line, (await other.type('a')).line], ['12‸', '1‸']);
  t.deepEqual(other.editor.getBinding('v', 'vi'), { command: 'edit-and-execute-command' });
});
