// The side of an interface that faces the input.

import type { CursorPos, Key } from 'node:readline';
import { toBytes, toText } from '../platform/bytes';
import type { Reader } from '../terminal/reader';
import type { Delivery } from './delivery';

/** Turns input into lines: by editing on a terminal, or else by splitting. */
export interface LineReader extends Reader {
  readonly delivery: Delivery;
  line: string;
  cursor: number;
  /** Shows the prompt. */
  prompt(preserveCursor: boolean): void;
  /** Takes what the program writes as if it were typed. */
  type(data: string | Uint8Array | null | undefined, key?: Key): void;
  /** Takes a key that was typed, or with no `sequence` one that the program made up. */
  editWith(text: string | undefined, key: Key): void;
  /** Empties the line, and leaves it on screen. */
  clearLine(): void;
  cursorPosition(): CursorPos;
  /** Has the stream flow or pause, as the interface now needs. */
  adjustFlow(): void;
  /** With `keepsLines`, the lines that wait stay for the program to ask for. */
  close(keepsLines: boolean): void;
}

export function writtenText(data: string | Uint8Array | null | undefined): string {
  return typeof data === 'string' ? data : toText(toBytes(data ?? ''));
}
