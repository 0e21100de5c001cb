// Applies an init file's statements to the core, once.

import { byteLength } from '../platform/bytes';
import { dirname, exists, resolve } from '../platform/files';
import { messageOf } from '../errors/errors';
import { expandTilde } from '../platform/home';
import type { Core } from '../platform/binding';
import type { Environment } from '../platform/process';
import { bindingProblem } from './check-binding';
import { booleanProblem, numberProblem, textProblem } from './check-value';
import { holds } from './conditions';
import { MAX_SIZE, readInitFile, TOO_LARGE } from './files';
import { cited, mistake, note } from './problem';
import { treeOf } from './recent';
import { type Check, type Diagnostic, Source } from './source';
import type { BindStatement, IfStatement, Position, SetStatement, Statement, Word } from './syntax';
import { knownNames, type NameKind, unknownNameProblem } from './unknown-names';
import { valueFor } from './values';

const MAX_DEPTH = 32;
/** Files that each include the next twice would otherwise be read 2³² times. */
const MAX_INCLUDES = 1000;
/** Looking for the nearest name is slow, and a file with more mistakes than this is no init file. */
const MAX_SUGGESTIONS = 100;
const RELINE_DISPATCH = /^(?:process_key|run_for_operators)$/i;
/** People include these on purpose where only some of their machines have them. */
const OPTIONAL_FILE = /^(?:\/usr(?:\/local)?)?\/etc\/inputrc$|(?:local|private|custom)[^/\\]{0,16}$/i;
const START: Position = { line: 1, column: 1 };

export interface Context {
  core: Core;
  env: Environment;
  names: readonly string[];
  /** The program's own commands. */
  commands: readonly string[];
  /** Stands in for the file system. */
  read?: typeof readInitFile;
  /** Told of each statement that takes effect. */
  observe?: (statement: SetStatement | BindStatement, file: string) => void;
}

/** A statement to run, or something to do between two. */
export type Step = Statement | (() => void);

export class Evaluation {
  protected core: Core;
  protected source = new Source('<inputrc>');
  readonly #context: Context;
  readonly #roots: Source[] = [];
  /** The files being read, outermost first. */
  readonly #reading: string[] = [];
  readonly #names: Partial<Record<NameKind, string[]>> = {};
  #diagnostics: Diagnostic[] | undefined;
  #room = MAX_SIZE;
  #includes = 0;
  #suggestions = 0;

  constructor(context: Context) {
    this.#context = context;
    this.core = context.core;
  }

  /** The last file that was tried. */
  get file(): string | undefined {
    return this.#roots.at(-1)?.file;
  }

  /** All that were tried. */
  get files(): string[] {
    return this.#roots.map((root) => root.file);
  }

