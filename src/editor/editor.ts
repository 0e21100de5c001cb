// The public face: checks what the program passes, and sets the readers to work.

import { InterruptError, withCode } from '../errors/errors';
import * as is from '../errors/shapes';
import { CoreHistory, type History } from '../history/history';
import type { Binding } from '../inputrc/binding';
import { checkKeymap, unknownName } from '../inputrc/configure';
import type { Diagnostic } from '../inputrc/source';
import type { KeymapName, Variables } from '../inputrc/names';
import { type Setup, setUp } from '../line/setup';
import type { Core } from '../platform/binding';
import { toBytes } from '../platform/bytes';
import { captureConsole } from '../platform/console';
import { hasTtyClasses, native } from '../platform/native';
import { environment, standardInput, standardOutput, warn } from '../platform/process';
import { isStandardInput } from '../platform/streams';
import { editsByItself, ttyOf } from '../platform/tty';
import { Priority } from '../terminal/reader';
import { Terminal } from '../terminal/terminal';
import { EditingReader } from './editing-reader';
import { editorOptions, readOptions } from './option-shapes';
import type { EditorOptions, ReadOptions } from './options';
import { PlainReader } from './plain-reader';
import type { LineReader, Read } from './read';
import { ReadQueue } from './read-queue';

/** Reads lines from a terminal under the user's inputrc, or plainly from a pipe. */
export class Editor {
  readonly #options: EditorOptions;
  readonly #setup: Setup;
  readonly #core: Core;
  readonly #history: CoreHistory;
  readonly #reader: LineReader;
  /** Whether a person types the lines, which makes them history. */
  readonly #isTyped: boolean;
  /** Reads secrets from a tty whose other lines are read plainly, and so would be echoed. */
  #secretReader: LineReader | undefined;
  readonly #reads = new ReadQueue(() => this.#history.catchUp());
  readonly #releaseConsole: (() => void) | undefined;
  /** The first half of a surrogate pair that a `write` ended with. */
  #halfCharacter = '';
  #isBlocking = false;
  #isClosed = false;

  constructor(options: EditorOptions = {}) {
    editorOptions(options, 'options');
    const { input = standardInput(), output = standardOutput(), env = environment() } = options;
    const setup = (this.#setup = setUp(input, output, env, options));
    this.#core = setup.core;
    this.#options = { ...options };
    this.#history = new CoreHistory(setup.core, options.history ?? {}, env, this.#warn);
    this.#isTyped = options.terminal ?? Boolean(setup.input.isTTY && setup.output?.isTTY);
    const isTerminal = options.terminal ?? (this.#isTyped && !editsByItself(input, env));
    this.#reader = isTerminal ? this.#editingReader(setup) : new PlainReader(input, output);
    const reader = this.#reader;
    if (options.captureConsole && reader instanceof EditingReader) {
      this.#releaseConsole = captureConsole({
        output,
        colored: !env.NO_COLOR && env.TERM !== 'dumb',
        print: (text) => this.print(text),
        write: (text) => this.write(text),
        isEditing: () => reader.isAnyEditing,
        isSending: () => EditingReader.isSending,
      });
    }
  }

  /** The text being edited. It is empty while a secret is read. */
  get line(): string {
    return this.#core.line() || (this.#reader.kept?.line ?? '');
  }

  /** The cursor's place in `line`, in UTF-16 units, as JavaScript indexes strings. */
  get cursor(): number {
    return this.#core.cursor() || (this.#reader.kept?.cursor ?? 0);
  }

  get history(): History {
    return this.#history;
  }

  /** What was wrong with the init file when it was last read. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#setup.diagnostics();
  }

  /**
   * Reads a line. Resolves to null at the end of input and on `close()`, and rejects with `InterruptError` on
   * Ctrl+C. Calls that overlap are served in order.
   */
  readLine(prompt = '', options?: ReadOptions): Promise<string | null> {
    return new Promise((resolve, reject) =>
      this.#enqueue(prompt, this.#merge(prompt, options), resolve, reject),
    );
  }

