// Streams as the editor uses them. A tty's own members are optional, since any stream will do.

import type { Readable, Writable } from 'node:stream';
import type { ReadStream, WriteStream } from 'node:tty';
import type { Environment } from '../options';

export type Input = NodeJS.ReadableStream &
  Partial<Pick<ReadStream, 'isTTY' | 'isRaw' | 'setRawMode'>> &
  Partial<
    Pick<Readable, 'push' | 'readableFlowing' | 'readableEnded' | 'readableLength' | 'destroyed' | 'errored'>
  > & { fd?: unknown };

export type Output = NodeJS.WritableStream &
  Partial<Pick<WriteStream, 'isTTY' | 'columns' | 'rows'>> &
  Partial<Pick<Writable, 'writableLength' | 'writableEnded' | 'destroyed'>> & { fd?: unknown };

export function terminalKind(env: Environment): 'rewrapping' | 'fixed-lines' | 'dumb' {
  if (env.TERM === 'dumb') return 'dumb';
  const isBareXterm = env.XTERM_VERSION && !env.TMUX && !env.STY && !env.TERM_PROGRAM;
  return isBareXterm || env.TERM === 'linux' ? 'fixed-lines' : 'rewrapping';
}

/** Columns and rows, with 0 for what the stream does not know. */
export function sizeOf(output: Output | undefined): [columns: number, rows: number] {
  const cells = (count = 0) => (count > 0 ? Math.min(Math.floor(count), 0xffff) : 0);
  return [cells(output?.columns), cells(output?.rows)];
}

/** Whether `input` is the terminal that this process runs in. */
export function isOwnTty(input: Input): boolean {
  return input.isTTY === true && input.fd === 0;
}

/** Whether what is written reaches a terminal as it is. */
export function isDirect(output: Output | undefined): boolean {
  if (!output || !('isTTY' in output) || Object.hasOwn(output, 'write')) return false;
  // Not imported, since node:tty brings node:net into programs that have no use for either.
  return output instanceof process.getBuiltinModule('node:tty').WriteStream;
}

/** Whether an error only says that the terminal has gone. */
export function isHangUp(error: unknown): boolean {
  return error instanceof Error && (error as NodeJS.ErrnoException).code === 'EIO';
}

export function toBytes(chunk: string | Uint8Array): Uint8Array {
  return typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
}
