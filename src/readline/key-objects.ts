// The key objects of `rl.write` and `keypress`, as the keys a terminal would send.

import type { Key } from 'node:readline';

const NAMED: Record<string, string> = {
  return: '\r',
  enter: '\n',
  tab: '\t',
  backspace: '\x7f',
  delete: '\x1b[3~',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  escape: '\x1b',
};

const WITH_CONTROL: Record<string, string> = {
  backspace: '\x17',
  delete: '\x1b[3;5~',
  right: '\x1b[1;5C',
  left: '\x1b[1;5D',
  space: '\0',
};

const WITH_CONTROL_AND_SHIFT: Record<string, string> = { backspace: '\x15', delete: '\x0b' };

/** Undefined for a key that is only text. */
export function sequenceOf({ name = '', ctrl, meta, shift }: Key): string | undefined {
  if (ctrl) {
    const letter = name.length === 1 ? String.fromCharCode(name.charCodeAt(0) & 0x1f) : '';
    return (shift ? WITH_CONTROL_AND_SHIFT[name] : undefined) ?? WITH_CONTROL[name] ?? letter;
  }
  if (meta && name !== 'escape') return name === 'delete' ? '\x1bd' : `\x1b${NAMED[name] ?? name}`;
  return NAMED[name];
}

/** Ctrl+C, Tab, LF, CR and Ctrl+Z. */
const LEAVING_THE_LINE = new Set([0x03, 0x09, 0x0a, 0x0d, 0x1a]);

/** Whether these are keys after which node:readline may draw the whole line. */
export function mayRedraw(keys: Uint8Array): boolean {
  return keys.some((byte) => (byte < 0x20 && !LEAVING_THE_LINE.has(byte)) || byte === 0x7f);
}
