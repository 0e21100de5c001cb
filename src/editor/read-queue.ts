// Serves overlapping reads one at a time, in the order of their calls.

import type { Read, LineReader } from './read';

interface Entry extends Read {
  reader: LineReader;
  next?: Entry;
  isSettled: boolean;
}

export class ReadQueue {
  #current: Entry | undefined;
  /** The reads that wait, as a linked list, which stays quick however long it grows. */
  #first: Entry | undefined;
  #last: Entry | undefined;
  #isStarting = false;
  readonly #beforeEach: () => void;

  constructor(beforeEach: () => void) {
    this.#beforeEach = beforeEach;
  }

  /** The reader that is at work, if any. */
  get reader(): LineReader | undefined {
    return this.#current?.reader;
  }

  add(reader: LineReader, { prompt, options, resolve, reject }: Read): void {
    const { signal } = options;
    if (signal?.aborted) return reject(signal.reason);
    const onAbort =
      signal &&
      (() => {
        if (entry === this.#current) reader.cancel();
        entry.reject(signal.reason);
      });
    const settle = <T>(outcome: (value: T) => void, value: T) => {
      entry.isSettled = true;
      if (onAbort) signal.removeEventListener('abort', onAbort);
      outcome(value);
      if (entry === this.#current) this.#current = undefined;
      this.#startNext();
    };
    const entry: Entry = {
      prompt,
      options,
      reader,
      isSettled: false,
      resolve: (line) => settle(resolve, line),
      reject: (error) => settle(reject, error),
    };
    if (onAbort) signal.addEventListener('abort', onAbort);
    if (this.#first && this.#last) this.#last.next = entry;
    else this.#first = entry;
    this.#last = entry;
    this.#startNext();
  }

  /** Settles every read as if input had ended. */
  endAll(): void {
    const unsettled = [this.#current];
    for (let entry; (entry = this.#shift());) unsettled.push(entry);
    for (const entry of unsettled) entry?.resolve(null);
  }

  #shift(): Entry | undefined {
    const entry = this.#first;
    this.#first = entry?.next;
    if (!this.#first) this.#last = undefined;
    return entry;
  }

  /** A loop rather than recursion, since a typed-ahead line settles its read as soon as it starts. */
  #startNext(): void {
    if (this.#isStarting) return;
    this.#isStarting = true;
    for (let entry; !this.#current && (entry = this.#shift());) {
      if (entry.isSettled) continue;
      this.#current = entry;
      this.#beforeEach();
      // What it reports may have led the program to end the read.
      if (entry.isSettled) continue;
      try {
        entry.reader.start(entry);
      } catch (error) {
        entry.reject(error);
      }
    }
    this.#isStarting = false;
  }
}
