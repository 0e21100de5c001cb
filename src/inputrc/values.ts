// Variables' values as an init file writes them.

import type { Core } from '../platform/binding';
import { toText } from '../platform/bytes';
import { unescapeKeys } from './keys';

export function asText(value: boolean | number | string): string {
  return value === true ? 'on' : value === false ? 'off' : String(value);
}

/** What `written` means for a variable: for text all of it, unescaped; for a number all but a comment; or else its first word. */
export function valueFor(core: Core, name: string, written: string): string {
  if (core.holdsText(name)) return toText(unescapeKeys(written));
  // The core must see all of `20 000` to know that it has read only a part.
  const end = typeof core.variable(name) === 'number' ? '#' : /[ \t]/;
  return (written.split(end, 1)[0] ?? '').trimEnd();
}
