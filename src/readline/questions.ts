// The two interfaces, which differ only in how `question` answers.

import type { Abortable } from 'node:events';
import { promisify } from 'node:util';
import { withCode } from '../errors';
import * as is from '../shapes';
import { ASK, BaseInterface } from './interface';

/** Before this, Node leaves the promise pending when the user quits. */
const REJECTS_ON_QUIT = Number.parseInt(process.versions.node, 10) >= 22;

const abortable = is.object<Abortable>({ signal: is.withMethods('an AbortSignal', 'addEventListener') });

function abortError(message: string, cause?: unknown): Error {
  return withCode(Object.assign(new Error(message, { cause }), { name: 'AbortError' }), 'ABORT_ERR');
}

function askForPromise(source: BaseInterface, query: string, options: Abortable = {}): Promise<string> {
  return new Promise((answer, reject) => {
    abortable(options, 'options');
    const { signal } = options;
    const abort = (key?: string) => {
      if (!key) reject(abortError('The operation was aborted', signal?.reason));
      else if (REJECTS_ON_QUIT) reject(abortError(`Aborted with ${key}`));
    };
    if (signal?.aborted) abort();
    else source[ASK]({ query, signal, answer, abort });
  });
}

type Answer = (line: string) => void;

export class CallbackInterface extends BaseInterface {
  question(query: string, second?: Abortable | Answer, third?: Answer): void {
    const [options, answer] = typeof second === 'function' ? [{}, second] : [second ?? {}, third];
    abortable(options, 'options');
    const { signal }: Abortable = options;
    if (typeof answer === 'function' && !signal?.aborted) this[ASK]({ query, signal, answer });
  }

  static {
    Object.assign(this.prototype.question, {
      [promisify.custom](this: BaseInterface, query: string, options?: Abortable) {
        return askForPromise(this, query, options);
      },
    });
  }
}

export class PromiseInterface extends BaseInterface {
  question(query: string, options?: Abortable): Promise<string> {
    return askForPromise(this, query, options);
  }
}
