// Reads an init file for `keyline check`: every branch of it, and its bindings against each other.

import { Evaluation, type Step } from '../inputrc/evaluate';
import type { Diagnostic } from '../inputrc/source';
import { nearest } from '../inputrc/nearest';
import { mistake } from '../inputrc/problem';
import type { Condition, IfStatement, Statement, Word } from '../inputrc/syntax';
import type { NameKind } from '../inputrc/unknown-names';
import type { Core } from '../platform/binding';
import { native } from '../platform/native';
import { Conflicts } from './conflicts';

/** Programs whose every name is known, so that any other under their `$if` is a mistake. */
const KNOWN_PROGRAM = /^(?:bash|keyline)$/i;
/** An unknown name under another program's `$if` is taken for that program's, unless it is this near to a known one. */
const SLIP_EDITS = 2;

/** What holds within a branch. */
interface Scope {
  isTaken: boolean;
  /** It is for a program, or a later Readline, that may have names of its own. */
  isForeign: boolean;
  /** The file has said which mode or keymap it is for. */
  isForOneMode: boolean;
}

function isForeign(condition: Condition | undefined): boolean {
  if (condition?.type === 'application') return !KNOWN_PROGRAM.test(condition.name);
  return condition?.type === 'version';
}

function conditionProblem({ condition }: IfStatement): [message: string, suggestion: string] | undefined {
  if (condition?.type === 'application' && /^(?:vi|emacs)(?:-mode)?$/i.test(condition.name))
    return ["this tests the program's name", 'write mode=vi or mode=emacs'];
  if (condition?.type === 'term' && /[*?"'|,]/.test(condition.name))
    return ["a terminal's name is no pattern, list or quoted text", 'write one name, as in term=xterm'];
  return undefined;
}

export class Review extends Evaluation {
  /** Branches that are not taken run on this one, so that they decide no later condition. */
  readonly #scratch: Core = new (native().Core)('dumb');
  readonly #conflicts = new Conflicts();
  /** For each statement's place, whether it was ever in a branch that is taken. */
  readonly #taken = new Map<string, boolean>();
  #scope: Scope = { isTaken: true, isForeign: false, isForOneMode: false };

  isInOtherBranch({ file, line }: Pick<Diagnostic, 'file' | 'line'>): boolean {
    return this.#taken.get(`${file}:${line}`) === false;
  }

  #visit({ line }: Statement): void {
    const place = `${this.source.file}:${line}`;
    this.#taken.set(place, this.#scope.isTaken || this.#taken.get(place) === true);
  }

  protected override branch(statement: IfStatement): Step[] {
    const { condition, consequent, alternate } = statement;
    const problem = conditionProblem(statement);
    this.#visit(statement);
    if (problem) this.report(statement, () => mistake(statement, ...problem));
    const isTrue = this.isTrue(statement);
    const mode = condition?.type === 'mode' ? condition.mode : undefined;
    if (mode && !isTrue && this.#scope.isTaken) this.#conflicts.skipMode(statement, mode, this.source);
    const isForOneMode =
      mode !== undefined || (condition?.type === 'variable' && /mode|keymap/i.test(condition.name.text));
    const [taken, other] = isTrue ? [consequent, alternate] : [alternate, consequent];
    const otherScope = { isTaken: false, isForeign: !isTrue && isForeign(condition), isForOneMode };
    const otherMode = mode && (this.core.variable('editing-mode') === 'vi' ? 'emacs' : 'vi');
    // The other branch goes first, while the keymap is still the one that it would start with.
    return [
      ...this.#within(other, otherScope, otherMode),
      ...this.#within(taken, { isTaken: true, isForeign: false, isForOneMode }),
    ];
  }

  /** The steps that enter a branch, run it and leave it. `mode` is the editing mode that it would be read in. */
  #within(statements: Statement[], inner: Scope, mode?: string): Step[] {
    if (statements.length === 0) return [];
    const [core, outer] = [this.core, this.#scope];
    const state = ['editing-mode', 'keymap'].map((name) => [name, String(core.variable(name))] as const);
    const resetScratch = () => state.forEach(([name, value]) => this.#scratch.setVariable(name, value));
    const enter = () => {
      this.#scope = {
        isTaken: outer.isTaken && inner.isTaken,
        isForeign: outer.isForeign || inner.isForeign,
        isForOneMode: outer.isForOneMode || inner.isForOneMode,
      };
      if (inner.isTaken) return;
      this.core = this.#scratch;
      resetScratch();
      if (mode) this.core.setVariable('editing-mode', mode);
    };
    const leave = () => {
      if (!inner.isTaken) resetScratch();
      [this.core, this.#scope] = [core, outer];
    };
    return [enter, ...statements, leave];
  }

  protected override apply(statement: Exclude<Statement, IfStatement>): void {
    this.#visit(statement);
    super.apply(statement);
    const { core, source } = this;
    if (statement.type === 'bind') this.#conflicts.bind(statement, { core, source, scope: this.#scope });
    else if (statement.type === 'set' && this.#scope.isTaken) this.#conflicts.set(statement, core);
  }

  protected override reportUnknown(kind: NameKind, name: Word): void {
    if (!this.#scope.isForeign || (this.maySuggest() && nearest(name.text, this.namesOf(kind), SLIP_EDITS)))
      super.reportUnknown(kind, name);
  }

  protected override isOptional(file: string): boolean {
    return !this.#scope.isTaken || super.isOptional(file);
  }
}
