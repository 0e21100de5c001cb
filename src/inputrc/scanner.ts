// Reads the words of one line of an init file.

import { mistake } from './problem';
import type { Position, Problem, Word } from './syntax';

/** Ends the reading of a line. It is no Error, since a file may have many and none needs a stack. */
export class BadLine {
  readonly problem: Problem;

  constructor(position: Position, message: string, suggestion?: string) {
    this.problem = mistake(position, message, suggestion);
  }
}

const isBlank = (char: string | undefined): boolean => char === ' ' || char === '\t';

export class Scanner {
  readonly #text: string;
  readonly #line: number;
  readonly #problems: Problem[];
  #at = 0;

  constructor(text: string, line: number, problems: Problem[]) {
    this.#problems = problems;
    this.#text = text;
    this.#line = line;
    this.#advance(0);
  }

  get position(): Position {
    return { line: this.#line, column: this.#at + 1 };
  }

  /** The next character that is not blank, or '' at the end. */
  get next(): string {
    return this.#text.charAt(this.#at);
  }

  #advance(length: number): void {
    this.#at += length;
    while (isBlank(this.#text[this.#at])) this.#at++;
  }

  #take(text: string, length = text.length): Word {
    const word = { text, line: this.#line, column: this.#at + 1 };
    this.#advance(length);
    return word;
  }

  /** Takes what a sticky `pattern` matches here, if anything. */
  match(pattern: RegExp): Word | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text);
    return found ? this.#take(found[0]) : undefined;
  }

  /** As `match`, but only if no blank has come since the last word. */
  adjoining(pattern: RegExp): Word | undefined {
    return isBlank(this.#text[this.#at - 1]) ? undefined : this.match(pattern);
  }

  /** Notes a problem that does not spoil the line. */
  warn(position: Position, message: string, suggestion: string): void {
    this.#problems.push(mistake(position, message, suggestion));
  }

  /** Everything up to the next blank. */
  word(): Word {
    return this.match(/[^ \t]+/y) ?? this.#take('');
  }

  rest(): Word {
    let end = this.#text.length;
    while (end > this.#at && isBlank(this.#text[end - 1])) end--;
    return this.#take(this.#text.slice(this.#at, end));
  }

  /** What lies between the quote here and its partner, or undefined if it has none. */
  quoted(): Word | undefined {
    const quote = this.next;
    for (let end = this.#at + 1; end < this.#text.length; end += this.#text[end] === '\\' ? 2 : 1) {
      if (this.#text[end] === quote)
        return this.#take(this.#text.slice(this.#at + 1, end), end + 1 - this.#at);
    }
    return undefined;
  }
}
