// `keyline check`: an init file's diagnostics, each with its line.

import type { Diagnostic } from '../inputrc/evaluate';
import { MAX_SIZE, readInitFile } from '../inputrc/files';
import { splitLines } from '../inputrc/text';
import { load, printable, type Request } from './request';

const LONGEST_SHOWN = 200;

function linesOf(file: string): string[] {
  try {
    return splitLines(readInitFile(file, MAX_SIZE).bytes);
  } catch {
    // The diagnostic already says why.
    return [];
  }
}

function describe({ file, line, column, message, suggestion }: Diagnostic, text: string | undefined): string {
  const cause = suggestion ? message.slice(0, -`: ${suggestion}`.length) : message;
  const rows = [printable(`${file}:${line}:${column}: ${cause}`)];
  if (text !== undefined && column < LONGEST_SHOWN) {
    const indent = ' '.repeat(printable(text.slice(0, column - 1)).length);
    rows.push(`    ${printable(text.slice(0, LONGEST_SHOWN))}`, `    ${indent}^`);
  }
  return [...rows, ...(suggestion ? [`    ${suggestion}`] : [])].join('\n');
}

export function check(request: Request): number {
  const { file, diagnostics } = load(request);
  const files = new Map(
    [...new Set(diagnostics.map((each) => each.file))].map((each) => [each, linesOf(each)]),
  );
  const found = diagnostics.map((each) => ({ ...each, text: files.get(each.file)?.[each.line - 1] }));
  if (request.json) console.log(JSON.stringify({ file: file ?? null, diagnostics: found }, null, 2));
  else if (found.length > 0) console.log(found.map((each) => describe(each, each.text)).join('\n\n'));
  else console.log(file === undefined ? 'You have no init file.' : `${printable(file)}: no problems`);
  return found.length > 0 ? 1 : 0;
}
