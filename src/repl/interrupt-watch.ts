// Ctrl+C while the REPL awaits, on the process's own tty.
//
// A cooked tty would signal the whole job, which ends tsx or npm and runs the program's own handlers. So the keys are
// read, and kept for the next line. Only a child process that may want them gets a cooked tty.

import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Input } from '../platform/streams';
import { type Display, Priority, type Reader } from '../terminal/reader';
import { Terminal } from '../terminal/terminal';
import { awaitInterrupt } from './evaluation';

const CTRL_C = 0x03;
const CTRL_Z = 0x1a;
/** Past this many bytes, keys stay in the tty. */
const MAX_KEPT = 64 << 20;

/** Having one is what asks for raw mode. */
const NO_FRAME: Display = { stepAside() {}, hide() {}, append() {}, forget() {} };

export class InterruptWatch implements Reader {
  readonly output = undefined;
  readonly display = NO_FRAME;
  readonly #terminal: Terminal;
  readonly #onInterrupt: () => void;
  readonly #children = new Set<ChildProcess>();
  readonly #keys: Uint8Array[] = [];
  #length = 0;
  #isAwaiting = false;
  #stopListening: (() => void) | undefined;

  /** It is made before the code runs, so that it knows of every child. */
  constructor(input: Input, onInterrupt: () => void) {
    this.#terminal = Terminal.of(input);
    this.#onInterrupt = onInterrupt;
    subscribe('child_process', this.#onChild);
  }

  /** The code has come to its first `await`. */
  start(): void {
    this.#isAwaiting = true;
    this.#update();
  }

  close(): void {
    unsubscribe('child_process', this.#onChild);
    this.#stopListening?.();
    if (this.#isAwaiting) this.#terminal.leave(this, this.#length > 0);
    this.#isAwaiting = false;
  }

  priority(): Priority {
    return Priority.idle;
  }

  resume(): void {
    this.#terminal.listen(this);
  }

  take(bytes: Uint8Array): void {
    const interrupt = bytes.indexOf(CTRL_C);
    if (bytes.length === 1 && bytes[0] === CTRL_Z) return this.#terminal.suspend();
    if (interrupt >= 0) this.takeUnread();
    // What the awaited code has read too is its own.
    if (!this.#terminal.source.isOverheard) this.#keep(bytes.subarray(interrupt + 1));
    if (interrupt >= 0) this.#onInterrupt();
  }

  /** The next read finds that out for itself. */
  end(): void {}

  takeUnread(): Uint8Array {
    this.#length = 0;
    return Buffer.concat(this.#keys.splice(0));
  }

  #keep(bytes: Uint8Array): void {
    this.#keys.push(bytes);
    this.#length += bytes.length;
    if (this.#length > MAX_KEPT) this.#terminal.source.stop();
  }

  #update(): void {
    if (!this.#isAwaiting) return;
    const terminal = this.#terminal;
    if (this.#children.size > 0) {
      this.#stopListening ??= awaitInterrupt(this.#onInterrupt);
      terminal.leave(this);
      if (terminal.isCurrent(this)) terminal.stepAside();
    } else {
      terminal.claim(this);
      this.resume();
      this.#stopListening?.();
      this.#stopListening = undefined;
    }
  }

  /** This is told before the child starts. Only then can it be seen whether its input is a pipe. */
  readonly #onChild = (message: unknown): void => {
    const { process: child } = message as { process: ChildProcess };
    const forget = () => {
      this.#children.delete(child);
      this.#update();
    };
    this.#children.add(child);
    this.#update();
    process.nextTick(() => (child.stdin === null ? child.once('close', forget) : forget()));
  };
}
