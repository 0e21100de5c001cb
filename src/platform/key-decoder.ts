// Node's decoder of `keypress` events, which is a `data` listener that Node puts on the stream.

import type { Input } from './streams';

export type { Key } from 'node:readline';

let decoderSource: string | undefined;

/** Node's decoder reads `escapeCodeTimeout` from its owner. Only the first call for a stream counts. */
export function decodeKeys(input: Input, owner?: object): void {
  process.getBuiltinModule('node:readline').emitKeypressEvents(input, owner as never);
}

export function isKeyDecoder(listener: unknown): boolean {
  if (decoderSource === undefined) {
    const sample = new (process.getBuiltinModule('node:events'))().on('keypress', () => {});
    decodeKeys(sample as Input);
    decoderSource = String(sample.listeners('data')[0]);
  }
  return String(listener) === decoderSource;
}
