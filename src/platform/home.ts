// Home directories, and the `~` that stands for them.

import { existsSync, readFileSync } from 'node:fs';
import { type Environment, IS_MACOS, IS_WINDOWS } from './process';

/** The home directory of `user`. An empty name means the current user. */
export function homeOf(user: string, env: Environment): string | undefined {
  const own = user === '' && (env.HOME || env.USERPROFILE);
  if (own) return own;
  try {
    const { username, homedir } = process.getBuiltinModule('node:os').userInfo();
    if (user === '' || user === username) return homedir;
    // Node has no way to look up another user, and on macOS this file has only the system's own.
    if (IS_MACOS && !user.startsWith('.') && existsSync(`/Users/${user}`)) return `/Users/${user}`;
    const accounts = readFileSync('/etc/passwd', 'utf8').split('\n');
    return accounts.find((account) => account.startsWith(`${user}:`))?.split(':')[5];
  } catch {
    return undefined;
  }
}

export function expandTilde(path: string, env: Environment): string {
  if (!path.startsWith('~')) return path;
  const prefix = IS_WINDOWS ? /^~([^/\\]*)/ : /^~([^/]*)/;
  return path.replace(prefix, (whole: string, user: string) => homeOf(user, env) ?? whole);
}
