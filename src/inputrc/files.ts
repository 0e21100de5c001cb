// Finding init files, and reading them without being trapped by one that never ends.

import { exists, join, readSmallFile, type SmallFile } from '../platform/files';
import { expandTilde } from '../platform/home';
import { type Environment, IS_WINDOWS } from '../platform/process';
import { shared } from './recent';

/** The most that an init file and all it includes may hold, in bytes. */
export const MAX_SIZE = 4 << 20;
export const TOO_LARGE = 'an init file cannot be larger than 4 MiB, with all it includes';

/** The user's init files that exist, best first. Each is looked for only if the one before would not do. */
export function* findInitFiles(env: Environment): Iterable<string> {
  // Naming a file that is not there is a way to ask for none.
  if (env.INPUTRC && !exists(expandTilde(env.INPUTRC, env))) return;
  const places = [
    env.INPUTRC,
    '~/.inputrc',
    IS_WINDOWS ? '~/_inputrc' : undefined,
    env.XDG_CONFIG_HOME && join(env.XDG_CONFIG_HOME, 'readline', 'inputrc'),
    '~/.config/readline/inputrc',
    '/etc/inputrc',
  ];
  const tried = new Set<string>();
  for (const place of places) {
    const file = place && expandTilde(place, env);
    if (!file || tried.has(file)) continue;
    tried.add(file);
    if (exists(file)) yield file;
  }
}

/** Throws an error whose message is the cause. */
export function readInitFile(file: string, room: number): SmallFile {
  const read = readSmallFile(file, room);
  if (!read) throw new Error(TOO_LARGE);
  return { ...read, bytes: shared(read.bytes) };
}
