// Reads an interface's lines when `terminal` is false.

import type { CursorPos } from 'node:readline';
import { sizeOf } from '../line/setup';
import { LineSplitter } from '../line/splitter';
import { concat, NO_BYTES } from '../platform/bytes';
import { native } from '../platform/native';
import type { Output } from '../platform/streams';
import type { Ending, Priority } from '../terminal/reader';
import { Terminal } from '../terminal/terminal';
import { Delivery } from './delivery';
import { type LineReader, writtenText } from './line-reader';
import type { Owner } from './owner';

/** Where a last character starts whose other bytes are yet to come, or else the length. */
function wholeLength(bytes: Uint8Array): number {
  for (let count = 1; count <= 3; count++) {
    const leadingOnes = Math.clz32(~((bytes.at(-count) ?? 0) << 24));
    if (leadingOnes !== 1) return bytes.length - (leadingOnes > count ? count : 0);
  }
  return bytes.length;
}

export class StreamReader implements LineReader {
  line = '';
  cursor = 0;
  readonly output: Output | undefined;
  readonly delivery: Delivery;
  readonly #owner: Owner;
  readonly #terminal: Terminal;
  readonly #splitter = new LineSplitter();
  #lastChunkAt = 0;
  /** The start of a character, kept back so that what the program writes cannot land within it. */
  #unfinished = NO_BYTES;

  constructor(owner: Owner) {
    [this.#owner, this.output] = [owner, owner.output];
    this.#terminal = Terminal.of(owner.input);
    this.delivery = new Delivery(owner, this.#splitter, () => this.adjustFlow());
  }

  priority(): Priority {
    return this.delivery.priority();
  }

  isListening(): boolean {
    return !this.#owner.input.isTTY && !this.delivery.question && this.delivery.isWanted;
  }

  resume(): void {
    this.adjustFlow();
  }

  adjustFlow(): void {
    if (this.#owner.paused || this.delivery.isFull) this.#terminal.pause(this);
    else this.#terminal.listen(this);
  }

  take(chunk: Uint8Array): void {
    const bytes = this.#unfinished.length > 0 ? concat([this.#unfinished, chunk]) : chunk;
    const length = wholeLength(bytes);
    this.#unfinished = bytes.subarray(length);
    // Even half a character parts a CR from an LF that the program writes.
    if (length === 0 && bytes.length > 0) this.#splitter.forgetReturn();
    if (!this.delivery.isReadingAhead()) this.#splitter.forgetTaken();
    this.#split(() => {
      this.#splitter.push(bytes.subarray(0, length));
      this.delivery.serve(this.#terminal.source.isOverheard);
    });
    if (!this.#owner.paused) this.adjustFlow();
  }

  type(data: string | Uint8Array | null | undefined): void {
    const text = writtenText(data);
    this.#split(() => this.#splitter.insert(text).forEach((line) => this.delivery.offer(line)));
  }

  editWith(text: string | undefined): void {
    this.type(text);
  }

  /** A CR and an LF are one line end only if they come within `crlfDelay`. */
  #split(takeChunk: () => void): void {
    if (Date.now() - this.#lastChunkAt > this.#owner.crlfDelay) this.#splitter.forgetReturn();
    takeChunk();
    this.#lastChunkAt = Date.now();
  }

  end({ isClean }: Ending): void {
    if (!isClean) return;
    this.delivery.end(() => {
      this.#splitter.end();
      this.delivery.serve(this.#terminal.source.isOverheard);
    });
  }

  takeUnread(): Uint8Array {
    const unread = concat([this.#splitter.takeRest(), this.#unfinished]);
    this.#unfinished = NO_BYTES;
    return unread;
  }

  prompt(): void {
    this.#owner._writeToOutput(this.#owner.getPrompt());
  }

  clearLine(): void {
    this.#owner._writeToOutput('\r\n');
  }

  cursorPosition(): CursorPos {
    const core = new (native().Core)('dumb');
    core.resize(sizeOf(this.output)[0] || 0xffff, 0);
    core.begin(this.#owner.getPrompt(), '');
    return core.cursorPosition();
  }

  close(keepsLines: boolean): void {
    // As in Node, whoever waits still gets the rest of the chunk.
    const isServing = !this.#splitter.isEmpty && this.delivery.isWanted;
    if (keepsLines || isServing) this.#terminal.leave(this);
    else this.#terminal.close(this);
  }
}
