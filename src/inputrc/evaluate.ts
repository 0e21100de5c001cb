// Applies an init file's statements to the core, once.

import { byteLength } from '../platform/bytes';
import { dirname, resolve } from '../platform/files';
import { messageOf } from '../errors/errors';
import { expandTilde } from '../platform/home';
import type { Core } from '../platform/binding';
import { native } from '../platform/native';
import type { Environment } from '../platform/process';
import { holds } from './conditions';
import { MAX_SIZE, readInitFile, TOO_LARGE } from './files';
import { didYouMean } from './nearest';
import { parseInputrc } from './parse';
import { cited } from './scanner';
import type { BindStatement, IfStatement, Position, Problem, SetStatement, Statement } from './syntax';
import { valueFor } from './values';

const MAX_DEPTH = 32;
/** Files that each include the next twice would otherwise be read 2³² times. */
const MAX_INCLUDES = 1000;
/** Looking for the nearest name is slow, and a file with more mistakes than this is no init file. */
const MAX_SUGGESTIONS = 100;
const RELINE_DISPATCH = /^(?:process_key|run_for_operators)$/i;
const START: Position = { line: 1, column: 1 };

/** A line of an init file that was skipped, or may not do what was meant. */
export interface Diagnostic extends Problem {
  /** The file's path, or `<inputrc>` for a text. */
  file: string;
}

export interface Context {
  core: Core;
  env: Environment;
  names: readonly string[];
  /** The program's own commands. */
  commands: readonly string[];
  /** Told of each statement that takes effect. */
  observe?: (statement: SetStatement | BindStatement, file: string) => void;
}

export class Evaluation {
  readonly diagnostics: Diagnostic[] = [];
  readonly #context: Context;
  /** The files being read, outermost first. */
  readonly #reading: string[] = [];
  #file = '<inputrc>';
  #room = MAX_SIZE;
  #includes = 0;

  constructor(context: Context) {
    this.#context = context;
  }

  runText(text: string): void {
    this.#room -= byteLength(text);
    if (this.#room < 0) this.#report(START, TOO_LARGE);
    else this.#run(text, this.#file, this.#file);
  }

  runFile(file: string): void {
    this.#file = file;
    this.#include(file, START);
  }

  #report({ line, column }: Position, message: string, suggestion?: string): void {
    const full = suggestion ? `${message}: ${suggestion}` : message;
    this.diagnostics.push({
      file: this.#file,
      line,
      column,
      message: full,
      ...(suggestion && { suggestion }),
    });
  }

  #reportUnknown(kind: 'command' | 'variable', name: SetStatement['name']): void {
    let suggestion: string | undefined;
    if (this.diagnostics.length < MAX_SUGGESTIONS) {
      const known = (kind === 'command' ? native().commands() : native().variables()).map((row) => row.name);
      suggestion = didYouMean(name.text, kind === 'command' ? [...known, ...this.#context.commands] : known);
    }
    suggestion ??= "if it is another program's, put it under $if with that program's name";
    this.#report(name, `unknown ${kind} ${cited(name)}`, suggestion);
  }

  #include(file: string, from: Position): void {
    const refuse = (cause: string) => this.#report(from, `cannot read ${file}: ${cause}`);
    if (this.#reading.length > MAX_DEPTH) return refuse(`includes cannot nest more than ${MAX_DEPTH} deep`);
    if (this.#includes++ > MAX_INCLUDES) return refuse('an init file cannot have more than 1,000 includes');
    let read;
    try {
      read = readInitFile(file, this.#room);
    } catch (error) {
      return refuse(messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*/s, '$1'));
    }
    if (this.#reading.includes(read.identity)) return refuse('it is already being read, so this is a cycle');
    this.#room -= read.bytes.length;
    this.#run(read.bytes, file, read.identity);
  }

  #run(source: string | Uint8Array, file: string, identity: string): void {
    const outer = this.#file;
    this.#file = file;
    this.#reading.push(identity);
    const { statements, problems } = parseInputrc(source);
    const unreported = problems.toSorted((one, other) => other.line - one.line);
    const reportUpTo = (line: number) => {
      for (let next; (next = unreported.at(-1)) && next.line <= line; unreported.pop()) {
        this.#report(next, next.message, next.suggestion);
      }
    };
    // A stack rather than recursion, since conditionals nest to any depth.
    const pending = statements.toReversed();
    for (let statement; (statement = pending.pop());) {
      reportUpTo(statement.line);
      if (statement.type === 'if')
        this.#branch(statement)
          .toReversed()
          .forEach((inner) => pending.push(inner));
      else this.#apply(statement);
    }
    reportUpTo(Infinity);
    this.#reading.pop();
    this.#file = outer;
  }

  #branch({ condition, consequent, alternate }: IfStatement): Statement[] {
    const { core, names, env } = this.#context;
    if (condition?.type === 'variable' && core.variable(condition.name.text) === null) {
      this.#reportUnknown('variable', condition.name);
      return alternate;
    }
    return condition && holds(condition, core, { names, term: env.TERM ?? '' }) ? consequent : alternate;
  }

  #apply(statement: Exclude<Statement, IfStatement>): void {
    if (statement.type === 'include') {
      const file = resolve(dirname(this.#file), expandTilde(statement.path.text, this.#context.env));
      this.#include(file, statement.path);
    } else if (statement.type === 'set' ? this.#set(statement) : this.#bind(statement)) {
      this.#context.observe?.(statement, this.#file);
    }
  }

  #set({ name, value }: SetStatement): boolean {
    const { core } = this.#context;
    const before = core.variable(name.text);
    if (before === null) {
      this.#reportUnknown('variable', name);
      return false;
    }
    const text = valueFor(core, name.text, value.text);
    const wanted = core.setVariable(name.text, text);
    if (wanted) this.#report(value, `${name.text} cannot be ${cited({ text })}`, `write ${wanted}`);
    if (typeof before === 'boolean' && !/^(?:on|off|1|0|)$/i.test(text)) {
      this.#report(value, `${name.text} takes ${cited({ text })} as off`, 'write on or off');
    }
    return !wanted;
  }

  #bind({ keys, command, macro }: BindStatement): boolean {
    const { core } = this.#context;
    const keymap = String(core.variable('keymap'));
    if (macro) {
      core.bindMacro(keymap, keys, macro);
    } else if (!command) {
      core.unbind(keymap, keys);
    } else if (!core.bindCommand(keymap, keys, command.text)) {
      this.#reportUnknown('command', command);
      return false;
    } else if (RELINE_DISPATCH.test(command.text)) {
      this.#report(
        command,
        `${command.text} is Reline's own dispatch, and does nothing here`,
        'bind a command',
      );
    }
    return true;
  }
}
