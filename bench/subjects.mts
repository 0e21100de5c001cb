// The programs that are measured. Each shows the prompt `ready> `, loads $HISTORY if that is set, reads
// $COUNT lines, prints `<read>`, writes the lines to $RESULT, and prints `<saved>`.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export type Id =
  | 'keyline'
  | 'sync'
  | 'dropin'
  | 'toolkit'
  | 'floor'
  | 'node'
  | 'newest'
  | 'gnu'
  | 'rustyline'
  | 'reedline'
  | 'fzf';

export interface Subject {
  id: Id;
  name: string;
  command: [string, ...string[]];
}

const BUILT = 'target/bench';
const NEWEST_NODE = join(BUILT, 'node_modules/node/bin/node');
export const TYPIST = join(BUILT, 'release/typist');

/** What a command prints, or undefined if it fails. */
function attempt(command: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return status === 0 ? stdout.trim() : undefined;
}

function buildRust(...args: string[]): boolean {
  const where = ['--manifest-path', 'bench/rust/Cargo.toml', '--target-dir', BUILT];
  return attempt('cargo', 'build', '--release', '--quiet', ...where, ...args) !== undefined;
}

function crate(id: 'rustyline' | 'reedline'): Subject | false {
  const version = new RegExp(`name = "${id}"\nversion = "(\\d+\\.\\d+)`).exec(
    readFileSync('bench/rust/Cargo.lock', 'utf8'),
  )?.[1];
  return (
    buildRust('--features', id, '--bin', id) && {
      id,
      name: `${id} ${version}`,
      command: [join(BUILT, 'release', id)],
    }
  );
}

function gnu(): Subject | false {
  const program = join(BUILT, 'gnu');
  const isBuilt = attempt('cc', '-O2', '-o', program, 'bench/programs/gnu.c', '-lreadline') !== undefined;
  return (
    isBuilt && {
      id: 'gnu',
      name: `GNU Readline ${attempt('pkg-config', '--modversion', 'readline') ?? ''}`.trim(),
      command: [program],
    }
  );
}

/** It is no line editor, and takes part only in the works that name it. */
function fzf(): Subject | false {
  const version = attempt('fzf', '--version')?.split(' ')[0];
  return version !== undefined && { id: 'fzf', name: `fzf ${version} --filter`, command: ['fzf'] };
}

function promptToolkit(): Subject | false {
  const ask =
    "import importlib.util as u, importlib.metadata as m; n = 'prompt_toolkit'; print(m.version(n) if u.find_spec(n) else '')";
  const [python, version] = [
    attempt('python3', '-c', 'import sys; print(sys.executable)'),
    attempt('python3', '-c', ask),
  ];
  return python && version
    ? { id: 'toolkit', name: `prompt_toolkit ${version}`, command: [python, 'bench/programs/toolkit.py'] }
    : false;
}

function nodeReadline(id: Id, node: string): Subject {
  const major = attempt(node, '-p', 'parseInt(process.versions.node)');
  return { id, name: `node:readline ${major}`, command: [node, 'bench/programs/node-readline.mjs'] };
}

/** Builds the typist and the subjects. A peer that is not installed, or does not build, is left out. */
export function prepareSubjects(): Subject[] {
  mkdirSync(BUILT, { recursive: true });
  if (!buildRust('--bin', 'typist')) throw new Error('The typist does not build. It needs a Unix pty.');
  const subjects: (Subject | false)[] = [
    { id: 'keyline', name: 'Keyline', command: [process.execPath, 'bench/programs/keyline.mjs'] },
    {
      id: 'sync',
      name: 'Keyline, sync',
      command: [process.execPath, 'bench/programs/keyline.mjs', '--sync'],
    },
    {
      id: 'dropin',
      name: 'keyline/readline',
      command: [process.execPath, '--import', 'keyline/register', 'bench/programs/node-readline.mjs'],
    },
    { id: 'floor', name: 'floor', command: [process.execPath, 'bench/programs/floor.mjs'] },
    nodeReadline('node', process.execPath),
    existsSync(NEWEST_NODE) && nodeReadline('newest', NEWEST_NODE),
    gnu(),
    crate('rustyline'),
    crate('reedline'),
    promptToolkit(),
    fzf(),
  ];
  return subjects.filter((subject) => subject !== false);
}
