// The file name being typed as a shell would read it, and a name as a shell has to be given it.

import { IS_WINDOWS } from '../platform/process';

export interface PathWord {
  /** Where it starts in the line. */
  start: number;
  /** As typed. */
  typed: string;
  /** Up to and with its last separator, without quoting. */
  folder: string;
  /** The rest, without quoting. */
  name: string;
  /** The quote that is still open, or ''. */
  quote: string;
  /** Where that quote stands in the line. */
  quoteStart: number;
  /** The folder as typed, ending within `quote`. Undefined if a shell would read it otherwise. */
  typedFolder: string | undefined;
}

/** On Windows a backslash separates folders, so there only quotes keep a name with spaces together. */
const HAS_ESCAPES = !IS_WINDOWS;
const BREAKS = ' \t\n<>=;|&(';
const QUOTES = '"\'`';
/** What a backslash escapes within each quote. Outside them it escapes everything. */
const ESCAPED: Record<string, string> = { "'": '', '"': '\\"$`', '`': '\\`' };

/** What means something to a shell outside quotes, and within each kind. */
const SPECIAL: Record<string, RegExp> = {
  '': /[ \t\n<>=;|&()"'`\\$*?[\]{}!^]/g,
  "'": /'/g,
  '"': /["\\$`!]/g,
  '`': /[\\`]/g,
};

/** What means something to cmd.exe or PowerShell outside quotes, and may be in a name. */
const SPECIAL_ON_WINDOWS = /[\s&()[\]{}^=;!'+,`$%]|^#/;

/** Whether `char` only says that `next` stands for itself. */
function isEscape(char: string, next: string, quote: string): boolean {
  if (!HAS_ESCAPES) return quote === "'" && char === quote && next === quote;
  return char === '\\' && quote !== "'" && (ESCAPED[quote]?.includes(next) ?? true);
}

function lastWord(line: string, from: number): PathWord {
  let [start, folderEnd, quoteStart] = [from, from, from];
  let [folder, name, quote, folderQuote] = ['', '', '', ''];
  /** The first character that should have been quoted, and was not. */
  let firstBare = Infinity;
  for (let at = from; at < line.length; at++) {
    const [char, next] = [line.charAt(at), line.charAt(at + 1)];
    if (isEscape(char, next, quote)) {
      name += next;
      at++;
    } else if (quote ? quote === '`' && char === quote : BREAKS.includes(char)) {
      start = folderEnd = at + 1;
      [folder, name, quote, folderQuote, firstBare] = ['', '', '', '', Infinity];
    } else if (quote ? char === quote : QUOTES.includes(char)) {
      [quote, quoteStart] = [quote ? '' : char, at];
    } else if (char === '/' || (char === '\\' && !HAS_ESCAPES)) {
      [folder, name, folderQuote, folderEnd] = [folder + name + char, '', quote, at + 1];
    } else {
      name += char;
      if (firstBare > at && quoteText(char, quote) !== char) firstBare = at;
    }
  }
  const reopening = folderQuote === quote ? '' : folderQuote + quote;
  const typedFolder = firstBare < folderEnd ? undefined : line.slice(start, folderEnd) + reopening;
  return { start, typed: line.slice(start), folder, name, quote, quoteStart, typedFolder };
}

/**
 * The ways to read the last word, the shell's first. The others are for lines that are not a shell's: a name
 * may follow `@`, or a quote that opens in the middle of a word.
 */
export function* pathWords(beforeCursor: string): Generator<PathWord> {
  const word = lastWord(beforeCursor, 0);
  yield word;
  if (word.quote && word.quoteStart > word.start) yield lastWord(beforeCursor, word.quoteStart);
  const sign = [...word.typed.matchAll(/(?<![/\\@])@/g)].at(-1);
  if (sign) yield lastWord(beforeCursor, word.start + sign.index + 1);
}

/** `text` as it has to be typed within `quote`, or outside quotes if that is ''. */
export function quoteText(text: string, quote: string): string {
  const special = SPECIAL[quote];
  if (!HAS_ESCAPES) return quote === "'" ? text.replaceAll("'", "''") : text;
  if (!special) return text;
  return text.replace(special, (char) => {
    // A backslash would only join the lines.
    if (char === '\n') return "'\n'";
    // No backslash escapes these within the quote, so it is closed for them.
    return quote === "'" || (quote === '"' && char === '!') ? `${quote}\\${char}${quote}` : `\\${char}`;
  });
}

/** Whether only a quote around the whole word keeps `text` as it is. */
export function needsQuote(text: string): boolean {
  return !HAS_ESCAPES && SPECIAL_ON_WINDOWS.test(text);
}

/** As `quoteText`, for text that starts a word. */
export function quoteStartOfWord(text: string, quote: string): string {
  return (HAS_ESCAPES && !quote && /^[~#]/.test(text) ? '\\' : '') + quoteText(text, quote);
}
