// An interface's options, checked and given their defaults by Node itself, so that the errors are Node's.

import { EventEmitter } from 'node:events';
import { Interface, type ReadLineOptions } from 'node:readline';
import * as is from '../shapes';

export interface Settings extends ReadLineOptions {
  terminal: boolean;
  history: string[];
  historySize: number;
  crlfDelay: number;
  escapeCodeTimeout: number;
  tabSize: number;
  hasOwnEscapeTimeout: boolean;
}

const NodeInterface = Interface as unknown as new (options: object) => Required<Settings>;

/** Takes the arguments of `createInterface`, in either form. */
export function toSettings([first, output, completer, terminal]: unknown[]): Settings {
  const isOptions = is.isObject(first) && Boolean(first.input);
  const options = (isOptions
    ? first
    : { input: first, output, completer, terminal }) as unknown as ReadLineOptions;
  is.withMethods('a readable stream', 'on', 'resume')(options.input, 'options.input');
  if (options.signal) is.withMethods('an AbortSignal', 'addEventListener')(options.signal, 'options.signal');
  const input = Object.assign(new EventEmitter(), { resume() {} });
  const checked = new NodeInterface({
    ...options,
    input,
    output: undefined,
    terminal: false,
    signal: undefined,
  });
  return {
    ...options,
    terminal: Boolean(options.terminal ?? (options.output as { isTTY?: boolean } | undefined)?.isTTY),
    history: options.history ?? [],
    historySize: options.historySize ?? 30,
    crlfDelay: checked.crlfDelay,
    escapeCodeTimeout: checked.escapeCodeTimeout,
    tabSize: checked.tabSize,
    hasOwnEscapeTimeout: options.escapeCodeTimeout !== undefined,
  };
}
