// `node --import keyline/register app.js`: gives a program's own use of node:readline the user's inputrc.

import { syncBuiltinESMExports } from 'node:module';
import * as keyline from './readline';

interface Module {
  Interface: abstract new (...args: never[]) => object;
  createInterface: unknown;
}

function replace(builtin: Module, { Interface, createInterface }: Module): void {
  const original = builtin.Interface;
  if (Interface === original) return;
  builtin.createInterface = createInterface;
  // Subclasses, node:repl among them, reach into Node's class, so they keep it.
  const standIn: Module['Interface'] = new Proxy(original, {
    construct: (_, args, target) =>
      target === standIn ? Reflect.construct(Interface, args) : Reflect.construct(original, args, target),
    get: (_, key, receiver) =>
      key === Symbol.hasInstance && receiver === standIn
        ? (value: unknown) => value instanceof Interface || value instanceof original
        : Reflect.get(original, key),
  });
  builtin.Interface = standIn;
}

replace(process.getBuiltinModule('node:readline') as unknown as Module, keyline as unknown as Module);
replace(
  process.getBuiltinModule('node:readline/promises') as unknown as Module,
  keyline.promises as unknown as Module,
);
syncBuiltinESMExports();
