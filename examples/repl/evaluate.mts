// Runs what the user has typed.

import { createRequire } from 'node:module';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Script } from 'node:vm';

Object.assign(globalThis, { require: createRequire(join(process.cwd(), 'repl')) });

function compile(source: string): Script {
  try {
    // On its own, `{ a: 1 }` would be a block.
    if (/^\s*\{.*\}\s*$/s.test(source)) return new Script(`(${source})`);
  } catch {
    // So it is a block after all.
  }
  return new Script(source);
}

/** The result, or what was thrown, ready to print. */
export function evaluate(source: string, colors: boolean): string {
  try {
    const result: unknown = compile(source).runInThisContext({ breakOnSigint: true });
    Object.assign(globalThis, { _: result });
    return inspect(result, { colors });
  } catch (error) {
    return `Uncaught ${error instanceof Error ? `${error.name}: ${error.message}` : inspect(error, { colors })}`;
  }
}
