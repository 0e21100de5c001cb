// Plays a planned session on an editor, and checks after each step what must hold whatever features are on.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';

import { Emulator } from '../emulator.mjs';
import { folder } from '../folder.mjs';
import { paste } from '../keys.mjs';
import { recorder } from '../session.mjs';
import { optionsFor } from './options.mjs';
import { RAW } from './plan.mjs';

const SECRET = 'ƥƣƞ';
const file = join(folder(), 'history');

// Timers run out after each step, and never within one, so that a session does not depend on the clock.
const timers = new Set();
globalThis.setTimeout = (action) => (timers.add(action), action);
globalThis.clearTimeout = (action) => timers.delete(action);

/** Without blanks, prompts and the cursor. */
const squeeze = (text) => text.replace(/[\s⋮‹›]|⟨\d+⟩/g, '');
/** Control characters as the editor shows them. An accent is shown as its code only where it has no letter. */
const spell = (text) =>
  text
    .replace(/[\0-\x08\x0b-\x1f\x7f]/g, (c) => `^${String.fromCharCode(c.charCodeAt(0) ^ 64)}`)
    .replaceAll('\x9b', '<9b>');
const withAccents = (text) => text.replaceAll('<301>', '\u0301');

function check(holds, what) {
  if (!holds) throw new Error(what);
}

function styleOf(cell) {
  if (!cell.getChars().trim() || cell.isAttributeDefault()) return '';
  return [cell.getFgColor(), !cell.isInverse(), !cell.isBold(), !cell.isDim()].map(Number).join('');
}

/** Every row, with the cursor's column after its own. */
function rowsOf(terminal, hasStyles) {
  const buffer = terminal.buffer.active;
  return Array.from({ length: buffer.length }, (_, y) => {
    const row = buffer.getLine(y);
    const styles = Array.from({ length: hasStyles ? terminal.cols : 0 }, (_, x) => styleOf(row.getCell(x)));
    const cursor = y === buffer.baseY + buffer.cursorY ? `⟨${buffer.cursorX}⟩` : '';
    return row.translateToString(true).trimEnd() + styles.join().replace(/,+$/, '') + cursor;
  });
}

const isOpen = (read) => read && !read.isOver;

class Player {
  input = new PassThrough();
  /** How each read has ended. */
  results = [];
  /** The slow answers that the program has yet to give. */
  #waiting = [];
  #printed = [];
  #errors = [];
  #folds = [];
  /** All text that has reached the program. */
  #told = '';
  #shownLength = 0;
  #isRowOpen = false;
  #read;
  #rivalRead;

