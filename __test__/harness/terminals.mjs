// Terminals that disagree on the width of text, behind one interface:
// `reset(size)`, `resize(size)`, `write(text)`, `onReply`, `close()`,
// and `read()` for the rows, scrollback included, and the cursor.

import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { constants, openSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import { ReadStream } from 'node:tty';
import { Emulator } from './emulator.mjs';
import { folder } from './folder.mjs';

export class Xterm {
  onReply = () => {};
  #options;
  #emulator;

  constructor(options) {
    this.#options = options;
  }

  async reset(size) {
    this.close();
    this.#emulator = new Emulator({ ...size, ...this.#options });
    this.#emulator.terminal.onData((reply) => this.onReply(reply));
  }

  async resize({ columns, rows }) {
    this.#emulator.terminal.resize(columns, rows);
  }

  write(text) {
    this.#emulator.write(text);
  }

  async read() {
    await this.#emulator.flush();
    const { rows, cursor } = this.#emulator;
    return { rows, cursor };
  }

  close() {
    this.#emulator?.terminal.dispose();
  }
}

/** A tmux server, driven in control mode so that a command starts no process. It ends with its client. */
export class TmuxServer {
  #client;
  #lines;
  #last = this.#start();

  #start() {
    const server = ['-u', '-S', join(folder(), 'tmux'), '-f', '/dev/null'];
    this.#client = spawn('tmux', [...server, '-C', 'new', '-f', 'no-output', 'cat'], {
      env: { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' },
    });
    this.#client.stdin.write('set destroy-unattached on\n');
    this.#lines = createInterface({ input: this.#client.stdout })[Symbol.asyncIterator]();
    return once(this.#client, 'spawn')
      .then(() => this.#answer())
      .then(() => this.#answer());
  }

  /** The lines that a command prints. */
  run(command) {
    return (this.#last = this.#last.then(() => {
      this.#client.stdin.write(`${command}\n`);
      return this.#answer();
    }));
  }

  async #answer() {
    for (let lines = []; ;) {
      const { value: line, done } = await this.#lines.next();
      if (done || line.startsWith('%error ')) throw new Error(`tmux failed: ${lines.join('\n')}`);
      if (line.startsWith('%end ')) return lines;
      if (line.startsWith('%begin ')) lines = [];
      else lines.push(line);
    }
  }

  close() {
    this.#client.stdin.end();
  }
}

const [STATUS_QUERY, STATUS_REPLY] = ['\x1b[5n', '\x1b[0n'];

/** A window of tmux, written to through its tty. */
export class TmuxPane {
  onReply = () => {};
  #events = new EventEmitter();
  #server;
  #id;
  #tty;

  constructor(server) {
    this.#server = server;
  }

  async #open() {
    const [pane] = await this.#server.run('new-window -dP -F "#{pane_id} #{pane_tty}" "exec sleep 86400"');
    const [id, path] = pane.split(' ');
    this.#id = id;
    // Until its program runs, tmux may still set the tty's modes, and undo raw mode.
    const program = () => this.#server.run(`display -p -t ${id} "#{pane_current_command}"`);
    while ((await program())[0] !== 'sleep') await delay(5);
    this.#tty = new ReadStream(openSync(path, constants.O_RDWR | constants.O_NOCTTY), { writable: true });
    this.#tty.setRawMode(true).setEncoding('utf8');
    this.#tty.on('data', (text) => {
      const reply = text.replace(STATUS_REPLY, '');
      if (reply) this.onReply(reply);
      if (reply !== text) this.#events.emit('status');
    });
  }

  /** tmux answers a query only once it has drawn all that came before. */
  #flush() {
    this.write(STATUS_QUERY);
    return once(this.#events, 'status');
  }

  async resize({ columns, rows }) {
    await this.#server.run(`resize-window -t ${this.#id} -x ${columns} -y ${rows}`);
  }

  async reset(size) {
    if (!this.#tty) await this.#open();
    await this.resize(size);
    this.write('\x1bc\x1b[3J');
    await this.#flush();
  }

  write(text) {
    this.#tty.write(text);
  }

  async read() {
    await this.#flush();
    const lines = await this.#server.run(`capture-pane -p -S - -t ${this.#id}`);
    const [place] = await this.#server.run(
      `display -p -t ${this.#id} "#{history_size} #{cursor_y} #{cursor_x}"`,
    );
    const [scrolled, row, column] = place.split(' ').map(Number);
    const rows = lines.slice(0, lines.findLastIndex(Boolean) + 1);
    return { rows, cursor: { row: scrolled + row, column } };
  }

  close() {
    this.#tty?.destroy();
  }
}
