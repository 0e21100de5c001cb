// Where an interface's keys come from. While nobody listens for `keypress`, chunks go to the core whole.
// Once somebody does, they go key by key, so that each listener sees the line as that key left it.

import { emitKeypressEvents, type Interface, type Key } from 'node:readline';
import { type Input, toBytes } from '../terminal/streams';

export interface Typist {
  takeChunk(bytes: Uint8Array): void;
  takeKey(text: string | undefined, key: Key): void;
}

export class Keyboard {
  readonly #input: Input;
  readonly #typist: Typist;
  #isKeyByKey = false;
  #isAnnouncing = false;

  constructor(input: Input, owner: Interface, typist: Typist) {
    this.#input = input;
    this.#typist = typist;
    // Node's decoder costs nothing until there is a listener.
    emitKeypressEvents(input, owner);
    input.on('data', this.#onData).on('newListener', this.#onNewListener);
    if (input.listenerCount('keypress') > 0) this.#onNewListener('keypress');
  }

  /** Whether the program listens to keys as well. */
  get isShared(): boolean {
    return this.#isKeyByKey && this.#input.listenerCount('keypress') > 1;
  }

  readonly #onData = (chunk: string | Uint8Array): void => this.#typist.takeChunk(toBytes(chunk));

  readonly #onKeypress = (text: string | undefined, key: Key = {}): void => {
    if (!this.#isAnnouncing) this.#typist.takeKey(text, key);
  };

  readonly #onNewListener = (event: string | symbol): void => {
    if (event !== 'keypress') return;
    this.#isKeyByKey = true;
    this.#input
      .off('newListener', this.#onNewListener)
      .on('keypress', this.#onKeypress)
      .off('data', this.#onData);
  };

  /** Tells listeners, with a key that has no name, that the line has changed between keys. */
  announceChange(): void {
    if (!this.isShared) return;
    this.#isAnnouncing = true;
    try {
      this.#input.emit('keypress', undefined, {
        sequence: '',
        name: undefined,
        ctrl: false,
        meta: false,
        shift: false,
      });
    } finally {
      this.#isAnnouncing = false;
    }
  }

  close(): void {
    this.#input
      .off('data', this.#onData)
      .off('newListener', this.#onNewListener)
      .off('keypress', this.#onKeypress);
  }
}
