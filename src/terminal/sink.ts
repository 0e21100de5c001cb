// An output stream whose failure ends the line being read, rather than the process.

import { isHangUp, type Output } from '../platform/streams';
import { afterCall } from '../platform/timers';
import { writeToTty } from '../platform/tty';

export class Sink {
  readonly #output: Output;
  readonly #onEnd: (error: unknown) => void;
  #isWatching = false;

  /** `onEnd` is told the error, or undefined if the terminal has only gone. */
  constructor(output: Output, onEnd: (error: unknown) => void) {
    this.#output = output;
    this.#onEnd = onEnd;
  }

  write(text: string): void {
    const output = this.#output;
    if (text === '' || output.destroyed || output.writableEnded) return;
    const rest = writeToTty(output, text);
    if (rest.length === 0) return;
    try {
      output.write(rest, this.#written);
    } catch (error) {
      afterCall(() => this.#fail(error));
    }
  }

  /** Notices a failure between writes. With `needsScreen`, so it does a stream that just closes. */
  watch(needsScreen: boolean): void {
    if (this.#isWatching) return;
    const output = this.#output;
    if (output.errored) return this.#written(output.errored);
    if (needsScreen && output.destroyed) return this.#onClose();
    this.#isWatching = true;
    output.on('error', this.#fail);
    if (needsScreen) output.on('close', this.#onClose);
  }

  unwatch(): void {
    if (!this.#isWatching) return;
    this.#isWatching = false;
    this.#output.off('error', this.#fail).off('close', this.#onClose);
  }

  /** A write's callback runs just before its error is emitted, so no listener has to stay on the stream. */
  readonly #written = (error?: Error | null): void => {
    if (!error) return;
    this.#fail(error);
    if (this.#output.listenerCount('error') === 0) this.#output.once('error', () => {});
  };

  readonly #fail = (error: unknown): void => this.#onEnd(isHangUp(error) ? undefined : error);
  readonly #onClose = (): void => this.#onEnd(undefined);
}
