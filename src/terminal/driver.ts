// Turns the core's crank: input goes in, each step's output is written, its event answered, its timer run.

import type { Core } from '../native/binding';
import { endsLine, type RawStep, type Step, toStep } from './step';

export interface Host {
  write(output: string): void;
  /** The core has run out of keys. Its frame is written next. */
  wantInput(): void;
  /** Answers an event within a line. */
  answer(step: Step): void;
  /** Takes the event that ends a line. Stepping stops until the next `run`. */
  finish(step: Step): void;
  refused(limit: string): void;
  /** Keys have run because their wait ended, not because more came. */
  timedOut?(): void;
}

export class Driver {
  readonly #core: Core;
  readonly #host: Host;
  #timer: NodeJS.Timeout | undefined;
  #repaint: NodeJS.Immediate | undefined;
  /** Whether a step is being dealt with. Whatever happens meanwhile waits for the next one. */
  #isBusy = false;
  #isBehind = false;

  constructor(core: Core, host: Host) {
    this.#core = core;
    this.#host = host;
  }

  /** Whether keys wait to see if a longer sequence follows. */
  get isWaiting(): boolean {
    return this.#timer !== undefined;
  }

  feed(bytes: Uint8Array): void {
    if (this.#timer) this.#stopTimer();
    if (!this.#isBusy) return this.#follow(this.#core.feed(bytes));
    this.#core.queue(bytes);
    this.#isBehind = true;
  }

  run(): void {
    if (this.#isBusy) this.#isBehind = true;
    else this.#follow(this.#core.step());
  }

  /** Runs once this turn of the event loop is over, however often it is asked. */
  runSoon(): void {
    this.#repaint ??= setImmediate(() => {
      this.#repaint = undefined;
      this.run();
    });
  }

  /** Ends the wait for a longer key sequence. */
  readonly timeOut = (): void => {
    this.#stopTimer();
    this.#core.timeOut();
    this.run();
    this.#host.timedOut?.();
  };

  /** Drops what is scheduled, since the line is over. */
  stop(): void {
    if (this.#timer) this.#stopTimer();
    if (this.#repaint) clearImmediate(this.#repaint);
    this.#repaint = undefined;
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #follow(first: RawStep): void {
    let ending;
    this.#isBusy = true;
    try {
      ending = this.#stepFrom(first);
    } finally {
      this.#isBusy = false;
    }
    if (!ending) return;
    this.stop();
    this.#host.finish(ending);
  }

  /** Steps until input is wanted, or else returns the step that ends the line. */
  #stepFrom(first: RawStep): Step | undefined {
    const host = this.#host;
    for (let raw = first; ; raw = this.#core.step()) {
      const step = toStep(raw);
      this.#isBehind = false;
      if (!step.event) host.wantInput();
      host.write(step.output);
      if (step.refusal) host.refused(step.refusal);
      if (endsLine(step)) return step;
      if (step.wait) this.#timer ??= setTimeout(this.timeOut, step.wait);
      if (step.event) host.answer(step);
      else if (!this.#isBehind) return undefined;
    }
  }
}
