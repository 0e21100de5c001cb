// What a program may add to the editing of a line.

import type { Completer } from '../completion/completer';
import type { Span } from './highlight';

/** How lines are edited. Give these to the editor for every line, or to `readLine` for one. */
export interface LineOptions {
  /** Offers completions for Tab. Without it, Tab inserts a tab. */
  complete?: Completer;
  /** Shows completions as a menu below the line, opened by Tab or already while typing. */
  menu?: 'tab' | 'typing' | false;
  /** Enter adds a line until this is true. */
  isComplete?: (text: string) => boolean;
  /** The indentation of a new line, given the text before it. */
  indent?: (textBefore: string) => string;
  /** Styles the text, as spans or as the same text with ANSI escape sequences. Not called under `NO_COLOR`. */
  highlight?: (text: string) => string | readonly Span[];
  /** Grey text after the cursor: the rest of the newest history entry that fits, or what a callback returns. */
  hint?: 'history' | ((text: string) => string | undefined) | false;
  /** The prompt of each line after the first. */
  continuationPrompt?: string;
  /** Shown at the right edge, while the text leaves room for it. */
  rightPrompt?: string;
  /** Replaces the prompt once the line is finished. */
  transientPrompt?: string;
  /** Asks the terminal for key codes that tell Shift+Enter from Enter. By default, only with `isComplete`. */
  extendedKeys?: boolean;
}

/** What one of the program's own commands works on. Its changes are one step of undo. */
export interface CommandContext {
  line: string;
  /** In UTF-16 units, as JavaScript indexes strings. */
  cursor: number;
  /** The numeric argument, or 1. */
  readonly count: number;
  /** Inserts at the cursor, and moves the cursor past the text. */
  insert(text: string): void;
  /** Hands the line to the program once the command returns. */
  accept(): void;
}

export type Command = (context: CommandContext) => void;
