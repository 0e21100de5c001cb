// `for await` over an interface's lines.

import { Backlog } from './backlog';
import type { Delivery } from './delivery';
import type { Owner } from './owner';

type Result = IteratorResult<string, undefined>;

const DONE: Result = { done: true, value: undefined };

/** Beyond this many lines read ahead, input is paused. */
const HIGH_WATER = 1024;

/** When the loop ends early, the lines that were read ahead go back. */
export function iterateLines(
  source: Owner,
  delivery: Delivery,
  onReturn: () => void,
): NodeJS.AsyncIterator<string, undefined> {
  const lines = new Backlog();
  let isOver = source.closed === true;
  const waiting: { resolve(result: Result): void; reject(error: unknown): void }[] = [];
  let failure: { error: unknown } | undefined;
  let hasPaused = false;

  const onLine = (value: string) => {
    if (waiting.length > 0) return waiting.shift()?.resolve({ done: false, value });
    lines.push(value);
    if (lines.length <= HIGH_WATER || hasPaused) return;
    hasPaused = true;
    source.pause();
  };
  const onError = (error: unknown) => {
    if (waiting.length > 0) waiting.shift()?.reject(error);
    else failure = { error };
    stop();
  };
  const stop = () => {
    isOver = true;
    source.off('line', onLine).off('error', onError).off('close', stop);
    for (const { resolve } of waiting.splice(0)) resolve(DONE);
  };
  delivery.isReadingAhead = () => !lines.isEmpty;
  if (!isOver) source.on('line', onLine).on('error', onError).on('close', stop);

  const iterator = {
    next(): Promise<Result> {
      if (lines.length > 0) return Promise.resolve({ done: false, value: lines.shift() ?? '' });
      const value = isOver && delivery.hasEnded ? delivery.lines.shift() : undefined;
      if (value !== undefined) return Promise.resolve({ done: false, value });
      const error = failure;
      failure = undefined;
      if (isOver) return error ? Promise.reject(error.error) : Promise.resolve(DONE);
      if (hasPaused) source.resume();
      hasPaused = false;
      return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
    },
    return(): Promise<Result> {
      stop();
      onReturn();
      const unused = lines.takeAll();
      // Other listeners have had them.
      if (!source.closed && !delivery.isWanted) delivery.putBack(unused);
      return Promise.resolve(DONE);
    },
    [Symbol.asyncIterator]: () => iterator,
    [Symbol.asyncDispose]: async (): Promise<void> => void iterator.return(),
  };
  return iterator;
}
