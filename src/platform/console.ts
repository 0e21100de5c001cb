// Routes `console` output through an editor's `print`.

import { createOutput, type Output } from './streams';

type Methods = Record<string, unknown>;

/** Returns the function that undoes it. */
export function captureConsole(print: (text: string) => void, output: Output, colored: boolean): () => void {
  const printer = createOutput(print);
  // Errors that the user has redirected to a file still go there.
  const isRedirected = output === process.stdout && !process.stderr.isTTY;
  const routed = new console.Console({
    stdout: printer,
    stderr: isRedirected ? process.stderr : printer,
    colorMode: colored,
  }) as unknown as Methods;
  const global = console as unknown as Methods;
  const originals = Object.keys(routed).map((name) => [name, global[name]] as const);
  Object.assign(global, routed);
  return () => {
    for (const [name, original] of originals) if (global[name] === routed[name]) global[name] = original;
  };
}
