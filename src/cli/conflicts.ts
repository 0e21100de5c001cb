// Lines of an init file that are right by themselves, and undone by another line.

import { mistake, note } from '../inputrc/problem';
import type { Source } from '../inputrc/source';
import type { BindStatement, IfStatement, SetStatement } from '../inputrc/syntax';
import type { Core } from '../platform/binding';
import { native } from '../platform/native';

interface Place {
  core: Core;
  source: Source;
  /** The same object for the statements of one branch. */
  scope: { isTaken: boolean; isForOneMode: boolean };
}

interface Bound extends Place {
  statement: BindStatement;
  keymap: string;
  keys: string;
}

/** In bytes. */
const LONGEST_EXTENSION = 16;
/** Keys and commands that are of use in the middle of a word. */
const FOR_TYPING = /^(?:\\C-i menu-complete|\\e[[O]A history-search-backward)$/;

function targetOf({ command, macro }: BindStatement): string | undefined {
  return macro ? `"${native().spell(macro)}"` : command?.text.toLowerCase();
}

/** Each check runs once the whole file has been read, so it can see the lines that follow its own. */
export class Conflicts {
  readonly #roots = new Map(
    native()
      .keymaps()
      .map(({ name, root }) => [name, root]),
  );
  /** The last binding of each keymap's keys. */
  readonly #bound = new Map<string, Bound>();
  /** Bindings that went to the emacs keymap only because nothing had chosen another yet. */
  readonly #early: Bound[] = [];
  #hasChosenKeymap = false;
  #usesBothModes = false;
  #mode: string | undefined;
  #stranded: Bound[] | undefined;

  set({ name }: SetStatement, core: Core): void {
    if (/^(?:editing-mode|keymap)$/i.test(name.text)) this.#hasChosenKeymap = true;
    if (/^editing-mode$/i.test(name.text)) this.#mode = String(core.variable('editing-mode'));
  }

  /** An `$if` for a mode that is not set at this point. */
  skipMode(statement: IfStatement, mode: string, source: Source): void {
    if (this.#mode !== undefined) return;
    const message = `this is false, since editing-mode is set to ${mode} only later`;
    source.add(statement.line, () =>
      this.#mode === mode && !this.#usesBothModes
        ? mistake(statement, message, 'set the mode first')
        : undefined,
    );
  }

  bind(statement: BindStatement, place: Place): void {
    const name = String(place.core.variable('keymap'));
    const { keys } = place.core.binding(name, statement.keys);
    const bound = { ...place, statement, keymap: this.#roots.get(name) ?? name, keys };
    if (targetOf(statement) === 'emacs-editing-mode') this.#usesBothModes = true;
    const earlier = this.#bound.get(`${bound.keymap} ${keys}`);
    this.#bound.set(`${bound.keymap} ${keys}`, bound);
    if (earlier) this.#checkReplaced(earlier, bound);
    this.#checkEarly(bound);
    this.#checkCommandMode(bound, name);
    this.#checkRecursion(bound);
  }

  #isBound(keymap: string, keys: string): boolean {
    return this.#bound.has(`${this.#roots.get(keymap)} ${keys}`);
  }

  #checkReplaced({ statement, source, scope }: Bound, later: Bound): void {
    const [before, after] = [targetOf(statement), targetOf(later.statement)];
    if (source !== later.source || scope !== later.scope || !before || !after || before === after) return;
    const message = `line ${later.statement.line} binds "${later.keys}" again, so this has no effect`;
    source.add(statement.line, () => note(statement, message));
  }

  #checkEarly(bound: Bound): void {
    const { statement, source, scope } = bound;
    if (this.#hasChosenKeymap || !scope.isTaken || scope.isForOneMode) return;
    // The system's file is not the user's to mend.
    if (source.file.startsWith('/etc/') || targetOf(statement) === 'vi-editing-mode') return;
    this.#early.push(bound);
    source.add(statement.line, () => {
      if (this.#mode !== 'vi' || this.#usesBothModes) return undefined;
      const stranded = (this.#stranded ??= this.#early.filter((each) => this.#isMissingInVi(each)));
      if (stranded[0] !== bound) return undefined;
      const subject =
        stranded.length > 1 ? `this binding and ${stranded.length - 1} more go` : 'this binding goes';
      const message = `${subject} to the emacs keymap, since editing-mode is set to vi only later`;
      return mistake(statement, message, 'set the mode first');
    });
  }

  #isMissingInVi({ statement, core, keys }: Bound): boolean {
    const target = targetOf(statement);
    const isBoundAgain = this.#isBound('vi-insert', keys) || this.#isBound('vi-command', keys);
    return (
      target !== undefined && !isBoundAgain && core.binding('vi-insert', statement.keys).command !== target
    );
  }

  #checkRecursion({ statement, source, keymap }: Bound): void {
    const { keys, macro } = statement;
    if (!macro || !keys.every((byte, index) => macro[index] === byte)) return;
    const message = 'this macro starts with its own keys, so it only calls itself';
    source.add(statement.line, () => {
      // A longer binding may match first.
      for (let end = keys.length + 1; end <= Math.min(macro.length, keys.length + LONGEST_EXTENSION); end++) {
        if (this.#isBound(keymap, native().spell(macro.subarray(0, end)))) return undefined;
      }
      return mistake(statement, message, 'put \\C-v first to type the key');
    });
  }

  /** `set keymap vi` reads as all of vi, but is its command mode alone. */
  #checkCommandMode({ statement, source, keymap, keys }: Bound, keymapName: string): void {
    const target = targetOf(statement) ?? '';
    const leavesInsertMode = target === 'vi-movement-mode' && /^\w\w$/.test(keys);
    const isForTyping = keymapName === 'vi' && FOR_TYPING.test(`${keys} ${target}`);
    if (keymap !== this.#roots.get('vi-command') || !(leavesInsertMode || isForTyping)) return;
    const message = "this holds only in vi's command mode, and not while you type";
    source.add(statement.line, () =>
      this.#isBound('vi-insert', keys)
        ? undefined
        : mistake(statement, message, 'put set keymap vi-insert before it'),
    );
  }
}
