// Just enough of JavaScript's lexical grammar to colour it, and to tell what it leaves open.

export type Kind = 'comment' | 'string' | 'regexp' | 'number' | 'name' | 'punctuation';

export interface Token {
  kind: Kind;
  text: string;
  start: number;
}

export interface Scan {
  tokens: Token[];
  /** What would close the brackets that are open at the end. Undefined if one too many was closed. */
  closers: string | undefined;
  /** A short source that leaves the same brackets open, and after which a slash means the same. */
  outline: string;
  /** Whether it ends within a comment, template or string that the next line would continue. */
  isInText: boolean;
}

const PLAIN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|(?<inComment>$)))/u,
    /(?<string>(?<quote>["'])[^]*?(?:(?<!\\)(?:\\\\)*(?:\k<quote>|(?=\n)|$)|(?<inString>$)))/u,
    /(?<number>\.?\d(?:[eE][+-]|[\w.])*)/u,
    /(?<name>[\p{ID_Continue}$#]+)/u,
    /\*\*|<<|\+\+|--|\S/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
/** From a backtick or the end of a substitution, to the next. */
const TEMPLATE = /.[^]*?(?:(?<!\\)(?:\\\\)*(?<end>`|\$\{)|$)/y;
/** One that is not closed ends with its line, so that no line is scanned twice. */
const REGEXP = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]?|[^/\\[\n])*\/?\w*/y;
const BEFORE_OPERAND = /^(?:await|case|delete|do|else|in|instanceof|of|return|throw|typeof|void|yield)$/;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '${': '}`' };
const KINDS = ['comment', 'string', 'number', 'name'] as const;

function matchAt(pattern: RegExp, source: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(source);
}

/** Whether a slash after it divides. */
function endsOperand({ kind, text }: Token): boolean {
  if (kind === 'punctuation') return /^(?:[)\]}]|\+\+|--)$/.test(text);
  return kind === 'name' ? !BEFORE_OPERAND.test(text) : !text.endsWith('${');
}

export function scan(source: string): Scan {
  const tokens: Token[] = [];
  const open: string[] = [];
  let [isInText, isOverclosed, isAfterOperand] = [false, false, false];
  for (let end = 0, match; (match = matchAt(PLAIN, source, end));) {
    const { 0: text, index: start, groups = {} } = match;
    const token: Token = { kind: KINDS.find((kind) => groups[kind]) ?? 'punctuation', text, start };
    isInText = (groups.inComment ?? groups.inString) !== undefined;
    if (text === '`' || (text === '}' && open.at(-1) === '${')) {
      if (text === '}') open.pop();
      const part = matchAt(TEMPLATE, source, start);
      Object.assign(token, { kind: 'string', text: part?.[0] });
      isInText = !part?.groups?.end;
      if (part?.groups?.end === '${') open.push('${');
    } else if (text === '/' && !isAfterOperand) {
      Object.assign(token, { kind: 'regexp', text: matchAt(REGEXP, source, start)?.[0] });
    } else if (/^[([{]$/.test(text)) open.push(text);
    else if (/^[)\]}]$/.test(text) && !open.pop()) isOverclosed = true;
    if (token.kind !== 'comment') isAfterOperand = endsOperand(token);
    tokens.push(token);
    end = start + token.text.length;
  }
  const closers = open.map((bracket) => CLOSERS[bracket] ?? '}').toReversed();
  const outline =
    open.map((bracket) => (bracket === '${' ? '`${' : bracket)).join('') + (isAfterOperand ? '0' : '');
  return { tokens, outline, closers: isOverclosed ? undefined : closers.join(''), isInText };
}
