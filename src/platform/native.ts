// Loads the core: the binary built beside this file, or the one in the platform's package, or else WebAssembly.

import type * as Binding from './binding';
import { bundleFile, packagedFile } from './location';
import { packageOf, PLATFORMS, platformNames } from './platforms';

let loaded: typeof Binding | undefined;

/** The binding. It loads on first use, so that importing Keyline never throws. */
export function native(): typeof Binding {
  return (loaded ??= load());
}

/** Whether the binding has the classes that work on a tty. WebAssembly has none. */
export function hasTtyClasses(): boolean {
  return native().BlockingTty !== undefined;
}

function load(): typeof Binding {
  if (process.env.KEYLINE_CORE === 'wasm') return loadWasm(wasmError);
  const names = platformNames();
  const failures: NodeJS.ErrnoException[] = [];
  for (const name of names) {
    for (const specifier of [`./keyline.${name}.node`, packageOf(name)]) {
      try {
        return requireUnbundled(specifier);
      } catch (error) {
        failures.push(error as NodeJS.ErrnoException);
      }
    }
  }
  return loadWasm((cause) => loadError(names, failures, cause));
}

/** A bundler would try to follow a plain `require`. */
function requireUnbundled(specifier: string): typeof Binding {
  return process.getBuiltinModule('node:module').createRequire(packagedFile() ?? bundleFile())(specifier);
}

function loadWasm(explain: (cause: Error) => Error): typeof Binding {
  try {
    return (require('./wasm/node') as typeof import('./wasm/node')).wasmBinding();
  } catch (cause) {
    throw Object.assign(explain(cause as Error), { code: 'ERR_KEYLINE_BINARY' });
  }
}

function wasmError(cause: Error): Error {
  return new Error(`Keyline cannot load its WebAssembly core: ${cause.message}`, { cause });
}

function loadError(names: string[], failures: NodeJS.ErrnoException[], wasmFailure: Error): Error {
  const usesMusl = () => !JSON.stringify(process.report.getReport()).includes('glibcVersionRuntime');
  const platform = names[names.length > 1 && usesMusl() ? 1 : 0] ?? '';
  const wanted = packageOf(platform);
  const cause =
    failures.find(({ code }) => code !== 'MODULE_NOT_FOUND') ??
    failures.find(({ message }) => message.includes(wanted));
  const cure = PLATFORMS.includes(platform)
    ? 'Install Keyline again on this machine, without --omit=optional, or build it from source with Rust.'
    : 'No binary is prebuilt for this platform: build Keyline from source with Rust.';
  const message = [
    `Keyline cannot load its native binary for ${platform}, which comes in the package ${wanted}.`,
    `The loader said: ${cause?.message.split('\n')[0]}`,
    cure,
    wasmError(wasmFailure).message,
  ];
  return new Error(message.join('\n'), { cause });
}
