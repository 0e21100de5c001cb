// Turns an init file into a syntax tree. It touches no file and knows no command or variable.

import * as is from '../errors/shapes';
import { KEY_NAMES, namedKey, splitKeyName, unescapeKeys } from './keys';
import { didYouMean } from './nearest';
import { parseCondition } from './parse-condition';
import { cited } from './problem';
import { BadLine, Scanner } from './scanner';
import type { BindStatement, IfStatement, Inputrc, Problem, SetStatement, Statement, Word } from './syntax';
import { splitLines } from './text';

const DIRECTIVES = ['$if', '$else', '$endif', '$include'];
/** No terminal sends a key anywhere near this long, in bytes. */
const LONGEST_KEYS = 1024;

/** Parses the text or the bytes of an init file. A bad line never throws: it is listed, and the rest are read. */
export function parseInputrc(source: string | Uint8Array): Inputrc {
  if (!(source instanceof Uint8Array)) is.string(source, 'source');
  const parser = new Parser();
  splitLines(source).forEach((text, index) => parser.read(new Scanner(text, index + 1, parser.problems)));
  return parser.finish();
}

class Parser {
  readonly #file: Inputrc = { statements: [], problems: [] };
  readonly #open: { statement: IfStatement; branch: Statement[] }[] = [];

  get problems(): Problem[] {
    return this.#file.problems;
  }

  read(scanner: Scanner): void {
    if (scanner.next === '' || scanner.next === '#') return;
    try {
      if (scanner.next === '$') this.#directive(scanner);
      else this.#add(parseSet(scanner) ?? parseBinding(scanner));
    } catch (error) {
      if (!(error instanceof BadLine)) throw error;
      this.#file.problems.push(error.problem);
    }
  }

  finish(): Inputrc {
    for (const { statement } of this.#open) {
      this.#file.problems.push(new BadLine(statement, 'this $if is never closed', 'add $endif').problem);
    }
    return this.#file;
  }

  #add(statement: Statement): void {
    (this.#open.at(-1)?.branch ?? this.#file.statements).push(statement);
  }

  #directive(scanner: Scanner): void {
    const { position } = scanner;
    scanner.match(/\$/y);
    const name = `$${scanner.word().text.toLowerCase()}`;
    const innermost = this.#open.at(-1);
    if (name === '$if') {
      // It opens before its condition is read, so that a bad one still pairs with its $endif.
      const statement: IfStatement = {
        type: 'if',
        ...position,
        condition: undefined,
        consequent: [],
        alternate: [],
      };
      this.#add(statement);
      this.#open.push({ statement, branch: statement.consequent });
      statement.condition = parseCondition(scanner);
      const joiner = scanner.match(/\|\||&&|(?:or|and)\b/iy);
      if (joiner) scanner.warn(joiner, 'only the first condition counts', 'give each its own $if');
    } else if (name === '$include') {
      const path = (scanner.next === '"' && scanner.quoted()) || scanner.rest();
      if (path.text === '') throw new BadLine(position, '$include has no path', 'name the file to read');
      this.#add({ type: 'include', ...position, path });
    } else if (!DIRECTIVES.includes(name)) {
      throw new BadLine(position, `unknown directive ${cited({ text: name })}`, didYouMean(name, DIRECTIVES));
    } else if (!innermost) {
      throw new BadLine(position, `${name} has no $if`, 'remove it, or add the $if');
    } else if (name === '$endif') {
      this.#open.pop();
    } else if (innermost.branch === innermost.statement.alternate) {
      throw new BadLine(position, 'this $if already has an $else', 'remove one, or add $endif');
    } else {
      innermost.branch = innermost.statement.alternate;
      const condition = scanner.match(/\$?if\b/iy);
      if (condition) scanner.warn(condition, '$else takes no condition', 'put an $if on the next line');
    }
  }
}

function parseSet(scanner: Scanner): SetStatement | undefined {
  const { position } = scanner;
  if (!scanner.match(/set(?=[ \t]|$)/iy)) return undefined;
  const name = scanner.word();
  if (name.text === '')
    throw new BadLine(position, 'set has no variable', 'write it as in set editing-mode vi');
  return {
    type: 'set',
    line: position.line,
    column: position.column,
    name,
    value: (scanner.next === '"' && scanner.quoted()) || scanner.rest(),
  };
}

function parseQuoted(scanner: Scanner): Word {
  const quoted = scanner.quoted();
  if (quoted) return quoted;
  throw new BadLine(scanner.position, 'this quote is never closed', `add ${scanner.next} where the keys end`);
}

function remedyForKey(name: string): string | undefined {
  if (/^(?:bind|bindkey|export|alias|shopt|stty|source)$/.test(name)) return 'this line is for a shell';
  if (/^(?:if|else|endif|include)$/.test(name)) return `did you mean $${name}?`;
  if (/^(?:\/\/|;)/.test(name)) return 'start a comment with #';
  if (/\\|^'/.test(name)) return 'put a key sequence in double quotes';
  if (/^(?:(?:ctrl|control|alt|meta)\+|alt-|\^).$/i.test(name)) return 'write it as in Control-a or Meta-a';
  const key = splitKeyName(name)[1];
  if (/^(?:up|down|left|right|home|end|delete|backspace|enter|shift-.*|f\d+)$/i.test(key))
    return 'run keyline keys and press the key to see its spelling';
  return didYouMean(key, [...KEY_NAMES.keys(), 'set']);
}

function parseKeys(scanner: Scanner): Uint8Array {
  if (scanner.next === '"') {
    const { text } = parseQuoted(scanner);
    const stray = scanner.adjoining(/[^ \t:]+(?=:)/y);
    if (stray)
      scanner.warn(stray, 'this follows the closing quote and is ignored', 'write a quote in keys as \\"');
    return unescapeKeys(text);
  }
  // A colon ends the name, unless it is the key itself, as in `M-::`.
  const name = scanner.match(/:|[^ \t:]+(?:(?<=-):(?=:))?/y) ?? scanner.word();
  const keys = namedKey(name.text);
  if (keys) return keys;
  throw new BadLine(name, `unknown key ${cited(name)}`, remedyForKey(name.text));
}

function parseMacro(scanner: Scanner): Uint8Array {
  const quote = scanner.next;
  const { text } = parseQuoted(scanner);
  // As in GNU Readline, a quote does not end the macro if the same word has a later one.
  const more = scanner.adjoining(quote === '"' ? /[^ \t]*"(?![^ \t])/y : /[^ \t]*'(?![^ \t])/y);
  return unescapeKeys(more ? text + quote + more.text.slice(0, -1) : text);
}

function parseBinding(scanner: Scanner): BindStatement {
  const { position } = scanner;
  const keys = parseKeys(scanner);
  if (keys.length === 0 || keys.length > LONGEST_KEYS) {
    throw new BadLine(position, `a key sequence must be 1 to ${LONGEST_KEYS} bytes long`);
  }
  const statement: BindStatement = { type: 'bind', line: position.line, column: position.column, keys };
  const hasColon = scanner.match(/:/y);
  if (scanner.next === '"' || scanner.next === "'")
    return Object.assign(statement, { macro: parseMacro(scanner) });
  if (scanner.next !== '' && scanner.next !== '#')
    return Object.assign(statement, { command: scanner.word() });
  if (hasColon) return statement;
  throw new BadLine(
    position,
    'these keys are bound to nothing',
    'add a colon, then a command or a quoted macro',
  );
}
