// Text in many scripts, on terminals that disagree on its width. SEED=7 RUNS=500 tries other edits, and more.
import { stripVTControlCharacters } from 'node:util';

import test from 'ava';
import fc from 'fast-check';

import {
  BACKSPACE,
  C,
  DOWN,
  ENTER,
  ESC,
  LEFT,
  M,
  paste,
  RIGHT,
  SHIFT_ENTER,
  TAB,
  UP,
  VI,
} from './harness/keys.mjs';
import { unixTest } from './harness/pty.mjs';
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
  others: ['తెలుగు', 'ខ្មែរ', 'မြန်မာ', 'مرحبا', 'שָׁלוֹם'],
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

const output = (length) => Array.from({ length }, (_, index) => `output ${index}`);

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
  const earlier = output(earlierRows);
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
      const finished = [...earlier, ...session.results.flatMap(linesOf)];
      const lines = [...finished, ...linesOf(session.line)];
      const fault = await oracle.fault(screen, lines, { columns, finished: finished.length });
      if (fault) throw new Error(`After ${JSON.stringify(burst)}, ${fault}`);
    }
  } finally {
    await session.close();
  }
}

/** Edits that random ones seldom come upon. */
const EDITS = [
  ['a virama that joins the letter after the cursor', 'त', C('a'), 'स', '्', 'क'],
  ['a joiner that joins the emoji after the cursor', '💻', C('a'), '👩', '\u200d'],
  ['half a flag before a whole one', '🇯🇵', C('a'), '🇩', '🇪'],
  ['what follows a joiner that joins nothing', '→', C('a'), '👩', '\u200d', '💻'],
  ['a Sinhala word, whose joiner ends a cluster', 'ශ්\u200dරීb', LEFT, LEFT, LEFT],
  ['a vowel sign that is typed before its letter', 'ि', C('a'), 'क'],
  ...['ि', 'ำ', '🏽'].map((mark) => [`${mark} right after the prompt`, mark, 'a', mark, 'b', LEFT, LEFT]),
  ['a sign that stands before its letter', '\u0600', 'a', LEFT],
];

/** Another colour for each code point, as a highlighter that knows nothing of clusters may give. */
const stripes = (text) => Array.from(text, (each, index) => `\x1b[3${1 + (index % 2)}m${each}`).join('');
const candidates = (text) =>
  [`a${text}`, `a${text}${text}z`].map((each) => ({ text: each, description: text }));

/**
 * Each puts `text` somewhere else than in a plain line. It gives options, then steps: keys or a function, and the lines
 * that must show. Two spaces stand for any padding. All run at 80 columns, and those marked `narrow` at 16 too.
 */
const SCENES = {
  'a highlighted line': (text) => [
    { narrow: true, highlight: stripes },
    [`a${text}b${text}`, `> a${text}b${text}‸`],
    [C('a') + RIGHT + 'x', `> ax‸${text}b${text}`],
    [C('e') + ENTER, `> ax${text}b${text}`, '> ‸'],
  ],
  'a hint': (text) => [
    { hint: 'history', history: { entries: [`${text}ab${text}`] } },
    [`${text}a`, `> ${text}a‸b${text}`],
    ['b', `> ${text}ab‸${text}`],
    ['x', `> ${text}abx‸`],
    [BACKSPACE + ENTER, `> ${text}ab`, '> ‸'],
  ],
  'a right prompt': (text) => [
    { rightPrompt: `[${text}]` },
    ['a', `> a‸  [${text}]`],
    [`${text}b`, `> a${text}b‸  [${text}]`],
    [C('a') + C('d'), `> ‸${text}b  [${text}]`],
    [`${C('k')}x`, `> x‸  [${text}]`],
    ['x'.repeat(76), `> ${'x'.repeat(77)}‸`],
  ],
  'a transient prompt': (text) => [
    { narrow: true, prompt: `${text}\n${text}> `, transientPrompt: `${text}$ ` },
    [`a${text}${ENTER}`, `${text}$ a${text}`, text, `${text}> ‸`],
  ],
  "vi's mode strings": (text) => [
    {
      narrow: true,
      inputrc: `${VI}set show-mode-in-prompt on\nset vi-ins-mode-string "+${text}"\nset vi-cmd-mode-string :`,
    },
    [`a${text}b`, `+${text}> a${text}b‸`],
    [`${ESC}0`, `:> ‸a${text}b`],
    ['a', `+${text}> a‸${text}b`],
  ],
  'a menu': (text) => [
    { menu: 'tab', complete: () => candidates(text) },
    [`a${TAB}`, `> a${text}‸`, `  a${text}  ${text}`, `  a${text}${text}z  ${text}`],
    [TAB + TAB, `> a${text}${text}z‸`, `  a${text}  ${text}`, `  a${text}${text}z  ${text}`],
    [C('g') + C('u'), '> ‸'],
  ],
  'a list': (text) => [
    { complete: () => [`a${text}z`, `b${text}z`] },
    [M('?'), '> ', `a${text}z  b${text}z`, '> ‸'],
  ],
  'a search': (text) => [
    { narrow: true, history: { entries: [`${text}a${text}b`] } },
    [`${C('r')}a${text}`, `(reverse-i-search)\`a${text}': ${text}‸a${text}b`],
    [C('e'), `> ${text}a${text}b‸`],
  ],
  'a mask': (mask) => [
    { narrow: true, read: { secret: { mask } } },
    ['abcd', `> ${mask.repeat(4)}‸`],
    [LEFT + BACKSPACE, `> ${mask.repeat(2)}‸${mask}`],
  ],
  'printed output': (text) => [
    { narrow: true },
    [`${text}a${text}b${LEFT}`, `> ${text}a${text}‸b`],
    [({ editor }) => editor.print(text), text, `> ${text}a${text}‸b`],
  ],
  'a resized line': (text) => [
    {},
    [`${`${text}a`.repeat(4)}${LEFT}`, `> ${`${text}a`.repeat(3)}${text}‸a`],
    ...[16, 100, 21].map((columns) => [
      (session) => session.resize(columns),
      `> ${`${text}a`.repeat(3)}${text}‸a`,
    ]),
  ],
};

