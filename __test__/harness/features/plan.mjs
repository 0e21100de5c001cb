// A random session from a seed: which features are on, the window's size, and the steps.

/** Text that would command the terminal if it were sent as it is. */
export const RAW = '\x1b]0;T\x07\x9b5m';

const words = (text) => text.trim().split(/\s+/);

/** A new feature goes here, and into `optionsFor` or the steps below. */
const FEATURES =
  words(`footer placeholder validate slowValidate onChange fold complete slowComplete tabMenu typingMenu
  fuzzy hint highlight multiLine vi vim list right transient mode secrets commands passedKeys resize write sideways
  share rival bursts variables cutPaste`);
const RARE_FEATURES = ['sideways', 'share', 'cutPaste'];

const TEXTS = [
  ...words('a al be ( ) ; @ / 12 é 漢字 bad 👍 e\u0301 →'),
  ' ',
  'foo bar',
  '"x y"',
  'word '.repeat(12),
];
const PASTES = ['one\ntwo\nthree', 'long '.repeat(40), '\tx', `p${RAW}q`, 'l\n'.repeat(30), '漢'.repeat(45)];
const KEYS = [
  ...'\t\t\t\x7f\x7f\x1b\x1b\x01\x05\x0b\x15\x17\x19\x1f\x1e\x14\x07\x12\x12\x0f\x0e\x10\x03\x1d\x1c',
  ...words('Z 13;2u 5~ 6~ 3~ 15~ 1;2D M#+% A B C D H F A B').map((code) => `\x1b[${code}`),
  ...[...'bfdyu.<>?*3tr#'].map((key) => `\x1b${key}`),
  ...[...'()e\x18\x15'].map((key) => `\x18${key}`),
];
const VI_KEYS = [
  ...'hjklwbe0$xXpPuU.~JioOAVDGnR%sS/3qfrd',
  ...words('dd yy dw cw ciw da( Vv gg gv gj gk >> gUU rz "a qa @a fa'),
];
/** They would bring back whatever a secret had left in the kill ring. */
const LAST_STEPS = [['repaint'], ['abort'], ['abort'], ['key', '\x19'], ['abort'], ['key', '\x19']];

/** Whole numbers below a bound, by the Mulberry32 generator. */
function generator(state) {
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    return (((mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed) >>> 8) % bound;
  };
}

export function plan(seed) {
  const random = generator(seed);
  const pick = (list) => list[random(list.length)];
  const chosen = FEATURES.filter((name) => random(RARE_FEATURES.includes(name) ? 16 : 5) < 2);
  const on = Object.fromEntries(chosen.map((name) => [name, true]));
  const size = () => [pick([12, 20, 31, 40, 80]), pick([3, 5, 10, 24])];
  const key = () => ['key', on.vi && random(2) ? pick(['', '', '\x1b']) + pick(VI_KEYS) : pick(KEYS)];
  const text = () => ['text', pick(TEXTS)];
  const when = (name, make) => () => (on[name] ? make : pick([key, text]))();
  const resize = when('resize', () => ['resize', ...size()]);
  const rival = when('rival', () => ['rival', random(2) === 0]);
  const call = () =>
    pick([
      ['setLine', pick([...TEXTS, ...PASTES]), random(9)],
      ['setPrompt', pick(['$ ', 'two\nrows> ', ''])],
      ['setFooter', pick(['', 'f', 'f1\nf2'])],
      ['abort'],
      ['add', pick(PASTES)],
    ]);
  const weights = [
    [5, key],
    [2, text],
    [2, () => ['answer']],
    [2, () => ['repaint']],
    [1, call],
    [1, () => ['key', '\r']],
    [1, () => [on.cutPaste && random(2) ? 'cutPaste' : 'paste', pick(PASTES)]],
    [
      1,
      when('write', () => [
        'write',
        pick(['tok ', 'end\n', '\x1b[31mred\x1b[0m', 'wide '.repeat(9), '漢👍']),
      ]),
    ],
    [1, when('bursts', () => ['key', [key, key, key].map((make) => make()[1]).join('')])],
    [1, () => pick([resize, rival])()],
  ];
  const makers = weights.flatMap(([weight, make]) => Array(weight).fill(make));
  return { on, size: size(), steps: [...Array.from({ length: 70 }, () => pick(makers)()), ...LAST_STEPS] };
}
