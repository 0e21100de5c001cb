// The file name being typed, as a shell would read it: spaces are escaped, or within quotes.

import { IS_WINDOWS } from '../platform/process';

export interface PathWord {
  /** Where it starts in the line, after any opening quote. */
  start: number;
  /** As typed, up to and with its last separator. */
  typedFolder: string;
  /** The same without escapes. */
  folder: string;
  /** The rest, without escapes. */
  name: string;
  /** The quote that is still open, or ''. */
  quote: string;
}

/** On Windows a backslash separates folders, so there only quotes keep a name with spaces together. */
const HAS_ESCAPES = !IS_WINDOWS;
const BREAKS = ' \t\n<>=;|&(';
const QUOTES = '"\'`';

export function pathWord(beforeCursor: string): PathWord {
  const startingAt = (start: number, quote = ''): PathWord => ({
    start,
    typedFolder: '',
    folder: '',
    name: '',
    quote,
  });
  let word = startingAt(0);
  for (let at = 0; at < beforeCursor.length; at++) {
    const char = beforeCursor.charAt(at);
    if (char === '\\' && HAS_ESCAPES) {
      word.name += beforeCursor.charAt(++at);
    } else if (word.quote ? char === word.quote : BREAKS.includes(char)) {
      word = startingAt(at + 1);
    } else if (!word.quote && QUOTES.includes(char)) {
      word = startingAt(at + 1, char);
    } else if (char === '/' || char === '\\') {
      word.folder += word.name + char;
      word.typedFolder = beforeCursor.slice(word.start, at + 1);
      word.name = '';
    } else {
      word.name += char;
    }
  }
  return word;
}

/** `name` as it has to be typed for `pathWord` to read it back. */
export function escapeName(name: string, quote: string): string {
  if (!HAS_ESCAPES) return name;
  const special = `\\${quote || `${BREAKS}${QUOTES})$`}`;
  return Array.from(name, (char) => (special.includes(char) ? `\\${char}` : char)).join('');
}
