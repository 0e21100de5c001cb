// Answers the core's questions about one line by calling the program.

import { Completion } from './completion';
import { toAnsi } from './highlight';
import type { Core, Step } from '../platform/binding';
import type { Environment } from '../platform/process';
import type { Command, CommandContext, LineOptions } from './options';
import * as is from '../errors/shapes';

export interface Caller {
  core: Core;
  env: Environment;
  commands: Readonly<Record<string, Command>>;
  /** An answer has come late, so there is more to do. */
  resume(): void;
  /** A callback has thrown or rejected. */
  fail(error: unknown): void;
}

export class Callbacks {
  readonly #caller: Caller;
  readonly #core: Core;
  readonly #completion: Completion;
  /** The text that highlighting or hinting last failed on. A line that is resumed must not fail again at once. */
  #undecorated: string | undefined;
  /** The line as it last crossed from the core. */
  #copy = '';

  constructor(caller: Caller) {
    this.#caller = caller;
    this.#core = caller.core;
    this.#completion = new Completion(caller);
  }

  beginLine(): void {
    this.#copy = '';
  }

  /** False if the event is not for the program. With `canWait` false, a promise is no answer. */
  answer({ event, text = '', count = 1 }: Step, options: LineOptions, canWait: boolean): boolean {
    const core = this.#core;
    const { isComplete, highlight, hint } = options;
    switch (event) {
      case 'enter':
        return this.#attempt(() => {
          if (this.#now('isComplete', isComplete?.(this.#line()))) core.accept();
          else this.#breakLine(options);
        });
      case 'newline':
        return this.#attempt(() => this.#breakLine(options));
      case 'highlight':
        return this.#decorate((line) =>
          core.setHighlight(toAnsi(line, this.#now('highlight', highlight?.(line)) ?? '')),
        );
      case 'hint':
        return this.#decorate((line) =>
          core.setHint(this.#text('hint', typeof hint === 'function' ? hint(line) : '')),
        );
      case 'command':
        return this.#attempt(() => this.#runCommand(text, count));
      case 'complete':
      case 'complete-in-background':
        return this.#attempt(() => this.#completion.request(text, options.complete, canWait));
      case 'completion-cancelled':
        this.cancel();
        return true;
      default:
        return false;
    }
  }

  /** Gives up on the completer's answer, if one is awaited. */
  cancel(): void {
    this.#completion.cancel();
  }

  /** Only what is new crosses, so that an entry of many lines takes time in proportion to them. */
  #line(): string {
    const appended = this.#core.takeAppended();
    return (this.#copy = appended === null ? this.#core.line() : this.#copy + appended);
  }

  #attempt(action: () => void): true {
    try {
      action();
    } catch (error) {
      this.#caller.fail(error);
    }
    return true;
  }

  #decorate(action: (line: string) => void): true {
    const line = this.#core.line();
    if (line === this.#undecorated) return true;
    return this.#attempt(() => {
      this.#undecorated = line;
      action(line);
      this.#undecorated = undefined;
    });
  }

  /** The result of a callback that has to answer at once. */
  #now<T>(name: string, result: T): T {
    if (!is.isThenable(result)) return result;
    result.then(undefined, this.#caller.fail);
    throw is.mismatch(`the result of ${name}`, 'ready at once', result);
  }

  #text(name: string, result: string | undefined): string {
    const text = this.#now(name, result) ?? '';
    is.string(text, `the result of ${name}`);
    return text;
  }

  #breakLine({ indent }: LineOptions): void {
    const core = this.#core;
    if (!indent) return core.insertNewline('');
    const line = this.#line();
    const cursor = line.length - core.lengthAfterCursor();
    // In vi's command mode the new line opens below the cursor's.
    const end = core.isInViCommandMode() ? `${line}\n`.indexOf('\n', cursor) : cursor;
    core.insertNewline(this.#text('indent', indent(line.slice(0, end))));
  }

  #runCommand(name: string, count: number): void {
    const core = this.#core;
    let isAccepted = false;
    const context: CommandContext = {
      line: core.line(),
      cursor: core.cursor(),
      count,
      insert(text) {
        is.string(text, 'text');
        context.line = context.line.slice(0, context.cursor) + text + context.line.slice(context.cursor);
        context.cursor += text.length;
      },
      accept: () => void (isAccepted = true),
    };
    const result: unknown = this.#caller.commands[name]?.(context);
    if (is.isThenable(result)) result.then(undefined, this.#caller.fail);
    is.string(context.line, `the line that ${name} left`);
    is.offset(context.cursor, `the cursor that ${name} left`);
    core.setLine(context.line, Math.min(context.cursor, context.line.length));
    if (isAccepted) core.accept();
  }
}
