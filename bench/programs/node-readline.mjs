import readline from 'node:readline';
import { PROMPT, take } from './subject.mjs';

const history = Array.from({ length: Number(process.env.ENTRIES ?? 0) }, (_, index) => `entry ${index}`);
const editor = readline.createInterface({
  input: process.stdin,
  output: process.stdout,
  prompt: PROMPT,
  ...(history.length > 0 && { history, historySize: history.length }),
});
editor.prompt();
for await (const line of editor) {
  if (!take(line)) break;
  if (PROMPT) editor.prompt(true);
}
