// Flow control for xterm.js, which parses what it is given later, and throws once 50 MB are waiting.

import { after, type Cancel } from '../platform/timers';
import { reportsParsing, type Terminal } from './protocol';

/** How many UTF-16 units the terminal may have yet to parse before further writes are held. */
const HIGH_WATER = 1 << 20;
/** How many milliseconds after the terminal has thrown a write is tried again. */
const RETRY = 50;

export class Pacer {
  readonly #terminal: Terminal;
  #held = '';
  /** Told once what is held has been passed on. */
  #onPassed: (() => void) | undefined;
  #unparsed = 0;
  #cancelRetry: Cancel | undefined;
  #isClosed = false;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  write(text: string, onPassed?: () => void): void {
    this.#held += text;
    this.#onPassed = onPassed;
    this.#pass();
  }

  /** What is held still goes out as the terminal catches up, but is not tried again if it throws. */
  close(): void {
    this.#isClosed = true;
    this.#cancelRetry?.();
  }

  readonly #pass = (): void => {
    const [text, onPassed] = [this.#held, this.#onPassed];
    if (text === '' || this.#unparsed > HIGH_WATER) return;
    const length = reportsParsing(this.#terminal) ? text.length : 0;
    const onParsed = () => {
      this.#unparsed -= length;
      this.#pass();
    };
    [this.#held, this.#onPassed] = ['', undefined];
    this.#unparsed += length;
    try {
      if (length > 0) this.#terminal.write(text, onParsed);
      else this.#terminal.write(text);
    } catch {
      [this.#held, this.#onPassed] = [text + this.#held, onPassed];
      this.#unparsed -= length;
      this.#cancelRetry?.();
      if (!this.#isClosed) this.#cancelRetry = after(RETRY, this.#pass);
      return;
    }
    onPassed?.();
  };
}
