// Input that an interface has yet to edit with. It is handed out up to one line end at a time, so that what a
// `line` listener writes or asks comes before the keys typed after that line.

const LF = 0x0a;
const CR = 0x0d;

export class TypedAhead {
  readonly #crlfDelay: number;
  #chunks: Uint8Array[] = [];
  #returnedAt: number | undefined;

  constructor(crlfDelay: number) {
    this.#crlfDelay = crlfDelay;
  }

  push(bytes: Uint8Array): void {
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
    if (length < chunk.length) this.#chunks[0] = chunk.subarray(length);
    else this.#chunks.shift();
    const endsCrlf = chunk[0] === LF && this.#returnedAt !== undefined;
    this.#returnedAt = chunk[length - 1] === CR ? Date.now() : undefined;
    return endsCrlf ? this.shift() : chunk.subarray(0, length);
  }

  takeAll(): Buffer {
    const pieces = [];
    for (let piece; (piece = this.shift());) pieces.push(piece);
    return Buffer.concat(pieces);
  }
}
