// The init files that were read last, with their trees. A server's editors all read the same, and parse it once.

import { parseInputrc } from './parse';
import type { Inputrc } from './syntax';

type Content = string | Uint8Array;

const MOST_FILES = 8;
const LARGEST = 64 << 10;

const recent = new Map<Content, Inputrc>();

/** The same bytes as they were read before, if they were, so that they are kept only once. */
export function shared(bytes: Uint8Array): Uint8Array {
  for (const known of recent.keys()) {
    const isSame = typeof known !== 'string' && known.length === bytes.length;
    if (isSame && known.every((byte, at) => byte === bytes[at])) return known;
  }
  return bytes;
}

/** The tree must not be changed. */
export function treeOf(content: Content): Inputrc {
  const tree = recent.get(content) ?? parseInputrc(content);
  if (content.length > LARGEST) return tree;
  recent.set(content, tree);
  for (const oldest of recent.keys()) if (recent.size > MOST_FILES) recent.delete(oldest);
  return tree;
}
