// An init file's bytes as lines of text, however it was saved.

import { isUtf8, toBytes, toText } from '../platform/bytes';

function utf16Order([first, second]: Uint8Array): 'little' | 'big' | undefined {
  if (first === 0xff && second === 0xfe) return 'little';
  return first === 0xfe && second === 0xff ? 'big' : undefined;
}

function decode(bytes: Uint8Array): string {
  const pairs = bytes.subarray(0, bytes.length & ~1);
  const swapped = () => pairs.map((_, at) => pairs[at ^ 1] ?? 0);
  const order = utf16Order(bytes);
  if (order) return toText(order === 'little' ? pairs : swapped(), 'utf16le');
  if (isUtf8(bytes)) return toText(bytes);
  // Line by line, so that one Latin-1 comment does not garble the UTF-8 macros around it.
  return toText(bytes, 'latin1').replace(/^\xef\xbb\xbf|[^\r\n]+/g, (latin1) => {
    const line = toBytes(latin1, 'latin1');
    return isUtf8(line) ? toText(line) : latin1;
  });
}

export function splitLines(source: string | Uint8Array): string[] {
  const text = (typeof source === 'string' ? source : decode(source)).replace(/^\ufeff/, '');
  // In a file with newlines, a carriage return within a line is a key.
  return text.split(text.includes('\n') ? /\r{0,2}\n|\r$/ : '\r');
}

/** The numbers of the lines that are read as Latin-1. */
export function latin1Lines(bytes: Uint8Array): number[] {
  if (utf16Order(bytes) || isUtf8(bytes)) return [];
  return splitLines(toText(bytes, 'latin1')).flatMap((line, index) =>
    isUtf8(toBytes(line, 'latin1')) ? [] : [index + 1],
  );
}
