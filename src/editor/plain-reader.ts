// Reads an Editor's lines as they come, with no editing and no escape codes: from a pipe, a file or a cooked tty.

import { LineSplitter, lineTooLong } from '../line/splitter';
import { textOf } from '../line/caller';
import { validateLine } from '../line/validation';
import { concat, toBytes } from '../platform/bytes';
import { native } from '../platform/native';
import { interruptibleInput } from '../platform/signal-guard';
import type { Input, Output } from '../platform/streams';
import { ttyOf } from '../platform/tty';
import { type Ending, Priority, type Reader } from '../terminal/reader';
import { Sink } from '../terminal/sink';
import { Terminal } from '../terminal/terminal';
import type { ReadOptions } from './options';
import { keepsUnfinishedLine, type LineReader, type Read } from './read';

/** With this many bytes unread on the output, nobody is reading the prompts, and keeping them would only fill memory. */
const MAX_UNREAD = 1 << 20;

export class PlainReader implements LineReader, Reader {
  readonly output: Output;
  readonly #terminal: Terminal;
  readonly #sink: Sink;
  readonly #maxLength = native().MAX_LINE;
  readonly #splitter = new LineSplitter(this.#maxLength);
  #read: Read | undefined;
  #isPrompted = false;
  #isBlocking = false;
  /** Whether streamed text has left a row unfinished. */
  #isInRow = false;
  /** The lines of an entry that `isComplete` has not passed yet. */
  #entry: string | undefined;
  #entryLines = 0;
  /** Gives up on the verdict that is awaited. */
  #stopValidating: (() => void) | undefined;
  #ending: Ending | undefined;
  #lastPrompt = { given: '', plain: '' };

  constructor(input: Input, output: Output) {
    this.output = output;
    this.#terminal = Terminal.of(input);
    this.#sink = new Sink(output, (error) => this.end({ isClean: false, error }));
  }

