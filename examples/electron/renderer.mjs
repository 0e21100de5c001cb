// The page: a terminal, joined to the port that the preload script passes on.
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { connect } from 'keyline/xterm/renderer';

const terminal = new Terminal({ cols: 80, rows: 24, macOptionIsMeta: true });
terminal.open(document.body);
terminal.focus();

window.addEventListener('message', ({ source, data, ports: [port] }) => {
  if (source === window && data === 'keyline' && port) connect(terminal, port);
});
