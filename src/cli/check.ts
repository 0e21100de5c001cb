// `keyline check`: an init file's diagnostics, each with its line.

import type { Diagnostic } from '../inputrc/source';
import { MAX_SIZE, readInitFile } from '../inputrc/files';
import { splitLines } from '../inputrc/text';
import { contextFor, filesFor, printable, type Request } from './request';
import { Review } from './review';

const LONGEST_SHOWN = 200;

function linesOf(file: string): string[] {
  try {
    return splitLines(readInitFile(file, MAX_SIZE).bytes);
  } catch {
    // The diagnostic already says why.
    return [];
  }
}

function describe({
  file,
  line,
  column,
  message,
  suggestion,
  severity,
  text,
}: Diagnostic & { text?: string }): string {
  // A file made for Bash may have dozens of notes, which must not bury its mistakes.
  if (severity) return printable(`${file}:${line}:${column}: ${severity}: ${message}`);
  const cause = suggestion ? message.slice(0, -`: ${suggestion}`.length) : message;
  const rows = [printable(`${file}:${line}:${column}: ${cause}`)];
  if (text !== undefined && column < LONGEST_SHOWN) {
    const indent = ' '.repeat(printable(text.slice(0, column - 1)).length);
    rows.push(`    ${printable(text.slice(0, LONGEST_SHOWN))}`, `    ${indent}^`);
  }
  return [...rows, ...(suggestion ? [`    ${printable(suggestion)}`] : [])].join('\n');
}

export function check(request: Request): number {
  const review = new Review(contextFor(request));
  review.runFirst(filesFor(request));
  const { file } = review;
  // A file may be included from several branches. Its notes matter only where it is read.
  const distinct = new Map(review.diagnostics.map((each) => [JSON.stringify(each), each]));
  const diagnostics = [...distinct.values()].filter(
    (each) => !each.severity || !review.isInOtherBranch(each),
  );
  const files = new Map(
    [...new Set(diagnostics.map((each) => each.file))].map((each) => [each, linesOf(each)]),
  );
  const found = diagnostics.map((each) => ({ ...each, text: files.get(each.file)?.[each.line - 1] }));
  const mistakes = found.filter(({ severity }) => !severity);
  if (request.json) {
    const report = {
      file: file ?? null,
      diagnostics: found.filter((each) => !review.isInOtherBranch(each)),
      otherBranches: found.filter((each) => review.isInOtherBranch(each)),
    };
    console.log(JSON.stringify(report, null, 2));
  } else {
    const verdict = file === undefined ? 'You have no init file.' : `${printable(file)}: no problems`;
    const notes = found
      .filter(({ severity }) => severity)
      .map(describe)
      .join('\n');
    const paragraphs = [notes, ...(mistakes.length > 0 ? mistakes.map(describe) : [verdict])];
    console.log(paragraphs.filter(Boolean).join('\n\n'));
  }
  return mistakes.length > 0 ? 1 : 0;
}
