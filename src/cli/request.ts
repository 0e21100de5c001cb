// What the user has asked about, and the core that results from it.

import { loadInitFile } from '../inputrc/configure';
import type { Context, Diagnostic } from '../inputrc/evaluate';
import { findInitFile } from '../inputrc/files';
import type { Core } from '../platform/binding';
import { native } from '../platform/native';
import type { Environment } from '../platform/process';

export class UsageError extends Error {}

export interface Request {
  file: string | undefined;
  names: string[];
  env: Environment;
  json: boolean;
}

export interface Loaded {
  core: Core;
  /** Undefined if the user has no init file. */
  file: string | undefined;
  diagnostics: Diagnostic[];
}

export function load(
  { file: named, names, env }: Request,
  observe?: (core: Core) => Context['observe'],
): Loaded {
  const core = new (native().Core)('dumb');
  const file = named ?? findInitFile(env);
  const inputrc = file !== undefined && { path: file };
  return {
    core,
    file,
    diagnostics: loadInitFile(core, env, { name: names, inputrc, observe: observe?.(core) }),
  };
}

/** Text from a file, with what would command the terminal spelled out. */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/\p{Cc}/gu, (char) => native().spell(Buffer.from(char)));
}
