// Streams as the editor uses them. A tty's own members are optional, since any stream will do.

import type { Readable, Writable } from 'node:stream';
import type { ReadStream, WriteStream } from 'node:tty';

type ReadableState = 'readableFlowing' | 'readableEnded' | 'readableLength' | 'readableEncoding';
type WritableState = 'writableLength' | 'writableNeedDrain' | 'writableEnded';

export type Input = NodeJS.ReadableStream &
  Partial<Pick<ReadStream, 'isTTY' | 'isRaw' | 'setRawMode'>> &
  Partial<Pick<Readable, ReadableState | 'push' | 'destroyed' | 'errored'>> & { fd?: unknown };

export type Output = NodeJS.WritableStream &
  Partial<Pick<WriteStream, 'isTTY' | 'columns' | 'rows' | 'bytesWritten'>> &
  Partial<Pick<Writable, WritableState | 'destroyed' | 'errored'>> & { fd?: unknown };

export function isStandardInput(input: Input): boolean {
  return input.fd === 0;
}

/** Whether there is a peer at the far end. Standard input may be a socket by chance, and does not count. */
export function isSocket(input: Input): boolean {
  return 'remoteAddress' in input && !isStandardInput(input);
}

/** Whether an error only says that the terminal has gone. */
export function isHangUp(error: unknown): boolean {
  return error instanceof Error && (error as NodeJS.ErrnoException).code === 'EIO';
}

/** A stream that is fed by `push`. */
export function createInput(): Input & Pick<Readable, 'push'> {
  return new (process.getBuiltinModule('node:stream').Readable)({ read() {} });
}

/** A stream that keeps later writes until `write` calls `done`. */
export function createOutput(write: (text: string, done: () => void) => void): Output {
  return new (process.getBuiltinModule('node:stream').Writable)({
    decodeStrings: false,
    write: (text: string, _encoding, done) => write(text, done),
  });
}
