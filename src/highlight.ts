// Turns a highlighter's spans into the ANSI text that the core reads styles from.

import { inspect } from 'node:util';
import * as is from './shapes';

type Hue = 'black' | 'red' | 'green' | 'yellow' | 'blue' | 'magenta' | 'cyan' | 'white';
type Color = Hue | `${Hue}Bright` | 'gray';

/** A name that `util.styleText` knows, or a foreground colour as `#rrggbb`. */
export type StyleName =
  | Color
  | `bg${Capitalize<Color>}`
  | `#${string}`
  | ('bold' | 'dim' | 'italic' | 'underline' | 'inverse' | 'strikethrough');

export type Style = StyleName | readonly StyleName[];

/** A styled stretch of the text, in UTF-16 units. Where spans overlap, the one that starts first wins. */
export interface Span {
  start: number;
  end: number;
  style: Style;
}

function parameters(style: unknown, name: string): string {
  if (typeof style === 'string' && /^#[\da-f]{6}$/i.test(style)) {
    return `38;2;${[...Buffer.from(style.slice(1), 'hex')].join(';')}`;
  }
  const code = inspect.colors[String(style)]?.[0];
  if (code === undefined) throw is.mismatch(name, "a style such as 'bold', 'red' or '#ff8800'", style);
  return String(code);
}

/** The escape sequence that sets `style`, which the program knows as `name`. */
export function escapeFor(style: Style, name: string): string {
  const codes = [style].flat().map((part) => parameters(part, name));
  return `\x1b[${codes.join(';')}m`;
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
