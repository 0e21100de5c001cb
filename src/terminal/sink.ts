// An output stream whose failure ends the line being read, rather than the process.

import type { Output } from './streams';

export class Sink {
  readonly #output: Output;
  readonly #onError: (error: unknown) => void;

  constructor(output: Output, onError: (error: unknown) => void) {
    this.#output = output;
    this.#onError = onError;
  }

  /** A write's callback runs just before its error is emitted, so no listener has to stay on the stream. */
  readonly #written = (error?: Error | null): void => {
    if (!error) return;
    if (this.#output.listenerCount('error') === 0) this.#output.once('error', () => {});
    this.#onError(error);
  };

  write(text: string): void {
    if (text === '') return;
    try {
      this.#output.write(text, this.#written);
    } catch (error) {
      process.nextTick(this.#onError, error);
    }
  }
}
