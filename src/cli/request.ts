// What the user has asked about, and the core that results from it.

import { type Context, Evaluation } from '../inputrc/evaluate';
import type { Diagnostic } from '../inputrc/source';
import { findInitFiles } from '../inputrc/files';
import { expandTilde } from '../platform/home';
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

/** The files to try in turn. One that the user has named is tried even if it is missing, so that they are told. */
export function filesFor({ file, env }: Request): string[] {
  const found = file === undefined ? [...findInitFiles(env)] : [];
  const named = file ?? (env.INPUTRC || undefined);
  return found.length === 0 && named !== undefined ? [expandTilde(named, env)] : found;
}

export function contextFor({ names, env }: Request): Context {
  return { core: new (native().Core)('dumb'), env, names, commands: [] };
}

export function load(
  request: Request,
  observe?: (core: Core) => Context['observe'],
): { core: Core; diagnostics: Diagnostic[] } {
  const context = contextFor(request);
  const { core } = context;
  const evaluation = new Evaluation({ ...context, observe: observe?.(core) });
  evaluation.runFirst(filesFor(request));
  core.finishSettings();
  return { core, diagnostics: evaluation.diagnostics };
}

/** Text from a file, with what would command the terminal spelled out. */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/\p{Cc}/gu, (char) => native().spell(Buffer.from(char)));
}