  constructor(Editor, { on, size: [columns, rows] }) {
    this.on = on;
    this.output = Object.assign(recorder(), { columns, rows });
    this.terminal = new Emulator({ columns, rows, scrollback: 9999, graphemes: false }).terminal;
    this.terminal.onData((reply) => this.input.write(reply));
    writeFileSync(file, '');
    const common = {
      input: this.input,
      output: this.output,
      terminal: true,
      env: { TERM: 'xterm-256color' },
      onError: (error) => this.#errors.push(error),
    };
    this.rival = new Editor({ ...common, inputrc: false, history: on.share && { file, share: true } });
    const see = (text) => ((this.#told += text), text);
    const fold = (text) => `«${this.#folds.push(text) - 1}»`;
    this.editor = new Editor({
      ...common,
      ...optionsFor(on, { file, see, fold, later: this.#later, verdict: this.#verdict }),
    });
  }

  #later = (isSlow, give) =>
    isSlow ? new Promise((done) => this.#waiting.push(() => done(give()))) : give();
  #verdict = (text) =>
    this.#later(this.on.slowValidate, () => (text.includes('bad') ? `no${RAW}\nreally` : undefined));

  async #settle() {
    for (let quiet = 0, turns = 0; quiet < 3; quiet++) {
      check(turns++ < 1000, 'it never comes to rest');
      await turn();
      const due = quiet === 1 ? [...timers] : [];
      for (const action of due) if (timers.delete(action)) action();
      const unseen = this.output.text.slice(this.#shownLength);
      this.#shownLength += unseen.length;
      if (unseen) this.terminal._core.writeSync(unseen);
      if (unseen || due.length > 0) quiet = 0;
    }
  }

  #ask(editor, isSecret) {
    const read = { editor, isSecret, stop: new AbortController() };
    const options = {
      signal: read.stop.signal,
      ...(isSecret && { secret: { mask: '*' }, validate: this.#verdict }),
    };
    const end = (outcome) => (this.results.push(outcome), Object.assign(read, { outcome, isOver: true }));
    const fail = (error) => (/Interrupt|Abort/.test(error.name) || this.#errors.push(error), end(0));
    editor.readLine('> ', options).then(end, fail);
    return read;
  }

  /** A new text for the program to print, which must then be on the screen once. */
  #mark() {
    this.#printed.push(`Φ${this.#printed.length}Ψ`);
    return this.#printed.at(-1);
  }

  async #act(read, [kind, value, other], typed) {
    const { editor, input } = this;
    if (kind === 'key') input.write(value);
    else if (kind === 'text') input.write(typed);
    else if (kind === 'paste') input.write(paste(typed));
    else if (kind === 'answer') this.#waiting.shift()?.();
    else if (kind === 'abort') read.stop.abort();
    else if (kind === 'add') this.rival.history.add(value);
    else if (kind === 'repaint') editor.print(this.#mark());
    else if (kind === 'write') {
      editor.write(this.#mark() + value);
      this.#isRowOpen = !value.endsWith('\n');
    } else if (kind === 'cutPaste') {
      input.write(`\x1b[200~${typed}`);
      await this.#settle();
      read.stop.abort();
      await this.#settle();
      input.write(`${typed}\x1b[201~`);
    } else if (kind === 'rival') {
      if (read === this.#read && !read.isSecret) this.#rivalRead = this.#ask(this.rival, value);
    } else if (kind === 'resize') {
      this.terminal.resize(value, other);
      Object.assign(this.output, { columns: value, rows: other }).emit('resize');
    } else editor[kind](value, other);
    await this.#settle();
  }

  async step(step) {
    for (let tries = 0; !isOpen(this.#read) && !isOpen(this.#rivalRead) && tries < 20; tries++) {
      this.#read = this.#ask(this.editor, this.on.secrets && this.results.length % 2 === 1);
      await this.#settle();
    }
    const read = [this.#rivalRead, this.#read].find(isOpen);
    if (!read) return;
    const [kind, value] = step;
    const [{ line }, isIdle] = [read.editor, this.#waiting.length === 0];
    const before = kind === 'repaint' && !this.#isRowOpen && rowsOf(this.terminal, true);
    await this.#act(read, step, read.isSecret && isIdle ? SECRET : value);
    const screen = rowsOf(this.terminal).join('\n');
    this.#checkNothingLeaks();
    if (value === '\r' && isIdle && !read.isSecret && typeof read.outcome === 'string')
      this.#checkAccepted(read, line, screen);
    const marks = squeeze(screen).match(/Φ\d+Ψ/g) ?? [];
    check(
      `${marks}` === `${this.#printed}`,
      `printed text is lost or doubled: ${marks}\n${screen.slice(-400)}`,
    );
    if (before) this.#checkRepaint(before);
    if (kind === 'repaint') this.#isRowOpen = false;
  }

  #checkNothingLeaks() {
    const { editor, output } = this;
    const outside = output.text + this.#told + editor.line + editor.history.entries() + readFileSync(file);
    const error = this.#errors.find(({ code }) => code !== 'ERR_KEYLINE_LIMIT');
    check(!error, `an error: ${error?.stack}`);
    check(!/[ƥƣƞ]/.test(outside), 'the secret got out');
    check(!/\x1b\]0;|\x9b/.test(output.text), "a control sequence in the user's text was sent");
    check(!/[\u{d0000}-\u{dffff}]/u.test(outside), "a fold's code point got out");
    check(editor.cursor <= editor.line.length, 'the cursor is beyond the line');
  }

  #checkAccepted(read, line, screen) {
    check(read.outcome === line, `accepted another text: ${JSON.stringify([read.outcome, line])}`);
    if (this.on.sideways || read === this.#rivalRead) return;
    const unfolded = squeeze(screen).replace(/«(\d+)»/g, (_, index) => squeeze(spell(this.#folds[index])));
    const isShown = withAccents(unfolded).endsWith(withAccents(squeeze(spell(line))));
    check(isShown, `the accepted text is not the one shown: ${JSON.stringify(line)}\n${screen.slice(-400)}`);
  }

  /** Printing paints the frame afresh, which must look as it did. */
  #checkRepaint(before) {
    const after = rowsOf(this.terminal, true).filter((row) => row !== this.#printed.at(-1));
    const [was, is] = [before, after].map((rows) => rows.join('\n').trimEnd());
    check(
      was === is,
      `the screen differs from a repaint:\n${was.slice(-400)}\n--- repainted\n${is.slice(-400)}`,
    );
  }

  async close() {
    this.editor.close();
    this.rival.close();
    for (const answer of this.#waiting) answer();
    await this.#settle();
  }

  checkClosed() {
    const { input, output, terminal } = this;
    const { bracketedPasteMode, wraparoundMode } = terminal.modes;
    const listeners =
      input.listenerCount('data') + input.listenerCount('readable') + output.listenerCount('resize');
    check(!isOpen(this.#read) && !isOpen(this.#rivalRead), 'a read did not settle on close()');
    check(
      !bracketedPasteMode && wraparoundMode && !terminal._core.coreService.isCursorHidden,
      'a mode stayed on',
    );
    check(listeners === 0, 'a listener stayed');
  }
}

/** Returns all that the session showed and read. Throws if a check fails. */
export async function play(Editor, session) {
  const player = new Player(Editor, session);
  try {
    for (const step of session.steps) await player.step(step);
  } finally {
    await player.close();
  }
  player.checkClosed();
  player.terminal.dispose();
  return JSON.stringify([player.results, player.output.text]);
}
