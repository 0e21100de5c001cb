// A tiny command line for the terminal at the other end of a port.
import { attachPort } from 'keyline/xterm';

/** @type {Record<string, { description: string, run(words: string[]): string }>} */
const COMMANDS = {
  echo: { description: 'repeat the words', run: (words) => words.join(' ') },
  date: { description: 'tell the time', run: () => new Date().toString() },
  versions: { description: 'list what this runs on', run: () => JSON.stringify(process.versions, null, 2) },
};

/** @type {(port: import('keyline/xterm').Port, historyFile: string) => Promise<void>} */
export async function serve(port, historyFile) {
  const editor = await attachPort(port, {
    history: { file: historyFile },
    hint: 'history',
    menu: 'tab',
    complete: () => Object.entries(COMMANDS).map(([text, { description }]) => ({ text, description })),
  });
  for await (const line of editor.lines('\x1b[32mapp>\x1b[0m ')) {
    const [name = '', ...words] = line.trim().split(/\s+/);
    if (name === '') continue;
    editor.print(Object.hasOwn(COMMANDS, name) ? COMMANDS[name].run(words) : 'No such command. Press Tab.');
  }
}
