// Keeps three things in step: the server's `history`, which programs change, the editor's, and Node's file.

import { homedir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../errors/errors';
import * as is from '../errors/shapes';
import type { History } from '../history/history';
import { HistoryFile } from './history-file';
import type { Server } from './server';

type Loaded = (error: null, server: Server) => void;

interface Config {
  filePath?: string;
  size?: number;
  removeHistoryDuplicates?: boolean;
  onHistoryFileLoaded?: Loaded;
}

/** Node stores the lines of one entry last first, with a CR between them. */
const toStored = (entry: string) =>
  entry
    .split(/[\r\n]/)
    .toReversed()
    .join('\r');
const fromStored = (stored: string) => stored.split('\r').toReversed().join('\n');

export class ReplHistory {
  readonly #server: Server;
  readonly #list: History;
  #size: number;
  #removesDuplicates: boolean;
  #file: HistoryFile | undefined;
  #hasFailed = false;
  /** The server's entries as the editor has them. */
  #given: string[] = [];

  constructor(server: Server, list: History, removesDuplicates: boolean) {
    this.#server = server;
    this.#list = list;
    this.#size = server.historySize;
    this.#removesDuplicates = removesDuplicates;
  }

  /** The server's `setupHistory`, in its old form and its new one. */
  setUp(given: string | Config | undefined, callback?: Loaded): void {
    const config = is.isObject(given) ? (given as Config) : { filePath: given as string | undefined };
    const path = config.filePath?.trim() ?? join(homedir(), '.node_repl_history');
    this.#size = config.size ?? this.#server.historySize;
    this.#removesDuplicates = config.removeHistoryDuplicates ?? this.#removesDuplicates;
    Reflect.set(this.#server, 'historySize', this.#size);
    this.#file = undefined;
    if (path !== '' && this.#size > 0) this.#onFile(() => this.#load(new HistoryFile(path, this.#size)));
    process.nextTick(() => (config.onHistoryFileLoaded ?? callback)?.(null, this.#server));
  }

  record(text: string): void {
    const entry = toStored(text.replace(/^\n+/, '').replace(/(?<!\n)\n+$/, ''));
    if (entry.trim() === '' || this.#size === 0) return;
    const { history } = this.#server;
    const earlier = history.indexOf(entry);
    if (earlier === 0 || (earlier > 0 && this.#removesDuplicates)) history.splice(earlier, 1);
    history.unshift(entry);
    history.splice(this.#size);
    // A listener may take the entry out again, as for a password.
    this.#server.emit('history', history);
    if (history[0] === entry) this.#onFile(() => this.#file?.add(entry, this.#removesDuplicates));
  }

  /** Gives the editor what has changed. */
  synchronize(): void {
    const { history } = this.#server;
    const given = this.#given;
    // As a rule one entry is new, and the oldest may have gone. The editor keeps that until it has twice too many.
    const isAfter = (added: number) =>
      history.length >= Math.min(given.length + added, this.#size) &&
      history.every((entry, index) => index < added || entry === given[index - added]);
    if (isAfter(0)) return;
    const isOneMore = isAfter(1) && given.length < 2 * this.#size;
    if (!isOneMore) this.#list.clear();
    const added = isOneMore ? history.slice(0, 1) : history;
    for (const entry of added.toReversed()) this.#list.add(fromStored(String(entry)));
    this.#given = isOneMore ? [...added, ...given] : [...added];
  }

  close(): void {
    this.#onFile(() => this.#file?.close());
  }

  #load(file: HistoryFile): void {
    const entries = file.read();
    const { history } = this.#server;
    history.length = 0;
    for (const entry of entries) history.push(entry);
    this.#file = file;
    this.synchronize();
  }

  /** A file that fails is reported once. Later entries try it again. */
  #onFile(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!this.#hasFailed)
        this.#server.output.write(`The REPL's history cannot be saved: ${messageOf(error)}\n`);
      this.#hasFailed = true;
    }
  }
}
