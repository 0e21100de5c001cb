// The editor's hold on a terminal: raw mode, news of resizes, and the guard that gives it all back.

import { native } from '../native/load';
import { takeCookedInput } from './cooked-input';
import { guard, type Holder, unguard } from './guard';
import { type Input, isOwnTty, type Output } from './streams';

export interface Tenant extends Holder {
  resize(): void;
}

export class Hold {
  readonly #input: Input;
  readonly #output: Output | undefined;
  readonly #tenant: Tenant;
  #isHeld = false;
  #wasRaw = false;

  constructor(input: Input, output: Output | undefined, tenant: Tenant) {
    this.#input = input;
    this.#output = output;
    this.#tenant = tenant;
  }

  get isHeld(): boolean {
    return this.#isHeld;
  }

  readonly #onResize = (): void => this.#tenant.resize();

  #setRaw(isRaw: boolean): void {
    const input = this.#input;
    try {
      if (input.isRaw !== isRaw) input.setRawMode?.(isRaw);
    } catch {
      // A tty that has hung up has no mode to set. Reading it is what ends the line.
    }
  }

  take(): void {
    if (this.#isHeld) return;
    this.#isHeld = true;
    this.#wasRaw = this.#input.isRaw === true;
    if (this.#input.isTTY || this.#output?.isTTY) guard(this.#tenant);
    this.#output?.on('resize', this.#onResize);
    this.#makeRaw();
  }

  #makeRaw(): void {
    const input = this.#input;
    // A flowing stream has read what was typed, and would hand more to its listeners before the editor is one.
    if (this.#wasRaw || !isOwnTty(input) || input.readableFlowing) return this.#setRaw(true);
    const count = native().waitingInput();
    this.#setRaw(true);
    const keys = takeCookedInput(count);
    if (keys.length > 0) input.push?.(keys);
  }

  release(): void {
    if (!this.#isHeld) return;
    this.#isHeld = false;
    if (!this.#wasRaw) this.#setRaw(false);
    this.#output?.off('resize', this.#onResize);
    unguard(this.#tenant);
  }
}

export function canSuspend(input: Input): boolean {
  return isOwnTty(input) && process.platform !== 'win32';
}

/** Stops the whole job, as the tty itself would, and returns once it is continued. */
export function suspendJob(): void {
  process.kill(0, 'SIGTSTP');
}

/** Has Node look at the window's size, which may have changed while another process had the terminal. */
export function refreshSize(input: Input): void {
  if (canSuspend(input)) process.kill(process.pid, 'SIGWINCH');
}
