// Programs hide passwords by wrapping the output, or by overriding `_writeToOutput`. Both count on getting
// text and cursor movement in separate writes, as node:readline makes them.

import type { Output } from '../platform/streams';
import { isDirect, ttyOf } from '../platform/tty';
import { isOverridden, type Owner } from './owner';

const CONTROL = /(\x1b\[[ -?]*[@-~]|\x1b[=>]|[\x07\x08]|\r(?!\n))/;
const MODE_OFF = /^\x1b(?:\[\?\d+l|>)$/;

/** Whether nothing that is written reaches the screen. `muted` is mute-stream's name, and the usual one. */
export function isSilent({ output }: Owner): boolean {
  return !output || Boolean(output.muted);
}

export function isEchoOverridden(owner: Owner): boolean {
  return isOverridden(owner, '_writeToOutput');
}

export function writeFrame(owner: Owner, frame: string): void {
  const { output } = owner;
  if (!output) return;
  if (isDirect(output) && !isEchoOverridden(owner)) output.write(frame);
  else writeApart(frame, output, (text) => owner._writeToOutput(text));
}

function writeApart(frame: string, output: Output, writeText: (text: string) => void): void {
  frame.split(CONTROL).forEach((part, index) => {
    if (index % 2 === 0) return part && writeText(part);
    // Modes went on before the program wrapped `write`, and must go off although that now drops everything.
    if (MODE_OFF.test(part) && ttyOf(output) !== undefined)
      return Object.getPrototypeOf(output).write.call(output, part);
    // A mask would take a bare control character for text, and show a star for it.
    if (part !== '\x07') output.write(part === '\b' ? '\x1b[D' : part === '\r' ? '\x1b[1G' : part);
  });
}
