// Keeps what the server and the program write above the line that is being edited.

import { captureWrites } from '../platform/console';
import type { Input, Output } from '../platform/streams';
import { Terminal } from '../terminal/terminal';

/** The stream for an editor to draw on. Its writes go past `captureOutput`. */
export function uncaptured(output: Output): Output {
  const write = output.write.bind(output);
  return new Proxy(output, {
    get(_, key) {
      const value: unknown = key === 'write' ? write : Reflect.get(output, key);
      return typeof value === 'function' ? value.bind(output) : value;
    },
  });
}

/**
 * Returns the function that undoes it. The editor's `captureConsole` will not do: it would send the whole process's
 * output to a REPL on a socket, and replace a `console` that the program has set up.
 */
export function captureOutput(
  input: Input,
  output: Output,
  drawnOn: Output,
  take: (text: string) => void,
): () => void {
  const { stdout, stderr } = process;
  const sharesScreen = (output === stdout || output === stderr) && stdout.isTTY && stderr.isTTY;
  const isWanted = () => {
    const { reader } = Terminal.of(input);
    // Code in the REPL may open an editor of its own. Between lines only a socket needs help, to end its rows.
    return reader ? reader.output === drawnOn : !output.isTTY;
  };
  const releases = (sharesScreen ? [stdout, stderr] : [output]).map((stream) =>
    captureWrites(stream, take, isWanted),
  );
  return () => releases.forEach((release) => release());
}
