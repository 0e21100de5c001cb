// Text in many scripts, on terminals that disagree on its width. SEED=7 RUNS=500 tries other edits, and more.
import { stripVTControlCharacters } from 'node:util';

import test from 'ava';
import fc from 'fast-check';

import { BACKSPACE, C, DOWN, ENTER, LEFT, M, paste, RIGHT, SHIFT_ENTER, UP } from './harness/keys.mjs';
import { mostColumns, ScreenOracle } from './harness/screen-oracle.mjs';
import { TerminalSession } from './harness/terminal-session.mjs';
import { TmuxPane, TmuxServer, Xterm } from './harness/terminals.mjs';

const { SEED = 1, RUNS = 40 } = process.env;

const WORDS = Object.values({
  ascii: ['a', ' ', 'word ', 'the quick fox'],
  alphabets: ['café', 'Việt', 'привет ', 'λόγος'],
  cjk: ['日', '日本語', '한글', '\u1112\u1161\u11ab', 'ｶﾞ'],
  emoji: ['😀', '🚀', '🥰', '⌚', '❤\ufe0f', '☺\ufe0e', '👍🏽', '🇯🇵', '1\ufe0f\u20e3'],
  joined: ['👩\u200d💻', '👩\u200d👩\u200d👧', '🏳\ufe0f\u200d🌈'],
  hindi: ['हिन्दी', 'नमस्ते ', 'कि'],
  bengali: ['বাংলা', 'ক্ষমা'],
  tamil: ['தமிழ்', 'கொ'],
  thai: ['สวัสดี', 'น้ำ', 'ที่'],
  marks: ['e\u0301', 'a\u0323\u0308'],
  ambiguous: ['→', '±', '①', '…', '★', '─'],
}).flat();
const KEYS = [...'abdefktuwy_']
  .map(C)
  .concat([...'bdfty'].map(M), LEFT, LEFT, LEFT, RIGHT, UP, DOWN, BACKSPACE, BACKSPACE, SHIFT_ENTER, ENTER);
const PROMPTS = ['> ', '', '🚀 ', '\x1b[32m❤\ufe0f हिं\x1b[0m> ', 'ที่ 👩\u200d💻\n日→ '];
const HISTORY = ['ls 👍🏽 नमस्ते', 'বাংলা\n🇯🇵 น้ำ'];
const CONTINUATION = '… ';
const ROWS = 30;

const word = fc.constantFrom(...WORDS);
const words = fc.array(word, { minLength: 1, maxLength: 3 });
/** An edit is a list of bursts. */
const edit = fc.oneof(
  { weight: 7, arbitrary: fc.constantFrom(...KEYS).map((key) => [key]) },
  { weight: 2, arbitrary: word.map((text) => [...text]) },
  { weight: 2, arbitrary: words.map((list) => [list.join('')]) },
  {
    weight: 1,
    arbitrary: fc.tuple(words, fc.constantFrom('', '\n')).map(([list, gap]) => [paste(list.join(gap))]),
  },
);
const play = fc.record({
  columns: fc.oneof(fc.integer({ min: 12, max: 24 }), fc.integer({ min: 25, max: 120 })),
  // The last puts the prompt at the bottom of the screen.
  earlierRows: fc.constantFrom(0, 2, ROWS + 1),
  prompt: fc.constantFrom(...PROMPTS),
  edits: fc.array(edit, { maxLength: 30, size: 'max' }),
});

/** Throws unless the screen is right after every burst. */
async function check(terminal, oracle, { columns, earlierRows, prompt, edits }) {
  const earlier = Array.from({ length: earlierRows }, (_, index) => `output ${index}`);
  const linesOf = (text) =>
    (stripVTControlCharacters(prompt) + text.replaceAll('\n', `\n${CONTINUATION}`)).split('\n');
  const mostRows = (lines) => lines.reduce((sum, line) => sum + 1 + (1.5 * mostColumns(line)) / columns, 0);
  const session = await TerminalSession.open(terminal, {
    columns,
    rows: ROWS,
    earlier,
    prompt,
    continuationPrompt: CONTINUATION,
    history: { entries: HISTORY },
  });
  try {
    for (const burst of ['', ...edits.flat()]) {
      if (burst === C('d') && session.editor.line === '') continue;
      const screen = await session.type(burst);
      // Text that is taller than the screen is shown only in part.
      if (mostRows(linesOf(session.line)) > ROWS) return;
      const lines = [...earlier, ...[...session.results, session.line].flatMap(linesOf)];
      const fault = await oracle.fault(screen, lines, columns);
      if (fault) throw new Error(`After ${JSON.stringify(burst)}, ${fault}`);
    }
  } finally {
    await session.close();
  }
}

let tmux;
test.after.always(() => tmux?.close());

for (const [name, create, declare = test.serial] of [
  ['xterm.js with no addon', () => new Xterm({ graphemes: false })],
  ['xterm.js with graphemes', () => new Xterm({ graphemes: true })],
  [
    'tmux',
    () => new TmuxPane((tmux ??= new TmuxServer())),
    process.platform === 'win32' ? test.skip : undefined,
  ],
]) {
  declare(`after any edit in any script, ${name} shows the text as if sent plainly`, async (t) => {
    const [terminal, reference] = [create(), create()];
    t.teardown(() => [terminal, reference].forEach((each) => each.close()));
    const oracle = new ScreenOracle(reference);
    const property = fc.asyncProperty(play, (sample) => check(terminal, oracle, sample));
    await t.notThrowsAsync(
      fc.assert(property, { seed: Number(SEED), numRuns: Number(RUNS), includeErrorInReport: true }),
    );
  });
}
