// Mistakes that an editor does not show: the wrong encoding, and characters that only look like syntax.

import { mistake } from './problem';
import type { Problem } from './syntax';
import { latin1Lines } from './text';

const SAVE = 'save the file as UTF-8';
const QUOTED_OR_COMMENT = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|(?<!\S)#.*/gs;
/** Any character may stand in the value of a variable that holds text. */
const TEXT_VALUE = /(?<=^[ \t]*set[ \t]+[\w-]+-(?:string|begin|terminators|color))[ \t].*/is;
/** One that is bound by itself, as in `M-–: "-"`, is meant. */
const LOOKALIKE =
  /(?!(?<=^[ \t]*|-).:)[\u00a0\u00ad\u2000-\u2015\u2018-\u201f\u202f\u2060\u2212\u3000\ufeff\uff1a]/;

const KINDS: [pattern: RegExp, name: string, suggestion: string][] = [
  [/[\u00a0\u2007\u202f]/, 'a no-break space', 'write a plain space'],
  [/[\u2000-\u200a\u3000]/, 'a typographic space', 'write a plain space'],
  [/[\u2010-\u2015\u2212]/, 'a typographic dash', 'write -'],
  [/[\u2018-\u201f]/, 'a curly quote', 'write "'],
  [/\uff1a/, 'a full-width colon', 'write :'],
];

const blanked = (text: string): string => ' '.repeat(text.length);

function lookalike(text: string, line: number): Problem[] {
  if (!/[^\0-\x7f]/.test(text)) return [];
  const found = LOOKALIKE.exec(text.replace(QUOTED_OR_COMMENT, blanked).replace(TEXT_VALUE, ''));
  if (!found) return [];
  const [char] = found;
  const [, name = 'an invisible character', suggestion = 'remove it'] =
    KINDS.find(([pattern]) => pattern.test(char)) ?? [];
  const code = char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return [mistake({ line, column: found.index + 1 }, `this is ${name} (U+${code})`, suggestion)];
}

/** One problem for the whole file, since one remedy mends every line. */
function encoding(bytes: Uint8Array, lines: string[]): Problem[] {
  const [first, ...others] = latin1Lines(bytes).flatMap((line) => {
    const code = (lines[line - 1] ?? '').replace(QUOTED_OR_COMMENT, (part) => (part[0] === '#' ? '' : part));
    const column = code.search(/[\x80-\xff]/) + 1;
    return column > 0 ? [{ line, column }] : [];
  });
  const subject = others.length > 0 ? `this line and ${others.length} more are` : 'this line is';
  return first ? [mistake(first, `${subject} not UTF-8, and read as Latin-1`, SAVE)] : [];
}

/** If the file is not readable at all, `causes` says why and nothing else about it is worth saying. */
export function textProblems(
  content: string | Uint8Array,
  lines: string[],
): { causes: Problem[]; isReadable: boolean } {
  if (
    /^\0{0,3}(?:[^\0]\0{1,3}){3}/.test(
      lines
        .slice(0, 4)
        .join('\n')
        .replace(/^\0\0\xfe\xff/, ''),
    )
  ) {
    const message = 'the file is not UTF-8: it looks like UTF-32, or UTF-16 without a byte-order mark';
    return { causes: [mistake({ line: 1, column: 1 }, message, SAVE)], isReadable: false };
  }
  const causes = [
    ...(typeof content === 'string' ? [] : encoding(content, lines)),
    ...lines.flatMap((text, index) => lookalike(text, index + 1)),
  ];
  return { causes, isReadable: true };
}
