// Reads an interface's lines when `terminal` is false.

import type { CursorPos } from 'node:readline';
import { sizeOf } from '../line/setup';
import { LineSplitter } from '../line/splitter';
import { toBytes } from '../platform/bytes';
import { native } from '../platform/native';
import type { Output } from '../platform/streams';
import type { Ending, Priority } from '../terminal/reader';
import { Terminal } from '../terminal/terminal';
import { Delivery } from './delivery';
import type { LineReader } from './line-reader';
import type { Owner } from './owner';

export class StreamReader implements LineReader {
  line = '';
  cursor = 0;
  readonly output: Output | undefined;
  readonly delivery: Delivery;
  readonly #owner: Owner;
  readonly #terminal: Terminal;
  readonly #splitter = new LineSplitter();
  #lastChunkAt = 0;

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

  take(bytes: Uint8Array): void {
    this.#split(bytes, this.#terminal.source.isOverheard);
    if (!this.#owner.paused) this.adjustFlow();
  }

  type(data: string | Uint8Array | null | undefined): void {
    this.#split(toBytes(data ?? ''), false);
  }

  #split(bytes: Uint8Array, wasHeard: boolean): void {
    const splitter = this.#splitter;
    if (Date.now() - this.#lastChunkAt > this.#owner.crlfDelay) splitter.forgetReturn();
    if (!this.delivery.isReadingAhead()) splitter.forgetTaken();
    splitter.push(bytes);
    this.delivery.serve(wasHeard);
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
    return this.#splitter.takeRest();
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
    // As in Node, listeners still get the rest of the chunk.
    const isServing = !this.#splitter.isEmpty && this.#owner.listenerCount('line') > 0;
    if (keepsLines || isServing) this.#terminal.leave(this);
    else this.#terminal.close(this);
  }
}
