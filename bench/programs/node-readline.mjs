import { createInterface } from 'node:readline';
import { PROMPT, take } from './subject.mjs';

const editor = createInterface({ input: process.stdin, output: process.stdout, prompt: PROMPT });
editor.prompt();
for await (const line of editor) {
  if (!take(line)) break;
  if (PROMPT) editor.prompt(true);
}
