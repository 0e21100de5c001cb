// The WebAssembly core in Node. This is a bundle of its own, so that a start with a binary never reads it.

import { fstatSync, readFileSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type * as Binding from '../binding';
import { packagedFile } from '../location';
import { bindingOf } from './binding';
import { codeOf, sleep } from './file-lock';
import { historyFiles } from './history-file';

/** Milliseconds between looks at an input that does not block. */
const POLL = 5;

function readInput(input: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(64 << 10);
  for (;;) {
    try {
      return bytes.subarray(0, readSync(input, bytes, 0, bytes.length, null));
    } catch (error) {
      const code = codeOf(error);
      if (code === 'EOF') return bytes.subarray(0, 0);
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      sleep(POLL);
    }
  }
}

function isControllingTty(tty: number): boolean {
  const own = statSync('/dev/tty', { throwIfNoEntry: false });
  return own === undefined || [own.rdev, fstatSync(0).rdev].includes(fstatSync(tty).rdev);
}

/** Where Node cannot ask, the answer is the usual one. */
const SYSTEM: Partial<typeof Binding> = {
  readInput,
  isControllingTty,
  echoes: () => true,
  exec() {},
  guardAgainst() {},
  setVirtualTerminalInput: () => true,
  waitForForeground: () => false,
  waitingInput: () => null,
};

function moduleBytes(): Uint8Array {
  const file = packagedFile();
  if (file) return readFileSync(`${dirname(file)}/keyline.wasm`);
  // A bundler has left that file behind, but has followed this `require` to a compressed copy.
  const copy: string = require('./wasm-copy.js');
  if (!copy) throw new Error('keyline.wasm was not built');
  return process.getBuiltinModule('node:zlib').gunzipSync(Buffer.from(copy, 'base64'));
}

let loaded: typeof Binding | undefined;

export function wasmBinding(): typeof Binding {
  return (loaded ??= bindingOf(new WebAssembly.Module(moduleBytes()), historyFiles, SYSTEM));
}
