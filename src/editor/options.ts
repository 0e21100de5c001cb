// The options of `Editor` and `readLine`.

import type { HistoryOptions } from '../history/history';
import type { KeyBinding } from '../inputrc/binding';
import type { Variables } from '../inputrc/names';
import type { Command, LineOptions } from '../line/options';
import type { Environment } from '../platform/process';

export interface ReadOptions extends LineOptions {
  /** Shows nothing of the line, or `mask` once per character, and keeps it from history, callbacks, undo and kills. */
  secret?: boolean | { mask: string };
  /** The text that the line starts with. */
  initial?: string;
  /** `false` keeps this line out of history. An editor's own options may be passed, and change nothing. */
  history?: boolean | HistoryOptions;
  /** Gives the line up, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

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
  /** Keeps `console` output and `process.stdout.write` above the prompt, until the editor is closed. */
  captureConsole?: boolean;
  /**
   * Told of a callback's error, a history file's or a limit's, while editing goes on. Without it, a callback's
   * error rejects `readLine` and the next call resumes the line, and a history file's is a process warning.
   */
  onError?: (error: unknown) => void;
}
