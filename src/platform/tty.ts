// The tty behind a stream. Node does more for its standard streams than for a tty that the program has opened.

import { writeSync } from 'node:fs';
import type { WriteStream } from 'node:tty';
import { native } from './native';
import { type Environment, IS_MACOS, IS_WINDOWS } from './process';
import { type Input, isStandardInput, type Output } from './streams';

const NUL = 0x00;
const CTRL_D = 0x04;
const LF = 0x0a;
/** A tty on macOS queues 1,022 bytes. This many mean that the terminal has more to send. */
const FULL_QUEUE = 1000;
/** How many milliseconds it has to send them, and how many bytes are taken at most. */
const [REFILL_WAIT, MAX_OVERFLOW] = [20, 1 << 20];

/** What a tty stream has and Node does not document. */
interface Internals {
  _handle?: { fd?: number; reading?: boolean; readStop?(): void; getWindowSize?(size: number[]): number };
  _readableState?: { reading: boolean };
}

/** The file descriptor of a stream that is a real tty. */
export function ttyOf(stream: Input | Output | undefined): number | undefined {
  if (!stream?.isTTY) return undefined;
  const descriptor = stream.fd ?? (stream as Internals)._handle?.fd;
  return typeof descriptor === 'number' && descriptor >= 0 ? descriptor : undefined;
}

/** Whether `input` is the terminal that this process runs in. */
export function isOwnTty(input: Input): boolean {
  const tty = ttyOf(input);
  return tty === 0 || (tty !== undefined && native().isControllingTty(tty));
}

/** Whether the terminal edits and shows each line before it sends it, as an Emacs shell buffer does. */
export function editsByItself(input: Input, env: Environment): boolean {
  const tty = /^(?:dumb|emacs$)/.test(env.TERM ?? '') && !input.isRaw ? ttyOf(input) : undefined;
  return tty !== undefined && !native().echoes(tty);
}

export function canSuspend(input: Input): boolean {
  return !IS_WINDOWS && isOwnTty(input);
}

let TtyOutput: typeof WriteStream | undefined;

/** Whether what is written reaches a terminal as it is. */
export function isDirect(output: Output | undefined): boolean {
  if (!output || !('isTTY' in output) || Object.hasOwn(output, 'write')) return false;
  // Not imported, since node:tty brings node:net into programs that have no use for either.
  return output instanceof (TtyOutput ??= process.getBuiltinModule('node:tty').WriteStream);
}

/** Node writes to a Unix tty synchronously anyway, so its stream can be skipped. Returns what is left for it. */
export function writeToTty(output: Output, text: string): string | Uint8Array {
  const { fd } = output;
  if (IS_WINDOWS || !(fd === 1 || fd === 2) || output.writableLength !== 0 || !isDirect(output)) return text;
  try {
    const written = writeSync(fd, text);
    return written === Buffer.byteLength(text) ? '' : Buffer.from(text).subarray(written);
  } catch {
    // The stream waits or fails in its own way.
    return text;
  }
}

/** Looks at the window's size again, and emits `resize` if it has changed. */
export function refreshSize(output: Output | undefined): void {
  const size: number[] = [];
  if (!output || (output as Internals)._handle?.getWindowSize?.(size) !== 0) return;
  const [columns, rows] = size;
  if (columns === output.columns && rows === output.rows) return;
  Object.assign(output, { columns, rows }).emit('resize');
}

/** A paused stream may read on, which takes keys from child processes and keeps the process alive. */
export function stopReading(input: Input): void {
  if (isStandardInput(input)) {
    if (!input.isTTY) setImmediate(() => input.isPaused() && input.resume().pause());
    return;
  }
  const { _handle: handle, _readableState: state } = input as Internals;
  if (!input.isTTY || !handle || !state) return;
  process.nextTick(() => {
    if (!handle.reading || input.readableFlowing || input.destroyed) return;
    handle.reading = state.reading = false;
    handle.readStop?.();
  });
}

/** Blocks and passes on what a raw tty sends, while more `isWanted` and for at most `milliseconds`. */
export function readWhile(
  tty: number,
  milliseconds: number,
  isWanted: () => boolean,
  take: (bytes: Uint8Array) => void,
): void {
  const never = new Int32Array(new SharedArrayBuffer(4));
  for (const end = performance.now() + milliseconds; isWanted() && performance.now() < end;) {
    const count = native().waitingInput(tty);
    if (count === 0) return;
    if (count === null) Atomics.wait(never, 0, 0, 1);
    else take(native().readInput(tty));
  }
}

/**
 * Runs `makeRaw`, and returns the keys that had waited in cooked mode. Linux queues a Ctrl+D there as a marked
 * NUL, and raw mode drops the mark, so each is put back.
 */
export function takeCookedInput(tty: number, makeRaw: () => void): Uint8Array {
  // In cooked mode this counts the bytes of the ended lines.
  const count = native().waitingInput(tty);
  makeRaw();
  if (count === null || !native().waitingInput(tty)) return Buffer.alloc(0);
  const keys = native().readInput(tty);
  // The count leaves out the marks, so a NUL that C-@ sent spoils the sum.
  const ended = keys.subarray(0, Math.max(keys.lastIndexOf(LF), keys.lastIndexOf(NUL)) + 1);
  const isEveryNulAMark = ended.filter((byte) => byte !== NUL).length === count;
  return isEveryNulAMark ? keys.map((byte) => (byte === NUL ? CTRL_D : byte)) : keys;
}

/**
 * Takes the input of a raw tty whose queue is full. Once such a tty is cooked, macOS holds the queue as one unfinished
 * line, and drops what the terminal sends after it.
 */
export function takeOverflowingInput(tty: number, take: (bytes: Uint8Array) => void): void {
  if (!IS_MACOS || (native().waitingInput(tty) ?? 0) < FULL_QUEUE) return;
  for (let length = 0, before = -1; length > before && length < MAX_OVERFLOW;) {
    before = length;
    const takeSome = (bytes: Uint8Array) => {
      length += bytes.length;
      take(bytes);
    };
    readWhile(tty, REFILL_WAIT, () => length === before, takeSome);
  }
}
