// A real terminal emulator, and ways to read its screen.

import { setTimeout as sleep } from 'node:timers/promises';
import headless from '@xterm/headless';

// The addon reads its tables from the start of a Buffer's memory, and spins for ever if that is a shared pool.
const { poolSize } = Buffer;
Buffer.poolSize = 0;
const { default: addon } = await import('@xterm/addon-unicode-graphemes');
Buffer.poolSize = poolSize;

const PATIENCE = 15_000;

export class Emulator {
  /** Everything that has been written to it. */
  written = '';

  /** With `graphemes: false` it measures text as xterm.js does by default, by Unicode 6. */
  constructor({ columns = 40, rows = 10, graphemes = true, ...options } = {}) {
    this.terminal = new headless.Terminal({
      cols: columns,
      rows,
      allowProposedApi: true,
      logLevel: 'off',
      ...options,
    });
    if (graphemes) this.terminal.loadAddon(new addon.UnicodeGraphemesAddon());
  }

  write(text) {
    this.written += text;
    this.terminal.write(text);
  }

  flush() {
    return new Promise((resolve) => this.terminal.write('', resolve));
  }

  async until(condition, what = condition) {
    for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await sleep(5)) {
      await this.flush();
      if (condition()) return this;
    }
    throw new Error(`Gave up waiting for ${what}. The screen:\n${this.screen.join('\n')}`);
  }

  /** Waits for a text on screen, where ‸ stands for the cursor. */
  sees(text) {
    return this.until(
      () => (text.includes('‸') ? this.screen : this.rows).join('\n').includes(text),
      JSON.stringify(text),
    );
  }

  get #buffer() {
    return this.terminal.buffer.active;
  }

  /** The rows of scrollback and screen, without the blank ones at the end. */
  get rows() {
    const rows = Array.from({ length: this.#buffer.length }, (_, y) =>
      this.#buffer.getLine(y).translateToString().trimEnd(),
    );
    return rows.slice(0, rows.findLastIndex(Boolean) + 1);
  }

  /** The rows, with each that the terminal has wrapped joined to the one before. */
  get lines() {
    const text = this.rows.map((_, y) => {
      const line = this.#buffer.getLine(y);
      return (line.isWrapped || y === 0 ? '' : '\n') + line.translateToString();
    });
    return text
      .join('')
      .split('\n')
      .map((line) => line.trimEnd());
  }

  get cursor() {
    return { row: this.#buffer.baseY + this.#buffer.cursorY, column: this.#buffer.cursorX };
  }

  /** The rows, with ‸ where the real cursor stands. */
  get screen() {
    const { rows, cursor } = this;
    const line = this.#buffer.getLine(cursor.row);
    rows[cursor.row] =
      `${line.translateToString(false, 0, cursor.column)}‸${line.translateToString(false, cursor.column)}`.trimEnd();
    return Array.from(rows, (row) => row ?? '');
  }

  /** A letter for each cell of a row: its colour's number in hex, `#` for inverse, `b` for bold, or `.`. */
  styles(row) {
    const line = this.#buffer.getLine(row);
    const cells = Array.from({ length: line.length }, (_, x) => line.getCell(x));
    const letter = (cell) =>
      cell.isInverse()
        ? '#'
        : cell.isFgDefault()
          ? cell.isBold()
            ? 'b'
            : '.'
          : cell.getFgColor().toString(16);
    return cells.map(letter).join('').replace(/\.+$/, '');
  }
}
