// The half that runs beside xterm.js. It imports nothing from Node.

import { Pacer } from './pacer';
import { listen, type Port, type Subscription, type Terminal, type ToEditor, watch } from './protocol';

/** Connects a terminal to the editor that `attachPort` makes at the other end of `port`. */
export function connect(terminal: Terminal, port: Port): Subscription {
  const pacer = new Pacer(terminal);
  const listening = listen(port, ({ keyline, data }) => {
    if (keyline === 'output' && typeof data === 'string') pacer.write(data);
    // Not every channel keeps messages for a listener that comes late.
    if (keyline === 'hello') send({ keyline: 'resize', columns: terminal.cols, rows: terminal.rows });
  });
  const send = (message: ToEditor) => {
    port.postMessage(message);
    if (message.keyline !== 'close') return;
    listening.dispose();
    pacer.close();
  };
  return watch(terminal, send);
}
