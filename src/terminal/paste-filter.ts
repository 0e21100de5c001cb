// Drops the rest of a paste whose secret is no longer being read. It sits where input enters the stream, so that no
// reader gets it, Keyline's or another.

import { NO_BYTES, toBytes, toText } from '../platform/bytes';
import { override } from '../platform/override';
import { sharedByCopies } from '../platform/shared';
import type { Input } from '../platform/streams';

const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
/** In each of its codes. A chunk that holds nothing else was typed, and is the way out of a paste that never ends. */
const CTRL_C = /^(?:\x03|\x1b\[(?:99;5u|27;5;99~))$/;

export class PasteFilter {
  readonly #input: Input;
  /** The part of the start marker that has yet to come. If something else does, there is no paste. */
  #missing = '';
  /** The end of the last chunk, which may be the start of the end marker. */
  #tail = '';
  #restorePush: (() => void) | undefined;

  /** Every copy of the package finds the same one. */
  static of(input: Input): PasteFilter {
    return sharedByCopies(input, 'keyline.paste-filter', () => new PasteFilter(input));
  }

  private constructor(input: Input) {
    this.#input = input;
  }

  get isOn(): boolean {
    return this.#restorePush !== undefined;
  }

  start(): void {
    const input = this.#input;
    const { push } = input;
    [this.#missing, this.#tail] = [PASTE_START, ''];
    if (!push || this.isOn) return;
    this.#restorePush = override(input, 'push', (chunk: string | Uint8Array | null, encoding) => {
      if (chunk === null || !this.isOn) return push.call(input, chunk, encoding);
      const rest = this.filter(toBytes(chunk));
      return push.call(input, typeof chunk === 'string' ? toText(rest) : rest);
    });
  }

  /** What of `bytes` comes after the paste. */
  filter(bytes: Uint8Array): Uint8Array {
    if (!this.isOn) return bytes;
    const chunk = toText(bytes, 'latin1');
    const text = this.#tail + chunk;
    const end = text.indexOf(PASTE_END);
    this.#tail = text.slice(1 - PASTE_END.length);
    const isPaste = this.#missing.startsWith(chunk.slice(0, this.#missing.length));
    this.#missing = this.#missing.slice(chunk.length);
    if (isPaste && end < 0 && !CTRL_C.test(chunk)) return NO_BYTES;
    this.#restorePush?.();
    this.#restorePush = undefined;
    return end < 0 || !isPaste
      ? bytes
      : bytes.subarray(bytes.length - (text.length - end - PASTE_END.length));
  }
}
