// Node's own classes, as they are before `keyline/register` replaces them.

import { Interface, promises, type ReadLineOptions } from 'node:readline';

type Class<T> = new (options: ReadLineOptions) => T;

export const NodeInterface = Interface as unknown as Class<Interface>;
export const NodePromisesInterface = promises.Interface as unknown as Class<promises.Interface>;
