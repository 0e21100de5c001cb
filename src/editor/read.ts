// What the editor needs from a way of reading lines.

import { type Input, isSocket, type Output } from '../platform/streams';
import type { Ending } from '../terminal/reader';
import type { ReadOptions } from './options';

/** One call of `readLine`. */
export interface Read {
  prompt: string;
  options: ReadOptions;
  /** Null means that input has ended. */
  resolve(line: string | null): void;
  reject(error: unknown): void;
}

export interface Draft {
  line: string;
  cursor: number;
}

export interface LineReader {
  /** What a line held when an error ended it. The next line starts with it. */
  readonly kept?: Draft | undefined;
  /** The next line, if it has come already and needs none of the work of a read. Otherwise `start` has to follow at once. */
  takeReady(prompt: string, options: ReadOptions): string | undefined;
  /** Reads one line, and settles `read` exactly once. */
  start(read: Read): void;
  /** As `start`, but `read` is settled when this returns. */
  runBlocking(read: Read): void;
  /** Gives the line up without settling it. */
  cancel(): void;
  print(text: string): void;
  /** Continues the last row of earlier calls. */
  stream(text: string): void;
  setPrompt(prompt: string, rightPrompt?: string): void;
  setFooter?(footer: string): void;
  setLine?(draft: Draft): void;
  /** Lets go of the streams for good. */
  close(): void;
}

/** A file may lack its last newline. But a line that a lost connection has cut off was never meant to be run. */
export function keepsUnfinishedLine(
  { isClean }: Ending,
  { input, output }: { input: Input; output: Output | undefined },
): boolean {
  return isClean && !input.isTTY && !isSocket(input) && !Object.is(input, output);
}
