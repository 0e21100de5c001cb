// Lines that came while nothing waited for one. Node drops these; here they wait for the next question.

/** Beyond this many lines, input is paused. */
export const HIGH_WATER = 1024;

/** What to do for each backlog that has lines, once the program has nothing left to do and so will never ask. */
const abandonments = new Set<() => void>();

function abandonAll(): void {
  for (const abandon of abandonments) abandon();
}

export class Backlog {
  readonly #abandon: (() => void) | undefined;
  #lines: string[] = [];
  #next = 0;

  constructor(abandon?: () => void) {
    this.#abandon = abandon;
  }

  get length(): number {
    return this.#lines.length - this.#next;
  }

  push(line: string): void {
    if (this.#lines.push(line) > 1 || !this.#abandon) return;
    if (abandonments.size === 0) process.on('beforeExit', abandonAll);
    abandonments.add(this.#abandon);
  }

  shift(): string | undefined {
    const line = this.#lines[this.#next++];
    if (this.#next >= this.#lines.length) this.takeAll();
    return line;
  }

  takeAll(): string[] {
    const lines = this.#lines.slice(this.#next);
    [this.#lines, this.#next] = [[], 0];
    const wasWatched = this.#abandon && abandonments.delete(this.#abandon);
    if (wasWatched && abandonments.size === 0) process.off('beforeExit', abandonAll);
    return lines;
  }
}
