// Reads an Editor's lines with editing.

import { InterruptError, isTrap, limitError } from '../errors/errors';
import { Driver } from '../line/driver';
import type { Command, LineOptions } from '../line/options';
import type { Setup } from '../line/setup';
import type { Step } from '../line/step';
import { isDirect } from '../platform/tty';
import { type Ending, Priority } from '../terminal/reader';
import { Sink } from '../terminal/sink';
import { coreOptions } from './core-options';
import type { ReadOptions } from './options';
import { type Draft, keepsUnfinishedLine, type LineReader, type Read } from './read';

export interface Program {
  commands: Readonly<Record<string, Command>>;
  footer: string | undefined;
  onError: ((error: unknown) => void) | undefined;
  loadHistory(): void;
  /** Takes an error that has no line to reject. */
  warn(error: unknown): void;
}

export class EditingReader extends Driver implements LineReader {
  /** Whether a write to an output is an editor's own. */
  static isSending = false;
  kept: Draft | undefined;
  readonly #program: Program;
  readonly #sink: Sink | undefined;
  #read: Read | undefined;
  #coreOptions: ReadOptions | undefined;
  /** The footer of every read that has none of its own, and the one that the core has. */
  #footer: string;
  #shownFooter = '';
  #hasKeys = false;
  #hasLineAhead = false;
  #staysInRow = false;
  #streamError: unknown;
  /** How many bytes the output had taken after the last `stream` between lines. */
  #outputLength: number | undefined;

  constructor(setup: Setup, program: Program) {
    super(setup, program.commands);
    this.#program = program;
    this.#footer = program.footer ?? '';
    this.#sink = setup.output && new Sink(setup.output, (error) => this.end({ isClean: false, error }));
  }

  /** Whether this editor or another has a line on the terminal. */
  get isAnyEditing(): boolean {
    return this.terminal.reader instanceof EditingReader;
  }

