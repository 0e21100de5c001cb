// Fetches and compiles the WebAssembly core.

import type * as Binding from '../binding';
import { bindingOf } from '../wasm/binding';

/** Where `keyline.wasm` is, or its bytes. */
export type WasmSource = string | URL | ArrayBuffer | ArrayBufferView;

let loading: Promise<void> | undefined;
let loaded: typeof Binding;

/** The binding, once `loadCore` has resolved. */
export const native = (): typeof Binding => loaded;

export const hasTtyClasses = (): boolean => false;

/** The first core to load serves the page from then on. After a failure, the next call tries again. */
export function loadCore(source: WasmSource): Promise<void> {
  const attempt = () => load(source);
  return (loading = loading?.catch(attempt) ?? attempt());
}

async function load(source: WasmSource): Promise<void> {
  const isAddress = typeof source === 'string' || source instanceof URL;
  try {
    loaded = bindingOf(await WebAssembly.compile(isAddress ? await download(source) : source), () => ({}));
  } catch (cause) {
    const message = [
      `Keyline cannot load its WebAssembly core from ${isAddress ? source : 'the bytes given'}: ${String(cause)}`,
      "Give the URL or the bytes of keyline.wasm as options.wasm. A content security policy must allow 'wasm-unsafe-eval'.",
    ];
    throw Object.assign(new Error(message.join('\n'), { cause }), { code: 'ERR_KEYLINE_BINARY' });
  }
}

async function download(address: string | URL): Promise<ArrayBuffer> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}