/** The first fault in a scene, if it has one. */
async function faultIn(terminal, oracle, columns, [{ narrow, ...options }, ...steps]) {
  if (columns < 80 && !narrow) return undefined;
  // Narrowing makes tmux push rows into its scrollback, where no editor can reach them. Let them be these.
  const earlier = output(10);
  const session = await TerminalSession.open(terminal, {
    columns,
    rows: ROWS,
    earlier,
    ...options,
  });
  try {
    for (const [action, ...lines] of steps) {
      if (typeof action === 'function') await action(session);
      else await session.type(action);
      const { rows, cursor } = await session.screen();
      const screen = { rows: rows.map((row) => row.replaceAll(/ {3,}/g, '  ')), cursor };
      const finished = earlier.length + lines.findIndex((line) => line.includes('‸'));
      const fault = await oracle.fault(screen, [...earlier, ...lines], {
        columns: session.output.columns,
        finished,
      });
      if (fault) return `At ${session.output.columns} columns, ${fault}`;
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
  ['tmux', () => new TmuxPane((tmux ??= new TmuxServer())), unixTest],
]) {
  const open = (t) => {
    const [terminal, reference] = [create(), create()];
    t.teardown(() => [terminal, reference].forEach((each) => each.close()));
    return [terminal, new ScreenOracle(reference)];
  };

  declare(`after any edit in any script, ${name} shows the text as if sent plainly`, async (t) => {
    const [terminal, oracle] = open(t);
    const property = fc.asyncProperty(play, (sample) => check(terminal, oracle, sample));
    await t.notThrowsAsync(
      fc.assert(property, {
        seed: Number(SEED),
        numRuns: Number(RUNS),
        unbiased: true,
        includeErrorInReport: true,
      }),
    );
  });

  for (const [what, ...bursts] of EDITS) {
    declare(`${name} shows ${what}`, async (t) => {
      const sample = { columns: 40, earlierRows: 2, prompt: '> ', edits: [bursts] };
      await t.notThrowsAsync(check(...open(t), sample));
    });
  }

  // An earlier resize shows the editor how the terminal rewraps, but not how it measures.
  for (const [when, widths] of [
    ['at once', []],
    ['after other resizes', [33, 80]],
  ]) {
    declare(`narrowing ${name} ${when} keeps earlier output and one prompt, in any script`, async (t) => {
      const [terminal] = open(t);
      const earlier = output(14);
      for (const text of ['❤\ufe0f', '1\ufe0f\u20e3', '👍🏽', '🇯🇵', '👩\u200d💻', 'বাংলা', 'हिं❤\ufe0f😀']) {
        for (const columns of [13, 17, 22]) {
          const session = await TerminalSession.open(terminal, { columns: 80, rows: ROWS, earlier });
          await session.type('x'.repeat(50));
          for (const width of widths) await session.resize(width);
          await session.type(C('u'), `${text} `.repeat(9));
          const { rows } = await session.resize(columns);
          const lastPrompt = rows.findLastIndex((row) => row.startsWith('> '));
          t.deepEqual(rows.slice(0, lastPrompt), earlier, `${text} at ${columns} columns`);
          await session.close();
        }
      }
    });
  }

  for (const [where, scene] of Object.entries(SCENES)) {
    declare(`${name} shows every script in ${where}`, async (t) => {
      const [terminal, oracle] = open(t);
      const faults = [];
      for (const text of WORDS.filter((each) => !each.includes(' ')))
        for (const columns of [16, 80]) faults.push(await faultIn(terminal, oracle, columns, scene(text)));
      t.deepEqual(faults.filter(Boolean), []);
    });
  }
}
