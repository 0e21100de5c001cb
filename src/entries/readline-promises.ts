// `keyline/readline/promises`. It shares its classes with `keyline/readline`, so it is built to load that.

import type * as node from 'node:readline/promises';
import { promises } from './readline';

export type { ReadLineOptions } from 'node:readline/promises';
export type Interface = node.Interface;
export type Readline = node.Readline;
export const Interface: typeof node.Interface = promises.Interface;
export const Readline: typeof node.Readline = promises.Readline;
export const createInterface: typeof node.createInterface = promises.createInterface;
