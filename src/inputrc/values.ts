// Variables' values as an init file writes them.

import type { Core } from '../platform/binding';
import { toText } from '../platform/bytes';
import { unescapeKeys } from './keys';

export function asText(value: boolean | number | string): string {
  return value === true ? 'on' : value === false ? 'off' : String(value);
}

/** What `written` means for a variable: its first word, or for one that holds text all of it, unescaped. */
export function valueFor(core: Core, name: string, written: string): string {
  return core.holdsText(name) ? toText(unescapeKeys(written)) : (written.split(/[ \t]/, 1)[0] ?? '');
}
