// An editor in a page, under whatever init file is in the text box.
import { Terminal } from '@xterm/xterm';
import { attach } from 'keyline/browser';

const COMMANDS = {
  'git commit': 'record the changes',
  'git log': 'list the commits',
  'git status': 'show what has changed',
  'npm install': 'fetch the dependencies',
  'npm test': 'run the tests',
};

const inputrc = document.querySelector('#inputrc');
const terminal = new Terminal({
  cols: 76,
  rows: 12,
  macOptionIsMeta: true,
  theme: { background: '#161b22', brightBlack: '#8b949e' },
});
terminal.open(document.querySelector('#terminal'));

function showProblems(diagnostics) {
  const items = diagnostics.map(({ line, message, severity = '' }) =>
    Object.assign(document.createElement('li'), {
      textContent: `Line ${line}: ${message}`,
      className: severity,
    }),
  );
  document.querySelector('#problems').replaceChildren(...items);
}

let editor;

async function start() {
  const draft = editor?.line ?? '';
  editor?.close();
  editor = undefined;
  const started = (editor = await attach(terminal, {
    inputrc: { text: inputrc.value },
    history: { entries: JSON.parse(localStorage.getItem('history') ?? '[]') },
    hint: 'history',
    menu: 'tab',
    complete: ({ line }) => ({
      candidates: Object.entries(COMMANDS).map(([text, description]) => ({ text, description })),
      start: 0,
      end: line.length,
    }),
    highlight: (line) => [{ start: 0, end: line.search(/\s|$/), style: 'cyan' }],
  }));
  showProblems(started.diagnostics);
  started.setLine(draft);
  terminal.focus();
  for await (const line of started.lines('\x1b[32m>\x1b[0m ')) {
    localStorage.setItem('history', JSON.stringify(started.history.entries().slice(-1000)));
    started.print(`You typed: ${line}`);
  }
  // Ctrl+D has ended the input, and a page has nothing to exit to.
  if (editor === started) void start();
}

document.querySelector('form').addEventListener('submit', (event) => {
  event.preventDefault();
  localStorage.setItem('inputrc', inputrc.value);
  void start();
});

// On Linux and Windows, Ctrl+W closes the tab and never reaches the editor.
addEventListener('beforeunload', (event) => {
  if (editor?.line) event.preventDefault();
});

inputrc.value = localStorage.getItem('inputrc') ?? inputrc.value;
void start();
