// The two sides of an interface: the one that faces the program, and the one that faces the input.

import type { Interface, Key } from 'node:readline';
import type { Input, Output } from '../terminal/streams';
import type { NodeCompleter } from './completer';

/** What a front knows of its interface. */
export interface Owner extends Interface {
  input: Input;
  output: Output | undefined;
  completer: NodeCompleter | undefined;
  history: string[];
  crlfDelay: number;
  escapeCodeTimeout: number;
  _writeToOutput(text: string): void;
}

/** What a front tells its interface. */
export interface Reports {
  /** With `wasHeard`, the program has seen the keys that made the line. */
  line(line: string, wasHeard: boolean): void;
  /** Whether anything waits for a line. */
  isLineWanted(): boolean;
  /** The user has pressed Ctrl+C or Ctrl+D, and nothing else handles it. */
  quit(key: string): void;
}

/** Turns input into lines: by editing on a terminal, or else by splitting. */
export interface Front {
  line: string;
  cursor: number;
  /** Shows the prompt. */
  prompt(preserveCursor: boolean): void;
  write(data: string | Uint8Array | null | undefined, key?: Key): void;
  /** Empties the line, and leaves it on screen. */
  clearLine(): void;
  cursorPosition(): { rows: number; cols: number };
  /** Input has ended, so an unfinished line counts. */
  end(): void;
  /** Stops reading, and returns the input that was not used. */
  close(): Uint8Array;
}