  /** Worked out on first use, so that a program that never asks does not pay for them. */
  get diagnostics(): Diagnostic[] {
    return (this.#diagnostics ??= this.#roots.flatMap((root) => root.diagnose()));
  }

  runText(text: string): void {
    this.#roots.push(this.source);
    this.#room -= byteLength(text);
    if (this.#room < 0) this.report(START, () => mistake(START, TOO_LARGE));
    else this.#run(text, this.source.file, this.source.file, START);
  }

  /** Runs the first of `files` that can be read. */
  runFirst(files: Iterable<string>): void {
    for (const file of files) {
      this.#roots.push((this.source = new Source(file)));
      if (this.#include(file, START)) return;
    }
  }

  protected report({ line }: Position, check: Check): void {
    this.source.add(line, check);
  }

  protected namesOf(kind: NameKind): string[] {
    return (this.#names[kind] ??= [
      ...knownNames(kind),
      ...(kind === 'command' ? this.#context.commands : []),
    ]);
  }

  /** Counts one search for a near name, and tells whether there is still time for it. */
  protected maySuggest(): boolean {
    return this.#suggestions++ < MAX_SUGGESTIONS;
  }

  protected reportUnknown(kind: NameKind, name: Word): void {
    const suggests = this.maySuggest();
    this.report(name, () => unknownNameProblem(kind, name, suggests ? this.namesOf(kind) : []));
  }

  /** Whether an included file may be missing without that being a mistake. */
  protected isOptional(file: string): boolean {
    return OPTIONAL_FILE.test(file);
  }

  #include(file: string, from: Position): boolean {
    const refuse = (cause: string, problem = mistake) => {
      this.report(from, () => problem(from, `cannot read ${file}: ${cause}`));
      return false;
    };
    if (this.#reading.length > MAX_DEPTH) return refuse(`includes cannot nest more than ${MAX_DEPTH} deep`);
    if (this.#includes++ > MAX_INCLUDES) return refuse('an init file cannot have more than 1,000 includes');
    let read;
    try {
      read = (this.#context.read ?? readInitFile)(file, this.#room);
    } catch (error) {
      const isExpected = this.#reading.length > 0 && this.isOptional(file) && !exists(file);
      return refuse(messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*/s, '$1'), isExpected ? note : mistake);
    }
    if (this.#reading.includes(read.identity)) return refuse('it is already being read, so this is a cycle');
    this.#room -= read.bytes.length;
    this.#run(read.bytes, file, read.identity, from);
    return true;
  }

  #run(content: string | Uint8Array, file: string, identity: string, from: Position): void {
    const outer = this.source;
    outer.add(from.line, (this.source = new Source(file, content)));
    this.#reading.push(identity);
    const { statements, problems } = treeOf(content);
    for (const problem of problems) this.report(problem, () => problem);
    // A stack rather than recursion, since conditionals nest to any depth.
    const pending: Step[] = statements.toReversed();
    for (let step; (step = pending.pop());) {
      if (typeof step === 'function') step();
      else if (step.type !== 'if') this.apply(step);
      else for (const inner of this.branch(step).toReversed()) pending.push(inner);
    }
    this.#reading.pop();
    this.source = outer;
  }

  protected branch(statement: IfStatement): Step[] {
    return this.isTrue(statement) ? statement.consequent : statement.alternate;
  }

  protected isTrue({ condition }: IfStatement): boolean {
    const { names, env } = this.#context;
    if (condition?.type === 'variable' && this.core.variable(condition.name.text) === null) {
      this.reportUnknown('variable', condition.name);
      return false;
    }
    return condition !== undefined && holds(condition, this.core, { names, term: env.TERM ?? '' });
  }

  protected apply(statement: Exclude<Statement, IfStatement>): void {
    const { file } = this.source;
    if (statement.type === 'include') {
      const path = resolve(dirname(file), expandTilde(statement.path.text, this.#context.env));
      this.#include(path, statement.path);
    } else if (statement.type === 'set' ? this.#set(statement) : this.#bind(statement)) {
      this.#context.observe?.(statement, file);
    }
  }

  #set(statement: SetStatement): boolean {
    const { core } = this;
    const { name, value } = statement;
    if (core.variable(name.text) === null) {
      this.reportUnknown('variable', name);
      return false;
    }
    const text = valueFor(core, name.text, value.text);
    const wanted = core.setVariable(name.text, text);
    const read = core.variable(name.text);
    this.report(statement, (line) => {
      if (wanted) return mistake(value, `${name.text} cannot be ${cited({ text })}`, `write ${wanted}`);
      if (typeof read === 'boolean') return booleanProblem(statement, text);
      if (typeof read === 'number') return numberProblem(statement, text, read);
      return core.holdsText(name.text) ? textProblem(statement, line) : undefined;
    });
    return !wanted;
  }

  #bind(statement: BindStatement): boolean {
    const { core } = this;
    const { keys, command, macro } = statement;
    const keymap = String(core.variable('keymap'));
    const isCommand = (name: string) => this.namesOf('command').includes(name);
    this.report(statement, (line) => bindingProblem(statement, line, isCommand));
    if (macro) {
      core.bindMacro(keymap, keys, macro);
    } else if (!command) {
      core.unbind(keymap, keys);
    } else if (!core.bindCommand(keymap, keys, command.text)) {
      this.reportUnknown('command', command);
      return false;
    } else if (RELINE_DISPATCH.test(command.text)) {
      const message = `${command.text} is Reline's own dispatch, and does nothing here`;
      this.report(command, () => mistake(command, message, 'bind a command'));
    }
    return true;
  }
}
