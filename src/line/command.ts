// One call of one of the program's own commands, from its key until it returns or its promise settles.

import * as is from '../errors/shapes';
import { unknownName } from '../inputrc/configure';
import type { Step } from '../platform/binding';
import { native } from '../platform/native';
import type { Caller } from './caller';
import type { CommandContext } from './options';

const count = is.satisfying('a whole number', Number.isSafeInteger);

export class CommandCall {
  readonly #caller: Caller;
  readonly #name: string;
  readonly #context: CommandContext;
  /** The line and cursor that the context was last given. They differ from its own once the command sets them. */
  #given: { line: string; cursor: number };
  #stage: 'running' | 'awaited' | 'over' = 'running';
  #accepts = false;
  #passes = false;

  /** `answer` takes what a built-in command asks of the program. */
  constructor(caller: Caller, name: string, argument: number, answer: (step: Step) => void) {
    const { core } = (this.#caller = caller);
    this.#name = name;
    this.#given = { line: core.line(), cursor: core.cursor() };
    const context: CommandContext = (this.#context = {
      ...this.#given,
      count: argument,
      get mode() {
        return core.mode();
      },
      get isMenuOpen() {
        return core.isMenuOpen();
      },
      insert: (text) => {
        is.string(text, 'text');
        if (this.#stage === 'awaited') this.#synchronize();
        context.line = context.line.slice(0, context.cursor) + text + context.line.slice(context.cursor);
        context.cursor += text.length;
        if (this.#stage === 'awaited') this.#show();
      },
      run: (command, times) => {
        is.string(command, 'command');
        if (times !== undefined) count(times, 'count');
        this.#synchronize();
        caller.updateHistory();
        const step = this.#stage === 'over' ? undefined : core.runBuiltin(command, times);
        if (step === null) throw unknownName('command', 'a built-in command', command, native().commands());
        if (step) answer(step);
        this.#show();
      },
      accept: () => void (this.#accepts = true),
      pass: () => void (this.#passes = true),
    });
  }

  /** With `canWait`, keys wait for a promise, unless the line has been accepted by then. */
  start(canWait: boolean): void {
    const { core, commands, fail, resume } = this.#caller;
    try {
      const result: unknown = commands[this.#name]?.(this.#context);
      if (!is.isThenable(result)) return this.#finish();
      if (!canWait || this.#accepts) {
        result.then(undefined, fail);
        return this.#finish();
      }
      void Promise.resolve(result)
        .then(() => this.#finish())
        .catch((error: unknown) => this.#abandon(error))
        .then(resume);
      this.#synchronize();
    } catch (error) {
      return this.#abandon(error);
    }
    if (this.#stage !== 'running') return;
    this.#stage = 'awaited';
    core.awaitCommand();
  }

  /** Whatever the command does from now on has no effect. */
  cancel(): void {
    this.#stage = 'over';
  }

  /** Gives the core what the command has set, and the command what the core then has. */
  #synchronize(): void {
    if (this.#stage === 'over') return;
    const { core } = this.#caller;
    const { line, cursor } = this.#context;
    if (line !== this.#given.line || cursor !== this.#given.cursor) {
      is.string(line, `the line that ${this.#name} left`);
      is.offset(cursor, `the cursor that ${this.#name} left`);
      core.setLine(line, Math.min(cursor, line.length));
    }
    this.#given = { line: core.line(), cursor: core.cursor() };
    Object.assign(this.#context, this.#given);
  }

  #show(): void {
    this.#synchronize();
    if (this.#stage === 'awaited') this.#caller.repaint();
  }

  #finish(): void {
    this.#synchronize();
    if (this.#stage === 'over') return;
    this.#stage = 'over';
    const { core } = this.#caller;
    core.endCommand(this.#passes && !this.#accepts);
    if (this.#accepts) core.accept();
  }

  #abandon(error: unknown): void {
    if (this.#stage !== 'over') this.#caller.core.endCommand(false);
    this.#stage = 'over';
    this.#caller.fail(error);
  }
}
