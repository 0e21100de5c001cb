// A terminal's raw mode, and the guard that ends it whatever becomes of the process.

import type { TtyGuard } from '../platform/binding';
import { native } from '../platform/native';
import { IS_WINDOWS } from '../platform/process';
import { type Holder, signalGuard } from '../platform/signal-guard';
import type { Input, Output } from '../platform/streams';
import { isOwnTty, refreshSize, takeCookedInput, takeOverflowingInput, ttyOf } from '../platform/tty';
import { override } from '../platform/override';
import { type OwnTtyUser, ownTty } from './own-tty';

interface Owner extends Holder, OwnTtyUser {
  /** The program is setting the mode itself. False if that has to wait until raw mode is left. */
  allowsMode(isRaw: boolean): boolean;
}

export class RawMode {
  readonly #input: Input;
  readonly #holder: Owner;
  #isOn = false;
  #wasRaw = false;
  #isGuarded = false;
  #guard: TtyGuard | undefined;
  #reset = '';
  #isStale = false;
  #isSetting = false;
  /** Whether a Windows console passed on escape sequences before it was asked to. */
  #hadSequences: boolean | undefined;
  #stopIntercepting: (() => void) | undefined;

  constructor(input: Input, holder: Owner) {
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
    if (isOwnTty(input)) ownTty().take(this.#holder);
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
    this.#intercept();
    if (hasWaited) refreshSize(output);
  }

  leave(): void {
    if (!this.#isOn) return;
    this.#isOn = false;
    this.#stopIntercepting?.();
    if (this.#hadSequences === false) native().setVirtualTerminalInput(false);
    this.#hadSequences = undefined;
    if (!this.#wasRaw) this.#cook();
    ownTty().release(this.#holder);
    if (this.#isGuarded) signalGuard().delete(this.#holder);
    [this.#guard, this.#reset, this.#isStale] = [undefined, '', false];
  }

  /** Undoes it if the program has made the stream cooked. */
  insist(): void {
    if (this.#isOn) this.#set(true);
  }

  /** A shell resets the tty when a job stops, and Node does not know. */
  markStale(): void {
    this.#isStale = this.#isOn;
  }

  /** Sets it afresh if it is stale. */
  renew(): void {
    if (!this.#isStale) return;
    this.#isStale = false;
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

  /** Other code switches the mode too, such as a spinner that stops or the next prompt. */
  #intercept(): void {
    const input = this.#input;
    const { setRawMode } = input;
    if (!setRawMode) return;
    this.#stopIntercepting = override(input, 'setRawMode', (isRaw) => {
      if (this.#isOn && !this.#isSetting && !this.#holder.allowsMode(isRaw)) {
        this.#wasRaw = Boolean(isRaw);
        return input as ReturnType<typeof setRawMode>;
      }
      const result = setRawMode.call(input, isRaw);
      if (!this.#isSetting) this.#askForSequences();
      return result;
    });
  }

  /** In the background the tty has the shell's mode, which is not the one to go back to. */
  #waitForForeground(): boolean {
    const tty = ttyOf(this.#input);
    return tty !== undefined && native().waitForForeground(tty);
  }

  #cook(): void {
    const tty = ttyOf(this.#input);
    const overflow: Uint8Array[] = [];
    if (tty !== undefined) takeOverflowingInput(tty, (bytes) => overflow.push(bytes));
    this.#set(false);
    for (const bytes of overflow) this.#input.push?.(bytes);
  }

  #set(isRaw: boolean): void {
    const input = this.#input;
    this.#isSetting = true;
    try {
      if (input.isRaw !== isRaw) input.setRawMode?.(isRaw);
    } catch {
      // A tty that has hung up has no mode to set. Reading it is what ends the line.
    }
    this.#isSetting = false;
    this.#askForSequences();
  }

  /** Before Node 22.17 and 24.2, a raw Windows console drops a paste's markers and the codes of extended keys. */
  #askForSequences(): void {
    if (!IS_WINDOWS || !this.#isOn || !this.#input.isRaw || ttyOf(this.#input) === undefined) return;
    const had = native().setVirtualTerminalInput(true);
    this.#hadSequences ??= had;
  }
}
