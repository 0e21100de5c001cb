// A child process inherits the flag that preloads Keyline, but may start where that name cannot be resolved.

import { pathToFileURL } from 'node:url';
import { packagedFile } from './location';

const FLAG = /^(?:--import|--require|-r)$/;

/** Has the flags that name `specifier` name the running file instead, unless that is a whole program's bundle. */
export function pinPreload(specifier: string): void {
  const file = packagedFile();
  if (!file) return;
  const located = (flag: string) => (flag === '--import' ? pathToFileURL(file).href : file);
  const { execArgv, env } = process;
  execArgv.forEach((argument, index) => {
    const [before = '', [flag = '', value]] = [execArgv[index - 1], argument.split('=')];
    if (argument === specifier && FLAG.test(before)) execArgv[index] = located(before);
    else if (value === specifier && FLAG.test(flag)) execArgv[index] = `${flag}=${located(flag)}`;
  });
  if (!env.NODE_OPTIONS?.includes(specifier)) return;
  env.NODE_OPTIONS = env.NODE_OPTIONS.replace(
    new RegExp(`(?<=^|\\s)(--import|--require|-r)(=|\\s+)("?)${specifier}\\3(?=\\s|$)`, 'g'),
    (_, flag: string, gap: string) => `${flag}${gap}${JSON.stringify(located(flag))}`,
  );
}
