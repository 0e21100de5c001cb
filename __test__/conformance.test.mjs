// Recorded outcomes: GNU Readline's, Reline's, and those that Keyline's own rules call for.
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

/** Where GNU Readline's outcome is a fault of its own. docs/compatibility.md explains each kind. */
const DELIBERATE_DIFFERENCES = {
  'set-mark is lost after typed text': ['1-5', '1-8', '1-12', '1-71', '1-104', '1-111'].map(
    (id) => `emacs-region/${id}`,
  ),
  'kills either side of typed text are joined': ['emacs-region/1-22'],
  'a keyboard macro loses its last key': ['emacs-macro/1-45', 'emacs-macro/1-62', 'emacs-macro/1-72'],
  'rubout after a failed search': ['history-isearch/1-31'],
  'the dot repeats stale or partial text': ['vi-repeat/1-44', 'vi-repeat/1-101'],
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

async function differing(t, file, expected = []) {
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
test.serial(
  'random keys do what they do in GNU Readline',
  differing,
  'gnu.jsonl',
  Object.values(DELIBERATE_DIFFERENCES).flat(),
);