  /** As `readLine`, but blocks. It reads `process.stdin` or a tty, and callbacks must answer at once. */
  readLineSync(prompt = '', options?: Omit<ReadOptions, 'signal'>): string | null {
    const merged = this.#merge(prompt, options);
    this.#history.catchUp();
    if (this.#isClosed) return null;
    const reader = this.#readerFor(merged);
    this.#checkCanBlock(reader);
    let outcome = (): string | null => null;
    const reject = (error: unknown) => {
      outcome = () => {
        throw error;
      };
    };
    this.#isBlocking = true;
    try {
      reader.runBlocking(this.#read(prompt, merged, (line) => (outcome = () => line), reject));
    } finally {
      this.#isBlocking = false;
    }
    return outcome();
  }

  /** Reads lines until input ends. Ctrl+C drops the line and asks again. A function is asked for each prompt. */
  lines(prompt: string | (() => string) = '', options?: ReadOptions): AsyncIterableIterator<string> {
    const merged = this.#merge(typeof prompt === 'function' ? '' : prompt, options);
    // Not a generator, which would cost several promises a line.
    const ask = (): Promise<IteratorResult<string, undefined>> =>
      new Promise((resolve, reject) => {
        const text = typeof prompt === 'function' ? prompt() : prompt;
        is.string(text, 'the result of prompt');
        this.#enqueue(
          text,
          merged,
          (value) => resolve(value === null ? { done: true, value: undefined } : { done: false, value }),
          (error) => (error instanceof InterruptError ? resolve(ask()) : reject(error)),
        );
      });
    const next = (): ReturnType<typeof ask> => {
      const value = typeof prompt === 'string' ? this.#takeReady(prompt, merged) : undefined;
      return value === undefined ? ask() : Promise.resolve({ done: false, value });
    };
    const iterator = { next, [Symbol.asyncIterator]: () => iterator };
    return iterator;
  }

  /** Writes whole lines above the prompt. However many are written in a turn of the event loop, it repaints once. */
  print(text: string): void {
    is.string(text, 'text');
    this.#reader.print(text);
  }

  /** Streams text above the prompt. It continues the last row of earlier writes, where `print` starts a new one. */
  write(text: string): void {
    is.string(text, 'text');
    const joined = this.#halfCharacter + text;
    const last = joined.charCodeAt(joined.length - 1);
    const end = joined.length - (last >= 0xd800 && last < 0xdc00 ? 1 : 0);
    this.#halfCharacter = joined.slice(end);
    if (end > 0) this.#reader.stream(joined.slice(0, end));
  }

  /** Changes the prompt, and if given the right prompt, of the line being read. */
  setPrompt(prompt: string, rightPrompt?: string): void {
    is.string(prompt, 'prompt');
    if (rightPrompt !== undefined) is.string(rightPrompt, 'rightPrompt');
    this.#reader.setPrompt(prompt, rightPrompt);
  }

  /** Changes the footer, for the line being read and for later ones that have none of their own. */
  setFooter(footer: string): void {
    is.string(footer, 'footer');
    this.#reader.setFooter?.(footer);
  }

  /** Replaces the text as one step of undo, and closes any menu or search. Between lines, the next one starts with it. */
  setLine(line: string, cursor?: number): void {
    is.string(line, 'line');
    if (cursor !== undefined) is.offset(cursor, 'cursor');
    this.#reader.setLine?.({ line, cursor: Math.min(cursor ?? line.length, line.length) });
  }

  /** A variable's value, as the defaults and the init file have set it. */
  getVariable<Name extends keyof Variables>(name: Name): Variables[Name] {
    is.string(name, 'name');
    const value = this.#core.variable(name);
    if (value === null) throw unknownName('name', 'a variable', name, native().variables());
    return value as Variables[Name];
  }

  /** What `keys`, as a terminal sends them, are bound to. The keymap is by default the one in use. */
  getBinding(
    keys: string | Uint8Array,
    keymap: KeymapName = this.getVariable('keymap'),
  ): Binding | undefined {
    if (!(keys instanceof Uint8Array)) is.string(keys, 'keys');
    is.string(keymap, 'keymap');
    checkKeymap(keymap, 'keymap');
    if (this.#isClosed) throw new Error('A closed editor has no bindings');
    const { command, macro } = this.#core.binding(keymap, toBytes(keys));
    return command === undefined ? (macro === undefined ? undefined : { macro }) : { command };
  }

  /** Restores the terminal, resolves pending reads to null and hands unused input back. The streams stay open. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#releaseConsole?.();
    this.#secretReader?.close();
    this.#reader.close();
    this.#reads.endAll();
    this.#history.close();
    this.#core.retire();
  }

  readonly #warn = (error: unknown): void => {
    try {
      if (this.#options.onError) this.#options.onError(error);
      else warn(error);
    } catch (thrown) {
      // It is the program's to handle, but not in the middle of a key.
      queueMicrotask(() => {
        throw thrown;
      });
    }
  };

  #editingReader(setup: Setup): EditingReader {
    const { commands = {}, footer, onError } = this.#options;
    return new EditingReader(setup, {
      commands,
      footer,
      onError: onError && this.#warn,
      loadHistory: () => this.#history.load(),
      warn: this.#warn,
    });
  }

  #readerFor({ secret }: ReadOptions): LineReader {
    if (!(secret && this.#setup.input.isTTY && this.#reader instanceof PlainReader)) return this.#reader;
    return (this.#secretReader ??= this.#editingReader({
      ...this.#setup,
      core: new (native().Core)('dumb'),
    }));
  }

  #checkCanBlock(reader: LineReader): void {
    const { input, output } = this.#setup;
    if (this.#reads.reader || this.#isBlocking)
      throw new Error('readLineSync cannot start while a line is being read');
    if ((Terminal.of(input).reader?.priority() ?? Priority.idle) >= Priority.secret) {
      throw new Error('readLineSync cannot interrupt a secret, or another readLineSync');
    }
    const isTty = ttyOf(input) !== undefined;
    if (!isTty && !isStandardInput(input))
      throw new TypeError('readLineSync needs options.input to be process.stdin or a tty');
    const canWrite = ttyOf(output) !== undefined || output?.fd === 1 || output?.fd === 2;
    if (reader instanceof EditingReader && !(isTty && canWrite)) {
      throw new TypeError(
        'readLineSync edits only on a tty, with options.output as process.stdout, process.stderr or a tty',
      );
    }
    if (reader instanceof EditingReader && !hasTtyClasses()) {
      const message =
        "readLineSync cannot edit on Keyline's WebAssembly core. Use readLine, or install the binary";
      throw withCode(new Error(message), 'ERR_KEYLINE_UNSUPPORTED');
    }
  }

  #merge(prompt: string, options: ReadOptions | undefined): ReadOptions {
    is.string(prompt, 'prompt');
    if (options === undefined) return this.#options;
    readOptions(options, 'options');
    // The editor's own are meant for other lines, and its `validate` must not see a secret.
    const withheld = options.secret && { validate: undefined, placeholder: undefined };
    return { ...this.#options, ...withheld, ...options };
  }

  #takeReady(prompt: string, options: ReadOptions): string | undefined {
    const isFree = !this.#isClosed && !this.#isBlocking && !this.#reads.reader && !options.secret;
    const needsRead = this.#isTyped && (this.#history.isShared || this.#reader instanceof PlainReader);
    const line = isFree && !needsRead ? this.#reader.takeReady(prompt, options) : undefined;
    if (line && this.#isTyped && options.history !== false) this.#history.record(line);
    return line;
  }

  #enqueue(prompt: string, options: ReadOptions, resolve: Read['resolve'], reject: Read['reject']): void {
    if (this.#isClosed) return resolve(null);
    if (this.#isBlocking) throw new Error('readLine cannot start while readLineSync is reading');
    const ready = this.#takeReady(prompt, options);
    if (ready !== undefined) return resolve(ready);
    const reader = this.#readerFor(options);
    this.#reads.add(reader, this.#read(prompt, options, resolve, reject));
  }

  #read(prompt: string, options: ReadOptions, resolve: Read['resolve'], reject: Read['reject']): Read {
    if (!this.#isTyped || options.secret || options.history === false)
      return { prompt, options, resolve, reject };
    const record = (line: string | null) => {
      if (line) this.#history.record(line);
      resolve(line);
    };
    return { prompt, options, resolve: record, reject };
  }
}
