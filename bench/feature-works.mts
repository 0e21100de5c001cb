// The work of programs that have the features on: a highlighter, a long history, many editors, streaming.
import { spawnSync } from 'node:child_process';
import { HIGHLIGHTERS } from './programs/highlighter.mjs';
import type { Subject } from './subjects.mjs';
import { keys, onPty, rest, send, type Trial } from './trial.mjs';
import type { Work } from './works.mjs';

const ENTER = send('\r', '<read>');

/** The same trial, of another program. */
function withProgram(program: string, trial: Trial): Trial {
  return (subject: Subject) =>
    trial({ ...subject, command: [process.execPath, `bench/programs/${program}`] });
}

function highlighting(HIGHLIGHT: string): Work[] {
  const text = Array.from({ length: 1000 }, (_, index) => `const value = compute(${index}, "text");`).join(
    '\n',
  );
  const alone: Work = {
    name: `a highlighter alone, giving 4,000 styles as ${HIGHLIGHT}`,
    unit: 'µs',
    runs: 15,
    subjects: ['keyline'],
    prepare: () => () => {
      const seconds = Array.from({ length: 301 }, () => {
        const start = performance.now();
        HIGHLIGHTERS[HIGHLIGHT]?.(text);
        return (performance.now() - start) / 1000;
      });
      return seconds.toSorted((one, other) => one - other)[150] ?? NaN;
    },
  };
  const typing = () =>
    onPty({
      steps: [rest(50), send(`\x1b[200~${text}\x1b[201~`), rest(300), keys(300, 200), ENTER],
      lines: [text + '#'.repeat(300)],
      figure: [4, 0],
      env: () => ({ HIGHLIGHT }),
    });
  const name = `a key in 1,000 lines, with that highlighter of ${HIGHLIGHT}`;
  const prepare = () => withProgram('features.mjs', typing());
  return [alone, { name, unit: 'µs', runs: 15, subjects: ['keyline'], prepare, against: [{ of: alone }] }];
}

function withLongHistory(name: string, unit: Work['unit'], steps: string[], lines: string[]): Work {
  const prepare = () =>
    onPty({ steps: [rest(50), ...steps], lines, figure: [2, 0], env: () => ({ ENTRIES: '10000' }) });
  const against: Work['against'] = [{ of: 'node', by: 'dropin' }];
  return { name, unit, runs: 15, prepare, subjects: ['dropin', 'node', 'newest'], against };
}

function streaming(name: string, env: Record<string, string>): Work {
  const trial = () =>
    onPty({
      steps: [rest(50), send('\r', '<streamed>'), rest(50), send('a\r', '<read>')],
      lines: ['a'],
      figure: [2, 0],
      env: () => ({ TOKENS: '100000', ...env }),
    });
  return { name, unit: 'ms', subjects: ['keyline'], prepare: () => withProgram('features.mjs', trial()) };
}

const LINES = Array.from({ length: 2000 }, (_, index) => `select ${index}`);
const plainly = streaming('100,000 tokens written plainly, one per turn', { PLAIN: '1' });

export const FEATURE_WORKS: Work[] = [
  ...highlighting('spans'),
  ...highlighting('ANSI text'),
  withLongHistory(
    '2,000 lines with 10,000 history entries',
    'ms',
    [send(`${LINES.join('\r')}\r`, '<read>')],
    LINES,
  ),
  withLongHistory('a key with 10,000 history entries', 'µs', [keys(500, 200), ENTER], ['#'.repeat(500)]),
  {
    name: 'memory of 10,000 open editors',
    unit: 'MB',
    runs: 3,
    subjects: ['keyline', 'node'],
    against: [{ of: 'node' }],
    prepare:
      () =>
      ({ id }) => {
        const env = { TERM: 'xterm-256color', INPUTRC: 'bench/programs/inputrc' };
        const args = ['--expose-gc', 'bench/programs/editors.mjs', id];
        return parseInt(spawnSync(process.execPath, args, { env, encoding: 'utf8' }).stdout);
      },
  },
  plainly,
  { ...streaming('the same tokens, streamed above a prompt with a footer', {}), against: [{ of: plainly }] },
];
