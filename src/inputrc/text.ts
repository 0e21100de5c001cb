// An init file's bytes as lines of text, however it was saved.

import { isUtf8 } from 'node:buffer';

function decode(source: Uint8Array): string {
  const bytes = Buffer.from(source);
  const pairs = bytes.subarray(0, bytes.length & ~1);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return pairs.toString('utf16le');
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return pairs.swap16().toString('utf16le');
  if (isUtf8(bytes)) return bytes.toString();
  // Line by line, so that one Latin-1 comment does not garble the UTF-8 macros around it.
  return bytes.toString('latin1').replace(/^\xef\xbb\xbf|[^\r\n]+/g, (latin1) => {
    const line = Buffer.from(latin1, 'latin1');
    return isUtf8(line) ? line.toString() : latin1;
  });
}

export function splitLines(source: string | Uint8Array): string[] {
  const text = (typeof source === 'string' ? source : decode(source)).replace(/^\ufeff/, '');
  // In a file with newlines, a carriage return within a line is a key.
  return text.split(text.includes('\n') ? /\r{0,2}\n|\r$/ : '\r');
}
