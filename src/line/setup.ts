// A core under the user's init file, with the streams that it edits on.

import { type InitOptions, loadInitFile } from '../inputrc/configure';
import type { Diagnostic } from '../inputrc/source';
import { configure } from '../inputrc/replay';
import type { Core } from '../platform/binding';
import { native } from '../platform/native';
import type { Environment } from '../platform/process';
import type { Input, Output } from '../platform/streams';

export interface Setup {
  core: Core;
  input: Input;
  output: Output | undefined;
  env: Environment;
  /** What was wrong with the init file when it was last read. */
  diagnostics(): readonly Diagnostic[];
  readInitFile(): void;
}

function terminalKind(env: Environment): 'rewrapping' | 'multiplexer' | 'fixed-lines' | 'dumb' {
  if (env.TERM === 'dumb') return 'dumb';
  if (env.TMUX || env.STY || /^(?:tmux|screen)/.test(env.TERM ?? '')) return 'multiplexer';
  const isBareXterm = env.XTERM_VERSION && !env.TERM_PROGRAM;
  return isBareXterm || env.TERM === 'linux' ? 'fixed-lines' : 'rewrapping';
}

/** Before macOS 26, Terminal.app reads the numbers of a 24-bit colour as other attributes, such as blinking. */
function hasOnly256Colors({ TERM_PROGRAM, COLORTERM = '' }: Environment): boolean {
  return TERM_PROGRAM === 'Apple_Terminal' && !/^(?:truecolor|24bit)$/.test(COLORTERM);
}

export function setUp(
  input: Input,
  output: Output | undefined,
  env: Environment,
  options: InitOptions,
): Setup {
  const core = new (native().Core)(terminalKind(env), hasOnly256Colors(env));
  const setup: Setup = {
    core,
    input,
    output,
    env,
    diagnostics: configure(core, env, options),
    readInitFile() {
      const evaluation = loadInitFile(core, env, options);
      setup.diagnostics = () => evaluation.diagnostics;
    },
  };
  return setup;
}

/** Columns and rows, with 0 for what the stream does not know. */
export function sizeOf(output: Output | undefined): [columns: number, rows: number] {
  const cells = (count = 0) => (count > 0 ? Math.min(Math.floor(count), 0xffff) : 0);
  return [cells(output?.columns), cells(output?.rows)];
}
