// Asks the program's completer, and gives its answer to the core unless a newer request has outrun it.

import {
  type Completer,
  type CompletionRequest,
  SURROUNDINGS,
  type Surroundings,
  toOffer,
} from '../completion/completer';
import type { Caller } from './caller';
import * as is from '../errors/shapes';

const NOTHING = { candidates: [] };

export class Completion {
  readonly #caller: Caller;
  #awaited: AbortController | undefined;

  constructor(caller: Caller) {
    this.#caller = caller;
  }

  /** With `canWait` false, a promise is no answer. */
  request(word: string, complete: Completer | undefined, canWait: boolean, isUnasked: boolean): void {
    const { core, env, resume, fail } = this.#caller;
    this.cancel();
    const awaited = (this.#awaited = new AbortController());
    const surroundings: Surroundings = {
      env,
      isUnasked,
      isOn: (variable) => core.variable(variable) === true,
      rank: (typed, texts) => core.rank(typed, texts),
    };
    const request: CompletionRequest = {
      word,
      line: core.line(),
      cursor: core.cursor(),
      signal: awaited.signal,
    };
    /** Keys wait for an offer, so even a failure makes one. */
    const settle = (answer: () => unknown) => {
      if (this.#awaited !== awaited) return;
      this.#awaited = undefined;
      try {
        core.offer(toOffer(answer()));
      } catch (error) {
        core.offer(NOTHING);
        fail(error);
      }
    };
    const failWith = (error: unknown) => settle(() => raise(error));
    let result: unknown;
    try {
      result = complete?.(Object.assign(request, { [SURROUNDINGS]: surroundings }));
    } catch (error) {
      return failWith(error);
    }
    if (!is.isThenable(result)) return settle(() => result);
    if (!canWait) {
      result.then(undefined, fail);
      return failWith(is.mismatch('the result of complete in readLineSync', 'ready at once', result));
    }
    void Promise.resolve(result)
      .then((answer) => settle(() => answer), failWith)
      .then(resume);
  }

  /** Gives up on the answer, if one is awaited. */
  cancel(): void {
    const awaited = this.#awaited;
    this.#awaited = undefined;
    awaited?.abort();
  }
}

function raise(error: unknown): never {
  throw error;
}
