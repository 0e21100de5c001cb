// Node's history file: an entry on each line, newest first.
//
// Node keeps the file open and rewrites it from memory. So it is changed in place here, since after a rename an open
// Node would write to a file that is gone.

import * as fs from 'node:fs';
import { EOL } from 'node:os';

/** In milliseconds. A lock that is older was left by a process that has died. */
const STALE_LOCK = 2000;

/** Entries are compared and written as bytes, so that those that are not UTF-8 stay as they are. */
const toBytes = (text: string) => Buffer.from(text).toString('latin1');
const toText = (bytes: string) => Buffer.from(bytes, 'latin1').toString();

/** A crash can leave NULs where the last write was. */
function entriesIn(content: Buffer): string[] {
  return content
    .toString('latin1')
    .split(/\r?\n|\0+/)
    .filter(Boolean);
}

/** Returns the function that unlocks. Where no lock can be made, as in a read-only folder, it does without. */
function lock(file: string): () => void {
  const path = `${file}.lock`;
  const unlock = () => {
    try {
      fs.rmdirSync(path);
    } catch {
      // Another process has taken it for stale.
    }
  };
  for (const deadline = Date.now() + 2 * STALE_LOCK; Date.now() < deadline;) {
    try {
      fs.mkdirSync(path);
      return unlock;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') break;
    }
    const held = fs.statSync(path, { throwIfNoEntry: false });
    if (held && !held.isDirectory()) break;
    if (held && Math.abs(Date.now() - held.mtimeMs) > STALE_LOCK) unlock();
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
  }
  return () => {};
}

/** Blank lines, which every reader skips, first take the room that is needed. So a full disk damages nothing. */
function overwrite(descriptor: number, oldLength: number, content: Buffer): void {
  const padded = Buffer.alloc(Math.max(oldLength, content.length), '\n');
  const writeFrom = (start: number) => {
    for (let at = start; at < padded.length;)
      at += fs.writeSync(descriptor, padded, at, padded.length - at, at);
  };
  writeFrom(oldLength);
  content.copy(padded);
  writeFrom(0);
  fs.ftruncateSync(descriptor, content.length);
}

export class HistoryFile {
  readonly #path: string;
  readonly #size: number;
  /** What this process has added, newest first. A plain Node that is open too writes over them, so they are put back. */
  #own: string[] = [];

  constructor(path: string, size: number) {
    fs.closeSync(fs.openSync(path, 'a', 0o600));
    this.#path = fs.realpathSync(path);
    this.#size = size;
  }

  read(): string[] {
    return entriesIn(this.#locked((descriptor) => fs.readFileSync(descriptor)) ?? Buffer.alloc(0))
      .slice(0, this.#size)
      .map(toText);
  }

  /** With `isUnique`, its earlier copies go. */
  add(entry: string, isUnique: boolean): void {
    const bytes = toBytes(entry);
    this.#own = [bytes, ...this.#own.filter((each) => each !== bytes)].slice(0, this.#size);
    this.#save((entries) => [
      bytes,
      ...entries.filter((each, index) => each !== bytes || (index > 0 && !isUnique)),
    ]);
  }

  close(): void {
    if (this.#own.length > 0) this.#save((entries) => entries);
  }

  #save(change: (entries: string[]) => string[]): void {
    this.#locked((descriptor) => {
      const old = fs.readFileSync(descriptor);
      const entries = entriesIn(old);
      const present = new Set(entries);
      const missing = this.#own.filter((entry) => !present.has(entry));
      const content = Buffer.from(
        change([...missing, ...entries])
          .slice(0, this.#size)
          .join(EOL),
        'latin1',
      );
      if (!content.equals(old)) overwrite(descriptor, old.length, content);
    });
  }

  /** Does nothing with a device, such as /dev/null. */
  #locked<T>(action: (descriptor: number) => T): T | undefined {
    const descriptor = fs.openSync(this.#path, fs.constants.O_RDWR | fs.constants.O_CREAT, 0o600);
    const unlock = fs.fstatSync(descriptor).isFile() ? lock(this.#path) : undefined;
    try {
      return unlock && action(descriptor);
    } finally {
      unlock?.();
      fs.closeSync(descriptor);
    }
  }
}
