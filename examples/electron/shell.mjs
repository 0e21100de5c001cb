// A tiny command line for the terminal at the other end of a port.
import { attachPort } from 'keyline/xterm';

/** @type {Map<string, { description: string, run(words: string[]): string }>} */
const COMMANDS = new Map([
  ['echo', { description: 'repeat the words', run: (words) => words.join(' ') }],
  ['date', { description: 'tell the time', run: () => new Date().toString() }],
  [
    'versions',
    { description: 'list what this runs on', run: () => JSON.stringify(process.versions, null, 2) },
  ],
]);

/** @type {(port: import('keyline/xterm').Port, historyFile: string) => Promise<void>} */
export async function serve(port, historyFile) {
  const editor = await attachPort(port, {
    history: { file: historyFile },
    hint: 'history',
    menu: 'tab',
    complete: () => Array.from(COMMANDS, ([text, { description }]) => ({ text, description })),
  });
  for await (const line of editor.lines('\x1b[32mapp>\x1b[0m ')) {
    const [name = '', ...words] = line.trim().split(/\s+/);
    if (name !== '') editor.print(COMMANDS.get(name)?.run(words) ?? 'No such command. Press Tab.');
  }
}
