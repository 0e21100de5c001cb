// An output stream whose failure ends the line being read, rather than the process.

import { writeSync } from 'node:fs';
import { isDirect, type Output } from './streams';

const IS_UNIX = process.platform !== 'win32';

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
    const rest = this.#writeToTty(text);
    if (rest.length === 0) return;
    try {
      this.#output.write(rest, this.#written);
    } catch (error) {
      process.nextTick(this.#onError, error);
    }
  }

  /** Node writes to a Unix tty synchronously anyway, so its stream can be skipped. Returns what is left for it. */
  #writeToTty(text: string): string | Buffer {
    const output = this.#output;
    const { fd } = output;
    if (!(IS_UNIX && (fd === 1 || fd === 2) && output.writableLength === 0 && isDirect(output))) return text;
    try {
      const written = writeSync(fd, text);
      return written === Buffer.byteLength(text) ? '' : Buffer.from(text).subarray(written);
    } catch {
      // The stream waits or fails in its own way.
      return text;
    }
  }
}
