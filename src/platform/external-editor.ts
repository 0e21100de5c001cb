// Hands the line to the user's own text editor.

import { join } from 'node:path';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type Environment, IS_WINDOWS } from './process';
import type { Input, Output } from './streams';
import { isOwnTty, ttyOf } from './tty';

/** Returns the edited text. Throws an error that tells the user why there is none. */
export function editExternally(
  text: string,
  input: Input,
  output: Output | undefined,
  env: Environment,
): string {
  const chosen = env.VISUAL || env.EDITOR;
  // Someone at the far end of a socket must not start programs here, unless the program has named one for them.
  if (!isOwnTty(input) && (env === process.env || !chosen))
    throw new Error('an editor needs the local terminal');
  const editor = chosen || (IS_WINDOWS ? 'notepad' : 'vi');
  const folder = mkdtempSync(join(process.getBuiltinModule('node:os').tmpdir(), 'keyline-'));
  try {
    const file = join(folder, 'line.txt');
    writeFileSync(file, `${text}\n`);
    const screen = ttyOf(output) ?? 1;
    // The shell splits the variable, which may hold arguments. The path never passes through its parser.
    const command = `${editor} ${IS_WINDOWS ? '"%KEYLINE_FILE%"' : '"$KEYLINE_FILE"'}`;
    const { error, status, signal } = process.getBuiltinModule('node:child_process').spawnSync(command, {
      shell: true,
      stdio: isOwnTty(input) ? [ttyOf(input), screen, screen] : 'ignore',
      env: { PATH: process.env.PATH, ...env, KEYLINE_FILE: file },
    });
    if (error) throw new Error(`cannot run ${editor}: ${error.message}`);
    if (status !== 0)
      throw new Error(`${editor} ended with ${signal ?? `status ${status}`}, so the line is unchanged`);
    return readFileSync(file, 'utf8').replaceAll('\r\n', '\n').replace(/\n$/, '');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
