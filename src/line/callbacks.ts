// Answers the core's questions about one line by calling the program.

import * as is from '../errors/shapes';
import type { Core, Step } from '../platform/binding';
import { type Caller, ready, textOf } from './caller';
import { CommandCall } from './command';
import { Completion } from './completion';
import { packSpans } from './highlight';
import type { FoldedPaste, LineOptions, LineState } from './options';
import { validateLine } from './validation';

const foldedPaste = is.object<FoldedPaste>({ text: is.string, display: is.string }, 'text', 'display');

export class Callbacks {
  readonly #caller: Caller;
  readonly #core: Core;
  #completion: Completion | undefined;
  /** Gives up on the command or the verdict that keys wait for. */
  #stopWaiting: (() => void) | undefined;
  /** The text that drawing last failed on. A line that is resumed must not fail again at once. */
  #undecorated: string | undefined;
  /** The line as it last crossed from the core. */
  #copy = '';
  #lastNumberedLine = 1;
  /** What `onChange` last saw, perhaps in an earlier line. */
  #seen: LineState | undefined;

  constructor(caller: Caller) {
    this.#caller = caller;
    this.#core = caller.core;
  }

  beginLine(): void {
    this.#copy = '';
    this.#lastNumberedLine = 1;
  }

  /** False if the event is not for the program. With `canWait` false, a promise is no answer. */
  answer({ event, text = '', count = 1 }: Step, options: LineOptions, canWait: boolean): boolean {
    const core = this.#core;
    const { highlight, hint } = options;
    switch (event) {
      case 'enter':
        return this.#attempt(() => this.#enter(options));
      case 'newline':
        return this.#attempt(() => this.#breakLine(options));
      case 'validate':
        return this.#attempt(() => this.#validate(text, options, canWait));
      case 'history':
        return this.#attempt(this.#caller.updateHistory);
      case 'paste':
        return this.#attempt(() => this.#paste(text, options));
      case 'change':
        return this.#attempt(() => this.#tellOfChange(options));
      case 'continuations':
        return this.#numberLines(count + 1, options);
      case 'highlight':
        return this.#decorate((line) => {
          const styled = this.#now('highlight', highlight?.(line)) ?? '';
          if (typeof styled === 'string') core.setHighlight(styled);
          else core.setSpans(...packSpans(styled, line.length));
        });
      case 'hint':
        return this.#decorate((line) =>
          core.setHint(this.#text('hint', typeof hint === 'function' ? hint(line) : '')),
        );
      case 'command':
        return this.#attempt(() => this.#runCommand(text, count, options, canWait));
      case 'complete':
      case 'complete-in-background':
        return this.#attempt(() =>
          (this.#completion ??= new Completion(this.#caller)).request(
            text,
            options.complete,
            canWait,
            event !== 'complete',
          ),
        );
      case 'wait-cancelled':
        this.cancel();
        return true;
      default:
        return false;
    }
  }

  /** Gives up on every answer that is awaited. */
  cancel(): void {
    this.#completion?.cancel();
    this.#stopWaiting?.();
    this.#stopWaiting = undefined;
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

  #now<T>(name: string, result: T): T {
    return ready(name, result, this.#caller.fail);
  }

  #text(name: string, result: unknown): string {
    return textOf(name, this.#now(name, result));
  }

  #enter(options: LineOptions): void {
    const line = this.#line();
    const isComplete = options.isComplete?.(line, line.length - this.#core.lengthAfterCursor());
    if (this.#now('isComplete', isComplete)) this.#core.accept();
    else this.#breakLine(options);
  }

  #breakLine({ indent }: LineOptions): void {
    const core = this.#core;
    if (!indent) return core.insertNewline('');
    const line = this.#line();
    const cursor = line.length - core.lengthAfterCursor();
    // In vi's command mode the new line opens below the cursor's.
    const end = core.mode() === 'vi-command' ? `${line}\n`.indexOf('\n', cursor) : cursor;
    core.insertNewline(this.#text('indent', indent(line.slice(0, end))));
  }

  #validate(text: string, options: LineOptions, canWait: boolean): void {
    const { core, fail, resume } = this.#caller;
    this.#stopWaiting = validateLine(text, options, canWait, {
      settle: (message) => core.setVerdict(message || undefined),
      fail(error) {
        core.setVerdict('');
        fail(error);
      },
      resume,
    });
  }

  /** Whatever goes wrong, the paste is not lost. */
  #paste(pasted: string, { onPaste }: LineOptions): void {
    let paste: Partial<FoldedPaste> = {};
    try {
      const result = this.#now('onPaste', onPaste?.(pasted)) ?? pasted;
      if (typeof result !== 'string' && !is.isObject(result))
        throw is.mismatch('the result of onPaste', 'a string or { text, display }', result);
      if (typeof result !== 'string') foldedPaste(result, 'the result of onPaste');
      paste = typeof result === 'string' ? { text: result } : result;
    } finally {
      this.#core.paste(paste.text ?? pasted, paste.display);
    }
  }

  #tellOfChange({ onChange }: LineOptions): void {
    const seen = this.#seen;
    const now = (this.#seen = this.#state());
    const isSame = seen
      ? now.line === seen.line && now.cursor === seen.cursor && now.mode === seen.mode
      : now.line === '' && now.mode !== 'vi-command';
    if (isSame) return;
    const result: unknown = onChange?.({ ...now });
    if (is.isThenable(result)) result.then(undefined, this.#caller.fail);
    this.#seen = this.#state();
  }

  #state(): LineState {
    const line = this.#line();
    return { line, cursor: line.length - this.#core.lengthAfterCursor(), mode: this.#core.mode() };
  }

  #numberLines(last: number, { continuationPrompt }: LineOptions): true {
    const first = this.#lastNumberedLine + 1;
    return this.#decorate(() => {
      const prompts = Array.from({ length: last - first + 1 }, (_, index) =>
        this.#text(
          'continuationPrompt',
          typeof continuationPrompt === 'function' ? continuationPrompt(first + index) : continuationPrompt,
        ),
      );
      this.#lastNumberedLine = last;
      this.#core.addContinuations(prompts);
    });
  }

  #runCommand(name: string, count: number, options: LineOptions, canWait: boolean): void {
    const call = new CommandCall(this.#caller, name, count, (step) => this.answer(step, options, canWait));
    this.#stopWaiting = () => call.cancel();
    call.start(canWait);
  }
}
