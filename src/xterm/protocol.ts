// What both halves know: the terminal, the port and the messages that cross it. Nothing here touches Node.

export interface Subscription {
  dispose(): void;
}

/** The part of xterm.js's `Terminal` that Keyline uses. @xterm/xterm and @xterm/headless both fit. */
export interface Terminal {
  readonly cols: number;
  readonly rows: number;
  write(data: string, onParsed?: () => void): void;
  onData(listener: (data: string) => void): Subscription;
  onResize(listener: (size: { cols: number; rows: number }) => void): Subscription;
  loadAddon(addon: Subscription & { activate(terminal: unknown): void }): void;
}

type Listener = (event: unknown) => void;

/** A `MessagePort` of the web or of Node, Electron's `MessagePortMain`, or anything shaped like one. */
export type Port = { postMessage(message: unknown): void; start?(): void } & (
  | {
      addEventListener(type: string, listener: Listener): void;
      removeEventListener(type: string, listener: Listener): void;
    }
  | { on(type: string, listener: Listener): unknown; off(type: string, listener: Listener): unknown }
);

export type ToEditor =
  | { keyline: 'input'; data: string }
  | { keyline: 'resize'; columns: number; rows: number }
  | { keyline: 'close' };

export type ToTerminal = { keyline: 'output'; data: string } | { keyline: 'hello' };

/** The other side may be compromised, so a message is taken field by field and never trusted to be well formed. */
export type Received = Partial<Record<'keyline' | 'data' | 'columns' | 'rows', unknown>>;

/** Passes `receive` each message, and the port's closing as a `close` message. */
export function listen(port: Port, receive: (message: Received) => void): Subscription {
  const onMessage: Listener = (event) => receive(Object((event as { data?: unknown } | null)?.data));
  const onClose: Listener = () => receive({ keyline: 'close' });
  const each = (action: (type: string, listener: Listener) => void) => {
    action('message', onMessage);
    action('close', onClose);
  };
  each((...pair) => ('addEventListener' in port ? port.addEventListener(...pair) : port.on(...pair)));
  port.start?.();
  return {
    dispose: () =>
      each((...pair) => ('addEventListener' in port ? port.removeEventListener(...pair) : port.off(...pair))),
  };
}

/** A terminal whose `write` takes no callback never says that it has parsed anything. */
export function reportsParsing(terminal: Terminal): boolean {
  return terminal.write.length > 1;
}

/** Calls `action` while the terminal parses, so that what it writes is parsed before the size can change again. */
function whileParsing(terminal: Terminal, action: () => void): void {
  if (!reportsParsing(terminal)) return action();
  try {
    terminal.write('', action);
  } catch {
    action();
  }
}

/** Passes `send` the terminal's size, then all that happens to it. Disposing either ends it with a `close`. */
export function watch(terminal: Terminal, send: (message: ToEditor) => void): Subscription {
  let [columns, rows, isPending] = [0, 0, false];
  const sendSize = (height = terminal.rows) => {
    [columns, rows] = [terminal.cols, height];
    send({ keyline: 'resize', columns, rows });
  };
  // A repaint for a width that has passed would go up too far, and erase output.
  const onResize = () => {
    if (isPending) return;
    isPending = true;
    whileParsing(terminal, () => {
      isPending = false;
      if (subscriptions.length === 0) return;
      // If the size is back, a narrower one may have cut the cursor's row short. Another height has it repainted.
      if (columns === terminal.cols && rows === terminal.rows) sendSize(rows + 1);
      sendSize();
    });
  };
  const subscriptions = [
    terminal.onData((data) => send({ keyline: 'input', data })),
    terminal.onResize(onResize),
  ];
  // A terminal tells only its addons that it is being disposed of.
  const addon = {
    activate: () => sendSize(),
    dispose() {
      if (subscriptions.length === 0) return;
      for (const subscription of subscriptions.splice(0)) subscription.dispose();
      send({ keyline: 'close' });
    },
  };
  terminal.loadAddon(addon);
  return addon;
}
