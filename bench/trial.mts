// One run of one subject, which counts only if the subject got the right text.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Subject, TYPIST } from './subjects.mjs';

const folder = mkdtempSync(join(tmpdir(), 'keyline-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

let files = 0;
export function fileOf(content: string): string {
  const path = join(folder, String(files++));
  writeFileSync(path, content);
  return path;
}

const INPUTRC = fileOf(String.raw`
set bell-style none
set completion-ignore-case on
set completion-query-items 0
set page-completions off
$if Keyline
"\C-xr": search-history-list
$endif
$if mode=emacs
"\e[A": history-search-backward
"\e[B": history-search-forward
"\e[1;5C": forward-word
"\e[1;5D": backward-word
$endif
`);

/** The typist's steps. */
export const send = (keys: string, awaited = ''): string => `send:${fileOf(keys)}:${awaited}`;
export const keys = (count: number, microseconds: number): string => `keys:${count}:${microseconds}`;
export const rest = (milliseconds: number): string => `rest:${milliseconds}`;

/** What a run gives: a figure, Infinity if it took too long, or NaN if the subject failed or got the wrong text. */
export type Trial = (subject: Subject) => number;

interface Script {
  /** The steps after the first prompt. They end with the last Enter. */
  steps: string[];
  lines: string[];
  /** The step, and which of its figures. Step 0 is the wait for the first prompt. */
  figure: [step: number, index: number];
  env?: () => Record<string, string>;
}

const RESULT = fileOf('');

function run(
  command: string[],
  lines: string[],
  env: Record<string, string> = {},
): { stdout: string; seconds: number; failure?: number } {
  writeFileSync(RESULT, '');
  const [program = '', ...args] = command;
  const all = {
    PATH: process.env.PATH,
    TERM: 'xterm-256color',
    LC_ALL: 'C.UTF-8',
    INPUTRC,
    RESULT,
    COUNT: String(lines.length),
    ...env,
  };
  const start = performance.now();
  const { status, stdout } = spawnSync(program, args, { env: all, encoding: 'utf8' });
  const outcome = { stdout, seconds: (performance.now() - start) / 1000 };
  if (status === 3) return { ...outcome, failure: Infinity };
  return readFileSync(RESULT, 'utf8') === lines.join('\n') ? outcome : { ...outcome, failure: NaN };
}

export function onPty({ steps, lines, figure: [step, index], env }: Script): Trial {
  return ({ command }) => {
    const { stdout, failure } = run(
      [TYPIST, 'await:ready>', ...steps, 'await:<saved>', '--', ...command],
      lines,
      env?.(),
    );
    return failure ?? (JSON.parse(stdout.split('\n')[step] ?? '') as number[])[index] ?? NaN;
  };
}

/** The seconds from start to exit, with `lines` piped in. */
export function onPipe(lines: string[]): Trial {
  const file = fileOf(`${lines.join('\n')}\n`);
  return ({ command }) => {
    const { seconds, failure } = run(['sh', '-c', 'cat "$0" | "$@"', file, ...command], lines);
    return failure ?? seconds;
  };
}

/** The seconds that fzf takes to rank the lines of `file`, of which `count` match. */
export function filtering(file: string, query: string, count: number): Trial {
  return ({ command }) => {
    const script = '"$0" --filter "$1" < "$2" > "$RESULT"';
    const { seconds } = run(['sh', '-c', script, command[0], query, file], []);
    return readFileSync(RESULT, 'utf8').split('\n').length - 1 === count ? seconds : NaN;
  };
}
