// A highlighter as simple as a real one can be: one regular expression, and a style for each of its groups.

const TOKEN = /\b(const)\b|\b(\d+)\b|("[^"]*")|(\w+)(?=\()/g;
/** @type {import('keyline').StyleName[]} */
const STYLES = ['magenta', 'yellow', 'green', 'blue'];
const CODES = [35, 33, 32, 34];

/** @type {(groups: unknown[]) => number} */
const kindOf = (groups) => (groups[1] ? 0 : groups[2] ? 1 : groups[3] ? 2 : 3);

/** @type {Record<string, (text: string) => string | import('keyline').Span[]>} */
export const HIGHLIGHTERS = {
  spans(text) {
    const spans = [];
    for (let token; (token = TOKEN.exec(text));)
      spans.push({ start: token.index, end: TOKEN.lastIndex, style: STYLES[kindOf(token)] ?? 'bold' });
    return spans;
  },
  'ANSI text': (text) =>
    text.replace(TOKEN, (...token) => `\x1b[${CODES[kindOf(token)]}m${token[0]}\x1b[39m`),
};
