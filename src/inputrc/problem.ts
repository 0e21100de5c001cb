// Making the problems that parsing and checking report.

import type { Position, Problem, Word } from './syntax';

export function mistake({ line, column }: Position, message: string, suggestion?: string): Problem {
  return { line, column, message, ...(suggestion && { suggestion }) };
}

export function note(position: Position, message: string, suggestion?: string): Problem {
  return { ...mistake(position, message, suggestion), severity: 'note' };
}

/** A word as a message quotes it. */
export function cited({ text }: Pick<Word, 'text'>): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
