// What a program may add to the editing of a line.

import type { Completer } from '../completion/completer';
import type { CommandName } from '../inputrc/names';
import type { Span } from './highlight';

/** How lines are edited. Give these to the editor for every line, or to `readLine` for one. */
export interface LineOptions {
  /** Offers completions for Tab. Without it, Tab inserts a tab. */
  complete?: Completer;
  /** Shows completions as a menu below the line, opened by Tab or already while typing. */
  menu?: 'tab' | 'typing' | false;
  /** How candidates are chosen and ordered: by their start (the default), by any part, or by letters in order. */
  match?: 'prefix' | 'substring' | 'fuzzy';
  /** Enter adds a line until this is true. Ctrl+Enter accepts the text as it is. */
  isComplete?: (text: string, cursor: number) => boolean;
  /** A message refuses the line, and is shown below it. Keys wait for a promise. */
  validate?: (text: string) => string | undefined | PromiseLike<string | undefined>;
  /** Gives the text to insert for a paste, or folds it. */
  onPaste?: (text: string) => string | FoldedPaste | undefined;
  /** Called once for each frame in which the text, the cursor or the mode has changed. */
  onChange?: (state: LineState) => void;
  /** Shown dim while the line is empty. It is never part of the text. */
  placeholder?: string;
  /** Rows below the text and any menu, until the line ends. It may hold colours. */
  footer?: string;
  /** The indentation of a new line, given the text before it. */
  indent?: (textBefore: string) => string;
  /** Styles the text, as spans or as the same text with ANSI escape sequences. Not called under `NO_COLOR`. */
  highlight?: (text: string) => string | readonly Span[];
  /** Grey text after the cursor: the rest of the newest history entry that fits, or what a callback returns. */
  hint?: 'history' | ((text: string) => string | undefined) | false;
  /** The prompt of each line after the first. A function is given the line's number, from 2. */
  continuationPrompt?: string | ((lineNumber: number) => string);
  /** Shown at the right edge, while the text leaves room for it. */
  rightPrompt?: string;
  /** Replaces the prompt once the line is finished. */
  transientPrompt?: string;
  /** Asks the terminal for key codes that tell Shift+Enter from Enter. By default, only with `isComplete`. */
  extendedKeys?: boolean;
}

/** A paste that is drawn as `display` and edited as one character. The program always sees `text`. */
export interface FoldedPaste {
  text: string;
  display: string;
}

export interface LineState {
  line: string;
  /** In UTF-16 units, as JavaScript indexes strings. */
  cursor: number;
  /** The keymap in use. */
  mode: 'emacs' | 'vi-insert' | 'vi-command';
}

/** What one of the program's own commands works on. Its changes are one step of undo. */
export interface CommandContext {
  line: string;
  /** In UTF-16 units, as JavaScript indexes strings. */
  cursor: number;
  /** The numeric argument, or 1. */
  readonly count: number;
  readonly mode: LineState['mode'];
  readonly isMenuOpen: boolean;
  /** Inserts at the cursor, and moves the cursor past the text. */
  insert(text: string): void;
  /** Hands the line to the program once the command returns. */
  accept(): void;
  /** Runs a built-in command now, with `count` as its numeric argument. */
  run(command: CommandName, count?: number): void;
  /** Once the command returns, the key does what it would do without this binding. */
  pass(): void;
}

/** If it returns a promise, later keys wait for that. */
export type Command = (context: CommandContext) => void;
