// Keys typed while the tty was cooked. Linux queues Ctrl+D as a marked NUL, and raw mode drops the mark.

import { native } from '../native/load';

const NUL = 0x00;
const CTRL_D = 0x04;
const LF = 0x0a;

/** The bytes of the ended lines that wait in the process's own tty, while it is cooked. Undefined if none has ended. */
export function countCookedInput(): number | undefined {
  return native().inputWaits() ? native().countWaitingInput() : undefined;
}

/** Once the tty is raw, reads the keys that had to wait, with each Ctrl+D among them put back. */
export function takeCookedInput(count: number | undefined): Uint8Array {
  if (count === undefined || native().countWaitingInput() === 0) return new Uint8Array();
  const keys = native().readStandardInput();
  // The count leaves out the marks, so a NUL that C-@ sent spoils the sum.
  const ended = keys.subarray(0, Math.max(keys.lastIndexOf(LF), keys.lastIndexOf(NUL)) + 1);
  const isEveryNulAMark = ended.filter((byte) => byte !== NUL).length === count;
  return isEveryNulAMark ? keys.map((byte) => (byte === NUL ? CTRL_D : byte)) : keys;
}
