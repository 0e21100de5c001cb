// What the parts that call the program have in common.

import * as is from '../errors/shapes';
import type { Core } from '../platform/binding';
import type { Environment } from '../platform/process';
import type { Command } from './options';

export interface Caller {
  core: Core;
  env: Environment;
  commands: Readonly<Record<string, Command>>;
  /** An answer has come late, so there is more to do. */
  resume(): void;
  /** The line has changed while keys wait. */
  repaint(): void;
  /** The core is about to use the history, and may not have all of it. */
  updateHistory(): void;
  /** A callback has thrown or rejected. */
  fail(error: unknown): void;
}

/** The result of a callback that has to answer at once. If it is a promise, `fail` gets any rejection. */
export function ready<T>(name: string, result: T, fail: Caller['fail']): T {
  if (!is.isThenable(result)) return result;
  result.then(undefined, fail);
  throw is.mismatch(`the result of ${name}`, 'ready at once', result);
}

/** The result of a callback that gives a string or nothing. */
export function textOf(name: string, result: unknown): string {
  const text = result ?? '';
  is.string(text, `the result of ${name}`);
  return text as string;
}
