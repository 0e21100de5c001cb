// Gives terminals back before the process ends or stops, without changing how it does.
//
// A JavaScript listener would keep a signal from ending a busy program. So there is one only while the program
// has its own, and otherwise a native handler restores the tty and lets the signal act.

import type { BlockingTty, TtyGuard } from './binding';
import { hasTtyClasses, native } from './native';
import { IS_WINDOWS } from './process';
import { sharedByCopies } from './shared';
import { ttyOf } from './tty';

/** Whatever has a terminal in a state that it must not be left in. */
export interface Holder {
  /** Puts the terminal back as it was found, and leaves the guard. */
  stepAside(): void;
  /** One of the program's listeners is about to run, and may end the process or not. */
  onSignal(): void;
  onContinue(): void;
  onWindowChange(): void;
}

/** SIGUSR2 is how nodemon restarts a program. */
const SIGNALS: readonly string[] = ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGQUIT', 'SIGTSTP', 'SIGUSR2'];
const ENDING_SIGNALS = SIGNALS.slice(0, 3);

/** Every copy of the package uses the first one's, so that the handlers come and go in order. */
export function signalGuard(): SignalGuard {
  return sharedByCopies(process, 'keyline.signal-guard', () => new SignalGuard());
}

/** A worker's stdout is never a tty, which mostly spares loading a large module before the first prompt. */
function isMainThread(): boolean {
  return ttyOf(process.stdout) !== undefined || process.getBuiltinModule('node:worker_threads').isMainThread;
}

/** Reads `input` until a signal comes that the program listens for. Undefined if no such signal can come. */
export function interruptibleInput(input: number): BlockingTty | undefined {
  const signals = ENDING_SIGNALS.filter((signal) => process.listenerCount(signal) > 0);
  if (signals.length === 0 || IS_WINDOWS || !hasTtyClasses() || !isMainThread()) return undefined;
  const reader = new (native().BlockingTty)(input, input);
  reader.watch(signals);
  return reader;
}

export class SignalGuard {
  /** Signals never reach a worker. */
  readonly #getsSignals = !IS_WINDOWS && isMainThread();
  readonly #holders = new Map<Holder, TtyGuard | undefined>();
  /** The signals that the program listens for. */
  readonly #listened = new Set<string>();

  /** Guards `holder`, whose `tty` has the mode to go back to. */
  add(holder: Holder, tty: number | undefined): TtyGuard | undefined {
    const guard = this.#getsSignals && hasTtyClasses() ? new (native().TtyGuard)(tty) : undefined;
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
    for (const signal of SIGNALS) if (process.listenerCount(signal) > 0) this.#listened.add(signal);
    this.#listened.forEach(this.#listenFirst);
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

  readonly #listenFirst = (signal: string): void => {
    // A program that listens for this one has a use of its own for it.
    if (signal === 'SIGUSR2') return;
    const others = process.listeners(signal as NodeJS.Signals).filter(this.#isForeign).length;
    // node:vm takes all of SIGINT's listeners off and puts them back, so this one may be there twice.
    for (let own = process.listenerCount(signal) - others; own > 0; own--)
      process.off(signal, this.#onSignal);
    if (this.#listened.has(signal)) process.prependListener(signal as NodeJS.Signals, this.#onSignal);
  };

  #guardNatively(): void {
    native().guardAgainst(SIGNALS.filter((signal) => !this.#listened.has(signal)));
  }

  readonly #onNewListener = (event: string, listener: unknown): void => {
    if (!SIGNALS.includes(event) || !this.#isForeign(listener)) return;
    this.#listened.add(event);
    process.nextTick(this.#listenFirst, event);
  };

  readonly #onRemoveListener = (event: string): void => {
    if (!this.#listened.has(event) || process.listeners(event as NodeJS.Signals).some(this.#isForeign))
      return;
    this.#listened.delete(event);
    process.off(event, this.#onSignal);
    this.#guardNatively();
  };

  readonly #isForeign = (listener: unknown): boolean => listener !== this.#onSignal;

  /** It leaves first, so that the program's listeners see what they would have seen without Keyline. */
  readonly #onSignal = (signal: string): void => {
    process.off(signal, this.#onSignal).nextTick(this.#listenFirst, signal);
    this.#each((holder) => holder.onSignal());
  };

  readonly #stepAside = (): void => this.#each((holder) => holder.stepAside());
  readonly #onContinue = (): void => this.#each((holder) => holder.onContinue());
  readonly #onWindowChange = (): void => this.#each((holder) => holder.onWindowChange());

  #each(action: (holder: Holder) => void): void {
    // A copy, since a holder may leave and join again.
    Array.from(this.#holders.keys()).forEach(action);
  }
}