  priority(): Priority {
    if (this.#isBlocking) return Priority.blocking;
    return this.#read?.options.secret ? Priority.secret : Priority.line;
  }

  /** The next line, if it has already come and needs nothing more. Most do, and so skip the cost of a read. */
  takeReady(prompt: string, { isComplete, validate, signal }: ReadOptions): string | undefined {
    if (isComplete || validate || signal?.aborted || this.#entry !== undefined) return undefined;
    const line = this.#splitter.shift();
    if (line !== undefined) this.#writePrompt(prompt);
    return line;
  }

  start(read: Read): void {
    [this.#read, this.#isPrompted] = [read, false];
    this.#terminal.claim(this);
    if (this.#terminal.isCurrent(this)) this.resume();
  }

  runBlocking(read: Read): void {
    const descriptor = ttyOf(this.#terminal.input) ?? 0;
    // Before the prompt is written, so that no signal is missed once it shows. Most lines have come already.
    let interruptible = this.#splitter.isEmpty ? interruptibleInput(descriptor) : undefined;
    const wait = () => {
      interruptible ??= interruptibleInput(descriptor);
      return interruptible ? interruptible.read() : native().readInput(descriptor);
    };
    this.#isBlocking = true;
    try {
      this.start(read);
      while (this.#read === read) {
        const buffered = this.#terminal.source.takeBuffered();
        const bytes = buffered.length > 0 ? buffered : wait();
        if (bytes === null) this.#resolve(read, null);
        else if (bytes.length > 0) this.take(bytes);
        else this.end({ isClean: true });
      }
    } finally {
      interruptible?.close();
      this.#isBlocking = false;
      if (this.#read === read) this.cancel();
    }
  }

  resume(): void {
    if (!this.#isPrompted) this.#writePrompt(this.#read?.prompt ?? '');
    this.#isPrompted = true;
    this.#serve();
  }

  take(bytes: Uint8Array): void {
    this.#splitter.forgetTaken();
    this.#splitter.push(bytes);
    this.#serve();
  }

  end(ending: Ending): void {
    this.#ending ??= ending;
    if (this.#keepsUnfinishedLine) this.#splitter.end();
    this.#serve();
  }

  takeUnread(): Uint8Array {
    const rest = this.#splitter.takeRest();
    // More may yet be handed over, and the stream tells of its end again.
    if (this.#ending?.isClean) this.#ending = undefined;
    if (this.#read || this.#entry === undefined) return rest;
    return concat([toBytes(`${this.#takeEntry()}\n`), rest]);
  }

  cancel(): void {
    this.#read = undefined;
    this.#stopValidating?.();
    this.#stopValidating = undefined;
    this.#sink.unwatch();
    this.#terminal.leave(this);
  }

  print(text: string): void {
    this.#terminal.displayBefore(this)?.hide();
    this.#sink.write(`${this.#isInRow ? '\n' : ''}${text}${text.endsWith('\n') ? '' : '\n'}`);
    this.#isInRow = false;
  }

  stream(text: string): void {
    const display = this.#terminal.displayBefore(this);
    if (display) return display.append(text);
    this.#sink.write(text);
    this.#isInRow = !text.endsWith('\n');
  }

  /** A prompt that has been written plainly cannot be taken back. */
  setPrompt(): void {}

  close(): void {
    this.cancel();
    this.#terminal.close(this);
  }

  get #keepsUnfinishedLine(): boolean {
    const streams = { input: this.#terminal.input, output: this.output };
    return this.#ending !== undefined && keepsUnfinishedLine(this.#ending, streams);
  }

  #writePrompt(given: string): void {
    if (given === '' || (this.output.writableLength ?? 0) > MAX_UNREAD) return;
    if (given !== this.#lastPrompt.given) this.#lastPrompt = { given, plain: native().stripEscapes(given) };
    this.#sink.write(this.#lastPrompt.plain);
  }

  /** Settles the read, or asks for more input. */
  #serve(): void {
    for (let read; (read = this.#read) && !this.#stopValidating;) {
      let line;
      try {
        line = this.#nextEntry(read);
      } catch (error) {
        return this.#reject(read, error);
      }
      if (line === undefined) return this.#listen();
      if (line === null || !read.options.validate) return this.#resolve(read, line);
      if (!this.#validate(read, line)) return;
    }
  }

  #listen(): void {
    if (this.#isBlocking) return;
    this.#sink.watch(false);
    this.#terminal.listen(this);
  }

  #resolve(read: Read, line: string | null): void {
    this.cancel();
    read.resolve(line);
  }

  #reject(read: Read, error: unknown): void {
    this.cancel();
    read.reject(error);
  }

  /** A line that is refused cannot be edited, so the next is asked for. True if that has happened at once. */
  #validate(read: Read, line: string): boolean {
    let verdict: 'awaited' | 'refused' | 'given' = 'awaited';
    const stop = validateLine(line, read.options, !this.#isBlocking, {
      settle: (message) => {
        [verdict, this.#stopValidating] = [message ? 'refused' : 'given', undefined];
        if (!message) return this.#resolve(read, line);
        this.print(native().stripEscapes(message));
        this.#writePrompt(read.prompt);
      },
      fail: (error) => {
        verdict = 'given';
        this.#reject(read, error);
      },
      resume: () => this.#terminal.reader === this && this.#serve(),
    });
    if (verdict !== 'awaited') return verdict === 'refused';
    this.#stopValidating = stop;
    this.#terminal.pause(this);
    return false;
  }

  #nextEntry({ options: { secret, isComplete, continuationPrompt } }: Read): string | null | undefined {
    for (let line; (line = this.#splitter.shift()) !== undefined;) {
      this.#entryLines = this.#entry === undefined ? 1 : this.#entryLines + 1;
      const entry = (this.#entry = this.#entry === undefined ? line : `${this.#entry}\n${line}`);
      if (entry.length > this.#maxLength) this.#refuse(lineTooLong(this.#maxLength));
      if (secret || !isComplete || isComplete(entry, entry.length)) return this.#takeEntry();
      const prompt =
        typeof continuationPrompt === 'function'
          ? continuationPrompt(this.#entryLines + 1)
          : continuationPrompt;
      this.#writePrompt(textOf('continuationPrompt', prompt));
    }
    const error = this.#splitter.shiftError();
    if (error) throw error;
    if (!this.#ending) return undefined;
    if (this.#ending.error) throw this.#ending.error;
    const unfinished = this.#takeEntry();
    return this.#keepsUnfinishedLine ? unfinished : null;
  }

  #refuse(error: RangeError): never {
    this.#entry = undefined;
    throw error;
  }

  #takeEntry(): string | null {
    const entry = this.#entry ?? null;
    this.#entry = undefined;
    return entry;
  }
}
