// Where an entry of JavaScript ends, and its colours.

import { Script } from 'node:vm';
import { messageOf } from '../errors/errors';
import type { Span } from '../line/highlight';
import type { Style } from '../terminal/style';
import { type Kind, scan, type Token } from './tokens';

const COMMAND = /^\s*\.([a-z_][\w-]*)(?=\s|$)/i;
const KEYWORDS = new Set(
  `async await break case catch class const continue debugger default delete do else export extends finally for function
  if import in instanceof let new of return static super switch this throw try typeof var void while with yield`.split(
    /\s+/,
  ),
);
const CONSTANTS = new Set(['true', 'false', 'null', 'undefined', 'NaN', 'Infinity']);
/** Values have the colours that `util.inspect` gives them. */
const STYLES: Partial<Record<Kind, Style>> = {
  comment: 'gray',
  string: 'green',
  regexp: 'red',
  number: 'yellow',
};
/** A longer entry would take noticeably long to colour at each key. */
const LONGEST_COLOURED = 1 << 16;

/** A longer entry is not parsed while it has a bracket open. */
const LONGEST_PARSED_OPEN = 1 << 11;

/** The engine's complaint about the source, if it has one. Nothing runs. */
export function syntaxErrorIn(source: string): string | undefined {
  try {
    void new Script(source);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Whether `line` is one of the dot commands. Within a template or a comment, only `.break` is. */
function isCommand(line: string, before: () => string, commands: object): boolean {
  const name = COMMAND.exec(line)?.[1];
  return name !== undefined && name in commands && (name === 'break' || !scan(before()).isInText);
}

/** False if more lines could make it valid. A mistake is complete, so that the server reports it. */
function isComplete(source: string, commands: object): boolean {
  const last = source.lastIndexOf('\n') + 1;
  if (COMMAND.test(source) || isCommand(source.slice(last), () => source.slice(0, last), commands))
    return true;
  // The body of an async function may await, and `{ a: 1, b: 2 }` is no block.
  const readings = [['async () => {', '\n}'], ...(/^\s*\{/.test(source) ? [['async () => (', '\n)']] : [])];
  if (readings.some(([before, after]) => !syntaxErrorIn(before + source + after))) return true;
  const { closers, isInText } = scan(source);
  if (closers === undefined || isInText) return !isInText;
  return !readings.some(([before]) => {
    const error = syntaxErrorIn(before + source) ?? '';
    // V8 says the same of `f(1` and of `f(1 2`.
    const isUnclosed =
      /^missing [)}]/i.test(error) && syntaxErrorIn(`${before}${source}\n${closers}`) !== error;
    return error === 'Unexpected end of input' || isUnclosed;
  });
}

/** As `isComplete`, but a paste without markers, which asks at each of its lines, has each scanned only once. */
export function completenessCheck(commands: () => object): (source: string) => boolean {
  let known = { source: '', outline: '' };
  return (source) => {
    if (source.length <= LONGEST_PARSED_OPEN) return isComplete(source, commands());
    if (!source.startsWith(`${known.source}\n`)) known = { source: '', outline: '' };
    const added = source.slice(known.source.length);
    const { closers, outline, isInText } = scan(known.outline + added);
    if (!closers || isInText || added.trimEnd().endsWith('.break')) return isComplete(source, commands());
    known = { source, outline };
    return false;
  };
}

/** Cuts pasted text around the lines that are dot commands, since the server takes those only alone. */
export function splitAtCommands(text: string, commands: object): string[] {
  const parts: string[] = [];
  let code: string[] = [];
  const endCode = () => {
    if (code.join('').trim() !== '') parts.push(code.join('\n'));
    code = [];
  };
  for (const line of text.split('\n')) {
    if (isCommand(line, () => code.join('\n'), commands)) {
      endCode();
      parts.push(line);
    } else code.push(line);
  }
  endCode();
  return parts.length > 0 ? parts : [''];
}

function styleOf({ kind, text }: Token, before?: Token, after?: Token): Style | undefined {
  if (kind !== 'name') return STYLES[kind];
  if (before?.text !== '.' && KEYWORDS.has(text)) return 'magenta';
  if (before?.text !== '.' && CONSTANTS.has(text)) return 'yellow';
  return after?.text === '(' ? 'cyan' : undefined;
}

export function highlight(source: string): Span[] {
  if (source.length > LONGEST_COLOURED) return [];
  const command = COMMAND.exec(source);
  if (command) return [{ start: 0, end: command[0].length, style: 'magenta' }];
  return scan(source).tokens.flatMap((token, index, tokens) => {
    const style = styleOf(token, tokens[index - 1], tokens[index + 1]);
    return style ? [{ start: token.start, end: token.start + token.text.length, style }] : [];
  });
}
