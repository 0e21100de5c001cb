// Keys typed while the tty was cooked. Linux queues Ctrl+D as a marked NUL, and raw mode drops the mark.

import { native } from '../native/load';

const NUL = 0x00;
const CTRL_D = 0x04;
const LF = 0x0a;

/**
 * Once the tty is raw, reads the keys that had to wait, with each Ctrl+D among them put back. `count` is what
 * `waitingInput` gave while it was cooked, which is the bytes of its ended lines.
 */
export function takeCookedInput(count: number | null): Uint8Array {
  if (count === null || !native().waitingInput()) return new Uint8Array();
  const keys = native().readStandardInput();
  // The count leaves out the marks, so a NUL that C-@ sent spoils the sum.
  const ended = keys.subarray(0, Math.max(keys.lastIndexOf(LF), keys.lastIndexOf(NUL)) + 1);
  const isEveryNulAMark = ended.filter((byte) => byte !== NUL).length === count;
  return isEveryNulAMark ? keys.map((byte) => (byte === NUL ? CTRL_D : byte)) : keys;
}
