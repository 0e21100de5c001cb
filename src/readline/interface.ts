// What node:readline's two interfaces share: events, state, the prompt, and who gets each line.

import { EventEmitter } from 'node:events';
import type { CursorPos, Key } from 'node:readline';
import { withCode } from '../errors';
import { giveBack } from '../terminal/source';
import type { Input, Output } from '../terminal/streams';
import { Backlog, HIGH_WATER } from './backlog';
import type { NodeCompleter } from './completer';
import { EditingFront } from './editing-front';
import type { Front, Owner, Reports } from './front';
import { iterateLines } from './iterator';
import { PlainFront } from './plain-front';
import { toSettings } from './settings';

export interface Question {
  query: string;
  signal: AbortSignal | undefined;
  answer(line: string): void;
  /** The signal has fired, or the user has pressed `key`. */
  abort?(key?: string): void;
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
  readonly #front: Front;
  readonly #backlog: Backlog;
  readonly #signal: AbortSignal | undefined;
  #question: (Question & { settle(): void }) | undefined;
  #iterator: NodeJS.AsyncIterator<string, undefined> | undefined;
  #hasEnded = false;
  #dropsLines = false;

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
    this.#backlog = new Backlog(this.#isFromPeer() ? undefined : this.#abandonBacklog);
    const owner = this as unknown as Owner;
    this.#front = this.terminal
      ? new EditingFront(owner, this.#reports, settings.hasOwnEscapeTimeout)
      : new PlainFront(owner, this.#reports);
    this.on('newListener', (event) => event === 'line' && process.nextTick(this.#serveBacklog));
    this.input.on('end', this.#onEnd).on('error', this.#onError);
    this.#signal = settings.signal;
    if (this.#signal?.aborted) process.nextTick(this.#onAbort);
    else this.#signal?.addEventListener('abort', this.#onAbort);
    this.input.resume();
  }

  get line(): string {
    return this.#front.line;
  }

  set line(line: string) {
    this.#front.line = line;
  }

  get cursor(): number {
    return this.#front.cursor;
  }

  set cursor(cursor: number) {
    this.#front.cursor = cursor;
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
    return this.#front.cursorPosition();
  }

  prompt(preserveCursor = false): void {
    if (this.paused) this.resume();
    this.#front.prompt(preserveCursor);
  }

  write(data: string | Uint8Array | null | undefined, key?: Key): void {
    if (this.paused) this.resume();
    this.#front.write(data, key);
  }

  pause(): this {
    if (this.paused) return this;
    this.input.pause();
    this.paused = true;
    this.emit('pause');
    return this;
  }

  resume(): this {
    if (!this.paused) return this;
    this.input.resume();
    this.paused = false;
    this.emit('resume');
    return this;
  }

  close(): void {
    if (this.closed) return;
    this.pause();
    this.input.off('end', this.#onEnd).off('error', this.#onError);
    this.#signal?.removeEventListener('abort', this.#onAbort);
    const unused = this.#front.close();
    if (!this.#hasEnded || !this.#isFromPeer()) {
      // Lines that were edited on a terminal are not what was typed, and cannot go back.
      const lines = this.#backlog.takeAll().map((line) => (this.terminal ? '' : `${line}\n`));
      giveBack(this.input, Buffer.concat([Buffer.from(lines.join('')), unused]));
    }
    this.closed = true;
    this.emit('close');
  }

  [Symbol.dispose](): void {
    this.close();
  }

  [Symbol.asyncIterator](): NodeJS.AsyncIterator<string, undefined> {
    return (this.#iterator ??= iterateLines(this as unknown as Owner, this.closed === true, (lines) => {
      this.#iterator = undefined;
      if (!this.closed) lines.forEach((line) => this.#backlog.push(line));
    }));
  }

  // Node does not document the next four, but prompt libraries rely on them.

  clearLine(): void {
    this.#front.clearLine();
  }

  _getCursorPos(): CursorPos {
    return this.getCursorPos();
  }

  _refreshLine(): void {
    this.#front.prompt(true);
  }

  _writeToOutput(text: string): void {
    this.output?.write(text);
  }

  [ASK](question: Question): void {
    if (this.closed && this.#backlog.length === 0)
      throw withCode(new Error('readline was closed'), 'ERR_USE_AFTER_CLOSE');
    if (this.#question) return this.prompt();
    const { query, signal } = question;
    const usualPrompt = this._prompt;
    const settle = () => {
      this.#question = undefined;
      this._prompt = usualPrompt;
      signal?.removeEventListener('abort', onAbort);
    };
    const onAbort = () => {
      settle();
      this.clearLine();
      question.abort?.();
    };
    signal?.addEventListener('abort', onAbort);
    this.#question = { ...question, settle };
    this._prompt = query;
    if (this.#backlog.length === 0) return this.prompt();
    this._writeToOutput(this.terminal ? `${query}\r\n` : query);
    process.nextTick(this.#serveBacklog);
  }

  /** A server never runs out of things to do, so the end of a connection cannot wait for that. */
  #isFromPeer(): boolean {
    return 'remoteAddress' in this.input && this.input.fd !== 0;
  }

  readonly #reports: Reports = {
    isLineWanted: () => this.#question !== undefined || this.listenerCount('line') > 0,
    line: (line, wasHeard) => {
      if (this.terminal) this.#remember(line);
      if (this.#backlog.length === 0 && this.#deliver(line)) return;
      if (wasHeard || this.#dropsLines || this.closed) return;
      this.#backlog.push(line);
      if (this.#backlog.length > HIGH_WATER) this.input.pause();
    },
    quit: (key) => {
      const question = this.#question;
      this.close();
      question?.abort?.(key);
    },
  };

  #deliver(line: string): boolean {
    const question = this.#question;
    if (!question) return this.emit('line', line);
    question.settle();
    question.answer(line);
    return true;
  }

  readonly #serveBacklog = (): void => {
    if (this.#backlog.length === 0) return;
    while (this.#backlog.length > 0 && this.#reports.isLineWanted())
      this.#deliver(this.#backlog.shift() ?? '');
    if (this.#backlog.length === 0) this.#goOn();
  };

  readonly #abandonBacklog = (): void => {
    this.#dropsLines = true;
    this.#backlog.takeAll();
    this.#goOn();
  };

  #goOn(): void {
    // The last answer is acted on before the close, as it would be had input come slowly.
    if (this.#hasEnded) setImmediate(() => this.close());
    else if (!this.paused) this.input.resume();
  }

  #remember(line: string): void {
    const { history } = this;
    if (this.historySize === 0 || line.trim() === '') return;
    if (history[0] !== line) {
      const earlier = this.removeHistoryDuplicates ? history.indexOf(line) : -1;
      if (earlier >= 0) history.splice(earlier, 1);
      if (history.unshift(line) > this.historySize) history.pop();
    }
    this.emit('history', history);
  }

  readonly #onEnd = (): void => {
    const question = this.#question;
    this.#front.end();
    this.#hasEnded = true;
    if (this.#backlog.length > 0 && !this.#isFromPeer()) return;
    if (question === this.#question) this.close();
    else this.#goOn();
  };

  readonly #onError = (error: unknown): void => void this.emit('error', error);
  readonly #onAbort = (): void => this.close();
}
