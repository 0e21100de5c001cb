// The arguments of `createInterface`.

import type { ReadLineOptions } from 'node:readline';
import * as is from '../errors/shapes';

/** Takes them in either form. Nothing is checked. */
export function toOptions([first, output, completer, terminal]: unknown[]): ReadLineOptions {
  const isOptions = is.isObject(first) && Boolean(first.input);
  return (isOptions ? first : { input: first, output, completer, terminal }) as unknown as ReadLineOptions;
}
