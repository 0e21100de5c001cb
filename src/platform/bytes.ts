// Text as bytes, and back.

export { isUtf8 } from 'node:buffer';

export type Encoding = 'utf8' | 'utf16le' | 'latin1';

export const NO_BYTES: Uint8Array = Buffer.alloc(0);

export function toBytes(data: string | Uint8Array | readonly number[], encoding?: Encoding): Uint8Array {
  if (typeof data === 'string') return Buffer.from(data, encoding);
  return data instanceof Uint8Array ? data : Buffer.from(data);
}

export function toText(bytes: Uint8Array, encoding?: Encoding): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
}

export function concat(pieces: readonly Uint8Array[]): Uint8Array {
  return Buffer.concat(pieces);
}

export function byteLength(text: string): number {
  return Buffer.byteLength(text);
}
