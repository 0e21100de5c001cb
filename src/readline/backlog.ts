// Lines that have come and have not been taken.

export interface Lines {
  readonly isEmpty: boolean;
  /** Roughly how many bytes they hold. */
  readonly size: number;
  shift(): string | undefined;
  unshift(lines: readonly string[]): void;
  clear(): void;
}

/** What a line costs besides its text. */
const OVERHEAD = 64;

export class Backlog implements Lines {
  #lines: string[] = [];
  #next = 0;
  size = 0;

  get length(): number {
    return this.#lines.length - this.#next;
  }

  get isEmpty(): boolean {
    return this.length === 0;
  }

  push(line: string): void {
    this.#lines.push(line);
    this.size += line.length + OVERHEAD;
  }

  shift(): string | undefined {
    const line = this.#lines[this.#next++];
    if (this.#next >= this.#lines.length) this.clear();
    else this.size -= (line?.length ?? 0) + OVERHEAD;
    return line;
  }

  unshift(lines: readonly string[]): void {
    for (const line of [...lines, ...this.takeAll()]) this.push(line);
  }

  takeAll(): string[] {
    const lines = this.#lines.slice(this.#next);
    this.clear();
    return lines;
  }

  clear(): void {
    [this.#lines, this.#next, this.size] = [[], 0, 0];
  }
}
