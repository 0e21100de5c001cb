// Programs hide passwords by wrapping the output, or by overriding `_writeToOutput`. Both count on getting
// text and cursor movement in separate writes, as node:readline makes them.

import type { Output } from '../terminal/streams';

const CONTROL = /(\x1b\[[ -?]*[@-~]|\x1b[=>]|[\x07\x08]|\r(?!\n))/;

export function writeApart(frame: string, output: Output, writeText: (text: string) => void): void {
  frame.split(CONTROL).forEach((part, index) => {
    if (index % 2 === 0) return part && writeText(part);
    // A mask would take a bare control character for text, and show a star for it.
    if (part !== '\x07') output.write(part === '\b' ? '\x1b[D' : part === '\r' ? '\x1b[1G' : part);
  });
}
