// Cuts a stream of bytes into lines, wherever its chunks end. LF, CRLF and CR each end a line.

import { limitError } from '../errors';
import { native } from '../native/load';

const LF = 0x0a;
const CR = 0x0d;

export class LineSplitter {
  readonly #maxLength = native().MAX_LINE;
  #lines: (string | RangeError)[] = [];
  #next = 0;
  /** The bytes of the line that has not ended yet. Undefined while one that is too long is being skipped. */
  #partial: Buffer[] | undefined = [];
  #partialLength = 0;
  #endedOnReturn = false;

  /** The next line, or the error that stands in its place. */
  shift(): string | RangeError | undefined {
    return this.#next < this.#lines.length ? this.#lines[this.#next++] : undefined;
  }

  /** As `shift`, but an error stays in its place. */
  shiftLine(): string | undefined {
    const line = this.#lines[this.#next];
    if (typeof line !== 'string') return undefined;
    this.#next++;
    return line;
  }

  push(chunk: Uint8Array): void {
    // No piece is longer than a line may be, so only a line that spans pieces needs measuring.
    for (let at = 0; at < chunk.length; at += this.#maxLength) {
      const length = Math.min(this.#maxLength, chunk.length - at);
      this.#pushPiece(Buffer.from(chunk.buffer, chunk.byteOffset + at, length));
    }
  }

  /** Lets an LF that comes next end a line of its own, even if a CR came last. */
  forgetReturn(): void {
    this.#endedOnReturn = false;
  }

  /** A last line with no line end counts. */
  end(): void {
    if (this.#partialLength > 0) this.#endPartial();
  }

  /** Gives back all that has not been taken. */
  takeRest(): Buffer {
    const lines = this.#lines.splice(this.#next).filter((line) => typeof line === 'string');
    const rest = Buffer.concat([
      Buffer.from(lines.map((line) => `${line}\n`).join('')),
      ...(this.#partial ?? []),
    ]);
    [this.#partial, this.#partialLength] = [[], 0];
    return rest;
  }

  #pushPiece(piece: Buffer): void {
    const bytes = this.#endedOnReturn && piece[0] === LF ? piece.subarray(1) : piece;
    this.#endedOnReturn = bytes.at(-1) === CR;
    const hasReturn = bytes.includes(CR);
    const last = Math.max(bytes.lastIndexOf(LF), hasReturn ? bytes.lastIndexOf(CR) : -1);
    if (last >= 0) {
      const first = hasReturn ? bytes.findIndex((byte) => byte === LF || byte === CR) : bytes.indexOf(LF);
      [this.#lines, this.#next] = [this.#lines.slice(this.#next), 0];
      this.#extendPartial(bytes.subarray(0, first));
      this.#endPartial();
      // Decoding and splitting the rest at once is much faster than line by line.
      const rest = bytes.toString('utf8', first, last + 1).split(hasReturn ? /\r\n?|\n/ : '\n');
      this.#lines = this.#lines.concat(rest.slice(1, -1));
    }
    this.#extendPartial(bytes.subarray(last + 1));
  }

  #extendPartial(bytes: Buffer): void {
    if (!this.#partial || bytes.length === 0) return;
    this.#partialLength += bytes.length;
    if (this.#partialLength <= this.#maxLength) return void this.#partial.push(bytes);
    this.#lines.push(limitError(`a line cannot be longer than ${this.#maxLength >> 20} MiB`));
    [this.#partial, this.#partialLength] = [undefined, 0];
  }

  #endPartial(): void {
    if (this.#partial) this.#lines.push(Buffer.concat(this.#partial).toString());
    [this.#partial, this.#partialLength] = [[], 0];
  }
}
