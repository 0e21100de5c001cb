// Asks the program's `validate` about a line that the user has accepted.

import * as is from '../errors/shapes';
import { type Caller, ready, textOf } from './caller';
import type { LineOptions } from './options';

export interface Verdicts {
  /** An empty message accepts the line. */
  settle(message: string): void;
  fail: Caller['fail'];
  /** One of the other two has been called late. */
  resume(): void;
}

/** Returns the function that gives up on a verdict that is still awaited. */
export function validateLine(
  text: string,
  { validate }: LineOptions,
  canWait: boolean,
  { settle, fail, resume }: Verdicts,
): () => void {
  let isWanted = true;
  const take = (result: unknown): void => {
    if (isWanted) settle(textOf('validate', result));
  };
  try {
    const result = validate?.(text);
    if (canWait && is.isThenable(result)) {
      void Promise.resolve(result)
        .then(take)
        .catch((error: unknown) => isWanted && fail(error))
        .then(resume);
    } else take(ready('validate in readLineSync', result, () => {}));
  } catch (error) {
    fail(error);
  }
  return () => (isWanted = false);
}
