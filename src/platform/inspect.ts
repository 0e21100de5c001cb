// Values and styles, as Node writes them.

import { inspect } from 'node:util';

/** A value in a few words, for an error's message. */
export function describe(value: unknown): string {
  return inspect(value, { depth: -1, maxStringLength: 40, breakLength: Infinity });
}

/** The SGR parameter of a name that `util.styleText` knows. */
export function styleCode(name: string): number | undefined {
  return inspect.colors[name]?.[0];
}
