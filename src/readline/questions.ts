// The two interfaces, which differ only in how `question` answers.

import { type Abortable, EventEmitter } from 'node:events';
import type { Interface } from 'node:readline';
import type { Interface as PromisesInterface } from 'node:readline/promises';
import { promisify } from 'node:util';
import { withCode } from '../errors/errors';
import * as is from '../errors/shapes';
import { ASK, BaseInterface } from './interface';
import { NodeInterface, NodePromisesInterface } from './node';

const abortable = is.object<Abortable>({ signal: is.withMethods('an AbortSignal', 'addEventListener') });

function abortError(message: string, cause?: unknown): Error {
  return withCode(Object.assign(new Error(message, { cause }), { name: 'AbortError' }), 'ABORT_ERR');
}

type AskNode = (input: NodeJS.ReadableStream) => [Interface | PromisesInterface, Promise<unknown>];

/** Node's versions differ in whether Ctrl+C and Ctrl+D reject a question, so the key is pressed on Node's own. */
function quitAsNode(askNode: AskNode, key: string): Promise<unknown> {
  const [source, answer] = askNode(Object.assign(new EventEmitter(), { resume() {}, pause() {} }) as never);
  source.write(null, { ctrl: true, name: key });
  return answer;
}

const askPromisified: AskNode = (input) => {
  const source = new NodeInterface({ input, terminal: true });
  return [source, promisify(source.question).call(source, '')];
};

const askPromises: AskNode = (input) => {
  const source = new NodePromisesInterface({ input, terminal: true });
  return [source, source.question('')];
};

function askForPromise(
  source: BaseInterface,
  askNode: AskNode,
  query: string,
  options: Abortable = {},
): Promise<string> {
  return new Promise((answer, reject) => {
    abortable(options, 'options');
    const { signal } = options;
    const abort = () => reject(abortError('The operation was aborted', signal?.reason));
    const quit = (key: string) => void quitAsNode(askNode, key).catch(reject);
    if (signal?.aborted) abort();
    else source[ASK]({ query, signal, answer, abort, quit });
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
        return askForPromise(this, askPromisified, query, options);
      },
    });
  }
}

export class PromiseInterface extends BaseInterface {
  question(query: string, options?: Abortable): Promise<string> {
    return askForPromise(this, askPromises, query, options);
  }
}

/** Not an arrow function, since programs call Node's with `new` as well. */
export function factoryOf<T>(Class: new (...args: unknown[]) => T): (...args: unknown[]) => T {
  return function createInterface(...args) {
    return new Class(...args);
  };
}
