import { Editor } from 'keyline';
import { PROMPT, take } from './subject.mjs';

const { HISTORY, CANDIDATES, MATCH, DECORATED } = process.env;
const candidates = Array.from(
  { length: Number(CANDIDATES ?? 0) },
  (_, index) => `item${(index * 7919) % 1_000_003}`,
);

const editor = new Editor({
  history: { file: HISTORY },
  ...(CANDIDATES && { complete: () => candidates }),
  ...(MATCH && { menu: 'tab', match: MATCH === 'fuzzy' ? MATCH : 'prefix' }),
  ...(DECORATED && { hint: 'history', highlight: () => [{ start: 0, end: 3, style: 'green' }] }),
});

if (process.argv.includes('--sync')) while (take(editor.readLineSync(PROMPT)));
else for await (const line of editor.lines(PROMPT)) if (!take(line)) break;
