// node:readline/promises' API.

import * as node from 'node:readline/promises';
import { hasBinary } from './fallback';
import { factoryOf, PromiseInterface } from './questions';

export { Readline } from 'node:readline/promises';
export type { ReadLineOptions } from 'node:readline/promises';

export type Interface = node.Interface;
export const Interface = (hasBinary ? PromiseInterface : node.Interface) as typeof node.Interface;

export const createInterface: typeof node.createInterface = hasBinary
  ? factoryOf(PromiseInterface)
  : node.createInterface;
