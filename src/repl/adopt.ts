// Puts an editor in front of a server that Node is in the middle of constructing.

import { REPLServer } from 'node:repl';
import { override } from '../platform/override';
import type { Input } from '../platform/streams';
import { canEdit, createStandIn, type Options, type Server } from './server';
import { Session } from './session';

/** `prototype` is that of a subclass of `Interface`, and `construct` its call of that base class. */
export function adopt(prototype: object, options: Options, construct: (options: Options) => object): object {
  const input: Input | undefined = options.input;
  const isServer = prototype === REPLServer.prototype || prototype instanceof REPLServer;
  if (!isServer || !input || !canEdit(prototype, input, options.terminal)) return construct(options);
  const server = construct({ ...options, input: createStandIn() }) as Server;
  // Showing the prompt is the last thing that the constructor does.
  const restore = override(server, 'prompt', () => {
    restore();
    // The server's own options never come this way. But Node wraps this method when it previews, as it does by
    // default only for its own `eval`, and it can interrupt no other.
    const hasPreview = Object.hasOwn(server, '_refreshLine');
    Session.open(server, {
      input,
      isJavaScript: hasPreview || server.breakEvalOnSigint,
      hasPreview,
      removesDuplicates: Boolean(options.removeHistoryDuplicates),
    });
    server.prompt();
  });
  return server;
}
