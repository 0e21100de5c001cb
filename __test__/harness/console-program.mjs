// `console-program.mjs READER FOLDER` reads lines with an init file and a history file in the folder. It notes
// what happens in a file there too, since a Windows console redraws its output as it likes.

import { appendFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Editor } from 'keyline';
import { createInterface } from 'keyline/readline/promises';

const [reader, home] = process.argv.slice(2);
const note = (value) => appendFileSync(join(home, 'notes'), `${JSON.stringify(value)}\n`);
process.env.INPUTRC = join(home, 'inputrc');

function hasVirtualTerminalInput() {
  const require = createRequire(import.meta.url);
  const dist = dirname(require.resolve('keyline'));
  const name = readdirSync(dist).find((file) => file.startsWith(`keyline.win32-${process.arch}`));
  const { setVirtualTerminalInput } = require(join(dist, name));
  const isOn = setVirtualTerminalInput(false);
  setVirtualTerminalInput(isOn);
  return isOn;
}

const editor = new Editor({
  history: { file: join(home, 'history') },
  isComplete: () => true,
  commands: { 'note-mode': () => note(hasVirtualTerminalInput()) },
});

async function question(prompt) {
  const lines = createInterface({ input: process.stdin, output: process.stdout });
  return lines.question(prompt).finally(() => lines.close());
}

for (let count = 1, line; line !== 'end'; count++) {
  const prompt = `line${count}>`;
  line = await (reader === 'question' ? question(prompt) : editor[reader](prompt));
  note(line === 'mode' ? hasVirtualTerminalInput() : line);
}
editor.close();
