// The program's view of the history list, and the rules for what gets into it.

import { messageOf, withCode } from '../errors/errors';
import { expandTilde } from '../platform/home';
import type { Core } from '../platform/binding';
import { resolve } from '../platform/files';
import type { Environment } from '../platform/process';
import * as is from '../errors/shapes';

export interface HistoryOptions {
  /** Loaded, and appended to as lines are accepted. Many processes may share it. `~` is expanded. */
  file?: string;
  /** How `file` is read and written, where its name and content would mislead. `'plain'` is Keyline's own. */
  format?: 'plain' | 'zsh' | 'libedit' | 'psql';
  /** Before each line, brings in the entries that other processes have added to `file`. */
  share?: boolean;
  /** Entries to start with, oldest first. They come before the file's, and are not written to it. */
  entries?: readonly string[];
  /** Adds a line even if it repeats the entry before it. */
  keepDuplicates?: boolean;
  /** Decides whether an accepted line is added. */
  filter?: (line: string) => boolean;
}

/** An editor's history. Changes reach the history file, if there is one, before they return. */
export interface History {
  /** A copy of the entries, oldest first. */
  entries(): string[];
  /** Adds an entry, unless it repeats the newest and `keepDuplicates` is off. */
  add(entry: string): void;
  /** Keeps only the entries for which `keep` is true. */
  filter(keep: (entry: string) => boolean): void;
  clear(): void;
}

export class CoreHistory implements History {
  readonly #core: Core;
  readonly #options: HistoryOptions;
  readonly #isOff: boolean;
  readonly #report: (error: unknown) => void;
  readonly #file: string | undefined;
  #hasFailed = false;

  constructor(
    core: Core,
    options: HistoryOptions | false,
    env: Environment,
    report: (error: unknown) => void,
  ) {
    this.#core = core;
    this.#options = options || {};
    this.#isOff = !options;
    this.#report = report;
    const { entries, file, format, share = false } = this.#options;
    if (entries) core.setHistory(entries as string[]);
    if (file === undefined) return;
    // Made absolute now, so that a later change of directory does not move it.
    const path = (this.#file = resolve(expandTilde(file, env)));
    this.#onFile('read', () => core.openHistory(path, share, format));
  }

  /** A file that fails is reported once. Editing goes on, and later entries try it again. */
  #onFile(verb: string, action: () => void): void {
    try {
      action();
    } catch (cause) {
      if (this.#hasFailed) return;
      this.#hasFailed = true;
      const message = `Keyline cannot ${verb} the history file ${this.#file}: ${messageOf(cause)}`;
      this.#report(withCode(new Error(message, { cause }), 'ERR_KEYLINE_HISTORY'));
    }
  }

  /** Waits for the older part of a large file, which is loaded in the background. */
  load(): void {
    if (this.#file !== undefined) this.#onFile('read', () => this.#core.finishLoadingHistory());
  }

  entries(): string[] {
    this.load();
    return this.#core.history();
  }

  add(entry: string): void {
    is.string(entry, 'entry');
    if (this.#isOff) return;
    this.#onFile('write', () => this.#core.addHistory(entry, this.#options.keepDuplicates ?? false));
  }

  filter(keep: (entry: string) => boolean): void {
    is.callback(keep, 'keep');
    this.load();
    this.catchUp();
    const unwanted = this.entries().filter((entry) => !keep(entry));
    if (unwanted.length > 0) this.#onFile('write', () => this.#core.removeHistory(unwanted));
  }

  clear(): void {
    this.#onFile('write', () => this.#core.clearHistory());
  }

  get isShared(): boolean {
    return Boolean(this.#options.share);
  }

  /** Brings in other processes' entries, if the file is shared. */
  catchUp(): void {
    if (this.isShared) this.#onFile('read', () => this.#core.catchUpHistory());
  }

  /** Adds an accepted line, if it is one to keep. */
  record(line: string): void {
    try {
      if (line !== '' && (!this.#options.filter || this.#options.filter(line))) this.add(line);
    } catch (error) {
      this.#report(error);
    }
  }

  close(): void {
    this.#onFile('write', () => this.#core.closeHistory());
  }
}
