// Styles by name, and their escape sequences.

import * as is from '../errors/shapes';
import { styleCode } from '../platform/inspect';

type Hue = 'black' | 'red' | 'green' | 'yellow' | 'blue' | 'magenta' | 'cyan' | 'white';
type Color = Hue | `${Hue}Bright` | 'gray';

/** A name that `util.styleText` knows, or a foreground colour as `#rrggbb`. */
export type StyleName =
  | Color
  | `bg${Capitalize<Color>}`
  | `#${string}`
  | ('bold' | 'dim' | 'italic' | 'underline' | 'inverse' | 'strikethrough');

export type Style = StyleName | readonly StyleName[];

function parameters(style: unknown, name: string): string {
  if (typeof style === 'string' && /^#[\da-f]{6}$/i.test(style)) {
    return `38;2;${[1, 3, 5].map((at) => parseInt(style.slice(at, at + 2), 16)).join(';')}`;
  }
  const code = styleCode(String(style));
  if (code === undefined) throw is.mismatch(name, "a style such as 'bold', 'red' or '#ff8800'", style);
  return String(code);
}

/** The escape sequence that sets `style`, which the program knows as `name`. */
export function escapeFor(style: Style, name: string): string {
  const codes = [style].flat().map((part) => parameters(part, name));
  return `\x1b[${codes.join(';')}m`;
}