  priority(): Priority {
    if (this.isBlocking) return Priority.blocking;
    if (!this.#read?.options.secret) return Priority.line;
    return this.#hasKeys ? Priority.halfTypedSecret : Priority.secret;
  }

  /** A line from the middle of a burst, if nothing has changed since the last and none of the program's code has to run. */
  takeReady(prompt: string, options: ReadOptions): string | undefined {
    const { terminal } = this;
    const isAsBefore =
      this.#hasLineAhead &&
      options === this.#coreOptions &&
      !(options.signal || options.initial || this.kept || this.#outputLength !== undefined) &&
      terminal.isCurrent(this) &&
      !terminal.hasReaders &&
      terminal.rawMode.isOn &&
      isDirect(this.output);
    const line = isAsBefore ? this.runLineAhead(prompt) : undefined;
    this.#hasLineAhead = line !== undefined;
    return line;
  }

  start(read: Read): void {
    const { prompt, options } = read;
    if (this.#outputLength !== undefined) this.#noticeOthers();
    this.#read = read;
    if (options !== this.#coreOptions) this.core.setOptions(coreOptions(options, this.setup));
    this.#coreOptions = options;
    this.#showFooter(options.footer === this.#program.footer ? this.#footer : (options.footer ?? ''));
    if (!this.hasBegun) this.begin(prompt, options.initial ?? '');
    if (this.kept && !options.secret && options.initial === undefined) {
      this.core.setLine(this.kept.line, this.kept.cursor);
      this.kept = undefined;
    }
    this.#hasKeys = Boolean(options.secret) && this.core.hasTypedAhead();
    this.terminal.claim(this);
    if (this.terminal.isCurrent(this)) this.run();
  }

  runBlocking(read: Read): void {
    this.isBlocking = true;
    try {
      this.start(read);
    } catch (error) {
      this.#giveUp()?.reject(error);
    } finally {
      this.isBlocking = false;
      // The event loop may not turn again for a long time.
      if (this.terminal.isCurrent(this)) this.terminal.stepAside();
    }
  }

  override take(bytes: Uint8Array): void {
    this.#hasKeys = true;
    try {
      super.take(bytes);
    } catch (error) {
      this.#endOnTrap(error);
    }
  }

  end(ending: Ending): void {
    this.#streamError ??= ending.error;
    this.core.endInput(keepsUnfinishedLine(ending, this.setup));
    if (this.#read) this.run();
  }

  cancel(): void {
    this.stop();
    const lastFrame = this.core.cancel();
    this.write(this.#staysInRow ? lastFrame.replace(/\r\n$/, '') : lastFrame);
    this.#staysInRow = false;
    this.#endLine(false);
  }

  stayInRow(): void {
    this.#staysInRow = true;
  }

  override print(text: string): void {
    if (this.#outputLength !== undefined) this.#noticeOthers();
    super.print(text);
  }

  stream(text: string): void {
    if (this.terminal.reader === this) return this.append(text);
    this.#noticeOthers();
    const display = this.terminal.displayBefore(this);
    if (display) return display.append(text);
    this.append(text);
    this.#outputLength = this.output?.bytesWritten ?? 0;
  }

  setPrompt(prompt: string, rightPrompt?: string): void {
    if (!this.#read) return;
    this.core.setPrompt(prompt);
    if (rightPrompt !== undefined) {
      this.#coreOptions = { ...this.#read.options, rightPrompt };
      this.core.setOptions(coreOptions(this.#coreOptions, this.setup));
    }
    this.repaintSoon();
  }

  setFooter(footer: string): void {
    this.#footer = footer;
    if (this.#showFooter(footer)) this.repaintSoon();
  }

  /** Unless a line is showing, it is the next one that starts so. */
  setLine(draft: Draft): void {
    if (!this.#read || this.#read.options.secret) {
      this.kept = draft;
      return;
    }
    this.core.closeSearch();
    this.core.setLine(draft.line, draft.cursor);
    this.repaintSoon();
  }

  close(): void {
    this.cancel();
    this.dispose();
    this.terminal.close(this);
  }

  protected override run(): void {
    try {
      super.run();
    } catch (error) {
      this.#endOnTrap(error);
    }
  }

  protected lineOptions(): LineOptions {
    return this.#read?.options ?? {};
  }

  protected updateHistory(): void {
    this.#program.loadHistory();
  }

  protected send(text: string): void {
    const { isSending } = EditingReader;
    EditingReader.isSending = true;
    try {
      this.#sink?.write(text);
    } finally {
      EditingReader.isSending = isSending;
    }
  }

  protected override listen(): void {
    this.#sink?.watch(true);
    super.listen();
  }

  protected override refused(limit: string): void {
    this.#program.onError?.(limitError(limit));
  }

  protected finish({ event, text = '', hasLineAhead = false }: Step): void {
    if (event === 'signal') return this.#giveUp()?.resolve(null);
    const read = this.#endLine(hasLineAhead);
    if (event === 'line') read?.resolve(text);
    else if (event === 'interrupt') read?.reject(new InterruptError());
    else if (this.#streamError) read?.reject(this.#streamError);
    else read?.resolve(null);
  }

  protected fail(error: unknown): void {
    if (this.#program.onError || !this.#read) this.#program.warn(error);
    else this.#giveUp()?.reject(error);
  }

  /** A WebAssembly core that has trapped can edit no further, so it must not keep the terminal. */
  #endOnTrap(error: unknown): void {
    if (!isTrap(error) || !this.#read) throw error;
    this.#giveUp()?.reject(error);
  }

  /** False if it is shown already. */
  #showFooter(footer: string): boolean {
    if (footer === this.#shownFooter) return false;
    this.core.setFooter((this.#shownFooter = footer));
    return true;
  }

  /** Between lines anyone may write, and then nobody knows the column that streamed text has reached. */
  #noticeOthers(): void {
    const hasGrown = (this.output?.bytesWritten ?? 0) !== (this.#outputLength ?? 0);
    if (hasGrown || (this.terminal.lastUser ?? this) !== this) this.core.noteForeignOutput();
    this.#outputLength = undefined;
  }

  /** Ends the line, and keeps its text for the next. */
  #giveUp(): Read | undefined {
    const line = this.core.line();
    if (line !== '') this.kept = { line, cursor: this.core.cursor() };
    const read = this.#read;
    this.cancel();
    return read;
  }

  #endLine(hasLineAhead: boolean): Read | undefined {
    const read = this.#read;
    this.#read = undefined;
    this.#hasLineAhead = hasLineAhead;
    this.#sink?.unwatch();
    this.terminal.leave(this, hasLineAhead);
    return read;
  }
}
