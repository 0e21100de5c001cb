// Completes property names, and file names within a string.

import { runInThisContext } from 'node:vm';
import { type Candidate, type Completer, fileCompleter } from 'keyline';

const completeFile = fileCompleter();
const NAME = /^[a-z_$][\w$]*$/i;

function describe({ value, get }: PropertyDescriptor): string {
  if (get) return 'getter';
  if (typeof value === 'function') return 'function';
  return typeof value === 'object' ? 'object' : String(value).slice(0, 40);
}

function properties(object: unknown): Candidate[] {
  const found = new Map<string, Candidate>();
  for (let owner = Object(object); owner !== null; owner = Object.getPrototypeOf(owner)) {
    for (const [text, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      const isOffered = NAME.test(text) && !text.startsWith('__') && !found.has(text);
      if (isOffered) found.set(text, { text, description: describe(descriptor) });
    }
  }
  return [...found.values()];
}

export const complete: Completer = (request) => {
  const before = request.line.slice(0, request.cursor);
  if (/['"][.~]{0,2}\/[^'"]*$/.test(before)) return completeFile(request);
  // Only a chain of names is evaluated, so completing never calls a function.
  const [, chain = '', name = ''] = /(?<![\w$.])((?:[\w$]+\.)*)([\w$]*)$/.exec(before) ?? [];
  try {
    const object: unknown = chain === '' ? globalThis : runInThisContext(chain.slice(0, -1));
    return { candidates: properties(object), start: request.cursor - name.length, suffix: '' };
  } catch {
    return [];
  }
};
