// A terminal's raw mode, and the guard that ends it whatever becomes of the process.

import type { TtyGuard } from '../platform/binding';
import { native } from '../platform/native';
import { type Holder, signalGuard } from '../platform/signal-guard';
import type { Input, Output } from '../platform/streams';
import { refreshSize, takeCookedInput, ttyOf } from '../platform/tty';

export class RawMode {
  readonly #input: Input;
  readonly #holder: Holder;
  #isOn = false;
  #wasRaw = false;
  #isGuarded = false;
  #guard: TtyGuard | undefined;
  #reset = '';

  constructor(input: Input, holder: Holder) {
    this.#input = input;
    this.#holder = holder;
  }

  get isOn(): boolean {
    return this.#isOn;
  }

  enter(output: Output | undefined): void {
    if (this.#isOn) return;
    const input = this.#input;
    const tty = ttyOf(input);
    const hasWaited = this.#waitForForeground();
    [this.#isOn, this.#wasRaw] = [true, input.isRaw === true];
    this.#isGuarded = Boolean(input.isTTY || output?.isTTY);
    if (this.#isGuarded) this.#guard = signalGuard().add(this.#holder, tty);
    // A flowing stream has read what was typed, and would hand more to its listeners before the editor is one.
    if (this.#wasRaw || tty === undefined || input.readableFlowing) this.#set(true);
    else {
      const keys = takeCookedInput(tty, () => this.#set(true));
      if (keys.length > 0) input.push?.(keys);
    }
    if (hasWaited) refreshSize(output);
  }

  leave(): void {
    if (!this.#isOn) return;
    this.#isOn = false;
    if (!this.#wasRaw) this.#set(false);
    if (this.#isGuarded) signalGuard().delete(this.#holder);
    [this.#guard, this.#reset] = [undefined, ''];
  }

  /** Undoes it if the program has made the stream cooked. */
  insist(): void {
    if (this.#isOn) this.#set(true);
  }

  /** Sets it afresh. A shell resets the tty when a job stops, and Node does not know. */
  renew(): void {
    if (!this.#isOn) return;
    this.#waitForForeground();
    this.#set(false);
    this.#set(true);
  }

  /** Whether a signal could end the process before any JavaScript has run. */
  get needsReset(): boolean {
    return this.#guard !== undefined;
  }

  /** What such a signal must write to leave the screen sound. */
  setReset(output: Output | undefined, reset: string): void {
    if (reset === this.#reset) return;
    this.#reset = reset;
    const tty = ttyOf(output) ?? ttyOf(this.#input);
    if (tty !== undefined) this.#guard?.setReset(tty, reset);
  }

  /** Whether such a signal has come since this was last asked, and only stopped the process. */
  takeIsRestored(): boolean {
    return this.#guard?.takeIsRestored() ?? false;
  }

  /** In the background the tty has the shell's mode, which is not the one to go back to. */
  #waitForForeground(): boolean {
    const tty = ttyOf(this.#input);
    return tty !== undefined && native().waitForForeground(tty);
  }

  #set(isRaw: boolean): void {
    const input = this.#input;
    try {
      if (input.isRaw !== isRaw) input.setRawMode?.(isRaw);
    } catch {
      // A tty that has hung up has no mode to set. Reading it is what ends the line.
    }
  }
}
