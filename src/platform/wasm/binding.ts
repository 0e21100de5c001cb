// The binding, from the compiled `keyline.wasm`.

import type * as Binding from '../binding';
import { Instance } from './instance';
import { napiFor } from './napi';

/** What a module imports besides N-API. If there is a `release`, it is called after a trap. */
export type Host = (instance: Instance) => Record<string, (...values: number[]) => unknown>;

/** What is asked of a core on the way to letting go of its terminal. */
const TIDYING = new Set<string>([
  'abandonPrivatePaste',
  'awaitsAnswer',
  'cancel',
  'closeHistory',
  'cursor',
  'forgetScreen',
  'hasTypedAhead',
  'hide',
  'holdFrames',
  'line',
  'resetSequence',
  'retire',
  'stepAside',
  'takeTypedAhead',
] satisfies (keyof Binding.Core)[]);

/** Ends the row, and the modes that a core may have switched on. */
const RESET = '\x1b[0m\x1b[?2004l\x1b[?1l\x1b>\x1b[>4m\x1b[<u\r\n';

/** A core that has trapped stays in the middle of that call. A blank one answers for it while its editor closes. */
function abandon(core: object, error: Error, createBlank: () => Binding.Core): void {
  let blank: Binding.Core | undefined;
  const parting = [RESET];
  for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(core))) {
    const value = (...values: unknown[]): unknown => {
      if (!TIDYING.has(name)) throw error;
      blank ??= createBlank();
      if (name === 'cancel') return parting.pop() ?? '';
      return Reflect.apply(Reflect.get(blank, name), blank, values);
    };
    Object.defineProperty(core, name, { value, configurable: true });
  }
}

/** `system` has the members that a module cannot supply. After a trap, new cores come from a new instance. */
export function bindingOf(
  module: WebAssembly.Module,
  host: Host,
  system: Partial<typeof Binding> = {},
): typeof Binding {
  let addon: object | undefined = start();
  const binding = new Proxy(system as typeof Binding, {
    get: (own, name) => Reflect.get(name in own ? own : (addon ??= start()), name),
  });

  function start(): object {
    const instance = new Instance();
    const supplied = host(instance);
    const known = { ...napiFor(instance), ...supplied };
    const imports: Record<string, Record<string, unknown>> = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      (imports[from] ??= {})[name] = known[name] ?? (() => missing(name));
    }
    const started = instance.start(new WebAssembly.Instance(module, imports));
    instance.onTrap = (receiver, error) => {
      supplied.release?.();
      if (addon === started) addon = undefined;
      if (receiver instanceof (started as typeof Binding).Core)
        abandon(receiver, error, () => new binding.Core('dumb'));
    };
    return started;
  }

  return binding;
}

function missing(name: string): never {
  throw new Error(`${name} is not supplied`);
}
