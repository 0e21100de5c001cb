// An input stream, read only while a reader wants it. So a slow program applies back-pressure, and between
// lines a child process gets the keys.

import { concat, NO_BYTES, toBytes, toText } from '../platform/bytes';
import { isKeyDecoder } from '../platform/key-decoder';
import { native } from '../platform/native';
import { type Input, isHangUp } from '../platform/streams';
import { afterCall, type Cancel, whenIdle } from '../platform/timers';
import { stopReading, ttyOf } from '../platform/tty';
import type { Keypresses } from './keypresses';
import { override } from '../platform/override';
import type { Ending } from './reader';

type Chunk = string | Uint8Array;

interface Consumer {
  /** What the stream is emitting. */
  takeChunk(bytes: Uint8Array): void;
  /** What was held for the next reader. */
  take(bytes: Uint8Array): void;
  end(ending: Ending): void;
  /** Whether the process must not end before the read does. */
  mustSettle(): boolean;
}

export class Source {
  readonly #input: Input;
  readonly #keypresses: Keypresses;
  readonly #consumer: Consumer;
  #state: 'stopped' | 'paused' | 'flowing' = 'stopped';
  /** Input that could not go back on the stream. */
  #held: Uint8Array[] = [];
  #givesStrings = false;
  /** The first half of a character that two string chunks share. */
  #surrogate = '';
  #hasListenerLeft = false;
  #cancelWatch: Cancel | undefined;
  #unmute: (() => void) | undefined;
  /** Whether the program has read the last chunk too. */
  isOverheard = false;

  constructor(input: Input, keypresses: Keypresses, consumer: Consumer) {
    this.#input = input;
    this.#keypresses = keypresses;
    this.#consumer = consumer;
  }

  get hasUnread(): boolean {
    const tty = ttyOf(this.#input);
    return Boolean(this.#input.readableLength) || (tty !== undefined && native().waitingInput(tty) !== null);
  }

  /** With `isSecret`, the stream's other listeners get nothing until `stop`. */
  listen(isSecret: boolean): void {
    if (this.#held.length > 0) return this.#consumer.take(concat(this.#held.splice(0)));
    if (isSecret) this.#muteOthers();
    if (this.#state === 'flowing') return;
    const input = this.#input;
    if (input.readableEnded) return this.#onEnd();
    if (input.destroyed) {
      // An error that is still on its way would find nobody listening.
      if (input.errored) input.once('error', () => {});
      return this.#onError(input.errored ?? undefined);
    }
    this.#attach();
    this.#state = 'flowing';
    input.resume();
  }

  /** Undoes it if the program has paused the stream. */
  readonly insist = (): void => {
    if (this.#state === 'flowing' && this.#input.isPaused?.()) this.#input.resume();
  };

  pause(): void {
    if (this.#state === 'paused') return;
    this.#attach();
    this.#state = 'paused';
    this.#input.pause();
  }

  stop(): void {
    this.#unmute?.();
    if (this.#state === 'stopped') return;
    this.#state = 'stopped';
    const input = this.#input;
    this.#cancelWatch?.();
    this.#cancelWatch = undefined;
    input.off('pause', this.#onPause).off('removeListener', this.#onRemoveListener).off('data', this.#onData);
    input.off('end', this.#onEnd).off('close', this.#onClose).off('error', this.#onError);
    if (this.hasOtherListeners()) return;
    input.pause();
    stopReading(input);
  }

  /** Stops, and takes all that has been read and not yet passed on. */
  takeBuffered(): Uint8Array {
    this.stop();
    const input = this.#input;
    if (input.readableLength) this.hold(this.#toBytes(input.read() ?? ''));
    return this.#held.length > 0 ? concat(this.#held.splice(0)) : NO_BYTES;
  }

  /** Keeps input for Keyline's next reader. */
  hold(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#held.push(bytes);
  }

  /** Leaves input for the next reader. That may be a prompt that listens for keys, so the stream is the best place. */
  passOn(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.isOverheard || this.hasOtherListeners()) this.#held.unshift(bytes);
    else this.#unshift(bytes);
  }

  /** Leaves input for whoever reads the stream next, unless the program has read it already. */
  giveBack(bytes: Uint8Array): void {
    if (bytes.length > 0 && !this.isOverheard) this.#unshift(bytes);
  }

  #unshift(bytes: Uint8Array): void {
    const input = this.#input;
    if (input.readableEnded || input.destroyed || !input.unshift || this.#held.length > 0)
      this.#held.unshift(bytes);
    else if (this.#givesStrings) input.unshift(toText(bytes), input.readableEncoding ?? undefined);
    else input.unshift(bytes);
  }

  #attach(): void {
    if (this.#state !== 'stopped') return;
    const input = this.#input;
    // It must come before Node's decoder of keys. A stream's first listener has to be added by `on`.
    if (input.listenerCount('data') > 0) input.prependListener('data', this.#onData);
    else input.on('data', this.#onData);
    input.on('end', this.#onEnd).on('close', this.#onClose).on('error', this.#onError);
    input.on('removeListener', this.#onRemoveListener).on('pause', this.#onPause);
  }

  hasOtherListeners(): boolean {
    const input = this.#input;
    if (input.listenerCount('data') <= (this.#state === 'stopped' ? 0 : 1)) return false;
    return this.#keypresses.isShared || input.listeners('data').some(this.#isForeign);
  }

  readonly #isForeign = (listener: unknown): boolean => listener !== this.#onData && !isKeyDecoder(listener);

  #muteOthers(): void {
    if (this.#unmute) return;
    const input = this.#input;
    const { emit } = input;
    const undo = override(input, 'emit', (event, ...args) => {
      if (this.#unmute !== unmute) return emit.call(input, event, ...args);
      if (event === 'data') this.#onData(args[0] as Chunk);
      // With a `readable` listener the stream does not flow, and reading is what emits `data`.
      else if (event === 'readable') input.read();
      else return emit.call(input, event, ...args);
      return true;
    });
    const unmute = (this.#unmute = () => {
      this.#unmute = undefined;
      undo();
    });
  }

  #toBytes(chunk: Chunk): Uint8Array {
    this.#givesStrings = typeof chunk === 'string';
    if (typeof chunk !== 'string') return chunk;
    const text = this.#surrogate + chunk;
    const isSplit = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.#surrogate = isSplit ? text.slice(-1) : '';
    return toBytes(isSplit ? text.slice(0, -1) : text);
  }

  readonly #onData = (chunk: Chunk): void => {
    this.isOverheard = !this.#unmute && (this.#hasListenerLeft || this.hasOtherListeners());
    this.#consumer.takeChunk(this.#toBytes(chunk));
  };

  /** A listener that goes as it is called has still heard the chunk. */
  readonly #onRemoveListener = (event: string | symbol, listener: unknown): void => {
    if (event !== 'data' || !this.#isForeign(listener)) return;
    this.#hasListenerLeft = true;
    afterCall(() => (this.#hasListenerLeft = false));
  };

  /** If a pause by other code let the process end, the line being typed would go to the shell. */
  readonly #onPause = (): void => {
    if (this.#state === 'flowing' && this.#consumer.mustSettle()) this.#cancelWatch ??= whenIdle(this.insist);
  };

  readonly #onEnd = (): void => {
    this.stop();
    this.#consumer.end({ isClean: true });
  };

  readonly #onClose = (): void => {
    this.stop();
    this.#consumer.end({ isClean: false });
  };

  readonly #onError = (error: unknown): void => {
    this.#consumer.end({ isClean: false, error: isHangUp(error) ? undefined : error });
  };
}
