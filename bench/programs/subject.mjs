// What the Node subjects share. They are JavaScript so that no compiler runs while start-up is timed.

export const PROMPT = process.stdin.isTTY ? 'ready> ' : '';

/** @type {string[]} */
const lines = [];
const count = Number(process.env.COUNT);

/** @type {(line: string | null) => boolean} Keeps a line, and tells whether to read another. */
export function take(line) {
  if (lines.push(line ?? '') < count) return true;
  process.stdout.write('<read>\n');
  process.getBuiltinModule('node:fs').writeFileSync(String(process.env.RESULT), lines.join('\n'));
  process.stdout.write('<saved>\n');
  return false;
}
