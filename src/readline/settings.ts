// An interface's options, checked and given their defaults by Node itself, so that the errors are Node's.

import { EventEmitter } from 'node:events';
import type { ReadLineOptions } from 'node:readline';
import * as is from '../errors/shapes';
import { environment } from '../platform/process';
import type { Output } from '../platform/streams';
import { editsByItself } from '../platform/tty';
import { toOptions } from './arguments';
import { NodeInterface } from './node';

export interface Settings extends ReadLineOptions {
  terminal: boolean;
  history: string[];
  historySize: number;
  crlfDelay: number;
  escapeCodeTimeout: number;
  tabSize: number;
  hasOwnEscapeTimeout: boolean;
}

export function toSettings(args: unknown[]): Settings {
  const options = toOptions(args);
  is.withMethods('a readable stream', 'on', 'resume')(options.input, 'options.input');
  if (options.signal) is.withMethods('an AbortSignal', 'addEventListener')(options.signal, 'options.signal');
  const input = Object.assign(new EventEmitter(), { resume() {} }) as never;
  const checked = new NodeInterface({
    ...options,
    input,
    output: undefined,
    terminal: false,
    signal: undefined,
  }) as unknown as Settings;
  return {
    ...options,
    terminal: Boolean(
      options.terminal ??
      ((options.output as Output | undefined)?.isTTY && !editsByItself(options.input, environment())),
    ),
    history: options.history ?? [],
    historySize: options.historySize ?? 30,
    crlfDelay: checked.crlfDelay,
    escapeCodeTimeout: checked.escapeCodeTimeout,
    tabSize: checked.tabSize,
    hasOwnEscapeTimeout: options.escapeCodeTimeout !== undefined,
  };
}
