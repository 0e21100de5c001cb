// The page: a terminal, and a tiny command line on it.
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { attach } from 'keyline/browser';
// @ts-expect-error: esbuild gives the file's bytes, so the page fetches nothing.
import wasm from 'keyline/keyline.wasm';

/** @type {Record<string, { description: string, run(words: string[]): string }>} */
const COMMANDS = {
  echo: { description: 'repeat the words', run: (words) => words.join(' ') },
  date: { description: 'tell the time', run: () => new Date().toString() },
  versions: { description: 'list what this runs on', run: () => navigator.userAgent },
};

/** @type {ReturnType<typeof import('./store.mjs').storeIn>} */
const store = Reflect.get(window, 'store');

async function main() {
  const terminal = new Terminal({
    cols: 80,
    rows: 24,
    macOptionIsMeta: true,
    theme: { brightBlack: '#8b949e' },
  });
  terminal.open(document.body);
  terminal.focus();
  const { inputrc, history } = await store.load();
  const editor = await attach(terminal, {
    wasm,
    inputrc: { text: inputrc },
    history: { entries: history },
    hint: 'history',
    menu: 'tab',
    complete: () => Object.entries(COMMANDS).map(([text, { description }]) => ({ text, description })),
  });
  for await (const line of editor.lines('\x1b[32mapp>\x1b[0m ')) {
    const [name = '', ...words] = line.trim().split(/\s+/);
    if (name === '') continue;
    await store.save(editor.history.entries());
    editor.print(Object.hasOwn(COMMANDS, name) ? COMMANDS[name].run(words) : 'No such command. Press Tab.');
  }
}

void main();
