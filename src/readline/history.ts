// An interface's `history` array, which the program may change at any time, and the core's copy of it.

import type { Core } from '../platform/binding';
import type { Owner } from './owner';

export class HistoryList {
  readonly #owner: Owner;
  readonly #core: Core;
  #copied: string[] = [];

  constructor(owner: Owner, core: Core) {
    [this.#owner, this.#core] = [owner, core];
  }

  updateCore(): void {
    const [{ history }, copied] = [this.#owner, this.#copied];
    if (history.length === copied.length && history.every((entry, index) => entry === copied[index])) return;
    this.#copied = [...history];
    this.#core.setHistory(history.map(String).toReversed());
  }

  add(line: string): void {
    const { history, historySize, removeHistoryDuplicates } = this.#owner;
    if (historySize === 0 || line.trim() === '') return;
    if (history[0] !== line) {
      const earlier = removeHistoryDuplicates ? history.indexOf(line) : -1;
      if (earlier >= 0) history.splice(earlier, 1);
      if (history.unshift(line) > historySize) history.pop();
    }
    this.#owner.emit('history', history);
  }

  /** Takes back the lines that were added last, since they turn out to be another reader's. */
  retract(lines: readonly string[]): void {
    const { history } = this.#owner;
    for (const line of lines.toReversed()) if (history[0] === line) history.shift();
  }
}
