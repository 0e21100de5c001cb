// An interface's `history` array, which the program may change at any time, and the core's copy of it.

import type { Core } from '../platform/binding';
import type { Owner } from './owner';

export class HistoryList {
  readonly #owner: Owner;
  readonly #core: Core;
  #copied: string[] = [];
  /** How many lines have been added since that copy. */
  #added = 0;

  constructor(owner: Owner, core: Core) {
    [this.#owner, this.#core] = [owner, core];
  }

  /** Mostly the list has only gained lines at its front and lost some at its end, and only those cross. */
  updateCore(): void {
    const [{ history }, copied] = [this.#owner, this.#copied];
    const continuesAt = (start: number) =>
      history.length - start <= copied.length &&
      history.every((entry, index) => index < start || entry === copied[index - start]);
    const guess = Math.min(this.#added, history.length);
    const added = continuesAt(guess) ? guess : history.length;
    this.#added = 0;
    if (added === 0 && history.length === copied.length) return;
    this.#copied = [...history];
    this.#core.extendHistory(history.slice(0, added).map(String).toReversed(), history.length);
  }

  add(line: string): void {
    const { history, historySize, removeHistoryDuplicates } = this.#owner;
    if (historySize === 0 || line.trim() === '') return;
    if (history[0] !== line) {
      const earlier = removeHistoryDuplicates ? history.indexOf(line) : -1;
      if (earlier >= 0) history.splice(earlier, 1);
      if (history.unshift(line) > historySize) history.pop();
      this.#added++;
    }
    this.#owner.emit('history', history);
  }

  /** Takes back the lines that were added last, since they turn out to be another reader's. */
  retract(lines: readonly string[]): void {
    const { history } = this.#owner;
    for (const line of lines.toReversed()) if (history[0] === line) history.shift();
  }
}
