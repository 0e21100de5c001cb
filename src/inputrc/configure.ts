// Sets a core up: first the program's defaults, then the user's init file over them.

import { expandTilde } from '../platform/home';
import type { Core } from '../platform/binding';
import { native } from '../platform/native';
import type { Environment } from '../platform/process';
import type { KeyBinding } from './binding';
import type { Variables } from './names';
import * as is from '../errors/shapes';
import { type Context, Evaluation } from './evaluate';
import { findInitFiles } from './files';
import { unescapeKeys } from './keys';
import { nearest } from './nearest';
import { asText } from './values';

/** What a program may say about its keys and variables. */
export interface InitOptions {
  name?: string | readonly string[];
  inputrc?: { text: string } | { path: string } | false;
  /** Only their names matter here. */
  commands?: object;
  bindings?: readonly KeyBinding[];
  variables?: Readonly<Partial<Variables>>;
}

/** What stands in for the file system, and for the search for the user's file. */
export interface Replay extends Pick<Context, 'read'> {
  files?: readonly string[];
}

/** The error for a name that is not among the `known` ones. */
export function unknownName(place: string, kind: string, name: string, known: { name: string }[]): TypeError {
  const best = nearest(
    name,
    known.map((row) => row.name),
  );
  return is.mismatch(place, `${kind}${best ? ` such as '${best}'` : ''}`, name);
}

export function checkKeymap(keymap: string, place: string): void {
  const keymaps = native().keymaps();
  if (!keymaps.some(({ name }) => name === keymap)) throw unknownName(place, 'a keymap', keymap, keymaps);
}

export function applyDefaults(
  core: Core,
  { commands = {}, variables = {}, bindings = [] }: InitOptions,
): void {
  for (const name of Object.keys(commands)) {
    if (!/^[^\s"'#]\S*$/.test(name)) throw is.mismatch('a name in options.commands', 'one word', name);
    core.defineCommand(name);
  }
  for (const [name, value] of Object.entries(variables)) {
    const current = core.variable(name);
    if (current === null)
      throw unknownName('a name in options.variables', 'a variable', name, native().variables());
    if (value === undefined) continue;
    const wanted =
      typeof value === typeof current ? core.setVariable(name, asText(value)) : `a ${typeof current}`;
    if (wanted) throw is.mismatch(`options.variables.${name}`, wanted, value);
  }
  bindings.forEach(({ keys, keymap, command, macro }, index) => {
    const place = `options.bindings[${index}]`;
    if (keys === '') throw is.mismatch(`${place}.keys`, 'at least one key', keys);
    if (keymap !== undefined) checkKeymap(keymap, `${place}.keymap`);
    for (const each of keymap ? [keymap] : ['emacs', 'vi-insert']) {
      if (command === undefined) core.bindMacro(each, unescapeKeys(keys), unescapeKeys(macro));
      else if (!core.bindCommand(each, unescapeKeys(keys), command)) {
        throw unknownName(`${place}.command`, 'a command', command, native().commands());
      }
    }
  });
}

/** Reads the init file into `core`, over whatever is set. The result tells what was wrong with it. */
export function loadInitFile(
  core: Core,
  env: Environment,
  options: InitOptions,
  { read, files }: Replay = {},
): Evaluation {
  const { inputrc, name = [], commands = {} } = options;
  const evaluation = new Evaluation({
    core,
    env,
    names: [name].flat(),
    commands: Object.keys(commands),
    read,
  });
  // Bindings start in the editing mode's own keymap, whichever keymap is reading keys now.
  core.setVariable('editing-mode', String(core.variable('editing-mode')));
  if (inputrc === undefined) {
    evaluation.runFirst(files ?? findInitFiles(env));
  } else if (inputrc) {
    const { text, path = '' }: { text?: string; path?: string } = inputrc;
    if (text === undefined) evaluation.runFirst([expandTilde(path, env)]);
    else evaluation.runText(text);
  }
  core.finishSettings();
  return evaluation;
}
