// Giving a line to the server, and Ctrl+C while its code runs.
//
// Node cuts an error's stack at the outermost function with no name, which it takes for the entry. So every function
// on the way there has one.

import { override } from '../platform/override';
import type { Input } from '../platform/streams';
import { Terminal } from '../terminal/terminal';
import type { Server } from './server';

/** Runs `action` as an event's listener is run: what it throws is an uncaught exception, and no rejection. */
export function asEvent(action: () => void): Promise<void> {
  return new Promise((resolve) =>
    process.nextTick(function dispatch() {
      resolve();
      action();
    }),
  );
}

/** `onEval` is told if the line is code, and no command or answer. */
export function submit(server: Server, line: string, onEval: (code: string) => void): void {
  const restore = override(server, 'eval', function evaluate(code, context, file, done) {
    restore();
    onEval(code);
    server.eval(code, context, file, (...outcome) => {
      // On a terminal, Node 24 would continue an unfinished entry in its own editor.
      server.terminal = false;
      try {
        done(...outcome);
      } finally {
        server.terminal = true;
      }
    });
  });
  try {
    server._onLine(line);
  } finally {
    restore();
  }
}

/** Tells when the server begins and ends to deal with each error: through its domain, or on a Node that has none by itself. */
export function watchErrors(server: Server, onChange: (isHandling: boolean) => void): void {
  const [owner, name] = server._domain ? [server._domain, 'emit'] : [server, '_handleError'];
  const method: unknown = Reflect.get(owner, name);
  if (typeof method !== 'function') return;
  override(
    owner as Record<string, unknown>,
    name,
    function handle(this: unknown, ...args: unknown[]): unknown {
      const isError = name !== 'emit' || args[0] === 'error';
      if (isError) onChange(true);
      try {
        return Reflect.apply(method, this, args);
      } finally {
        if (isError) onChange(false);
      }
    },
  );
}

/** While nothing reads the tty, Ctrl+C is a signal, and nothing keeps the process alive. Returns the way to stop. */
export function awaitInterrupt(onInterrupt: () => void): () => void {
  const keepAlive = setInterval(() => {}, 2 ** 30);
  process.on('SIGINT', onInterrupt);
  return () => {
    clearInterval(keepAlive);
    process.off('SIGINT', onInterrupt);
  };
}

/**
 * The server's `_setRawMode`. Node calls it with false so that Ctrl+C can stop a loop, and afterwards with what that
 * call returned. Keyline's readers set the mode again when they read, so only the program's own mode is put back.
 */
export function rawModeSwitch(
  input: Input,
  isOff: () => boolean,
  onBack: () => void,
): (isRaw: boolean) => true {
  let wasRaw = false;
  return (isRaw) => {
    if (isOff()) return true;
    if (!isRaw) {
      Terminal.of(input).stepAside();
      wasRaw = input.isRaw === true;
    }
    if (wasRaw) input.setRawMode?.(isRaw);
    if (isRaw) onBack();
    return true;
  };
}
