// `keyline/repl`: node:repl, under the user's inputrc. The server is Node's own, and Keyline edits its lines.

import { builtinModules as allModules } from 'node:module';
import * as node from 'node:repl';
import { hasBinary } from '../readline/fallback';
import { editedClass, editedStart } from '../repl/start';

export { Recoverable, REPL_MODE_SLOPPY, REPL_MODE_STRICT, writer } from 'node:repl';
export type { REPLCommand, REPLCommandAction, REPLEval, ReplOptions, REPLWriter } from 'node:repl';

export const start: typeof node.start = hasBinary ? editedStart(node.start) : node.start;

export type REPLServer = node.REPLServer;
export const REPLServer: typeof node.REPLServer = hasBinary ? editedClass(node.REPLServer) : node.REPLServer;

/** The modules that a REPL loads when they are named. Reading Node's own list would print a deprecation warning. */
export const builtinModules: string[] = allModules.filter((name) => !/^(?:_|node:)/.test(name));
