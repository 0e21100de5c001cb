// Input that an interface has yet to edit with. It is handed out up to one line end at a time, so that what a
// `line` listener writes or asks comes before the keys typed after that line.

import { concat } from '../platform/bytes';

const NUL = 0x00;
const LF = 0x0a;
const CR = 0x0d;
/** Beyond this many bytes, what was typed while nothing was asked stays with the interface. */
const MAX_IDLE_KEYS = 1 << 20;

export class TypedAhead {
  readonly #crlfDelay: number;
  #chunks: Uint8Array[] = [];
  #held: Uint8Array[] = [];
  #returnedAt: number | undefined;
  /** The keys that made all that the interface holds, if the program has had no part in it. */
  #idle: { pieces: Uint8Array[]; length: number } | undefined;

  constructor(crlfDelay: number) {
    this.#crlfDelay = crlfDelay;
  }

  /** Keeps `bytes` for the start of the next chunk. */
  hold(bytes: Uint8Array): void {
    this.#held.push(bytes);
  }

  push(chunk: Uint8Array): void {
    const bytes = this.#held.length > 0 ? concat([...this.#held.splice(0), chunk]) : chunk;
    if (this.#chunks.length === 0 && Date.now() - (this.#returnedAt ?? Infinity) > this.#crlfDelay) {
      this.#returnedAt = undefined;
    }
    if (bytes.length > 0) this.#chunks.push(bytes);
  }

  shift(): Uint8Array | undefined {
    const chunk = this.#chunks[0];
    if (!chunk) return undefined;
    let length = 1;
    while (length < chunk.length && chunk[length - 1] !== CR && chunk[length - 1] !== LF) length++;
    const next = chunk[length - 1] === CR && chunk[length] === NUL ? length + 1 : length;
    if (next < chunk.length) this.#chunks[0] = chunk.subarray(next);
    else this.#chunks.shift();
    const endsCrlf = chunk[0] === LF && this.#returnedAt !== undefined;
    this.#returnedAt = chunk[length - 1] === CR ? Date.now() : undefined;
    return endsCrlf ? this.shift() : chunk.subarray(0, length);
  }

  takeAll(): Uint8Array {
    const pieces = [];
    for (let piece; (piece = this.shift());) pieces.push(piece);
    return concat([...pieces, ...this.#held.splice(0)]);
  }

  /** Notes keys that run while nothing is asked. With `isFirst`, the interface holds nothing from before them. */
  keepIdleKeys(keys: Uint8Array, isFirst: boolean): void {
    const idle = (this.#idle ??= isFirst ? { pieces: [], length: 0 } : undefined);
    if (!idle) return;
    idle.pieces.push(keys);
    if ((idle.length += keys.length) > MAX_IDLE_KEYS) this.forgetIdleKeys();
  }

  forgetIdleKeys(): void {
    this.#idle = undefined;
  }

  takeIdleKeys(): Uint8Array | undefined {
    const keys = this.#idle && concat(this.#idle.pieces);
    this.forgetIdleKeys();
    return keys;
  }
}
