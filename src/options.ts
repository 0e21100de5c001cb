// The options of `Editor` and `readLine`.

import type { Completer } from './completion/completer';
import type { Span } from './highlight';
import type { CommandName, KeymapName, Variables } from './names';

/** Environment variables, as in `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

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

export interface ReadOptions extends LineOptions {
  /** Shows nothing of the line, or `mask` once per character, and keeps it from history, callbacks, undo and kills. */
  secret?: boolean | { mask: string };
  /** The text that the line starts with. */
  initial?: string;
  /** Gives the line up, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface HistoryOptions {
  /** Loaded at once, and appended to as lines are accepted. Many processes may share it. `~` is expanded. */
  file?: string;
  /** Entries to start with, oldest first. They come before the file's, and are not written to it. */
  entries?: readonly string[];
  /** Adds a line even if it repeats the entry before it. */
  keepDuplicates?: boolean;
  /** Decides whether an accepted line is added. */
  filter?: (line: string) => boolean;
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

/** What keys are bound to. */
export type Binding =
  | { command: CommandName | (string & {}); macro?: undefined }
  | { macro: string; command?: undefined };

/** A binding made from code. Keys and macros are spelled as between an init file's quotes: `'\\C-o'`. */
export type KeyBinding = Binding & {
  keys: string;
  /** By default both `emacs` and `vi-insert`, so that it holds in whichever mode the user has chosen. */
  keymap?: KeymapName;
};

export interface EditorOptions extends LineOptions {
  /** By default `process.stdin`. */
  input?: NodeJS.ReadableStream;
  /** By default `process.stdout`. Its `columns` and `rows` give the size. */
  output?: NodeJS.WritableStream;
  /** Whether to edit lines, or else read them plainly. By default, whether both streams are ttys. */
  terminal?: boolean;
  /** What `$if NAME` tests in the init file. */
  name?: string | readonly string[];
  /** By default `process.env`. */
  env?: Environment;
  /** The init file: a text, a path or none. By default the user's. */
  inputrc?: { text: string } | { path: string } | false;
  /** `false` keeps no history. */
  history?: HistoryOptions | false;
  /** The program's own commands, by the names that `bindings` and the init file bind. */
  commands?: Readonly<Record<string, Command>>;
  /** Default bindings, which the init file overrides. */
  bindings?: readonly KeyBinding[];
  /** Default values of variables, which the init file overrides. */
  variables?: Readonly<Partial<Variables>>;
  /** Routes `console` output through `print` until the editor is closed. */
  captureConsole?: boolean;
  /**
   * Told of a callback's error, a history file's or a limit's, while editing goes on. Without it, a callback's
   * error rejects `readLine` and the next call resumes the line, and a history file's is a process warning.
   */
  onError?: (error: unknown) => void;
}
