// Who gets each line of an interface. Node drops a line that nothing waits for. Here it waits for a first
// listener or for the next question, but not once a listener has taken lines and left.

import { isSocket, isStandardInput } from '../platform/streams';
import { afterTurn, type Cancel, whenIdle } from '../platform/timers';
import { Priority } from '../terminal/reader';
import { Terminal } from '../terminal/terminal';
import type { Lines } from './backlog';
import type { Owner } from './owner';

/** The bytes that may wait before input is paused. Pausing anything but stdin would stall whoever writes to it. */
const HIGH_WATER = { standardInput: 64 << 10, other: 64 << 20 };

export interface PendingQuestion {
  answer(line: string): void;
  /** Gives the question up, and its line. */
  cancel(): void;
  /** The user has pressed Ctrl with `key`, and that has closed the interface. */
  quit: ((key: string) => void) | undefined;
}

export class Delivery {
  question: PendingQuestion | undefined;
  /** Whether input has ended. */
  hasEnded = false;
  /** Whether the program holds lines that it may yet put back. */
  isReadingAhead = (): boolean => false;
  /** Told when a line is taken or dropped. */
  onTaken: (() => void) | undefined;
  readonly lines: Lines;
  readonly #owner: Owner;
  readonly #terminal: Terminal;
  readonly #onRoom: () => void;
  readonly #keypressListeners: number;
  /** On a stream that had already ended, Node's interface stays open. */
  readonly #closesAtEnd: boolean;
  #lastTaker: 'nobody' | 'question' | 'listener' = 'nobody';
  #isAboutToDrop = false;
  #isAtLastLine = false;
  #cancelWatch: Cancel | undefined;

  /** `onRoom` is told when the lines that waited are gone. */
  constructor(owner: Owner, lines: Lines, onRoom: () => void) {
    [this.#owner, this.lines, this.#onRoom] = [owner, lines, onRoom];
    this.#terminal = Terminal.of(owner.input);
    this.#keypressListeners = this.#terminal.keypresses.listenerCount;
    this.#closesAtEnd = !owner.input.readableEnded;
  }

  get isWanted(): boolean {
    return this.question !== undefined || this.#owner.listenerCount('line') > 0;
  }

  /** Whether the program has begun to listen for keys since the interface opened, as a prompt library does. */
  get wantsKeys(): boolean {
    return this.#terminal.keypresses.listenerCount > this.#keypressListeners;
  }

  get isFull(): boolean {
    return (
      this.lines.size > (isStandardInput(this.#owner.input) ? HIGH_WATER.standardInput : HIGH_WATER.other)
    );
  }

  priority(): Priority {
    if (this.#owner.paused) return Priority.paused;
    return this.isWanted || this.wantsKeys ? Priority.line : Priority.idle;
  }

  /** Hands out the lines that are wanted. With `wasHeard` the program has read their keys, so none of them waits. */
  serve(wasHeard = false): void {
    const { lines } = this;
    for (let line; this.isWanted && (line = lines.shift()) !== undefined;) this.#deliver(line);
    if (wasHeard) this.#clear();
    if (lines.isEmpty) return this.unwatch();
    if (this.#lastTaker === 'listener') this.#dropSoon();
    else if (!this.#owner.closed) this.#cancelWatch ??= whenIdle(this.#drop);
  }

  /** Hands out a line that the program has written. As in Node it waits for nobody, since no user typed it. */
  offer(line: string): void {
    if (this.isWanted) this.#deliver(line);
  }

  /** As `serve`, for lines that have waited. */
  readonly serveWaiting = (): void => {
    if (this.lines.isEmpty) return;
    this.serve();
    if (this.lines.isEmpty) this.#goOn();
  };

  /** A loop has left with `lines` read ahead. They wait as long as any that come after a listener. */
  putBack(lines: readonly string[]): void {
    if (lines.length > 0) this.#lastTaker = 'listener';
    this.lines.unshift(lines);
    this.serve();
  }

  /** Input has ended. `takeLastLine` makes a line of what is unfinished. */
  end(takeLastLine: () => void): void {
    // A listener that prompts after the last line has the stream tell of its end again.
    if (this.#isAtLastLine) return;
    const [{ question }, { input }] = [this, this.#owner];
    this.#isAtLastLine = true;
    takeLastLine();
    this.#isAtLastLine = false;
    if (!this.#closesAtEnd) return;
    this.hasEnded = true;
    // A server never runs out of things to do, so the end of a connection cannot wait for that.
    if (this.lines.isEmpty || isSocket(input))
      return question === this.question ? this.#owner.close() : this.#goOn();
    const mayStillAsk =
      this.#lastTaker === 'nobody' || (this.#lastTaker === 'question' && isStandardInput(input));
    if (!mayStillAsk) this.#goOn();
  }

  /** Ctrl with `key` closes the interface. */
  quit(key: string): void {
    const { question } = this;
    this.#owner.close();
    question?.quit?.(key);
  }

  unwatch(): void {
    this.#cancelWatch?.();
    this.#cancelWatch = undefined;
  }

  #deliver(line: string): void {
    // Node gives a last line that has no end to listeners only.
    const question = this.#isAtLastLine && this.#owner.listenerCount('line') > 0 ? undefined : this.question;
    this.#lastTaker = question ? 'question' : 'listener';
    this.onTaken?.();
    if (question) question.answer(line);
    else this.#owner.emit('line', line);
  }

  #dropSoon(): void {
    if (this.#isAboutToDrop) return;
    this.#isAboutToDrop = true;
    afterTurn(() => {
      this.#isAboutToDrop = false;
      if (this.#lastTaker === 'listener' && !this.isWanted) this.#drop();
    });
  }

  readonly #drop = (): void => {
    this.#lastTaker = 'listener';
    this.#clear();
    this.unwatch();
    this.#goOn();
  };

  #clear(): void {
    this.lines.clear();
    this.onTaken?.();
  }

  #goOn(): void {
    // The last answer is acted on before the close, as it would be had input come slowly.
    if (this.hasEnded) afterTurn(() => this.#owner.close());
    else if (!this.#owner.closed) this.#onRoom();
  }
}
