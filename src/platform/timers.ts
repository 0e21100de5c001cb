// Doing things later. Each function that returns one gives the way to call it off.

export type Cancel = () => void;

export function after(milliseconds: number, action: () => void): Cancel {
  const timer = setTimeout(action, milliseconds);
  return () => clearTimeout(timer);
}

/** Once this turn of the event loop is over, and so after every promise that is ready. */
export function afterTurn(action: () => void): Cancel {
  const immediate = setImmediate(action);
  return () => clearImmediate(immediate);
}

/** Once the event loop has looked for input and signals again. */
export function afterPoll(action: () => void): void {
  setImmediate(() => setImmediate(action));
}

/** As soon as the code that is running has returned. */
export function afterCall(action: () => void): void {
  process.nextTick(action);
}

const idleActions = new Set<() => void>();

function onIdle(): void {
  for (const action of idleActions) action();
}

/** Whenever the program has nothing left to do. */
export function whenIdle(action: () => void): Cancel {
  if (idleActions.size === 0) process.on('beforeExit', onIdle);
  idleActions.add(action);
  return () => {
    if (idleActions.delete(action) && idleActions.size === 0) process.off('beforeExit', onIdle);
  };
}
