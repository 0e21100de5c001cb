// Gives terminals back before the process ends or stops, without changing how it does.
//
// A JavaScript listener would keep a signal from ending a busy program. So there is one only while the program
// has its own, and otherwise a native handler restores the tty and lets the signal act.

import type { TtyGuard } from './binding';
import { native } from './native';
import { IS_WINDOWS } from './process';

/** Whatever has a terminal in a state that it must not be left in. */
export interface Holder {
  /** Puts the terminal back as it was found, and leaves the guard. */
  stepAside(): void;
  /** Takes the terminal again, if the process is still there once the program has had its turn. */
  resumeSoon(): void;
  onContinue(): void;
  onWindowChange(): void;
}

const SIGNALS: readonly string[] = ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGQUIT', 'SIGTSTP'];
const ENDING_SIGNALS = SIGNALS.slice(0, 3);
const SHARED = Symbol.for('keyline.signal-guard');

/** Every copy of the package uses the first one's, so that the handlers come and go in order. */
export function signalGuard(): SignalGuard {
  const host: typeof process & { [SHARED]?: SignalGuard } = process;
  if (host[SHARED]) return host[SHARED];
  const value = new SignalGuard();
  Object.defineProperty(host, SHARED, { value });
  return value;
}

export class SignalGuard {
  /** Signals never reach a worker. */
  readonly #getsSignals = !IS_WINDOWS && process.getBuiltinModule('node:worker_threads').isMainThread;
  readonly #holders = new Map<Holder, TtyGuard | undefined>();
  /** The signals that the program listens for. */
  readonly #listened = new Set<string>();

  /** Guards `holder`, whose `tty` has the mode to go back to. */
  add(holder: Holder, tty: number | undefined): TtyGuard | undefined {
    const guard = this.#getsSignals ? new (native().TtyGuard)(tty) : undefined;
    if (this.#holders.set(holder, guard).size === 1) this.#start();
    return guard;
  }

  delete(holder: Holder): void {
    this.#holders.get(holder)?.close();
    if (this.#holders.delete(holder) && this.#holders.size === 0) this.#stop();
  }

  /** The signals for which a blocking read must end, so that the program's listener can run. */
  awaitedSignals(): string[] {
    return ENDING_SIGNALS.filter((signal) => this.#listened.has(signal));
  }

  #start(): void {
    process.prependListener('exit', this.#stepAside);
    if (!this.#getsSignals) return;
    process.on('SIGCONT', this.#onContinue).on('SIGWINCH', this.#onWindowChange);
    for (const signal of SIGNALS) if (process.listenerCount(signal) > 0) this.#listen(signal);
    process.on('newListener', this.#onNewListener).on('removeListener', this.#onRemoveListener);
    this.#guardNatively();
  }

  #stop(): void {
    process.off('exit', this.#stepAside);
    if (!this.#getsSignals) return;
    process.off('newListener', this.#onNewListener).off('removeListener', this.#onRemoveListener);
    process.off('SIGCONT', this.#onContinue).off('SIGWINCH', this.#onWindowChange);
    for (const signal of this.#listened) process.off(signal, this.#onSignal);
    this.#listened.clear();
    native().guardAgainst([]);
  }

  #listen(signal: string): void {
    this.#listened.add(signal);
    process.prependListener(signal as NodeJS.Signals, this.#onSignal);
  }

  #guardNatively(): void {
    native().guardAgainst(SIGNALS.filter((signal) => !this.#listened.has(signal)));
  }

  readonly #onNewListener = (event: string): void => {
    if (SIGNALS.includes(event) && !this.#listened.has(event)) this.#listen(event);
  };

  readonly #onRemoveListener = (event: string): void => {
    if (!this.#listened.has(event) || process.listeners(event as NodeJS.Signals).some(this.#isForeign))
      return;
    this.#listened.delete(event);
    process.off(event, this.#onSignal);
    this.#guardNatively();
  };

  readonly #isForeign = (listener: unknown): boolean => listener !== this.#onSignal;

  /** Stepping aside removes this listener, so the program's see what they would have seen without Keyline. */
  readonly #onSignal = (): void => {
    this.#each((holder) => {
      holder.stepAside();
      holder.resumeSoon();
    });
  };

  readonly #stepAside = (): void => this.#each((holder) => holder.stepAside());
  readonly #onContinue = (): void => this.#each((holder) => holder.onContinue());
  readonly #onWindowChange = (): void => this.#each((holder) => holder.onWindowChange());

  #each(action: (holder: Holder) => void): void {
    // A copy, since a holder may leave and join again.
    Array.from(this.#holders.keys()).forEach(action);
  }
}
