// A JavaScript REPL that shows Keyline's features together. `npm start` runs it.

import { Editor, InterruptError } from 'keyline';
import { complete } from './complete.mjs';
import { evaluate } from './evaluate.mjs';
import { highlight, indent, isComplete } from './syntax.mjs';

const paint = (code: number, text: string): string =>
  process.env.NO_COLOR ? text : `\x1b[${code}m${text}\x1b[0m`;

const editor = new Editor({
  name: 'keyline-repl',
  history: { file: '~/.keyline_repl_history' },
  complete,
  menu: 'tab',
  hint: 'history',
  highlight,
  isComplete,
  indent,
  continuationPrompt: paint(90, '... '),
  captureConsole: true,
  commands: {
    'close-brace'(context) {
      // A brace that opens its line takes one level of indentation back.
      const before = context.line.slice(0, context.cursor).replace(/(\n *) {2}$/, '$1');
      context.line = before + context.line.slice(context.cursor);
      context.cursor = before.length;
      context.insert('}');
    },
  },
  bindings: [{ keys: '}', command: 'close-brace' }],
  onError: (error) => console.error(error),
});

process.on('uncaughtException', (error) => editor.print(`Uncaught ${String(error)}`));

const isInteractive = process.stdin.isTTY && process.stdout.isTTY;
if (isInteractive) {
  editor.print(paint(90, 'Your inputrc applies. Tab completes, Ctrl+D leaves.'));
}

let rightPrompt = '';
for (;;) {
  try {
    const source = await editor.readLine(isInteractive ? paint(32, 'js> ') : '', { rightPrompt });
    if (source === null) break;
    if (source.trim() === '') continue;
    const start = performance.now();
    editor.print(evaluate(source, isInteractive && !process.env.NO_COLOR));
    rightPrompt = paint(90, `${(performance.now() - start).toFixed(1)} ms`);
  } catch (error) {
    if (!(error instanceof InterruptError)) throw error;
  }
}
editor.close();
// Timers that the user has started must not keep the REPL from ending.
process.stdout.write('', () => process.exit());
