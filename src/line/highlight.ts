// Turns a highlighter's spans into the ANSI text that the core reads styles from.

import * as is from '../errors/shapes';
import { escapeFor, type Style } from '../terminal/style';

/** A styled stretch of the text, in UTF-16 units. Where spans overlap, the one that starts first wins. */
export interface Span {
  start: number;
  end: number;
  style: Style;
}

const spanList = is.arrayOf(
  is.object<Omit<Span, 'style'>>({ start: is.offset, end: is.offset }, 'start', 'end'),
);

export function toAnsi(text: string, highlighted: string | readonly Span[]): string {
  if (typeof highlighted === 'string') return highlighted;
  spanList(highlighted, 'the result of highlight');
  // An escape sequence must not part the halves of a character.
  const boundary = (at: number) => ((text.codePointAt(at - 1) ?? 0) > 0xffff ? at + 1 : at);
  let ansi = '';
  let at = 0;
  for (const span of highlighted.toSorted((one, other) => one.start - other.start)) {
    const [start, end] = [Math.max(at, boundary(span.start)), boundary(span.end)];
    if (start >= end) continue;
    const style = escapeFor(span.style, "a span's style");
    ansi += `${text.slice(at, start)}${style}${text.slice(start, end)}\x1b[0m`;
    at = end;
  }
  return ansi + text.slice(at);
}
