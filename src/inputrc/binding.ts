// Bindings, as a program reads and makes them.

import type { CommandName, KeymapName } from './names';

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
