// Cuts a stream of bytes into lines, wherever its chunks end. LF, CRLF and CR each end a line.
// Lines stay bytes until they are taken, so that those that are not can go back as they came.

import { limitError } from '../errors/errors';
import { concat, NO_BYTES, toBytes, toText } from '../platform/bytes';

const LF = 0x0a;
const CR = 0x0d;
export const LINE_END = /\r\n?|\n/;

/** Whole lines with their ends, or the error that stands for one that is too long. */
interface Block {
  bytes: Uint8Array;
  lines?: string[];
  error?: RangeError;
}

/** Decoding and splitting a block at once is much faster than line by line. */
function split(bytes: Uint8Array): string[] {
  const lines = toText(bytes).split(bytes.includes(CR) ? LINE_END : '\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** Where the line after the first `count` starts. */
function offsetAfter(bytes: Uint8Array, count: number): number {
  let at = 0;
  for (let left = count; left > 0 && at < bytes.length; at++) {
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) left--;
  }
  return at;
}

export class LineSplitter {
  readonly #maxLength: number;
  #blocks: Block[] = [];
  /** The block that is being taken from, its lines, and the next of them. */
  #index = -1;
  #lines: string[] = [];
  #next = 0;
  #laterBytes = 0;
  /** The bytes of the line that has not ended yet. Undefined while one that is too long is being skipped. */
  #partial: Uint8Array[] | undefined = [];
  #partialLength = 0;
  #endedOnReturn = false;
  /** The start of the next line, if that holds inserted text. */
  #prefix = '';

  constructor(maxLength = Infinity) {
    this.#maxLength = maxLength;
  }

  get isEmpty(): boolean {
    return this.#next >= this.#lines.length && this.#index + 1 >= this.#blocks.length;
  }

  /** Roughly how many bytes of lines wait. */
  get size(): number {
    return this.#laterBytes;
  }

  /** The next line, unless an error stands in its place. */
  shift(): string | undefined {
    while (this.#next >= this.#lines.length) {
      const block = this.#blocks[this.#index + 1];
      if (!block || block.error) return undefined;
      this.#enter(block);
    }
    const line = this.#prefix + this.#lines[this.#next++];
    this.#prefix = '';
    return line;
  }

  shiftError(): RangeError | undefined {
    const block = this.#next >= this.#lines.length ? this.#blocks[this.#index + 1] : undefined;
    if (block?.error) this.#enter(block);
    return block?.error;
  }

  /** Puts lines back. Those that were the last to be taken get their own bytes again. */
  unshift(lines: readonly string[]): void {
    let count = lines.length;
    for (; count > 0; count--, this.#next--) {
      if (this.#next === 0 && this.#index > 0) {
        this.#laterBytes += this.#blocks[this.#index--]?.bytes.length ?? 0;
        this.#lines = this.#blocks[this.#index]?.lines ?? [];
        this.#next = this.#lines.length;
      }
      if (this.#lines[this.#next - 1] !== lines[count - 1]) break;
    }
    if (count === 0) return;
    const earlier = toBytes(`${lines.slice(0, count).join('\n')}\n`);
    for (const bytes of [earlier, ...this.#takeBlocks()]) this.#add({ bytes });
  }

  /** Frees the lines that have been taken. */
  forgetTaken(): void {
    if (this.#index > 0) [this.#blocks, this.#index] = [this.#blocks.slice(this.#index), 0];
  }

  /** Drops the lines that wait. */
  clear(): void {
    if (!this.isEmpty) this.#prefix = '';
    [this.#blocks, this.#index, this.#lines, this.#next, this.#laterBytes] = [[], -1, [], 0, 0];
  }

  push(chunk: Uint8Array): void {
    // No piece is longer than a line may be, so only a line that spans pieces needs measuring.
    for (let at = 0; at < chunk.length; at += this.#maxLength)
      this.#pushPiece(chunk.subarray(at, at + this.#maxLength));
  }

  /** Takes text that is no part of the stream, and so is never given back. Returns the lines that it ends. */
  insert(text: string): string[] {
    let rest = text;
    // Had input come slowly, any lines that wait would have come after this text.
    if (this.isEmpty && text !== '') {
      if (this.#endedOnReturn) rest = text.replace(/^\n/, '');
      this.#endedOnReturn = text.endsWith('\r');
      this.#prefix += toText(this.#takePartial());
    }
    const lines = (this.#prefix + rest).split(LINE_END);
    this.#prefix = lines.pop() ?? '';
    return lines;
  }

  /** Lets an LF that comes next end a line of its own, even if a CR came last. */
  forgetReturn(): void {
    this.#endedOnReturn = false;
  }

  /** A last line with no line end counts. */
  end(): void {
    if (this.#partialLength > 0) this.#add({ bytes: this.#takePartial() });
    else if (this.isEmpty && this.#prefix !== '') this.#add({ bytes: Uint8Array.of(LF) });
  }

  /** Gives back all that has not been taken. */
  takeRest(): Uint8Array {
    return concat([...this.#takeBlocks(), this.#takePartial()]);
  }

  #enter(block: Block): void {
    this.#index++;
    this.#laterBytes -= block.bytes.length;
    [this.#lines, this.#next] = [(block.lines ??= split(block.bytes)), 0];
  }

  #add(block: Block): void {
    if (block.bytes.length === 0 && !block.error) return;
    this.#blocks.push(block);
    this.#laterBytes += block.bytes.length;
  }

  #takeBlocks(): Uint8Array[] {
    const current = this.#blocks[this.#index]?.bytes ?? NO_BYTES;
    const later = this.#blocks.slice(this.#index + 1).map(({ bytes }) => bytes);
    const rest = current.subarray(offsetAfter(current, this.#next));
    this.clear();
    return [rest, ...later];
  }

  #pushPiece(piece: Uint8Array): void {
    const endsCrlf = this.#endedOnReturn && piece[0] === LF;
    this.#endedOnReturn = piece.at(-1) === CR;
    if (endsCrlf) this.#appendNewline();
    const bytes = endsCrlf ? piece.subarray(1) : piece;
    const end = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR)) + 1;
    if (end > 0) this.#pushLines(bytes.subarray(0, end));
    this.#extendPartial(bytes.subarray(end));
  }

  #appendNewline(): void {
    const last = this.#blocks.at(-1);
    if (last?.bytes.at(-1) !== CR) return;
    last.bytes = concat([last.bytes, toBytes('\n')]);
    if (last !== this.#blocks[this.#index]) this.#laterBytes++;
  }

  #pushLines(bytes: Uint8Array): void {
    if (this.#partial?.length === 0) return this.#add({ bytes });
    const firstEnd = bytes.findIndex((byte) => byte === LF || byte === CR);
    const next = offsetAfter(bytes, 1);
    this.#extendPartial(bytes.subarray(0, firstEnd));
    // The line that spans chunks is a block of its own, so that the rest need not be copied.
    this.#partial?.push(bytes.subarray(firstEnd, next));
    this.#add({ bytes: this.#takePartial() });
    this.#add({ bytes: bytes.subarray(next) });
  }

  #extendPartial(bytes: Uint8Array): void {
    if (!this.#partial || bytes.length === 0) return;
    this.#partialLength += bytes.length;
    if (this.#partialLength <= this.#maxLength) return void this.#partial.push(bytes);
    this.#add({ bytes: NO_BYTES, error: lineTooLong(this.#maxLength) });
    [this.#partial, this.#partialLength] = [undefined, 0];
  }

  #takePartial(): Uint8Array {
    const bytes = concat(this.#partial ?? []);
    [this.#partial, this.#partialLength] = [[], 0];
    return bytes;
  }
}

export function lineTooLong(maxLength: number): RangeError {
  return limitError(`a line cannot be longer than ${maxLength >> 20} MiB`);
}
