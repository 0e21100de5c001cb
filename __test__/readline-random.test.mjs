// Random programs, played through keyline/readline and node:readline, must observe the same.
//
// What is meant to differ (docs/node-readline.md) is left out: by the choice of keys here, and by `Differences`.
import assert from 'node:assert/strict';
import node from 'node:readline';

import test from 'ava';
import fc from 'fast-check';
import keyline from 'keyline/readline';

import { BACKSPACE, C, END, HOME, LEFT, RIGHT } from './harness/keys.mjs';
import { Differences, Program } from './harness/readline-program.mjs';

const TEXT = ['a', 'b', ' ', 'é', '日', '😀'];
const LINE_ENDS = ['\r', '\n', '\r\n'];
// Only keys that both bind alike. Up, words, Tab and the kill ring follow GNU Readline, and a paste waits for Enter.
const EDITS = [BACKSPACE, LEFT, RIGHT, HOME, END, ...[...'aebfku'].map(C)];
const KEY_OBJECTS = [
  ...['return', 'backspace', 'delete', 'left', 'right', 'home', 'end'].map((name) => ({ name })),
  ...[...'aekucd'].map((name) => ({ name, ctrl: true })),
];

const record = (fields) => fc.record(fields, { noNullPrototype: true });
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const oneOf = (values) => fc.constantFrom(...values);
const joined = (piece, maxLength) =>
  fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''));
const call = (action, ...args) => fc.tuple(fc.constant(action), ...args);

/** What a program can also do from within a listener or a callback. */
const REACTION = weighted(
  [6, fc.constant(undefined)],
  [3, call('prompt', fc.boolean())],
  [3, call('question')],
  [1, oneOf([['pause'], ['resume'], ['close'], ['unlisten'], ['abort']])],
);
const STEP = weighted(
  [16, call('send', fc.integer({ min: 1, max: 8 }))],
  [4, call('question', REACTION)],
  [3, call('listen', oneOf(['on', 'once']), REACTION)],
  [2, call('prompt', fc.boolean())],
  [2, call('write', joined(oneOf([...TEXT, '\n']), 3).filter(Boolean))],
  [2, call('press', oneOf(KEY_OBJECTS))],
  [2, call('next')],
  [
    6,
    oneOf(['pause', 'resume', 'resume', 'unlisten', 'abort', 'setPrompt', 'leave', 'watchKeys', 'trap']).map(
      (action) => [action],
    ),
  ],
  [1, oneOf([['close'], ['end'], ['abortAll']])],
);
const programs = (terminal) =>
  record({
    options: record({ historySize: oneOf([30, 2, 0]), removeHistoryDuplicates: fc.boolean() }),
    keys: fc.array(
      weighted(
        [12, oneOf(TEXT)],
        [8, oneOf(LINE_ENDS)],
        [terminal ? 6 : 1, oneOf(EDITS)],
        [1, oneOf([C('c'), C('d')])],
      ),
      { maxLength: 60, size: 'max' },
    ),
    steps: fc.array(STEP, { maxLength: 30, size: 'max' }),
  });

/** Programs that once differed, and that chance seldom writes. */
const EXAMPLES = [
  ['日\r', ['listen', 'on'], ['send', 1], ['write', 'a'], ['send', 3]],
  ['日', ['listen', 'on'], ['send', 1], ['end']],
  ['a', ['listen', 'on', ['question']], ['send', 1], ['end']],
  ['a', ['next'], ['question'], ['send', 1], ['end']],
  ['', ['question'], ['question'], ['abort']],
  [C('c'), ['question'], ['question'], ['send', 1]],
  ['\r\r\r', ['question', ['pause']], ['listen', 'on', ['question']], ['send', 3]],
  ['\r\r\r', ['listen', 'once', ['question']], ['listen', 'once', ['close']], ['send', 3]],
  ['\r\ra\r', ['next'], ['send', 2], ['question'], ['send', 2], ['leave'], ['listen', 'on']],
].map(([keys, ...steps]) => [{ options: {}, keys: [...keys], steps }]);

/** What the program observes. With `differences`, the run ends at the first step that meets one. */
async function play(module, { steps, ...setup }, differences) {
  const program = new Program(module, setup, differences);
  try {
    for (const [index, step] of steps.entries()) {
      await program.step(step);
      if (differences?.isMet) return { differsAt: index };
    }
    return { log: [...program.log] };
  } finally {
    program.dispose();
  }
}

async function compare(ours, theirs, program) {
  const { log, differsAt } = await play(theirs, program, new Differences());
  if (!log) return compare(ours, theirs, { ...program, steps: program.steps.toSpliced(differsAt, 1) });
  assert.deepEqual((await play(ours, program)).log, log);
}

for (const [api, ours, theirs] of [
  ['callbacks', keyline, node],
  ['promises', keyline.promises, node.promises],
]) {
  for (const terminal of [true, false]) {
    test.serial(`${api}, terminal ${terminal}`, async (t) => {
      const property = fc.asyncProperty(programs(terminal), ({ options, ...program }) =>
        compare(ours, theirs, { ...program, options: { ...options, terminal } }),
      );
      await t.notThrowsAsync(
        fc.assert(property, { seed: 11, numRuns: 1000, examples: EXAMPLES, includeErrorInReport: true }),
      );
    });
  }
}
