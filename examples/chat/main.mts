// A chat prompt: answers stream above it while the next question is typed. `npm run example:chat` runs it.

import { styleText } from 'node:util';
import { Editor, InterruptError, type LineState } from 'keyline';
import { COMMANDS, complete } from './complete.mjs';
import { answer } from './model.mjs';

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const HELP = `Enter sends. Shift+Enter, or a backslash and Enter, adds a line.
/ lists the commands, and @ the files. Esc cancels an answer, and Ctrl+D leaves.`;

let request: AbortController | undefined;
let mode: LineState['mode'] = 'emacs';

const paint = (style: 'cyan' | 'gray', text: string): string =>
  process.stdout.isTTY && !process.env.NO_COLOR ? styleText(style, text) : text;

const editor = new Editor({
  name: 'keyline-chat',
  placeholder: 'Ask anything',
  complete,
  menu: 'typing',
  match: 'fuzzy',
  isComplete: (text, cursor) => text[cursor - 1] !== '\\',
  continuationPrompt: '  ',
  onPaste(text) {
    const lines = text.trimEnd().split('\n').length;
    return lines > 3 ? { text, display: `[${lines} pasted lines]` } : text;
  },
  validate(text) {
    const isUnknown = /^\/\w*$/.test(text) && !COMMANDS.some((command) => command.text === text);
    if (isUnknown) return `There is no ${text}. Try /help.`;
    // The line stays as it is, to be sent later.
    return request && text !== '/quit' ? 'Wait for the answer, or cancel it.' : undefined;
  },
  onChange(state) {
    mode = state.mode;
    showStatus();
  },
  commands: {
    'cancel-request': (context) => (request && !context.isMenuOpen ? request.abort() : context.pass()),
  },
  // Not in vi-insert: there the first Esc enters command mode, and the second cancels.
  bindings: [
    { keys: '\\e', command: 'cancel-request', keymap: 'emacs' },
    { keys: '\\e', command: 'cancel-request', keymap: 'vi-command' },
  ],
  // Esc also starts other keys, so it acts only after this many milliseconds.
  variables: { 'keyseq-timeout': 100 },
  captureConsole: true,
});

function showStatus(): void {
  const frame = SPINNER[Math.floor(performance.now() / 80) % SPINNER.length];
  const keys = mode === 'vi-insert' ? 'Esc Esc' : 'Esc';
  editor.setFooter(paint('gray', request ? `${frame} answering, ${keys} cancels` : '/ commands, @ files'));
}

async function ask(question: string): Promise<void> {
  const { signal } = (request = new AbortController());
  const spinner = setInterval(showStatus, 80);
  showStatus();
  try {
    for await (const token of answer(question, signal)) editor.write(paint('cyan', token));
    editor.write('\n');
  } catch (error) {
    editor.print(signal.aborted ? 'Cancelled.' : String(error));
  } finally {
    request = undefined;
    clearInterval(spinner);
    showStatus();
  }
}

/** Ctrl+C drops the line, and the answer too. */
function onInterrupt(error: unknown): string {
  if (!(error instanceof InterruptError)) throw error;
  request?.abort();
  return '';
}

mode = editor.getVariable('editing-mode') === 'vi' ? 'vi-insert' : 'emacs';
showStatus();
let last = '';
for (;;) {
  const line = await editor.readLine('> ').catch(onInterrupt);
  if (line === null || line === '/quit') break;
  if (line === '/help') editor.print(HELP);
  else if (line === '/retry') editor.setLine(last);
  else if (line.trim() !== '') {
    last = line;
    const answered = ask(line.replaceAll('\\\n', '\n'));
    // A person types on meanwhile, but a pipe has every question ready.
    if (!process.stdin.isTTY) await answered;
  }
}
request?.abort();
editor.close();
