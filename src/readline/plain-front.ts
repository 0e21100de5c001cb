// An interface's front when `terminal` is false.

import type { CursorPos } from 'node:readline';
import { native } from '../native/load';
import { LineSplitter } from '../terminal/line-splitter';
import { sizeOf, toBytes } from '../terminal/streams';
import type { Front, Owner, Reports } from './front';

export class PlainFront implements Front {
  line = '';
  cursor = 0;
  readonly #owner: Owner;
  readonly #reports: Reports;
  readonly #splitter = new LineSplitter();
  #lastChunkAt = 0;
  /** Whether the program also read the last chunk itself, as prompts that listen for keys do. */
  #wasHeard = false;

  constructor(owner: Owner, reports: Reports) {
    this.#owner = owner;
    this.#reports = reports;
    owner.input.on('data', this.write);
  }

  readonly write = (data: string | Uint8Array | null | undefined): void => {
    if (Date.now() - this.#lastChunkAt > this.#owner.crlfDelay) this.#splitter.forgetReturn();
    this.#wasHeard = this.#owner.input.listenerCount('data') > 1;
    this.#splitter.push(toBytes(data ?? ''));
    this.#report();
    this.#lastChunkAt = Date.now();
  };

  #report(): void {
    for (let line; (line = this.#splitter.shift()) !== undefined;) {
      if (typeof line === 'string') this.#reports.line(line, this.#wasHeard);
      else this.#owner.emit('error', line);
    }
  }

  prompt(): void {
    this.#owner._writeToOutput(this.#owner.getPrompt());
  }

  clearLine(): void {
    this.#owner._writeToOutput('\r\n');
  }

  cursorPosition(): CursorPos {
    const core = new (native().Core)('dumb');
    core.resize(sizeOf(this.#owner.output)[0] || 0xffff, 0);
    core.begin(this.#owner.getPrompt(), '');
    return core.cursorPosition();
  }

  end(): void {
    this.#splitter.end();
    this.#report();
  }

  close(): Uint8Array {
    this.#owner.input.off('data', this.write);
    // As in Node, listeners still get the rest of the chunk.
    return this.#wasHeard || this.#reports.isLineWanted() ? new Uint8Array() : this.#splitter.takeRest();
  }
}
