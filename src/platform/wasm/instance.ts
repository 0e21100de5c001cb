// One running copy of the WebAssembly core, and the calls that cross into it.

import { Memory } from './memory';

interface Exports extends Record<string, unknown> {
  memory: WebAssembly.Memory;
  __stack_pointer: WebAssembly.Global;
  __indirect_function_table: WebAssembly.Table;
  allocate(length: number): number;
  release(address: number, length: number): void;
  napi_register_wasm_v1(env: number, exports: number): number;
}

type Callback = (env: number, ...addresses: number[]) => number;

export interface Call {
  receiver: unknown;
  values: unknown[];
  /** What the module asked to be told with each call. */
  data: number;
}

/** There is one environment, and any address but null stands for it. */
const ENV = 1;

export class Instance {
  /** The call that is running. The binding never calls back, so they do not nest. */
  call: Call = { receiver: undefined, values: [], data: 0 };
  /** What the call will throw. */
  thrown: { error: unknown } | undefined;
  onTrap: ((receiver: unknown, error: Error) => void) | undefined;
  memory!: Memory;
  #exports!: Exports;
  #stackTop = 0;
  /** The values that the module has been given during the call, by handle. Handle 0 is null. */
  readonly #handles: unknown[] = [undefined];
  readonly #lent: [address: number, length: number][] = [];
  readonly #finalizers = new FinalizationRegistry<() => void>((finalize) => {
    try {
      finalize();
    } catch {
      // Nobody is there to tell, and the memory goes with the instance.
    }
  });

  /** Returns what the addon exports. */
  start(instance: WebAssembly.Instance): object {
    const exports = (this.#exports = instance.exports as Exports);
    if (!('napi_register_wasm_v1' in exports)) throw new Error('it is some other WebAssembly module');
    this.memory = new Memory(exports.memory);
    this.#stackTop = Number(exports['__stack_pointer'].value);
    // A class comes before its methods.
    const registrars = Object.keys(exports).filter((name) => name.startsWith('__napi_register__'));
    registrars.sort((a, b) => Number(b.includes('_struct_')) - Number(a.includes('_struct_')));
    for (const name of registrars) (exports[name] as () => void)();
    const addon = {};
    this.#run(exports.napi_register_wasm_v1, this.handle(addon));
    return addon;
  }

  handle(value: unknown): number {
    return this.#handles.push(value) - 1;
  }

  value(handle: number): unknown {
    return this.#handles[handle];
  }

  /** Copies `bytes` into the module for the rest of the call. */
  lend(bytes: Uint8Array): number {
    const address = this.#exports.allocate(bytes.length);
    this.memory.bytes(address, bytes.length).set(bytes);
    this.#lent.push([address, bytes.length]);
    return address;
  }

  /** The function that calls the module's, which is at `index` in its table. */
  expose(index: number, data: number): (...values: unknown[]) => unknown {
    const callback = this.#callback(index);
    const enter = (call: Call) => {
      this.call = call;
      return this.#run(callback, ENV);
    };
    return function (this: unknown, ...values) {
      return enter({ receiver: this, values, data });
    };
  }

  /** Has the module free what it keeps for `owner`, once that is garbage. */
  finalizeWith(owner: object, index: number, data: number, hint: number): void {
    this.#finalizers.register(owner, () => this.#run((env) => this.#callback(index)(env, data, hint), 0));
  }

  #callback(index: number): Callback {
    return this.#exports['__indirect_function_table'].get(index) as Callback;
  }

  #run(callback: Callback, argument: number): unknown {
    let result;
    try {
      result = this.value(callback(ENV, argument));
      for (let lent; (lent = this.#lent.pop());) this.#exports.release(...lent);
    } catch (cause) {
      // Nothing was unwound. With its stack back, the instance goes on serving the editors that it has.
      this.#exports['__stack_pointer'].value = this.#stackTop;
      this.#lent.length = 0;
      const error = trapError(cause);
      this.thrown = { error };
      this.onTrap?.(this.call.receiver, error);
    }
    const { thrown } = this;
    this.thrown = this.call.receiver = undefined;
    this.call.values.length = 0;
    this.#handles.length = 1;
    if (thrown) throw thrown.error;
    return result;
  }
}

function trapError(cause: unknown): Error {
  const message = `Keyline's WebAssembly core has run out of memory or met a fault (${String(cause)}). A new editor will work.`;
  return Object.assign(new Error(message, { cause }), { code: 'ERR_KEYLINE_TRAP' });
}
