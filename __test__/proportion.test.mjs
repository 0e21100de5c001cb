// Time grows in proportion to the input. Ten times the input may take thirty times the processor's time, which leaves
// room for noise but not for a square.
import { PassThrough } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';

import test from 'ava';
import { Editor } from 'keyline';

import { BACKSPACE, C, DOWN, ENTER, ESC, LEFT, M, paste, TAB, UP } from './harness/keys.mjs';
import { ENV } from './harness/session.mjs';

const VI = 'set editing-mode vi\n';
const ROW = 'insert into t values (1, 2, 3),';
const link = (end) => `\x1b]8;;file:name${end}name\x1b]8;;${end} `;
const numbered = (count) => Array.from({ length: count }, (_, index) => `entry ${index}`);

/** The milliseconds that the processor takes to read `lines` lines from `keys`, sent `chunk` bytes at a time. */
async function cost({
  keys = '',
  chunk = 1 << 16,
  lines = 1,
  prompt = '> ',
  inputrc = '',
  secret,
  whenSent,
  ...options
}) {
  const [input, output] = [new PassThrough(), new PassThrough().resume()];
  const editor = new Editor({
    input,
    output,
    terminal: true,
    env: ENV,
    inputrc: { text: inputrc },
    ...options,
  });
  const bytes = Buffer.from(keys + ENTER);
  const send = async () => {
    for (let at = 0; at < bytes.length; at += chunk) {
      input.write(bytes.subarray(at, at + chunk));
      await turn();
    }
    whenSent?.();
  };
  const read = async () => {
    for (let line = 0; line < lines; line++) await editor.readLine(prompt, { secret });
  };
  const start = process.cpuUsage();
  await Promise.all([read(), send()]);
  const { user, system } = process.cpuUsage(start);
  editor.close();
  return Math.round((user + system) / 1000);
}

/** A completer that answers only once every key has been sent. */
function slowCompleter() {
  let whenSent;
  const answer = new Promise((resolve) => (whenSent = () => resolve([])));
  return { complete: () => answer, whenSent };
}

function entryOf(lines) {
  let asked = 0;
  return { keys: `${ROW}\r`.repeat(lines), isComplete: () => ++asked > lines };
}

