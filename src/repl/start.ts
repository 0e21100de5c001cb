// Starts Node's server behind an editor, given the options of `repl.start`.

import { REPLServer } from 'node:repl';
import { isObject } from '../errors/shapes';
import type { Input, Output } from '../platform/streams';
import { canEdit, createStandIn, type Options, type Server } from './server';
import { Session } from './session';

type Start = (...args: unknown[]) => REPLServer;

/** Node also takes its options by position, and one stream for both directions. */
function toOptions([first, stream, evaluate, useGlobal, ignoreUndefined, replMode]: unknown[]): Options {
  const options = isObject(first)
    ? first
    : { prompt: first, stream, eval: evaluate, useGlobal, ignoreUndefined, replMode };
  if (options.input || options.output) return options;
  const both = (options.stream ?? options.socket ?? process) as Record<string, unknown>;
  return { ...options, input: both.stdin ?? both, output: both.stdout ?? both } as Options;
}

/** `start` makes Node's server. Where nobody types, it is left as it is. */
function startEdited(start: Start, args: unknown[]): REPLServer {
  const options = toOptions(args);
  const { input, output, prompt = '> ' }: Options & { input?: Input; output?: Output } = options;
  if (!input || !output || !canEdit(REPLServer.prototype, input, options.terminal ?? output.isTTY))
    return start(...args);
  // The constructor shows the prompt, before an editor can.
  const server = start({ ...options, input: createStandIn(), terminal: true, preview: false, prompt: '' });
  server.setPrompt(prompt);
  Session.open(server as unknown as Server, {
    input,
    isJavaScript: !options.eval,
    hasPreview: options.preview ?? !options.eval,
    removesDuplicates: Boolean(options.removeHistoryDuplicates),
  });
  server.displayPrompt();
  return server;
}

export function editedStart(start: (options?: Options | string) => REPLServer): typeof start {
  return (...args) => startEdited(start as Start, args);
}

export function editedClass(Class: typeof REPLServer): typeof REPLServer {
  return new Proxy(Class, {
    construct: (_, args, target) => startEdited((...each) => Reflect.construct(Class, each, target), args),
  });
}
