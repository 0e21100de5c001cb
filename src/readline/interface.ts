// What node:readline's two interfaces share: events, state and the prompt.

import { EventEmitter } from 'node:events';
import type { CursorPos, Key } from 'node:readline';
import { withCode } from '../errors/errors';
import type { Input, Output } from '../platform/streams';
import { afterCall } from '../platform/timers';
import { Terminal } from '../terminal/terminal';
import type { NodeCompleter } from './completer';
import { iterateLines } from './iterator';
import type { LineReader } from './line-reader';
import type { Owner } from './owner';
import { toSettings } from './settings';
import { StreamReader } from './stream-reader';
import { TerminalReader } from './terminal-reader';

export interface Question {
  query: string;
  signal: AbortSignal | undefined;
  answer(line: string): void;
  /** The signal has fired. */
  abort?(): void;
  /** The user has pressed Ctrl with `key`, and that has closed the interface. */
  quit?(key: string): void;
}

export const ASK = Symbol('ask');

export class BaseInterface extends EventEmitter {
  input: Input;
  output: Output | undefined;
  completer: NodeCompleter | undefined;
  readonly terminal: boolean;
  /** Newest first. */
  history: string[];
  historySize: number;
  removeHistoryDuplicates: boolean;
  crlfDelay: number;
  escapeCodeTimeout: number;
  tabSize: number;
  declare paused?: boolean;
  declare closed?: boolean;
  _prompt: string;
  readonly #terminal: Terminal;
  readonly #reader: LineReader;
  readonly #signal: AbortSignal | undefined;
  #iterator: NodeJS.AsyncIterator<string, undefined> | undefined;

  constructor(...args: unknown[]) {
    super();
    const settings = toSettings(args);
    this.input = settings.input;
    this.output = settings.output;
    this.completer = settings.completer as NodeCompleter | undefined;
    this.terminal = settings.terminal;
    this.history = settings.history;
    this.historySize = settings.historySize;
    this.removeHistoryDuplicates = Boolean(settings.removeHistoryDuplicates);
    this.crlfDelay = settings.crlfDelay;
    this.escapeCodeTimeout = settings.escapeCodeTimeout;
    this.tabSize = settings.tabSize;
    this._prompt = settings.prompt ?? '> ';
    const owner = this as unknown as Owner;
    this.#terminal = Terminal.of(this.input);
    this.#reader = this.terminal
      ? new TerminalReader(owner, settings.hasOwnEscapeTimeout)
      : new StreamReader(owner);
    this.on('newListener', (event) => event === 'line' && afterCall(this.#onLineListener));
    this.on('removeListener', (event) => event === 'line' && this.#terminal.chooseSoon());
    this.input.on('error', this.#onError);
    this.#signal = settings.signal;
    if (this.#signal?.aborted) afterCall(this.#onAbort);
    else this.#signal?.addEventListener('abort', this.#onAbort);
    this.#claim();
    // After the claim, since a stream that flows cannot have a Ctrl+D that was typed ahead mended.
    if (this.terminal) this.#terminal.keypresses.open(this);
  }

  get line(): string {
    return this.#reader.line;
  }

  set line(line: string) {
    this.#reader.line = line;
  }

  get cursor(): number {
    return this.#reader.cursor;
  }

  set cursor(cursor: number) {
    this.#reader.cursor = cursor;
  }

  get columns(): number {
    return this.output?.columns || Infinity;
  }

  getPrompt(): string {
    return this._prompt;
  }

  setPrompt(prompt: string): void {
    this._prompt = prompt;
  }

  getCursorPos(): CursorPos {
    return this.#reader.cursorPosition();
  }

  prompt(preserveCursor = false): void {
    if (this.paused) this.resume();
    this.#reader.prompt(preserveCursor);
  }

  write(data: string | Uint8Array | null | undefined, key?: Key): void {
    if (this.paused) this.resume();
    this.#reader.type(data, key);
  }

  pause(): this {
    if (this.paused) return this;
    this.paused = true;
    if (this.closed) this.input.pause();
    else this.#reader.adjustFlow();
    this.#terminal.chooseSoon();
    this.emit('pause');
    return this;
  }

  resume(): this {
    if (!this.paused) return this;
    this.paused = false;
    if (!this.closed) this.#claim();
    else if (!this.#terminal.hasReaders) this.input.resume();
    this.emit('resume');
    return this;
  }

  close(): void {
    if (this.closed) return;
    const { delivery } = this.#reader;
    this.pause();
    this.input.off('error', this.#onError);
    this.#signal?.removeEventListener('abort', this.#onAbort);
    this.#reader.close(delivery.hasEnded);
    delivery.unwatch();
    this.closed = true;
    this.emit('close');
  }

  [Symbol.dispose](): void {
    this.close();
  }

  [Symbol.asyncIterator](): NodeJS.AsyncIterator<string, undefined> {
    const onReturn = () => (this.#iterator = undefined);
    return (this.#iterator ??= iterateLines(this as unknown as Owner, this.#reader.delivery, onReturn));
  }

  // Node does not document the next five, but prompt libraries rely on them.

  clearLine(): void {
    this.#reader.clearLine();
  }

  _getCursorPos(): CursorPos {
    return this.getCursorPos();
  }

  _refreshLine(): void {
    this.#reader.prompt(true);
  }

  _ttyWrite(text: string | undefined, key: Key = {}): void {
    this.#reader.editWith(text, key);
  }

  _writeToOutput(text: string): void {
    this.output?.write(text);
  }

  [ASK]({ query, signal, answer, abort, quit }: Question): void {
    const { delivery } = this.#reader;
    if (this.closed && (!delivery.hasEnded || delivery.lines.isEmpty))
      throw withCode(new Error('readline was closed'), 'ERR_USE_AFTER_CLOSE');
    const onAbort = () => {
      delivery.question?.cancel();
      abort?.();
    };
    signal?.addEventListener('abort', onAbort, { once: true });
    if (delivery.question) {
      // As in Node, a question asked during another is never answered, but it can be aborted and takes that one along.
      delivery.question.quit = quit;
      return this.prompt();
    }
    const usualPrompt = this._prompt;
    const settle = () => {
      delivery.question = undefined;
      this._prompt = usualPrompt;
      this.#terminal.chooseSoon();
    };
    delivery.question = {
      answer(line) {
        settle();
        signal?.removeEventListener('abort', onAbort);
        answer(line);
      },
      cancel: () => {
        settle();
        this.clearLine();
      },
      quit,
    };
    this._prompt = query;
    if (!this.closed) this.#terminal.claim(this.#reader);
    if (delivery.lines.isEmpty) this.prompt();
    else {
      this.resume();
      this._writeToOutput(this.terminal ? `${query}\r\n` : query);
      afterCall(delivery.serveWaiting);
    }
    afterCall(this.#adjustFlow);
  }

  #claim(): void {
    this.#terminal.claim(this.#reader);
    this.#reader.adjustFlow();
  }

  readonly #adjustFlow = (): void => this.#reader.adjustFlow();

  readonly #onLineListener = (): void => {
    this.#terminal.choose();
    this.#reader.delivery.serveWaiting();
  };

  readonly #onError = (error: unknown): void => void this.emit('error', error);
  readonly #onAbort = (): void => this.close();
}
