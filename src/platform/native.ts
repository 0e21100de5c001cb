// Loads the native binary: the one built beside this file, or else the one in the platform's package.

import type * as Binding from './binding';
import { packageOf, PLATFORMS, platformNames } from './platforms';

let loaded: typeof Binding | undefined;

/** The binding. It loads on first use, so that importing Keyline never throws. */
export function native(): typeof Binding {
  return (loaded ??= load());
}

function load(): typeof Binding {
  const names = platformNames();
  const failures: NodeJS.ErrnoException[] = [];
  for (const name of names) {
    for (const specifier of [`${__dirname}/keyline.${name}.node`, packageOf(name)]) {
      try {
        return require(specifier);
      } catch (error) {
        failures.push(error as NodeJS.ErrnoException);
      }
    }
  }
  throw loadError(names, failures);
}

function loadError(names: string[], failures: NodeJS.ErrnoException[]): Error {
  const usesMusl = () => !JSON.stringify(process.report.getReport()).includes('glibcVersionRuntime');
  const platform = names[names.length > 1 && usesMusl() ? 1 : 0] ?? '';
  const wanted = packageOf(platform);
  const cause =
    failures.find(({ code }) => code !== 'MODULE_NOT_FOUND') ??
    failures.find(({ message }) => message.includes(wanted));
  const cure = PLATFORMS.includes(platform)
    ? 'Install Keyline again on this machine, without --omit=optional, or build it from source with Rust. ' +
      'In a bundle, keep it out with --external:keyline.'
    : 'No binary is prebuilt for this platform: build Keyline from source with Rust.';
  const message = [
    `Keyline cannot load its native binary for ${platform}, which comes in the package ${wanted}.`,
    `The loader said: ${cause?.message.split('\n')[0]}`,
    cure,
  ];
  return Object.assign(new Error(message.join('\n'), { cause }), { code: 'ERR_KEYLINE_BINARY' });
}
