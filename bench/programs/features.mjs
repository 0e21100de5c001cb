// Keyline with a highlighter, or streaming above a footer. Without Keyline it streams the same tokens plainly.
import { setImmediate as turn } from 'node:timers/promises';
import { Editor } from 'keyline';
import { HIGHLIGHTERS } from './highlighter.mjs';
import { PROMPT, take } from './subject.mjs';

const { HIGHLIGHT = '', TOKENS, PLAIN } = process.env;
const WORDS = 'the quick brown fox jumps over a lazy dog, and then rests.'.split(' ');

/** @type {(write: (token: string) => void) => Promise<void>} */
async function stream(write) {
  for (let index = 1; index <= Number(TOKENS); index++) {
    write(`${WORDS[index % WORDS.length]}${index % 100 === 0 ? '\n' : ' '}`);
    await turn();
  }
  write('<streamed>\n');
}

const editor = new Editor({ highlight: HIGHLIGHTERS[HIGHLIGHT], footer: TOKENS && 'thinking' });
if (TOKENS) {
  await editor.readLine(PROMPT);
  if (PLAIN) await stream((token) => process.stdout.write(token));
  else void stream((token) => editor.write(token));
}
take(await editor.readLine(PROMPT));
