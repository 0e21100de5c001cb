// Sets a new core up so that its init file's diagnostics cost nothing until they are asked for.

import type { Core } from '../platform/binding';
import type { SmallFile } from '../platform/files';
import { native } from '../platform/native';
import type { Environment } from '../platform/process';
import { applyDefaults, type InitOptions, loadInitFile, type Replay } from './configure';
import type { Diagnostic } from './evaluate';
import { readInitFile } from './files';

/**
 * Sets a new core up, and returns the function that tells what was wrong with the init file. That is found by reading
 * the same text again into another core, so an editor keeps nothing for each line of the file.
 */
export function configure(core: Core, env: Environment, options: InitOptions): () => Diagnostic[] {
  const readings: Reading[] = [];
  applyDefaults(core, options);
  const { files } = loadInitFile(core, env, options, recording(readings));
  return replay(readings, files, env, options);
}

/** A file, and what came of reading it. */
type Reading = [file: string, outcome: SmallFile | Error];

function recording(readings: Reading[]): Replay {
  const read = (file: string, room: number): SmallFile => {
    try {
      const outcome = readInitFile(file, room);
      readings.push([file, outcome]);
      return outcome;
    } catch (error) {
      readings.push([file, error as Error]);
      throw error;
    }
  };
  return { read };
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
    const read = (file: string, room: number): SmallFile => {
      const outcome = outcomes.get(file) ?? readInitFile(file, room);
      if ('bytes' in outcome) return outcome;
      throw outcome;
    };
    const core = new (native().Core)('dumb');
    applyDefaults(core, options);
    return (diagnostics = loadInitFile(core, env, options, { read, files }).diagnostics);
  };
}