/** Each kind of input, with a size at which a square would show. */
const KINDS = {
  'a prompt of links that end in BEL': [3000, (n) => ({ prompt: link('\x07').repeat(n) })],
  'a prompt of links that end in ST': [3000, (n) => ({ prompt: link('\x1b\\').repeat(n) })],
  'a prompt of colours': [10_000, (n) => ({ prompt: '\x1b[31ma\x1b[mé'.repeat(n) })],
  'a highlighter that makes links': [
    3000,
    (n) => ({ keys: 'name '.repeat(n), highlight: (line) => line.replaceAll('name ', link('\x07')) }),
  ],
  'text that waits for a completer': [
    4e5,
    (n) => ({ keys: TAB + 'x'.repeat(n), chunk: 1024, ...slowCompleter() }),
  ],
  'a paste that waits for a completer': [
    4e6,
    (n) => ({ keys: TAB + paste('x'.repeat(n)), chunk: 8192, ...slowCompleter() }),
  ],
  'many Tabs, each of which waits': [
    2000,
    (n) => ({
      keys: `${ROW.repeat(16)}${TAB}${C('u')}`.repeat(n),
      chunk: Infinity,
      complete: async () => [],
    }),
  ],
  'lines typed ahead': [2000, (n) => ({ keys: `${ROW}\r`.repeat(n), lines: n + 1 })],
  'an entry of many lines, pasted without markers': [2000, (n) => entryOf(n)],
  'and such an entry that is indented': [2000, (n) => ({ ...entryOf(n), indent: () => '  ' })],
  'typing before the rest of a long line': [
    100_000,
    (n) => ({ keys: 'x'.repeat(n) + C('a') + 'é'.repeat(n) }),
  ],
  'moving through a long line': [
    20_000,
    (n) => ({ keys: 'é'.repeat(n) + `${LEFT}x${LEFT}`.repeat(n), chunk: 512 }),
  ],
  'moving through many lines': [
    10_000,
    (n) => ({ keys: paste('a b\n'.repeat(n)) + UP.repeat(n) + DOWN.repeat(n) }),
  ],
  'killing word by word': [20_000, (n) => ({ keys: 'word '.repeat(n) + C('w').repeat(n) + C('y') })],
  'undoing piece by piece': [20_000, (n) => ({ keys: '日'.repeat(n) + C('_').repeat(n) })],
  'a masked secret': [100_000, (n) => ({ keys: 'x'.repeat(n), chunk: 1024, secret: { mask: '*' } })],
  'a search for a long text that is found': [
    3000,
    (n) => ({
      keys: `${C('r')}a${'x'.repeat(n)}${BACKSPACE.repeat(n)}`,
      history: { entries: [`a${'x'.repeat(n)}`] },
    }),
  ],
  'a search for a text that overlaps itself': [
    3000,
    (n) => ({ keys: C('r') + 'ab'.repeat(n / 2), history: { entries: ['ab'.repeat(n)] } }),
  ],
  'such a search that ignores case, and fails at its end': [
    3000,
    (n) => ({
      keys: `${C('r')}${'é'.repeat(n / 2)}x`,
      history: { entries: [`Éx${'É'.repeat(10 * n)}`] },
      inputrc: 'set search-ignore-case on',
    }),
  ],
  "such a search with vi's /, and a star": [
    3000,
    (n) => ({
      keys: `${ESC}/${'a'.repeat(n)}b*${ENTER}`,
      history: { entries: [`${'a'.repeat(10 * n)}b`] },
      inputrc: VI,
    }),
  ],
  'a search for a long text that is not': [
    3000,
    (n) => ({ keys: C('r') + 'x'.repeat(n) + BACKSPACE.repeat(n), history: { entries: numbered(n) } }),
  ],
  'a search through edited entries': [
    2000,
    (n) => ({
      keys: `${UP}!`.repeat(n) + C('s') + 'entry' + C('s').repeat(n),
      history: { entries: numbered(n) },
    }),
  ],
  'lines read after many entries were edited': [
    6000,
    (n) => ({ keys: `${UP}!`.repeat(n) + ENTER.repeat(n), lines: n + 1, history: { entries: numbered(n) } }),
  ],
  'a list with a long candidate of mixed scripts': [
    10_000,
    (n) => ({ keys: M('?'), complete: () => ['a', 'abé'.repeat(n)] }),
  ],
  'going up from a long line of mixed scripts': [
    10_000,
    (n) => ({ keys: paste(`\n${'abé'.repeat(n)}`) + UP }),
  ],
  'keys that ask for a hint from history': [
    2000,
    (n) => ({ keys: `word ${C('e')}`.repeat(n), hint: 'history', history: { entries: numbered(10) } }),
  ],
  'closing brackets that blink': [
    100_000,
    (n) => ({ keys: ')'.repeat(n), chunk: 1024, inputrc: 'set blink-matching-paren on' }),
  ],
  'a line that scrolls sideways': [
    100_000,
    (n) => ({ keys: 'aé'.repeat(n), chunk: 1024, inputrc: 'set horizontal-scroll-mode on' }),
  ],
  overwriting: [20_000, (n) => ({ keys: `${'x'.repeat(n)}${C('a')}${ESC}[2~${'y'.repeat(n)}` })],
  'a keyboard macro': [20_000, (n) => ({ keys: `${C('x')}(${`ab${LEFT}`.repeat(n)}${C('x')})${C('x')}e` })],
  "vi's `.` after a long insertion": [
    50_000,
    (n) => ({ keys: `${'x'.repeat(n)}${ESC}x${'.'.repeat(n)}`, inputrc: VI }),
  ],
  "vi's replace mode": [20_000, (n) => ({ keys: `${'x'.repeat(n)}${ESC}0R${'y'.repeat(n)}`, inputrc: VI })],
  "vi's dd and J on many lines": [
    10_000,
    (n) => ({ keys: `${paste('a\n'.repeat(2 * n))}${ESC}${'dd'.repeat(n)}${'kJ'.repeat(n)}`, inputrc: VI }),
  ],
  "vi's mode string before a long line": [
    500,
    (n) => ({
      keys: UP + `${ESC}hhhhhhhAxxxxxxx`.repeat(n),
      history: { entries: [ROW.repeat(30 * n)] },
      chunk: 8,
      inputrc: `${VI}set show-mode-in-prompt on`,
    }),
  ],
};

for (const [name, [size, input]] of Object.entries(KINDS)) {
  test.serial(`${name} takes time in proportion`, async (t) => {
    // The first run pays for compiling, and for memory that the process has not had before.
    const warmCost = async (count) => Math.min(await cost(input(count)), await cost(input(count)));
    const small = await warmCost(size);
    let large = await warmCost(size * 10);
    // Other processes only ever add to the cost, and no further try makes a square look linear.
    for (let tries = 0; tries < 3 && large >= 30 * Math.max(small, 10); tries++)
      large = await warmCost(size * 10);
    t.log(`${small} ms, then ${large} ms`);
    t.true(large < 30 * Math.max(small, 10));
  });
}
