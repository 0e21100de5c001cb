// Sets a new core up so that its init file's diagnostics cost nothing until they are asked for.

import type { Core } from '../platform/binding';
import type { SmallFile } from '../platform/files';
import { native } from '../platform/native';
import type { Environment } from '../platform/process';
import { applyDefaults, type InitOptions, loadInitFile } from './configure';
import type { Diagnostic } from './source';
import { readInitFile } from './files';

/**
 * Sets a new core up, and returns the function that tells what was wrong with the init file. That is found by reading
 * the same text again into another core, so an editor keeps nothing for each line of the file.
 */
export function configure(core: Core, env: Environment, options: InitOptions): () => Diagnostic[] {
  const readings: Reading[] = [];
  // Returned from a function of its own, this closure is miscompiled by Terser 5, and so by webpack.
  const read = (file: string, room: number): SmallFile => {
    const outcome = attempt(file, room);
    readings.push([file, outcome]);
    return orThrow(outcome);
  };
  applyDefaults(core, options);
  const { files } = loadInitFile(core, env, options, { read });
  // A list that has been pushed to keeps room for more.
  return replay(readings.slice(), files, env, options);
}

/** A file, and what came of reading it. */
type Reading = [file: string, outcome: SmallFile | Error];

function attempt(file: string, room: number): SmallFile | Error {
  try {
    return readInitFile(file, room);
  } catch (error) {
    return error as Error;
  }
}

function orThrow(outcome: SmallFile | Error): SmallFile {
  if ('bytes' in outcome) return outcome;
  throw outcome;
}

function replay(
  readings: Reading[],
  files: string[],
  env: Environment,
  options: InitOptions,
): () => Diagnostic[] {
  let diagnostics: Diagnostic[] | undefined;
  return () => {
    if (diagnostics) return diagnostics;
    const outcomes = new Map(readings);
    const read = (file: string, room: number) => orThrow(outcomes.get(file) ?? readInitFile(file, room));
    const core = new (native().Core)('dumb');
    applyDefaults(core, options);
    return (diagnostics = loadInitFile(core, env, options, { read, files }).diagnostics);
  };
}
