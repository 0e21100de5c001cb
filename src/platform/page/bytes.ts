// Text as bytes, and back.

import type { Encoding } from '../bytes';

export { byteLength } from '../wasm/memory';

const encoder = new TextEncoder();

export const NO_BYTES: Uint8Array = new Uint8Array();

export function isUtf8(bytes: ArrayBuffer | NodeJS.TypedArray): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function toBytes(data: string | Uint8Array | readonly number[], encoding?: Encoding): Uint8Array {
  if (typeof data !== 'string') return data instanceof Uint8Array ? data : Uint8Array.from(data);
  return encoding === 'latin1' ? Uint8Array.from(data, (char) => char.charCodeAt(0)) : encoder.encode(data);
}

export function toText(bytes: Uint8Array, encoding?: Encoding): string {
  // A decoder takes that name to mean Windows-1252.
  if (encoding === 'latin1') return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return new TextDecoder(encoding === 'utf16le' ? 'utf-16le' : 'utf-8', { ignoreBOM: true }).decode(bytes);
}

export function concat(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let end = 0;
  for (const piece of pieces) {
    whole.set(piece, end);
    end += piece.length;
  }
  return whole;
}
