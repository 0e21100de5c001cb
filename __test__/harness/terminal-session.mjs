// An editor on any of the terminals in terminals.mjs.

import { PassThrough } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { Editor } from 'keyline';
import { ENV, recorder } from './session.mjs';

export class TerminalSession {
  /** The lines that were accepted. */
  results = [];

  /** Clears `terminal`, writes the `earlier` rows, and reads line after line with the options in `read`. */
  static async open(
    terminal,
    { columns, rows, earlier = [], prompt = '> ', inputrc = '', read, ...options },
  ) {
    await terminal.reset({ columns, rows });
    terminal.write(earlier.map((row) => `${row}\r\n`).join(''));
    const session = new TerminalSession(
      terminal,
      { columns, rows },
      { inputrc: { text: inputrc }, ...options },
    );
    void (async () => {
      for await (const line of session.editor.lines(prompt, read)) session.results.push(line);
    })();
    await session.screen();
    return session;
  }

  constructor(terminal, size, options) {
    this.terminal = terminal;
    this.input = new PassThrough();
    this.output = Object.assign(
      recorder((text) => terminal.write(text)),
      size,
    );
    terminal.onReply = (reply) => this.input.write(reply);
    this.editor = new Editor({
      input: this.input,
      output: this.output,
      terminal: true,
      env: ENV,
      ...options,
    });
  }

  /** The buffer, with ‸ at the cursor. */
  get line() {
    const { line, cursor } = this.editor;
    return `${line.slice(0, cursor)}‸${line.slice(cursor)}`;
  }

  /** Sends each burst by itself, and gives the screen. */
  async type(...bursts) {
    for (const burst of bursts) {
      this.input.write(burst);
      await turn();
    }
    return this.screen();
  }

  async resize(columns) {
    await this.terminal.resize({ columns, rows: this.output.rows });
    Object.assign(this.output, { columns }).emit('resize');
    return this.screen();
  }

  /** The rows and the cursor, once the editor has nothing to add to the terminal's replies. */
  async screen() {
    await turn();
    const { writes } = this.output;
    const screen = await this.terminal.read();
    await turn();
    return this.output.writes === writes ? screen : this.screen();
  }

  async close() {
    this.editor.close();
    await this.screen();
  }
}
