// The history file's I/O for the WebAssembly core, by the rules of crates/history-file. `hosted.rs` calls it.

import * as fs from 'node:fs';
import { dirname } from 'node:path';
import type { Host } from './binding';
import { codeOf, type Opened, openLocked } from './file-lock';

interface File extends Opened {
  path: string;
  /** Such as `/dev/null`, which is written to but never read or replaced. */
  isDevice?: boolean;
}

/** Refuses what is neither a file nor a device, since opening a FIFO would block. */
function isDevice(path: string): boolean {
  if (process.platform === 'win32' && /\\nul\\?$/i.test(path)) return true;
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile() && !stats.isCharacterDevice()) throw new Error('it is not a regular file');
  return stats?.isCharacterDevice() ?? false;
}

function openToRead(path: string): File | undefined {
  if (isDevice(path)) return undefined;
  try {
    return { path, descriptor: fs.openSync(path, 'r'), isLocked: false };
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

function openToWrite(path: string): File {
  if (isDevice(path)) return { path, descriptor: fs.openSync(path, 'w'), isLocked: false, isDevice: true };
  if (!fs.existsSync(dirname(path))) fs.mkdirSync(dirname(path), { recursive: true });
  for (;;) {
    const opened = openLocked(path);
    // Whoever held the lock may have replaced the file meanwhile.
    const named = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    if (named?.ino === fs.fstatSync(opened.descriptor, { bigint: true }).ino) return { path, ...opened };
    fs.closeSync(opened.descriptor);
  }
}

/** Writes all of `bytes` or, as far as can be helped, none. */
function append({ descriptor, isLocked }: File, bytes: Uint8Array): void {
  const { size } = fs.fstatSync(descriptor);
  try {
    fs.writeFileSync(descriptor, bytes);
  } catch (error) {
    if (isLocked) fs.ftruncateSync(descriptor, size);
    throw error;
  }
}

/** What a program that takes no lock, such as Bash, has appended since the file was read. */
function lateLines({ descriptor }: File, readLength: number): Uint8Array {
  const late = Buffer.alloc(Math.max(0, fs.fstatSync(descriptor).size - readLength));
  return late.subarray(0, fs.readSync(descriptor, late, 0, late.length, readLength));
}

function withOpen(path: string, flags: string, use: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags, 0o600);
  try {
    use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** False if it cannot be done: the folder may be read-only or full, or the file mounted by itself. */
function renameOver(file: File, content: Uint8Array, readLength: number): boolean {
  const { mode, uid, gid, nlink } = fs.fstatSync(file.descriptor);
  // Renaming would part the file from its other names.
  if (nlink > 1) return false;
  // A symbolic link stays one: it is its target that is replaced.
  const target = fs.realpathSync(file.path);
  const draftPath = `${target}.keyline-tmp`;
  try {
    fs.rmSync(draftPath, { force: true });
    withOpen(draftPath, 'wx', (draft) => {
      fs.fchmodSync(draft, mode & 0o7777);
      // Under sudo the file must stay its owner's.
      if (process.geteuid?.() === 0 || process.getgroups?.().includes(gid)) fs.fchownSync(draft, uid, gid);
      fs.writeFileSync(draft, content);
      fs.fdatasyncSync(draft);
      fs.writeFileSync(draft, lateLines(file, readLength));
    });
    fs.renameSync(draftPath, target);
    return true;
  } catch {
    if (fs.existsSync(draftPath)) fs.unlinkSync(draftPath);
    return false;
  }
}

/** One write covers all the old content, with blank lines, so a kill before the file is cut leaves it sound. */
function overwrite(file: File, content: Uint8Array, readLength: number): void {
  withOpen(file.path, 'r+', (descriptor) => {
    const late = lateLines(file, readLength);
    const blanks = Buffer.alloc(Math.max(0, readLength - content.length), '\n');
    fs.writeFileSync(descriptor, Buffer.concat([content, late, blanks]));
    fs.ftruncateSync(descriptor, content.length + late.length);
  });
}

export const historyFiles: Host = (instance) => {
  /** By handle, which is never 0. */
  const files = new Map<number, File>();
  let failure = '';

  /** An exception must not cross the module, so it is kept for `history_failure`. */
  function attempt(action: () => number | void): number {
    try {
      return action() ?? 0;
    } catch (error) {
      // As the native core words it.
      failure = (error as Error).message.replace(
        /^(E[A-Z]+): (.)([^,]*),.*/s,
        (_, code: string, first: string, rest: string) => `${first.toUpperCase()}${rest} (${code})`,
      );
      return -1;
    }
  }
  const onFile = (handle: number, action: (file: File) => number | void) =>
    attempt(() => action(files.get(handle) as File));
  const bytes = (address: number, length: number) => instance.memory.bytes(address, length);

  return {
    history_open: (address, length, isToWrite) =>
      attempt(() => {
        const path = instance.memory.text(address, length);
        const file = isToWrite ? openToWrite(path) : openToRead(path);
        if (!file) return 0;
        files.set(file.descriptor + 1, file);
        return file.descriptor + 1;
      }),
    history_is_device: (handle) => files.get(handle)?.isDevice,
    history_is_locked: (handle) => files.get(handle)?.isLocked,
    history_close: (handle) =>
      onFile(handle, ({ descriptor }) => {
        files.delete(handle);
        fs.closeSync(descriptor);
      }),
    history_length: (handle) => onFile(handle, ({ descriptor }) => fs.fstatSync(descriptor).size),
    history_read: (handle, address, length, start) =>
      onFile(handle, ({ descriptor }) => fs.readSync(descriptor, bytes(address, length), 0, length, start)),
    history_append: (handle, address, length) =>
      onFile(handle, (file) => append(file, bytes(address, length))),
    history_replace: (handle, address, length, readLength) =>
      onFile(handle, (file) => {
        const content = bytes(address, length);
        if (!renameOver(file, content, readLength)) overwrite(file, content, readLength);
      }),
    history_failure: (address, room) => instance.memory.setText(address, room, failure),
    history_time: () => Date.now() / 1000,
    /** A trap closes nothing, and a lock that stayed would keep everyone out. */
    release() {
      for (const { descriptor } of files.values()) fs.closeSync(descriptor);
      files.clear();
    },
  };
};
