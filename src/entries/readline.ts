// `keyline/readline`: node:readline, under the user's inputrc. The cursor helpers and the key decoder are Node's own.

import * as node from 'node:readline';
import { hasBinary } from '../readline/fallback';
import { CallbackInterface, factoryOf } from '../readline/questions';

export { clearLine, clearScreenDown, cursorTo, emitKeypressEvents, moveCursor } from 'node:readline';
export type {
  AsyncCompleter,
  Completer,
  CompleterResult,
  CursorPos,
  Direction,
  Key,
  ReadLineOptions,
} from 'node:readline';
export * as promises from '../readline/promises';

export type Interface = node.Interface;
export type ReadLine = node.Interface;
export const Interface = (hasBinary ? CallbackInterface : node.Interface) as typeof node.Interface;

export const createInterface: typeof node.createInterface = hasBinary
  ? factoryOf(CallbackInterface)
  : node.createInterface;
