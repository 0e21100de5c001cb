// REPLs on a real pty.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ENTER } from './keys.mjs';
import { PACKAGE, project, Pty } from './pty.mjs';

export const KEYLINE = join(PACKAGE, 'dist/cli.js');

/** Runs Node with `args` in a folder that holds `files`, and waits for the prompt. */
export function nodeOn(args, { files, home = project('', files), prompt = '> ', ...options } = {}) {
  return new Pty(process.execPath, args, { columns: 100, rows: 60, home, ...options }).sees(`${prompt}‸`);
}

/** `keyline node`, once it shows its prompt. */
export const keylineNode = (options) => nodeOn([KEYLINE, 'node'], options);

/** Types each line, and waits until the cursor has moved down to another prompt. */
export async function enter(pty, ...lines) {
  for (const line of lines) {
    const { row } = pty.cursor;
    const isAtPrompt = () =>
      pty.cursor.row > row && /^\S*(?:[>|?]|\.\.\.) ‸/.test(pty.screen[pty.cursor.row]);
    await pty.type(line + ENTER).until(isAtPrompt, `a prompt after ${line}`);
  }
  return pty;
}

/** Waits until keys are being read, for a line that has no prompt to show it. */
export function untilRaw(pty) {
  const flag = process.platform === 'darwin' ? '-f' : '-F';
  return pty.until(() => execFileSync('stty', [flag, pty.pty.ptsName, '-a']).includes('-icanon'), 'raw mode');
}
