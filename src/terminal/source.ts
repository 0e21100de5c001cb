// An input stream, read only while a line wants it. So a slow program applies back-pressure, and
// between lines a child process gets the keys.

import { type Input, isHangUp, toBytes } from './streams';

/** A hang-up's signal comes just after its end of input, and must find the editor still listening. */
const HANG_UP_GRACE = 10;

export interface Consumer {
  take(bytes: Uint8Array): void;
  /** Input is over, with the error that ended it if there was one. */
  end(error?: unknown): void;
}

export class Source {
  readonly #input: Input;
  readonly #consumer: Consumer;
  #isListening = false;
  #hasEnded = false;

  constructor(input: Input, consumer: Consumer) {
    this.#input = input;
    this.#consumer = consumer;
  }

  readonly #onData = (chunk: string | Uint8Array): void => this.#consumer.take(toBytes(chunk));
  readonly #onEnd = (): void => this.#end();
  readonly #onError = (error: unknown): void => this.#end(isHangUp(error) ? undefined : error);

  #end(error?: unknown): void {
    this.stop();
    this.#hasEnded = true;
    if (this.#input.isTTY) setTimeout(() => this.#consumer.end(error), HANG_UP_GRACE);
    else this.#consumer.end(error);
  }

  listen(): void {
    const input = this.#input;
    if (this.#isListening || this.#hasEnded) return;
    if (input.readableEnded || input.destroyed) {
      // An error that is still on its way would find nobody listening.
      if (input.errored) input.once('error', () => {});
      return this.#onError(input.errored ?? undefined);
    }
    this.#isListening = true;
    input.on('data', this.#onData).on('end', this.#onEnd).on('close', this.#onEnd).on('error', this.#onError);
    input.resume();
  }

  stop(): void {
    const input = this.#input;
    if (!this.#isListening) return;
    this.#isListening = false;
    input
      .off('data', this.#onData)
      .off('end', this.#onEnd)
      .off('close', this.#onEnd)
      .off('error', this.#onError);
    if (input.listenerCount('data') > 0) return;
    input.pause();
    if (input.fd === 0 && !input.isTTY) setImmediate(this.#stopReadingAhead);
  }

  /** A pipe that is paused within its own `data` event reads on, which would keep the process alive. */
  readonly #stopReadingAhead = (): void => {
    if (this.#input.isPaused()) this.#input.resume().pause();
  };

  /** Takes what the stream has read and not yet passed on. */
  takeBuffered(): Uint8Array {
    const input = this.#input;
    return toBytes((input.readableLength && input.read()) || '');
  }

  giveBack(bytes: Uint8Array): void {
    if (this.#input.listenerCount('data') === 0) giveBack(this.#input, bytes);
  }
}

/** Leaves unused input on a paused stream, for whoever reads it next. */
export function giveBack(input: Input, bytes: Uint8Array): void {
  if (bytes.length > 0 && !input.readableEnded && !input.destroyed) input.unshift?.(bytes);
}
