// One file as it was read, and what is wrong with it. Finding that out waits until somebody asks.

import { textProblems } from './characters';
import type { Problem } from './syntax';
import { splitLines } from './text';

/** A line of an init file that was skipped, or may not do what was meant. */
export interface Diagnostic extends Problem {
  /** The file's path, or `<inputrc>` for a text. */
  file: string;
}

/** Looks for a problem, given the text of its line. */
export type Check = (text: string) => Problem | undefined;

/** No line that a person wrote is longer, and the checks' patterns need a bound. */
const LONGEST_CHECKED = 4096;

export class Source {
  readonly file: string;
  readonly #content: string | Uint8Array;
  readonly #entries: { line: number; entry: Check | Source }[] = [];

  constructor(file: string, content: string | Uint8Array = '') {
    this.file = file;
    this.#content = content;
  }

  /** Keeps a check of a line, or the file that the line includes. */
  add(line: number, entry: Check | Source): void {
    this.#entries.push({ line, entry });
  }

  /** In the order of reading. */
  diagnose(): Diagnostic[] {
    const lines = splitLines(this.#content).map((text) => text.slice(0, LONGEST_CHECKED));
    const { causes, isReadable } = textProblems(this.#content, lines);
    // A wrong character is the cause of whatever else its line seems to have.
    const explained = new Set(causes.map(({ line }) => line));
    const entries = this.#entries.filter(
      ({ line, entry }) => isReadable && (entry instanceof Source || !explained.has(line)),
    );
    return [...causes.map((cause) => ({ line: cause.line, entry: () => cause })), ...entries]
      .toSorted((one, other) => one.line - other.line)
      .flatMap(({ line, entry }) =>
        entry instanceof Source ? entry.diagnose() : this.#describe(entry(lines[line - 1] ?? '')),
      );
  }

  #describe(found: Problem | undefined): Diagnostic[] {
    if (!found) return [];
    const { message, suggestion } = found;
    return [{ file: this.file, ...found, message: suggestion ? `${message}: ${suggestion}` : message }];
  }
}
