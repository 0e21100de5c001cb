// `keyline bindings`: everything in force, with where it was set, in a form that reads back as an init file.

import type { Context } from '../inputrc/evaluate';
import { asText } from '../inputrc/values';
import type { Core, CoreBinding } from '../platform/binding';
import { native } from '../platform/native';
import { load, printable, type Request } from './request';

const KEYMAPS = ['emacs', 'vi-insert', 'vi-command'];
/** These two only set other variables, which are listed themselves. */
const SHORTHANDS = ['keymap', 'prefer-visible-bell'];

interface Origin {
  file?: string;
  line?: number;
}

/** Where each variable, and each key sequence of a keymap, was last set. */
class Origins {
  readonly variables = new Map<string, Origin>();
  readonly #keys = new Map<string | undefined, Map<string, Origin>>();
  readonly #roots = new Map(
    native()
      .keymaps()
      .map(({ name, root }) => [name, root]),
  );

  keys(keymap: string): Map<string, Origin> {
    const root = this.#roots.get(keymap);
    const origins = this.#keys.get(root) ?? new Map<string, Origin>();
    this.#keys.set(root, origins);
    return origins;
  }

  readonly observer =
    (core: Core): Context['observe'] =>
    (statement, file) => {
      const origin = { file, line: statement.line };
      const keymap = String(core.variable('keymap'));
      if (statement.type === 'bind')
        return void this.keys(keymap).set(core.binding(keymap, statement.keys).keys, origin);
      const name = statement.name.text.toLowerCase();
      this.variables.set(name, origin);
      if (name === 'prefer-visible-bell') this.variables.set('bell-style', origin);
    };
}

function bindingsOf(core: Core, keymap: string, origins: Map<string, Origin>): (CoreBinding & Origin)[] {
  const bound = core.bindings(keymap);
  const keys = new Set(bound.map((binding) => binding.keys));
  const unbound = [...origins.keys()].filter((each) => !keys.has(each)).map((each) => ({ keys: each }));
  return [...bound, ...unbound].map((binding) => Object.assign(binding, origins.get(binding.keys)));
}

function annotated(statement: string, { file, line }: Origin): string {
  return file === undefined ? statement : `${statement.padEnd(48)} # ${printable(file)}:${line}`;
}

export function asStatement({ keys, command = '', spelledMacro }: CoreBinding): string {
  return `"${keys}": ${spelledMacro === undefined ? command : `"${spelledMacro}"`}`.trimEnd();
}

export function bindings(request: Request): number {
  const origins = new Origins();
  const { core, diagnostics } = load(request, origins.observer);
  const names = native()
    .variables()
    .map(({ name }) => name)
    .filter((name) => !SHORTHANDS.includes(name));
  const variables = names.map((name) => ({
    name,
    value: core.variable(name) ?? '',
    ...origins.variables.get(name),
  }));
  const keymaps = KEYMAPS.map((keymap) => ({ keymap, rows: bindingsOf(core, keymap, origins.keys(keymap)) }));
  if (request.json) {
    const rows = keymaps.flatMap(({ keymap, rows: each }) =>
      each.map((row) => ({ keymap, ...row, spelledMacro: undefined })),
    );
    console.log(JSON.stringify({ variables, bindings: rows }, null, 2));
  } else {
    const settings = variables.map(({ name, value, ...origin }) => {
      const written = core.holdsText(name)
        ? `"${native().spell(Buffer.from(String(value)))}"`
        : asText(value);
      return annotated(`set ${name} ${written}`, origin);
    });
    const sections = keymaps.flatMap(({ keymap, rows }) => [
      `\nset keymap ${keymap}`,
      ...rows.map((row) => annotated(asStatement(row), row)),
    ]);
    console.log(['# What names no file and line is a default.', ...settings, ...sections].join('\n'));
  }
  for (const { file, line, message } of diagnostics)
    console.error(printable(`keyline: ${file}:${line}: ${message}`));
  return 0;
}
