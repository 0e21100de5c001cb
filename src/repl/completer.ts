// The server's own completer, as the source of a menu.

import { type Completer, type Completions, SURROUNDINGS, type Surroundings } from '../completion/completer';
import { adaptCompleter } from '../readline/completer';
import type { Server } from './server';

/** Node completes `Math.lo` to `Math.log`, in either case. The menu has only the names, and the typed case if any has it. */
function toNames({ candidates, start = 0 }: Completions, before: string): Completions {
  const word = before.slice(start);
  const texts = [...new Set(candidates as string[])];
  const owner = word.slice(0, word.lastIndexOf('.') + 1);
  const shared = !word.includes('/') && texts.every((text) => text.startsWith(owner)) ? owner.length : 0;
  const exact = texts.filter((text) => text.startsWith(word));
  const names = (exact.length > 0 ? exact : texts).map((text) => text.slice(shared));
  // Node lists what is inherited first.
  const isCommon = (name: string) => Number(name in Object.prototype);
  names.sort((one, other) => isCommon(one) - isCommon(other));
  return { candidates: names, start: start + shared, suffix: '', filtered: true };
}

export function completerFor(server: Server, isJavaScript: boolean): Completer {
  let last: { before: string; answer: Completions } | undefined;
  return async (request) => {
    const before = request.line.slice(0, request.cursor);
    // Node's completer evaluates what stands before a dot. That is for Tab to ask, so a menu only narrows its answer.
    if ((Reflect.get(request, SURROUNDINGS) as Surroundings).isUnasked) {
      return last && before.startsWith(last.before) ? { ...last.answer, filtered: false } : undefined;
    }
    if (/\n *$/.test(before)) return { candidates: ['  '], start: request.cursor, suffix: '' };
    const answer = (await adaptCompleter(server.completer.bind(server))(request)) as Completions;
    last = { before, answer: isJavaScript ? toNames(answer, before) : answer };
    return last.answer;
  };
}
