// What an interface's parts know of it.

import type { Interface, Key } from 'node:readline';
import type { Input, Output } from '../platform/streams';
import type { NodeCompleter } from './completer';

/** An interface, with the members that Node's types leave out. */
export interface Owner extends Interface {
  input: Input;
  output: (Output & { muted?: unknown }) | undefined;
  completer: NodeCompleter | undefined;
  history: string[];
  historySize: number;
  removeHistoryDuplicates: boolean;
  crlfDelay: number;
  escapeCodeTimeout: number;
  paused?: boolean;
  closed?: boolean;
  _ttyWrite(text: string | undefined, key?: Key): void;
  _writeToOutput(text: string): void;
}

/** Whether the program has put a method of its own in the interface's place. */
export function isOverridden(owner: Owner, method: '_ttyWrite' | '_writeToOutput'): boolean {
  return owner[method].name !== method || Object.hasOwn(owner, method);
}
