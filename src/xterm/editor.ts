// An editor on an xterm.js terminal, in this process or across a port. No pty is involved.

import { Editor } from '../editor/editor';
import type { EditorOptions } from '../editor/options';
import { environment } from '../platform/process';
import { createInput, createOutput } from '../platform/streams';
import * as is from '../errors/shapes';
import { Pacer } from './pacer';
import {
  listen,
  type Port,
  type Received,
  type Subscription,
  type Terminal,
  type ToTerminal,
  watch,
} from './protocol';

export type XtermOptions = Omit<EditorOptions, 'input' | 'output' | 'terminal'>;

/** Of the process's environment, this much is about the user rather than about the terminal it was started in. */
const USER_VARIABLES = ['HOME', 'USERPROFILE', 'INPUTRC', 'XDG_CONFIG_HOME', 'NO_COLOR', 'LS_COLORS'];

type Writer = Pick<Pacer, 'write' | 'close'>;

export class XtermEditor extends Editor {
  readonly #subscription: Subscription;
  readonly #writer: Writer;

  constructor(
    options: XtermOptions,
    writer: Writer,
    subscribe: (receive: (message: Received) => void) => Subscription,
  ) {
    is.satisfying('an object', is.isObject)(options, 'options');
    let isGone = false;
    const input = createInput();
    const output = createOutput((data, done) => (isGone ? done() : writer.write(data, done)));
    const user = Object.fromEntries(USER_VARIABLES.map((name) => [name, environment()[name]]));
    super({ env: { ...user, TERM: 'xterm-256color' }, ...options, input, output, terminal: true });
    this.#writer = writer;
    this.#subscription = subscribe(({ keyline, data, columns, rows }) => {
      if (keyline === 'input' && typeof data === 'string') input.push(data);
      if (keyline === 'resize' && typeof columns === 'number' && typeof rows === 'number') {
        Object.assign(output, { columns, rows }).emit('resize');
      }
      if (keyline !== 'close' || isGone) return;
      isGone = true;
      this.close();
    });
  }

  override close(): void {
    super.close();
    this.#subscription.dispose();
    this.#writer.close();
  }
}

export function checkTerminal(terminal: Terminal): void {
  is.withMethods('an xterm.js terminal', 'write', 'onData', 'onResize', 'loadAddon')(terminal, 'terminal');
}

/** An editor on `terminal`. Closing the editor detaches it, and disposing of the terminal closes the editor. */
export function attach(terminal: Terminal, options: XtermOptions = {}): Editor {
  checkTerminal(terminal);
  return new XtermEditor(options, new Pacer(terminal), (receive) => watch(terminal, receive));
}

/**
 * An editor for the terminal that `connect`, from `keyline/xterm/renderer`, joins to the other end of `port`.
 * It resolves once the terminal has told its size. The editor closes when the port or the terminal does.
 */
export function attachPort(port: Port, options: XtermOptions = {}): Promise<Editor> {
  return new Promise((resolve) => {
    is.withMethods('a message port', 'postMessage')(port, 'port');
    const send = (message: ToTerminal) => port.postMessage(message);
    const editor: Editor = new XtermEditor(
      options,
      {
        write(data, done) {
          send({ keyline: 'output', data });
          done?.();
        },
        close() {},
      },
      (receive) =>
        listen(port, (message) => {
          receive(message);
          if (message.keyline === 'resize' || message.keyline === 'close') resolve(editor);
        }),
    );
    send({ keyline: 'hello' });
  });
}
