// Reads lines as they come, with no editing and no escape codes: from a pipe, a file or a cooked tty.

import { native } from '../native/load';
import type { ReadOptions } from '../options';
import { LineSplitter } from './line-splitter';
import type { Read, Reader } from './reader';
import { Sink } from './sink';
import { Source } from './source';
import { type Input, isHangUp, type Output } from './streams';

/** With this many bytes unread on the output, nobody is reading the prompts, and keeping them would only fill memory. */
const MAX_UNREAD = 1 << 20;

export class PlainReader implements Reader {
  readonly #output: Output;
  readonly #source: Source;
  readonly #sink: Sink;
  readonly #splitter = new LineSplitter();
  #read: Read | undefined;
  /** The lines of an entry that `isComplete` has not passed yet. */
  #entry: string | undefined;
  #ending: { error: unknown } | undefined;
  #lastPrompt = { given: '', plain: '' };

  constructor(input: Input, output: Output) {
    this.#output = output;
    this.#sink = new Sink(output, (error) => this.#end(isHangUp(error) ? undefined : error));
    this.#source = new Source(input, {
      take: (bytes) => this.#take(bytes),
      end: (error) => this.#end(error),
    });
  }

  /** The next line, if it has already come and needs nothing more. Most do, and so skip the cost of a read. */
  takeReady(prompt: string, { isComplete, signal }: ReadOptions): string | undefined {
    if (isComplete || signal?.aborted || this.#entry !== undefined) return undefined;
    const line = this.#splitter.shiftLine();
    if (line !== undefined) this.#writePrompt(prompt);
    return line;
  }

  start(read: Read): void {
    this.#begin(read);
    if (this.#read === read) this.#source.listen();
  }

  runBlocking(read: Read): void {
    this.#splitter.push(this.#source.takeBuffered());
    this.#begin(read);
    while (this.#read === read) {
      const bytes = native().readStandardInput();
      if (bytes.length > 0) this.#take(bytes);
      else this.#end();
    }
  }

  #begin(read: Read): void {
    this.#read = read;
    this.#writePrompt(read.prompt);
    this.#serve();
  }

  #writePrompt(given: string): void {
    if (given === '' || (this.#output.writableLength ?? 0) > MAX_UNREAD) return;
    if (given !== this.#lastPrompt.given) this.#lastPrompt = { given, plain: native().stripEscapes(given) };
    this.#sink.write(this.#lastPrompt.plain);
  }

  #take(bytes: Uint8Array): void {
    this.#splitter.push(bytes);
    this.#serve();
  }

  #end(error?: unknown): void {
    this.#ending ??= { error };
    if (!error) this.#splitter.end();
    this.#serve();
  }

  /** Settles the read, if what has come is enough. */
  #serve(): void {
    const read = this.#read;
    if (!read) return;
    let line;
    try {
      line = this.#nextEntry(read);
    } catch (error) {
      this.cancel();
      return read.reject(error);
    }
    if (line === undefined) return;
    this.cancel();
    read.resolve(line);
  }

  #nextEntry({ options }: Read): string | null | undefined {
    for (let line; (line = this.#splitter.shift()) !== undefined;) {
      if (typeof line !== 'string') throw line;
      this.#entry = this.#entry === undefined ? line : `${this.#entry}\n${line}`;
      if (options.secret || !options.isComplete || options.isComplete(this.#entry)) return this.#takeEntry();
      this.#writePrompt(options.continuationPrompt ?? '');
    }
    if (this.#ending?.error) throw this.#ending.error;
    return this.#ending && this.#takeEntry();
  }

  #takeEntry(): string | null {
    const entry = this.#entry ?? null;
    this.#entry = undefined;
    return entry;
  }

  cancel(): void {
    this.#read = undefined;
    this.#source.stop();
  }

  print(text: string): void {
    this.#sink.write(text.endsWith('\n') ? text : `${text}\n`);
  }

  /** A prompt that has been written plainly cannot be taken back. */
  setPrompt(): void {}

  close(): void {
    this.cancel();
    this.#source.giveBack(this.#splitter.takeRest());
  }
}
