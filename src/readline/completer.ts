// node:readline's completers, in all their styles, as one of Keyline's.

import type { CompleterResult } from 'node:readline';
import { type Completer, type OwnCompletions, PREFIX_RULE } from '../completion/completer';
import { isThenable } from '../errors/shapes';

type Done = (error?: Error | null, result?: CompleterResult) => void;
export type NodeCompleter = (line: string, done: Done) => unknown;

/** The result, or a promise of it. A callback that is called at once gives the result at once. */
function ask(completer: NodeCompleter, text: string): unknown {
  if (completer.length !== 2) return completer(text, () => {});
  let early: Parameters<Done> | undefined;
  let done: Done = (...outcome) => (early = outcome);
  completer(text, (error, result) => done(error, result));
  if (early?.[0]) throw early[0];
  if (early) return early[1];
  return new Promise(
    (resolve, reject) => (done = (error, result) => (error ? reject(error) : resolve(result))),
  );
}

export function adaptCompleter(completer: NodeCompleter): Completer {
  return ({ line, cursor }) => {
    const toCompletions = (result: unknown): OwnCompletions => {
      const [matches = [], word = ''] = (result ?? []) as Partial<CompleterResult>;
      // An empty match only parts groups in Node's list.
      return {
        candidates: matches.filter(Boolean),
        start: Math.max(0, cursor - word.length),
        suffix: '',
        filtered: true,
        [PREFIX_RULE]: 'replaces-word',
      };
    };
    const result = ask(completer, line.slice(0, cursor));
    return isThenable(result) ? result.then(toCompletions) : toCompletions(result);
  };
}
