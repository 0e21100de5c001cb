// Gives the terminal back before the process ends, without changing how it ends.

import { native } from '../native/load';

/** Whatever has the terminal in a state that it must not be left in. */
export interface Holder {
  /** Puts the terminal back as it was found, and leaves the guard. */
  stepAside(): void;
  /** The process goes on, perhaps after others have used the terminal. */
  comeBack(): void;
}

const ENDING_SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const;
const holders = new Set<Holder>();

function onExit(): void {
  for (const holder of holders) holder.stepAside();
}

function onContinue(): void {
  // A copy, since each leaves the set and joins it again.
  for (const holder of Array.from(holders)) holder.comeBack();
}

function onEndingSignal(signal: NodeJS.Signals): void {
  const interrupted = [...holders];
  // Stepping aside removes this listener, so the others see what they would have seen without Keyline.
  onExit();
  endUnlessHandled(signal);
  setImmediate(() => interrupted.forEach((holder) => holder.comeBack()));
}

function endUnlessHandled(signal: string): void {
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** Signals never reach a worker's listeners. */
function getsSignals(): boolean {
  return process.getBuiltinModule('node:worker_threads').isMainThread;
}

export function guard(holder: Holder): void {
  if (holders.size === 0) {
    for (const signal of ENDING_SIGNALS) process.prependListener(signal, onEndingSignal);
    process.prependListener('exit', onExit).on('SIGCONT', onContinue);
    if (getsSignals()) native().startWitness();
  }
  holders.add(holder);
}

export function unguard(holder: Holder): void {
  if (!holders.delete(holder) || holders.size > 0) return;
  for (const signal of ENDING_SIGNALS) process.off(signal, onEndingSignal);
  process.off('exit', onExit).off('SIGCONT', onContinue);
  // A signal that was caught for the listener above, and not yet delivered, would go with it.
  if (getsSignals()) native().stopWitness().forEach(endUnlessHandled);
}
