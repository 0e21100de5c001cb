// A shell for SQLite, with completion from the schema and shared history. `npm run example:sql` runs it.

import type { SqlValue } from '@sqlite.org/sqlite-wasm';
import { Editor } from 'keyline';
import { complete } from './complete.mjs';
import { isComplete, run } from './database.mjs';

const editor = new Editor({
  name: 'keyline-sql',
  history: { file: '~/.keyline_sql_history', share: true },
  bindings: [{ keys: '\\C-r', command: 'search-history-list' }],
  variables: { 'completion-ignore-case': true },
  complete,
  menu: 'tab',
  isComplete,
  continuationPrompt: (lineNumber) => `${String(lineNumber).padStart(3)}> `,
  placeholder: 'select * from planets;',
  footer: 'Tab completes, Ctrl+R searches, Ctrl+D leaves',
});

/** `print` passes escape sequences on, so stored text must not reach it raw. */
function show(value: SqlValue): string {
  if (value instanceof Uint8Array) return `x'${Buffer.from(value).toString('hex')}'`;
  return String(value ?? 'NULL').replace(/\p{Cc}/gu, (control) => encodeURIComponent(control));
}

function table(rows: SqlValue[][]): string {
  const cells = rows.map((row) => row.map(show));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, x) => (widths[x] = Math.max(widths[x] ?? 0, cell.length)));
  const lines = cells.map((row) => row.map((cell, x) => cell.padEnd(widths[x] ?? 0)).join('  '));
  return lines.map((line) => line.trimEnd()).join('\n');
}

for await (const sql of editor.lines('sql> ')) {
  try {
    for (const rows of run(sql)) editor.print(table(rows));
  } catch (error) {
    editor.print(show(error instanceof Error ? error.message : String(error)));
  }
}
editor.close();
