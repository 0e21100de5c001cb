// Plays steps on several editors and interfaces that share one terminal, and notes where each typed word ends up.

import { Editor } from 'keyline';
import { createInterface } from 'keyline/readline/promises';

class Reader {
  /** The read or question under way. */
  read;
  isListening = false;
  isPaused = false;

  constructor(kind, streams) {
    if (kind === 'editor') this.editor = new Editor(streams);
    else this.rl = createInterface(streams);
  }

  get linesWanted() {
    return this.isPaused ? 0 : this.isListening ? Infinity : Number(this.read !== undefined);
  }

  close() {
    (this.editor ?? this.rl).close();
  }
}

class Stage {
  /** For each word: whether Enter followed it, and whether a secret was being read. */
  typed = [];
  /** For each line: its words, and whether a secret read got it. */
  arrived = [];
  #readers = [];
  #terminal;

  constructor(terminal) {
    this.#terminal = terminal;
  }

  get #linesWanted() {
    return this.#readers.reduce((sum, reader) => sum + reader.linesWanted, 0);
  }

  get #secretsWanted() {
    return this.#readers.filter(({ read }) => read?.secret).length;
  }

  get #linesAhead() {
    return this.typed.filter(({ isFinished }) => isFinished).length - this.arrived.length;
  }

  #arrive(line, isSecret = false) {
    this.arrived.push({ words: line.split(/(?<=;)/), isSecret });
  }

  #word(isFinished, isSecret) {
    const word = `w${this.typed.length};`;
    this.typed.push({ word, isFinished, isSecret });
    return word;
  }

  async play({ action, reader, ...details }) {
    const target = this.#readers[reader % this.#readers.length];
    if (target || action === 'open') await this[action](target, details);
    // A read that has begun on a line typed ahead keeps that part of it, if another takes over at once.
    if (details.settles || this.#linesAhead > 0) await this.#settle();
  }

  /** Waits for every line that somebody wants to arrive. */
  #settle() {
    return this.#terminal.until(() => this.#linesAhead <= 0 || this.#linesWanted === 0);
  }

  open(_, { kind }) {
    // An idle interface would take a line that was typed ahead, and show it, before anybody had asked.
    if (kind === 'editor' || this.#linesAhead === 0)
      this.#readers.push(new Reader(kind, this.#terminal.streams));
  }

  ask(reader, { secret }) {
    if (reader.read) return;
    const controller = new AbortController();
    const { signal } = controller;
    const read = (reader.read = { controller, secret: Boolean(reader.editor) && secret });
    const answer = reader.editor?.readLine('> ', { signal, secret }) ?? reader.rl.question('? ', { signal });
    reader.isPaused = false;
    answer.then(
      (line) => {
        if (reader.read === read) reader.read = undefined;
        if (line !== null) this.#arrive(line, read.secret);
      },
      (error) => {
        if (!signal.aborted) throw error;
      },
    );
  }

  abort(reader) {
    reader.read?.controller.abort();
    reader.read = undefined;
  }

  listen(reader) {
    if (reader.isListening) reader.rl.removeAllListeners('line');
    else reader.rl?.on('line', (line) => this.#arrive(line));
    reader.isListening = Boolean(reader.rl) && !reader.isListening;
  }

  pause(reader) {
    reader.isPaused = Boolean(reader.rl?.pause());
  }

  resume(reader) {
    reader.rl?.resume();
    reader.isPaused = false;
  }

  close(reader) {
    this.#readers = this.#readers.filter((other) => other !== reader);
    reader.close();
  }

  /** Types as many of `count` lines as are wanted. Editors alone leave keys unread, so there more can be typed ahead. */
  async type(_, { count, cut }) {
    await this.#settle();
    const mayRunAhead = this.#terminal.isInstant && this.#readers.every(({ editor }) => editor);
    const length = mayRunAhead ? count : Math.min(count, this.#linesWanted);
    const secrets = this.#secretsWanted;
    const keys = Array.from({ length }, (_, index) => `${this.#word(true, index < secrets)}\r`).join('');
    for (const chunk of [keys.slice(0, cut), keys.slice(cut)]) if (chunk) await this.#terminal.type(chunk);
    await this.#settle();
  }

  /** Types a word with no Enter, which is lost if its read is given up. */
  async begin() {
    await this.#settle();
    if (this.#terminal.isInstant && this.#linesWanted > 0)
      await this.#terminal.type(this.#word(false, this.#secretsWanted > 0));
  }

  async end() {
    await this.#settle();
    for (const reader of this.#readers.splice(0)) reader.close();
    this.open(undefined, { kind: 'editor' });
    const [last] = this.#readers;
    while (this.#linesAhead > 0) {
      this.ask(last, { secret: false });
      await this.#settle();
    }
    this.close(last);
  }
}

/**
 * `terminal` has the `streams`, `type(keys)` and `until(condition)`. With `isInstant`, keys have been read by the time
 * that `type` returns, and are not echoed.
 */
export async function play(steps, terminal) {
  const stage = new Stage(terminal);
  for (const step of steps) await stage.play(step);
  await stage.end();
  return { typed: stage.typed, arrived: stage.arrived };
}
