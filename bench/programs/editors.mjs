// Prints the bytes that 10,000 editors take, each on streams of its own with a line half typed.
import { PassThrough, Writable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';

const { Editor } = await import('keyline');
const { createInterface } = await import('node:readline');

const resident = () => (globalThis.gc?.(), process.memoryUsage.rss());
const streams = Array.from({ length: 10_000 }, () => ({
  input: new PassThrough(),
  output: new Writable({ write: (_chunk, _encoding, done) => done() }),
  terminal: true,
}));

const before = resident();
for (const options of streams) {
  if (process.argv.includes('keyline')) void new Editor(options).readLine('> ');
  else createInterface(options).prompt();
  options.input.write('select 1');
  await turn();
}
console.log(resident() - before);
streams.length = 0;
