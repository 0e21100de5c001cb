// A stream's `keypress` events. Programs that use node:readline listen for them, and emit them.

import { decodeKeys, type Key } from '../platform/key-decoder';
import type { Input } from '../platform/streams';
import { afterCall } from '../platform/timers';

const TAB = 0x09;
const ESC = 0x1b;

interface Consumer {
  take(text: string | undefined, key: Key): void;
  /** The program has added a listener. */
  onShared(): void;
}

export class Keypresses {
  readonly #input: Input;
  readonly #consumer: Consumer;
  /** The interfaces that are open on a terminal. */
  readonly #owners = new Set<object>();
  #isSkipping = false;
  /** Node's decoder gives a chunk's last ESC late, once nothing has followed it. */
  #skipsEscape = false;
  #innerTabs = 0;

  constructor(input: Input, consumer: Consumer) {
    this.#input = input;
    this.#consumer = consumer;
  }

  /** How many listeners the program has. */
  get listenerCount(): number {
    return this.#input.listenerCount('keypress') - Math.min(this.#owners.size, 1);
  }

  get isShared(): boolean {
    return this.listenerCount > 0;
  }

  open(owner: object): void {
    if (this.#owners.add(owner).size > 1) return;
    this.#input.on('keypress', this.#onKeypress).on('newListener', this.#onNewListener);
    // Decoding is slow, so it waits for somebody to want it.
    if (this.isShared) decodeKeys(this.#input, owner);
  }

  close(owner: object): void {
    if (!this.#owners.delete(owner) || this.#owners.size > 0) return;
    this.#input.off('keypress', this.#onKeypress).off('newListener', this.#onNewListener);
    // As after one of Node's interfaces, a later listener gets events without asking for them.
    decodeKeys(this.#input, owner);
  }

  /** The chunk that is being emitted is to come as keys. */
  expect(bytes?: Uint8Array): void {
    this.#innerTabs = bytes?.subarray(0, -1).filter((byte) => byte === TAB).length ?? 0;
    this.#isSkipping = this.#skipsEscape = false;
  }

  /** Counts a key of that chunk. True if it is a tab that more of the chunk follows. */
  isInnerTab({ sequence }: Key): boolean {
    return sequence?.endsWith('\t') === true && this.#innerTabs-- > 0;
  }

  /** The chunk that is being emitted has been taken whole, so its keys must not be taken again. */
  skip(bytes: Uint8Array): void {
    if (this.#input.listenerCount('data') < 2) return;
    [this.#isSkipping, this.#skipsEscape] = [true, bytes.at(-1) === ESC];
    afterCall(() => (this.#isSkipping = false));
  }

  /** Tells the program's listeners, with a key that has no name, that the line has changed between keys. */
  announceChange(): void {
    const key = { sequence: '', name: undefined, ctrl: false, meta: false, shift: false };
    if (this.isShared) this.#input.emit('keypress', undefined, key);
  }

  readonly #onKeypress = (text: string | undefined, key?: Key): void => {
    if (this.#isSkipping || key?.sequence === '') return;
    if (this.#skipsEscape && key?.sequence?.endsWith('\x1b')) this.#skipsEscape = false;
    else this.#consumer.take(text, key ?? {});
  };

  readonly #onNewListener = (event: string | symbol): void => {
    if (event !== 'keypress') return;
    decodeKeys(this.#input, [...this.#owners].at(-1));
    afterCall(() => this.#consumer.onShared());
  };
}
