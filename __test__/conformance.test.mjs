// Recorded outcomes: GNU Readline's, Bash's, Vim's, Reline's, and those that Keyline's own rules call for.
import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { mock } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';

import test from 'ava';
import { Editor } from 'keyline';

import { folder } from './harness/folder.mjs';
import { recorder } from './harness/session.mjs';

/** Between bursts, on a clock that the test moves. Longer than the default keyseq-timeout. */
const PAUSE = 700;

const among = (group, seed, ...numbers) => numbers.map((number) => `${group}/${seed}-${number}`);

/** The cases that fail, and no others may, by file and kind. docs/compatibility.md explains the kinds. */
const DIFFERENCES = {
  'gnu.jsonl': {
    'set-mark is lost after typed text': among('emacs-region', 1, 5, 8, 12, 71, 104, 111),
    'kills either side of typed text are joined': ['emacs-region/1-22'],
    'a keyboard macro loses its last key': among('emacs-macro', 1, 45, 62, 72),
    'rubout after a failed search': ['history-isearch/1-31'],
    'the dot repeats stale or partial text': among('vi-repeat', 1, 44, 101),
  },
  'gnu-wide.jsonl': {
    'G cannot go forward': ['wide-vi/5-220'],
    'b passes a blank that starts the line': ['wide-vi/5-464'],
    'undo within an insertion': among('wide-vi', 5, 433, 530),
    'the cursor after undo': ['wide-vi/5-439', 'wide-both/5-537'],
  },
  'bash.jsonl': {
    'a word that starts at the second character takes the first too': among(
      'shell-words',
      1,
      18,
      52,
      108,
      133,
      153,
      219,
      237,
      279,
      334,
      345,
      370,
      387,
      403,
      474,
      491,
      537,
    ),
    'an escaped or quoted quote is taken to open a quotation': among(
      'shell-words',
      1,
      60,
      85,
      151,
      191,
      357,
      373,
      390,
      502,
      549,
    ),
  },
  'vim.jsonl': { 'g~ with a motion that goes nowhere': among('vim-shape', 17, 103, 120) },
};

function open({
  inputrc = '',
  files,
  env = {},
  term = 'xterm-256color',
  name = 'Sample',
  history = [],
  words = [],
}) {
  const HOME = files ? folder(files) : '/home/sample';
  const extra = Object.entries(env).map(([key, value]) => [key, value.replace('$HOME', HOME)]);
  const input = new PassThrough();
  const editor = new Editor({
    input,
    output: Object.assign(recorder(), { columns: 80, rows: 24 }),
    terminal: true,
    name,
    env: { HOME, TERM: term, ...Object.fromEntries(extra) },
    inputrc: files ? undefined : { text: inputrc },
    history: { entries: history, keepDuplicates: true },
    complete: () => words,
  });
  return { editor, input };
}

async function play(recorded) {
  const { editor, input } = open(recorded);
  const accepted = [];
  let ending;
  void (async () => {
    for (let line; (line = await editor.readLine('> ')) !== null;) accepted.push(line);
    ending = { eof: true };
  })().catch((error) => (ending = { error: String(error) }));
  for (const burst of recorded.keys) {
    await turn();
    input.write(burst);
    await turn();
    mock.timers.tick(PAUSE);
    await turn();
  }
  const outcome = { accepted: [...accepted], ...(ending ?? { line: editor.line, cursor: editor.cursor }) };
  editor.close();
  return outcome;
}

async function differing(t, file) {
  const expected = Object.values(DIFFERENCES[file] ?? {}).flat();
  const lines = readFileSync(new URL(`cases/${file}`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const cases = lines.map((line) => JSON.parse(line));
  const outcomes = [];
  for (const each of cases) outcomes.push(await play(each));
  const wrong = cases
    .map((each, index) => ({ ...each, got: outcomes[index] }))
    .filter(({ got, expect }) => !isDeepStrictEqual(got, expect));
  wrong.filter(({ id }) => !expected.includes(id)).forEach((each) => t.log(JSON.stringify(each)));
  t.deepEqual(wrong.map(({ id }) => id).toSorted(), expected.toSorted());
}

test.before(() => mock.timers.enable({ apis: ['setTimeout'] }));
test.after.always(() => mock.timers.reset());

test.serial("every case of Keyline's own rules holds", differing, 'spec.jsonl');
test.serial("every method name does what Reline's does", differing, 'reline.jsonl');
test.serial('random keys do what they do in GNU Readline', differing, 'gnu.jsonl');
test.serial('so do all kinds of command together', differing, 'gnu-wide.jsonl');
test.serial("the shell-*-word commands do what Bash's do", differing, 'bash.jsonl');
test.serial('edits of several lines end as they do in Vim', differing, 'vim.jsonl');
