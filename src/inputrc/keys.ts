// The two ways to write keys: as a name such as `Control-o`, or quoted with backslash escapes.

import { toBytes } from '../platform/bytes';

const ESC = 0x1b;
const DEL = 0x7f;

export const KEY_NAMES = new Map([
  ['del', DEL],
  ['rubout', DEL],
  ['esc', ESC],
  ['escape', ESC],
  ['lfd', 0x0a],
  ['newline', 0x0a],
  ['ret', 0x0d],
  ['return', 0x0d],
  ['spc', 0x20],
  ['space', 0x20],
  ['tab', 0x09],
]);

const ESCAPES: Record<string, number> = { a: 7, b: 8, d: DEL, e: ESC, f: 12, n: 10, r: 13, t: 9, v: 11 };

/** A key's modifiers, then the key: octal, hexadecimal, an escaped character or a plain one. */
const QUOTED_KEY =
  /((?:\\(?:C|M|Control|Meta)-(?!$)){0,8})(?:\\([0-7]{1,3})|\\x([\da-fA-F]{1,2})|\\(.)|(.))/gsu;

function addKey(bytes: number[], key: ArrayLike<number>, control: boolean, meta: boolean): number[] {
  if (meta) bytes.push(ESC);
  for (let at = 0; at < key.length; at++) {
    const byte = key[at] ?? 0;
    bytes.push(!control || byte > DEL ? byte : byte === 0x3f ? DEL : byte & 0x1f);
  }
  return bytes;
}

/** The bytes that the text between a pair of quotes stands for. It runs cold at every start, so it uses no iterator. */
export function unescapeKeys(text: string): Uint8Array {
  if (!text.includes('\\')) return toBytes(text);
  const bytes: number[] = [];
  for (let found; (found = QUOTED_KEY.exec(text));) {
    const { 1: modifiers = '', 2: octal, 3: hex, 4: escaped, 5: plain = '' } = found;
    const byte = octal ? parseInt(octal, 8) & 0xff : hex ? parseInt(hex, 16) : escaped && ESCAPES[escaped];
    const character = escaped ?? plain;
    const key =
      typeof byte === 'number' ? [byte] : character < '\x80' ? [character.charCodeAt(0)] : toBytes(character);
    addKey(bytes, key, modifiers.includes('\\C'), modifiers.includes('\\M'));
  }
  return toBytes(bytes);
}

/** Splits `M-C-k` into its modifiers and its key. */
export function splitKeyName(name: string): [modifiers: string, key: string] {
  const modifiers = /^(?:\\?(?:control|ctrl|meta|c|m)-(?!$)){0,8}/i.exec(name)?.[0] ?? '';
  return [modifiers, name.slice(modifiers.length)];
}

/** The bytes that a key's name stands for, if it is one. */
export function namedKey(name: string): Uint8Array | undefined {
  const [modifiers, key] = splitKeyName(name);
  const named = KEY_NAMES.get(key.toLowerCase());
  if (named === undefined && !/^.$/su.test(key)) return undefined;
  const bytes = named === undefined ? toBytes(key) : [named];
  return toBytes(addKey([], bytes, /c/i.test(modifiers), /m/i.test(modifiers)));
}
