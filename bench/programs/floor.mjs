// No editor: it only echoes, with one write per line, or per chunk that ends no line.
import { PROMPT, take } from './subject.mjs';

const { stdin, stdout } = process;
let line = '';

stdin.setRawMode(true).setEncoding('utf8');
stdin.on('data', (/** @type {string} */ chunk) => {
  const parts = chunk.split('\r');
  const rest = parts.pop() ?? '';
  for (const part of parts) {
    stdout.write(`${part}\r\n${PROMPT}`);
    line += part;
    take(line[0] === '\x1b' ? line.slice(6).replace('\x1b[201~', '') : line);
    line = '';
  }
  if (rest !== '') stdout.write(rest);
  line += rest;
});
stdout.write(PROMPT);
