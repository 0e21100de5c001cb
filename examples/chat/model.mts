// Stands in for a language model. It uses no network, and streams a few words about the question.

import { setTimeout as sleep } from 'node:timers/promises';

const STORY =
  'This answer arrives a word at a time, above the prompt. Meanwhile you can type the next question, ' +
  'open a menu or resize the window. It wraps and scrolls as plain output does, in any script: 日本語, ελληνικά, 🎉.';

/** Rejects once `signal` is aborted. */
export async function* answer(question: string, signal: AbortSignal): AsyncGenerator<string> {
  const files = Array.from(question.matchAll(/(?<!\S)@((?:\\.|[\p{L}\p{N}./~_-])+)/gu), ([, name]) => name);
  const summary = `Lines: ${question.split('\n').length}. Files: ${files.join(', ') || 'none'}.`;
  await sleep(500, undefined, { signal });
  for (const word of `${summary}\n${STORY}`.split(/(?<=\s)/)) {
    yield word;
    await sleep(80, undefined, { signal });
  }
}
