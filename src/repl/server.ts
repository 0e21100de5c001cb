// Node's `REPLServer` as Keyline uses it, and which servers are for Keyline to edit.

import { type ReplOptions, type REPLServer } from 'node:repl';
import type { NodeCompleter } from '../readline/completer';
import type { Input, Output } from '../platform/streams';
import { createInput, isStandardInput } from '../platform/streams';
import { editsByItself } from '../platform/tty';

type Changed = 'input' | 'output' | 'completer' | 'eval' | 'terminal' | 'editorMode' | 'line' | 'cursor';

export type Eval = (
  code: string,
  context: object,
  file: string,
  done: (...outcome: unknown[]) => void,
) => void;

/** A server, with the members that Node's types leave out or call read-only. */
export interface Server extends Omit<REPLServer, Changed> {
  input: Input;
  output: Output;
  completer: NodeCompleter;
  eval: Eval;
  terminal: boolean;
  editorMode: boolean;
  line: string;
  cursor: number;
  paused?: boolean;
  closed?: boolean;
  breakEvalOnSigint: boolean;
  /** Newest first. */
  history: string[];
  historySize: number;
  /** The prompt of an entry's first line. */
  _initialPrompt: string;
  _questionCallback: unknown;
  _domain?: object;
  /** Gives a line to the question that is open, or else to the `line` listeners. */
  _onLine(line: string): void;
}

export interface Options extends ReplOptions {
  removeHistoryDuplicates?: boolean;
}

/** What Node's constructor has been told, and does not keep. */
export interface Settings {
  input: Input;
  isJavaScript: boolean;
  hasPreview: boolean;
  removesDuplicates: boolean;
}

/** Every copy of the package knows a stand-in by this. */
const STAND_IN = Symbol.for('keyline.repl-input');

/** An input with no keys, which Node's own editor reads in place of the real one. */
export function createStandIn(): Input {
  return Object.assign(createInput(), { [STAND_IN]: true });
}

/** Whether a person types on it, and this Node's servers have the members that Keyline needs. */
export function canEdit(prototype: object, input: Input, terminal: unknown): boolean {
  const isTyped = input.isTTY ? !editsByItself(input, process.env) : !isStandardInput(input);
  const members = [
    '_onLine',
    '_questionCallback',
    '_refreshLine',
    '_setRawMode',
    'clearLine',
    'displayPrompt',
  ];
  return Boolean(terminal) && isTyped && !(STAND_IN in input) && members.every((name) => name in prototype);
}

export function isAsking(server: Server): boolean {
  return Boolean(server._questionCallback);
}

/** Whether the line being read starts an entry, and is no answer or further line of one. */
export function startsEntry(server: Server): boolean {
  return !isAsking(server) && (server.editorMode || server.getPrompt() === server._initialPrompt);
}
