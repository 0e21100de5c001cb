// Just enough of JavaScript's syntax to colour it, indent it and know when it is whole.

import type { Span, Style } from 'keyline';

const TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|$))/,
    /(?<string>"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|`(?:\\[^]|[^`\\])*`?)/,
    /(?<literal>\b(?:\d[\w.]*|true|false|null|undefined)\b)/,
    /(?<keyword>(?<!\.)\b(?:async|await|break|case|catch|class|const|else|for|function|if|in|let|new|of|return|switch|throw|try|typeof|var|while|yield)\b)/,
    /(?<call>[\w$]+(?=\())|[\w$]+/,
    /(?<open>[([{])|(?<close>[)\]}])/,
  ]
    .map((part) => part.source)
    .join('|'),
  'g',
);

const STYLES: Record<string, Style> = {
  comment: 'gray',
  string: 'green',
  literal: 'yellow',
  keyword: 'magenta',
  call: 'blue',
};

function tokens(source: string): { kind: string; text: string; start: number }[] {
  return Array.from(source.matchAll(TOKEN), ({ 0: text, groups = {}, index }) => ({
    kind: Object.keys(groups).find((name) => groups[name] !== undefined) ?? 'name',
    text,
    start: index,
  }));
}

function depth(source: string): number {
  return tokens(source).reduce(
    (sum, { kind }) => sum + Number(kind === 'open') - Number(kind === 'close'),
    0,
  );
}

export function highlight(source: string): Span[] {
  return tokens(source).flatMap(({ kind, text, start }) => {
    const style = STYLES[kind];
    return style ? [{ start, end: start + text.length, style }] : [];
  });
}

export function isComplete(source: string): boolean {
  const last = tokens(source).at(-1)?.text ?? '';
  const isInTemplate = last.startsWith('`') && !/.`$/s.test(last);
  return depth(source) <= 0 && !isInTemplate;
}

export function indent(before: string): string {
  return '  '.repeat(Math.max(0, depth(before)));
}
