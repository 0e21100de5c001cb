// Paths, folders and small files.

import {
  closeSync,
  constants,
  type Dirent,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from 'node:fs';

export { existsSync as exists } from 'node:fs';
export { dirname, join, resolve } from 'node:path';

export type FolderEntry = Dirent;
export type FileStats = Stats;

/** Undefined for a file that cannot be reached. */
export function statsOf(file: string): FileStats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

/** A folder that cannot be read has no entries. */
export function entriesOf(folder: string): FolderEntry[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

export interface SmallFile {
  bytes: Uint8Array;
  /** The same for every path that leads to the file. */
  identity: string;
}

/** Undefined if the file has over `maxSize` bytes. Throws rather than read one that might never end. */
export function readSmallFile(file: string, maxSize: number): SmallFile | undefined {
  if (file === '/dev/null') return { bytes: Buffer.alloc(0), identity: file };
  // Non-blocking, or opening a FIFO would wait for a writer.
  const descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > maxSize) return undefined;
    const bytes = Buffer.allocUnsafe(stats.size);
    // With all its arguments, since npm's wrapper passes the missing ones on as undefined, which reads nothing.
    const length = readSync(descriptor, bytes, 0, bytes.length, null);
    return { bytes: bytes.subarray(0, length), identity: realpathSync.native(file) };
  } finally {
    closeSync(descriptor);
  }
}
