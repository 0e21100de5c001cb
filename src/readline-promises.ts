// `keyline/readline/promises`. It shares its classes with `keyline/readline`, so it is built to load that.

import { promises } from './readline';

export type { ReadLineOptions } from './readline/promises';
export type Interface = promises.Interface;
export type Readline = promises.Readline;
export const { Interface, Readline, createInterface }: typeof promises = promises;
export default promises;
