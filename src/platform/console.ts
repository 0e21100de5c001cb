// Routes `console`, and writes to the standard streams, through an editor.

import { override } from './override';
import { createOutput, type Output } from './streams';

type Methods = Record<string, ((...values: unknown[]) => unknown) | undefined>;
type Done = (error?: Error | null) => void;

export interface Destination {
  output: Output;
  colored: boolean;
  print(text: string): void;
  write(text: string): void;
  /** Whether a line is being edited. Between lines, the streams need no help. */
  isEditing(): boolean;
  /** Whether an editor itself is writing just now. */
  isSending(): boolean;
}

/** Returns the function that undoes it. */
export function captureConsole(destination: Destination): () => void {
  const { output, print, write, isEditing, isSending } = destination;
  const { stdout, stderr } = process;
  const isLocal = output === stdout || output === stderr || output.isTTY === true;
  // What the user has redirected to a file still goes there.
  const isRedirected = (stream: Output) => isLocal && stream !== output && !(stream.isTTY && output.isTTY);
  let isInRow = false;
  // `console.log('done')` finishes `stdout.write('Loading... ')`, but not a row of the editor's own `write`.
  const printer = createOutput((text, done) => {
    (isInRow ? write : print)(text);
    isInRow = false;
    done();
  });
  const take = (text: string) => {
    write(text);
    if (text !== '') isInRow = !text.endsWith('\n');
  };
  const routed = new console.Console({
    stdout: isRedirected(stdout) ? stdout : printer,
    stderr: isRedirected(stderr) ? stderr : printer,
    colorMode: destination.colored && !isRedirected(stdout),
  }) as unknown as Methods;
  const streams = isLocal ? [stdout, stderr].filter((stream) => !isRedirected(stream)) : [stdout];
  const isWanted = () => !isSending() && (isEditing() || !isLocal);
  const releases = [
    replaceMethods(console as unknown as Methods, routed),
    ...streams.map((stream) => captureWrites(stream, take, isWanted)),
  ];
  return () => releases.forEach((release) => release());
}

function replaceMethods(target: Methods, methods: Methods): () => void {
  // Other code may keep a replacement, or put it back later.
  let isActive = true;
  const restores = Object.entries(methods).map(([name, method]) => {
    const original = target[name];
    return override(target, name, (...values) => (isActive ? method : original)?.apply(target, values));
  });
  return () => {
    isActive = false;
    for (const restore of restores) restore();
  };
}

/** Gives `take` what is written to the stream while that is wanted. Returns the function that undoes it. */
export function captureWrites(
  stream: Output,
  take: (text: string) => void,
  isWanted: () => boolean,
): () => void {
  const original = stream.write.bind(stream) as (...values: unknown[]) => boolean;
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  // Other code may keep the replacement.
  let isActive = true;
  const write = (chunk: unknown, encoding?: BufferEncoding | Done, done?: Done): boolean => {
    const isData = typeof chunk === 'string' || chunk instanceof Uint8Array;
    if (!isActive || !isData || !isWanted()) return original(chunk, encoding, done);
    const data =
      typeof chunk === 'string' && typeof encoding === 'string' ? Buffer.from(chunk, encoding) : chunk;
    take(typeof data === 'string' ? data : decoder.decode(data, { stream: true }));
    const callback = typeof encoding === 'function' ? encoding : done;
    return callback ? original('', callback) : !stream.writableNeedDrain;
  };
  const restore = override(stream, 'write', write);
  return () => {
    isActive = false;
    restore();
  };
}
