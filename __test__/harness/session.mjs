// An editor on a pair of streams, drawn in a terminal emulator.

import { PassThrough, Writable } from 'node:stream';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import { Editor } from 'keyline';
import { Emulator } from './emulator.mjs';

export const ENV = { TERM: 'xterm-256color', HOME: '/home/sample' };

/** Waits, and then lets every timer that is due by now run, however far behind a busy machine has left them. */
export async function pause(milliseconds) {
  await sleep(milliseconds);
  await turn();
  await turn();
}

/** An output that keeps what it is given in `text`, and counts the writes. */
export function recorder(onWrite = () => {}) {
  const output = new Writable({
    write(chunk, _encoding, done) {
      output.text += chunk;
      output.writes++;
      onWrite(String(chunk));
      done();
    },
  });
  return Object.assign(output, { text: '', writes: 0 });
}

export class Session extends Emulator {
  /** How each read has ended: with a line, null or an error. */
  results = [];

  /** `inputrc` may be the text itself. With `answers: false`, the terminal's replies are lost. */
  constructor({ columns = 40, rows = 10, inputrc = '', answers = true, emulator, ...options } = {}) {
    super({ columns, rows, ...emulator });
    this.input = new PassThrough();
    this.output = Object.assign(
      recorder((text) => this.write(text)),
      { columns, rows },
    );
    if (answers) this.terminal.onData((reply) => this.input.write(reply));
    this.editor = new Editor({
      input: this.input,
      output: this.output,
      terminal: true,
      env: ENV,
      inputrc: typeof inputrc === 'string' ? { text: inputrc } : inputrc,
      ...options,
    });
  }

  /** The buffer, with ‸ at the cursor. */
  get line() {
    const { line, cursor } = this.editor;
    return `${line.slice(0, cursor)}‸${line.slice(cursor)}`;
  }

  async read(prompt = '> ', options) {
    const keep = (result) => this.results.push(result);
    this.editor.readLine(prompt, options).then(keep, keep);
    return this.settle();
  }

  /** Reads line after line, until input ends. */
  async loop(prompt = '> ') {
    void (async () => {
      for await (const line of this.editor.lines(prompt)) this.results.push(line);
      this.results.push(null);
    })().catch((error) => this.results.push(error));
    return this.settle();
  }

  /** Sends each burst by itself. After a lone ESC it pauses, as a person does. */
  async type(...bursts) {
    for (const burst of bursts) {
      this.input.write(burst);
      await turn();
      if (burst.at(-1) === '\x1b') await pause(this.editor.getVariable('keyseq-timeout') + 1);
    }
    return this.settle();
  }

  async resize(columns, rows = this.output.rows) {
    this.terminal.resize(columns, rows);
    Object.assign(this.output, { columns, rows }).emit('resize');
    await this.settle();
    return this.settle();
  }

  async settle() {
    await turn();
    await this.flush();
    return this;
  }
}

/** A session that reads line after line, once `bursts` have been typed into it. */
export async function typed(options, ...bursts) {
  const session = await new Session(options).loop(options.prompt);
  return session.type(...bursts);
}
