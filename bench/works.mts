// The work that is measured, and what Keyline's figure is compared with at each.
import { spawnSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { FEATURE_WORKS } from './feature-works.mjs';
import type { Id } from './subjects.mjs';
import { fileOf, filtering, keys, onPipe, onPty, rest, send, type Trial } from './trial.mjs';

export type Unit = 'ms' | 'µs' | 'bytes' | 'MB';

export interface Work {
  name: string;
  unit: Unit;
  /** Called only if the work is chosen, since some make large files. */
  prepare(): Trial;
  /** By default every line editor but the drop-in. */
  subjects?: Id[];
  runs?: number;
  /** Keyline's figure is given as a ratio to a peer's, or to its own at another work. */
  against?: { of: Id | Work; by?: Id }[];
}

const MB = 1_000_000;
const ENTER = send('\r', '<read>');
const KEYLINE: Id[] = ['keyline'];
const HISTORY_KEEPERS: Id[] = ['keyline', 'gnu', 'rustyline', 'reedline'];

const marked = (text: string): string => `\x1b[200~${text}\x1b[201~`;
const prose = (length: number): string => 'the quick brown fox.'.repeat(length / 20);
const numbered = (count: number, words: string): string[] =>
  Array.from({ length: count }, (_, index) => words + String(index).padStart(12, '0'));

function paste(
  name: string,
  text: () => string,
  more: Partial<Work>,
  wrap = marked,
  env: Record<string, string> = {},
): Work {
  const prepare = () =>
    onPty({
      steps: [rest(50), send(`${wrap(text())}\r`, '<read>')],
      lines: [text()],
      figure: [2, 0],
      env: () => env,
    });
  return { name, unit: 'ms', prepare, ...more };
}

/** Types `count` keys into `length` characters, `back` from their end. */
function typing(length: number, back: number, count: number, pause: number, index = 0): Trial {
  const text = prose(length);
  const move = back > 100 ? `\x1b${back}\x02` : '\x02'.repeat(back);
  const line = text.slice(0, length - back) + '#'.repeat(count) + text.slice(length - back);
  return onPty({
    steps: [rest(50), send(marked(text) + move), rest(300), keys(count, pause), ENTER],
    lines: [line],
    figure: [4, index],
  });
}

const OLDEST = 'the needle is the oldest entry';
const COMMIT = "git commit --all --message 'a change ";
const historyFile = (): string => fileOf(`${OLDEST}\n${numbered(MB - 1, COMMIT).join('\n')}\n`);

/** One search of all entries: a key costs no more than this, and less as the matches narrow. */
function listing(query: string, count: number, best: string, awaited: string): Work {
  const prepare = (): Trial => {
    const [original, HISTORY] = [historyFile(), fileOf('')];
    const typed = onPty({
      steps: [
        rest(250),
        send('\x18r', '1000000'),
        rest(50),
        send(query, awaited),
        rest(50),
        send('\r\r', '<read>'),
      ],
      lines: [best],
      figure: [4, 0],
      env: () => (copyFileSync(original, HISTORY), { HISTORY }),
    });
    const filtered = filtering(original, query, count);
    return (subject) => (subject.id === 'fzf' ? filtered : typed)(subject);
  };
  const name = `search-history-list, where ${count.toLocaleString('en')} of them ${count === 1 ? 'matches' : 'match'}`;
  return { name, unit: 'ms', prepare, subjects: ['keyline', 'fzf'], against: [{ of: 'fzf' }] };
}

function withHistory(name: string, unit: Unit, figure: [number, number], more?: Partial<Work>): Work {
  const prepare = () => {
    const original = historyFile();
    const HISTORY = fileOf('');
    // In reedline, the first Enter only ends the search.
    const accept = send('\r\r', '<read>');
    const env = () => (copyFileSync(original, HISTORY), { HISTORY });
    return onPty({
      steps: [rest(250), send('\x12needle', 'oldest entry'), rest(50), accept],
      lines: [OLDEST],
      figure,
      env,
    });
  };
  return {
    name,
    unit,
    prepare,
    subjects: HISTORY_KEEPERS,
    against: [{ of: 'gnu' }, { of: 'rustyline' }],
    ...more,
  };
}

/** A work at one size and at ten times that, which should take about ten times as long. */
function scaling(make: (factor: number) => Work): Work[] {
  const [small, large] = [make(1), make(10)];
  return [small, { ...large, against: [{ of: small }] }];
}

function completing(verb: string, word: string): Work[] {
  return scaling((factor) => ({
    name: `${verb} ${(factor * 10_000).toLocaleString('en')} completions`,
    unit: 'ms',
    subjects: KEYLINE,
    prepare: () =>
      onPty({
        steps: [rest(50), send(`${word}\x1b?\r`, '<read>')],
        lines: [word],
        figure: [2, 0],
        env: () => ({ CANDIDATES: String(factor * 10_000) }),
      }),
  }));
}

/** A menu of the same candidates, matched by prefix and then fuzzily. */
function matching(how: string, word: string): Work[] {
  const work = (MATCH: string): Work => ({
    name: `a ${MATCH} menu of 100,000 completions, of which ${how} match`,
    unit: 'ms',
    runs: 15,
    subjects: KEYLINE,
    prepare: () =>
      onPty({
        steps: [rest(50), send(`${word}\t`, ' matches'), ENTER],
        lines: [word],
        figure: [2, 0],
        env: () => ({ CANDIDATES: '100000', MATCH }),
      }),
  });
  const prefix = work('prefix');
  return [prefix, { ...work('fuzzy'), against: [{ of: prefix }] }];
}

const THROUGHPUT: Partial<Work> = { runs: 15, against: [{ of: 'floor' }, { of: 'rustyline' }] };
const start: Work = {
  name: 'start to prompt',
  unit: 'ms',
  runs: 41,
  prepare: () => onPty({ steps: [rest(5), send('a\r', '<read>')], lines: ['a'], figure: [0, 0] }),
  against: [{ of: 'node' }],
};
const startWithInitFile: Work = {
  ...start,
  name: 'start to prompt with an init file of 2 kB',
  subjects: ['keyline', 'node', 'newest', 'gnu'],
  prepare: () =>
    onPty({
      steps: [rest(5), send('a\r', '<read>')],
      lines: ['a'],
      figure: [0, 0],
      env: () => ({ INPUTRC: 'bench/programs/inputrc' }),
    }),
};
const firstUp: Work = {
  name: 'Up as soon as that prompt shows',
  unit: 'ms',
  runs: 15,
  subjects: HISTORY_KEEPERS,
  prepare() {
    const [original, HISTORY] = [historyFile(), fileOf('')];
    return onPty({
      steps: [send('\x1b[A', '999998'), rest(250), ENTER],
      lines: [`${COMMIT}000000999998`],
      figure: [1, 0],
      env: () => (copyFileSync(original, HISTORY), { HISTORY, INPUTRC: '/dev/null' }),
    });
  },
};
const shortLine: Work = {
  name: 'a key in a short line',
  unit: 'µs',
  subjects: KEYLINE,
  prepare: () => typing(20, 0, 80, 200),
};

/** The same work with the WebAssembly core in the binary's place. */
function onWasm(work: Work): Work {
  const prepare = (): Trial => {
    const trial = work.prepare();
    return (subject) => trial({ ...subject, command: ['env', 'KEYLINE_CORE=wasm', ...subject.command] });
  };
  return {
    ...work,
    name: `${work.name}, on WebAssembly`,
    prepare,
    subjects: KEYLINE,
    against: [{ of: work }],
  };
}
const pageReady: Work = {
  name: 'import to prompt in a page, on WebAssembly',
  unit: 'ms',
  subjects: KEYLINE,
  prepare: () => () =>
    parseFloat(spawnSync(process.execPath, ['bench/programs/page.mjs'], { encoding: 'utf8' }).stdout),
};

export const WORKS: Work[] = [
  paste('paste 1 MB of ASCII and accept', () => prose(MB), THROUGHPUT),
  paste('paste 1 MB of CJK and accept', () => '日本語の文章ですね。'.repeat(MB / 30), THROUGHPUT),
  {
    name: '20,000 typed-ahead lines of 40 characters',
    unit: 'ms',
    ...THROUGHPUT,
    prepare() {
      const lines = numbered(20_000, 'select name from users where');
      return onPty({ steps: [rest(50), send(`${lines.join('\r')}\r`, '<read>')], lines, figure: [2, 0] });
    },
  },
  {
    name: 'echo of one key',
    unit: 'µs',
    runs: 15,
    prepare: () => typing(0, 0, 1000, 200),
    against: [{ of: 'node' }, { of: 'gnu', by: 'sync' }],
  },
  {
    name: 'bytes per key, 40 from the end of 2,000 characters',
    unit: 'bytes',
    runs: 1,
    subjects: ['keyline', 'node', 'newest', 'gnu', 'rustyline', 'reedline'],
    prepare: () => typing(2000, 40, 120, 10_000, 1),
    against: [{ of: 'gnu' }],
  },
  start,
  startWithInitFile,
  withHistory('start to prompt with 1,000,000 history entries', 'ms', [0, 0], {
    runs: 41,
    against: [{ of: start }, { of: 'gnu' }],
  }),
  firstUp,
  withHistory('C-r to the oldest of them', 'ms', [2, 0]),
  withHistory('peak memory with them', 'MB', [3, 1]),
  listing('needle', 1, OLDEST, 'oldest entry'),
  listing('commit change', MB - 1, `${COMMIT}000000999998`, '999999'),
  {
    name: '1,000,000 lines from a pipe, start to exit',
    unit: 'ms',
    subjects: ['keyline', 'sync', 'node', 'newest'],
    runs: 15,
    prepare: () => onPipe(numbered(MB, 'select name from users where')),
    against: [{ of: 'node' }],
  },
  ...FEATURE_WORKS,
  shortLine,
  onWasm(shortLine),
  onWasm(start),
  pageReady,
  ...Object.entries({ start: MB, middle: MB / 2, end: 0 }).map(([place, back]): Work => ({
    name: `a key at the ${place} of 1 MB`,
    unit: 'µs',
    subjects: KEYLINE,
    prepare: () => typing(MB, back, 80, 200),
    against: [{ of: shortLine }],
  })),
  ...scaling((factor) =>
    paste(`paste ${factor} MB with markers`, () => prose(factor * MB), { subjects: KEYLINE }),
  ),
  ...scaling((factor) =>
    paste(`paste ${factor} MB without markers`, () => prose(factor * MB), { subjects: KEYLINE }, String),
  ),
  ...scaling((factor) =>
    paste(
      `paste ${factor} MB without markers, highlighted and hinted`,
      () => prose(factor * MB),
      { subjects: KEYLINE },
      String,
      { DECORATED: '1' },
    ),
  ),
  ...scaling((factor): Work => ({
    name: `insert with a count of ${(factor * 100_000).toLocaleString('en')}`,
    unit: 'ms',
    subjects: KEYLINE,
    prepare: () =>
      onPty({
        steps: [rest(50), send(`\x1b${factor * 100_000}x\r`, '<read>')],
        lines: ['x'.repeat(factor * 100_000)],
        figure: [2, 0],
      }),
  })),
  ...scaling((factor): Work => ({
    name: `start with an init file of ${factor * 400} kB`,
    unit: 'ms',
    subjects: KEYLINE,
    prepare() {
      const INPUTRC = fileOf(
        numbered(factor * 10_000, '')
          .map((number) => `"\\C-x${number}": beginning-of-line\n`)
          .join(''),
      );
      return onPty({
        steps: [rest(5), send('a\r', '<read>')],
        lines: ['a'],
        figure: [0, 0],
        env: () => ({ INPUTRC }),
      });
    },
  })),
  ...completing('list', 'item'),
  ...completing('filter', 'item7919'),
  ...matching('all', 'item'),
  ...matching('few', 'item79'),
  {
    name: 'CPU time in two idle seconds',
    unit: 'ms',
    runs: 1,
    subjects: KEYLINE,
    prepare: () =>
      onPty({
        steps: [rest(50), send('a', 'a'), rest(500), rest(2000), ENTER],
        lines: ['a'],
        figure: [4, 0],
      }),
  },
];
