// Puts Keyline's interfaces in the place of Node's, where a person may be typing.

import { type Input, isStandardInput } from '../platform/streams';
import { toOptions } from './arguments';

export interface ReadlineModule {
  Interface: abstract new (...args: never[]) => object;
  createInterface: unknown;
}

function isInteractive(args: unknown[]): boolean {
  const { input, terminal }: { input?: Input; terminal?: boolean } = toOptions(args);
  return Boolean(input && (terminal || input.isTTY || isStandardInput(input)));
}

/** Stands between a subclass, given by its prototype, and its call of Node's class. */
export type OnSubclass = (
  prototype: object,
  args: unknown[],
  construct: (args: unknown[]) => object,
) => object;

export function replace(
  builtin: ReadlineModule,
  { Interface }: ReadlineModule,
  onSubclass: OnSubclass = (_, args, construct) => construct(args),
): void {
  const original = builtin.Interface;
  if (Interface === original) return;
  function createInterface(...args: unknown[]): object {
    return Reflect.construct(isInteractive(args) ? Interface : original, args);
  }
  // Subclasses, node:repl among them, reach into Node's class, so they keep it.
  const standIn: ReadlineModule['Interface'] = new Proxy(original, {
    construct: (_, args, target) =>
      target === standIn
        ? createInterface(...args)
        : onSubclass(target.prototype, args, (each) => Reflect.construct(original, each, target)),
    apply: (_, self: unknown, args) => {
      const call = (each: unknown[]) => Reflect.apply(original, self, each) as object | undefined;
      return self instanceof original
        ? onSubclass(Object.getPrototypeOf(self), args, (each) => call(each) ?? self)
        : call(args);
    },
    get: (_, key, receiver) =>
      key === Symbol.hasInstance && receiver === standIn
        ? (value: unknown) => value instanceof Interface || value instanceof original
        : Reflect.get(original, key),
  });
  Object.assign(builtin, { createInterface, Interface: standIn });
}
