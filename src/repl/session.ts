// One server behind one editor. Node's own editor has no keys, and the server's calls of it come here.

import { emitKeypressEvents, type Key } from 'node:readline';
import { isOwnTty } from '../platform/tty';
import { asEvent, awaitInterrupt, rawModeSwitch, submit, watchErrors } from './evaluation';
import { ReplHistory } from './history';
import { InterruptWatch } from './interrupt-watch';
import { LineSource, type Outcome } from './line-source';
import { isAsking, type Server, type Settings, startsEntry } from './server';
import { splitAtCommands } from './syntax';

export class Session {
  readonly #server: Server;
  readonly #settings: Settings;
  readonly #source: LineSource;
  readonly #history: ReplHistory;
  /** The rest of a paste that the server takes in parts, the next one last. */
  #parts: string[] = [];
  /** The code that is being evaluated, until the server prompts again or has an error. */
  #running: string | undefined;
  #isPrompted = false;
  #isHandlingError = false;
  #isClosed = false;
  #watch: InterruptWatch | undefined;
  /** Resolves when the server prompts, resumes or closes. */
  #change: Promise<void> | undefined;
  #onChange: (() => void) | undefined;

  /** The session lasts until the server closes. */
  static open(server: Server, settings: Settings): void {
    void new Session(server, settings).#serve();
  }

  private constructor(server: Server, settings: Settings) {
    this.#server = server;
    this.#settings = settings;
    this.#source = new LineSource(server, settings);
    const history = (this.#history = new ReplHistory(
      server,
      this.#source.history,
      settings.removesDuplicates,
    ));
    server.input = settings.input;
    // Programs listen for the keys that Node's editor would have decoded.
    emitKeypressEvents(settings.input);
    const close = server.close.bind(server);
    const methods = {
      prompt: (preserveCursor?: boolean) => this.#prompt(Boolean(preserveCursor)),
      pause: () => this.#setPaused(true),
      resume: () => this.#setPaused(false),
      write: (text?: string | Buffer | null, key?: Key) => this.#write(text, key),
      // Node closes a tick later, by when the next line would have been read.
      close: () => {
        this.#close();
        close();
      },
      clearLine: () => this.#clearLine(),
      setupHistory: history.setUp.bind(history),
      _refreshLine: () => {},
      _setRawMode: rawModeSwitch(
        settings.input,
        () => this.#isClosed || this.#source.isReading,
        () => this.#watch?.resume(),
      ),
    };
    for (const [name, value] of Object.entries(methods)) {
      Object.defineProperty(server, name, { value, configurable: true, writable: true });
    }
    server.prependOnceListener('close', () => this.#close());
    this.#ensureExit();
    watchErrors(server, (isHandling) => {
      this.#isHandlingError = isHandling;
      // A program that reports errors itself need not prompt again.
      if (!isHandling) this.#endEvaluation();
    });
  }

  /** Node holds `exit` back until an await is over, even one that Ctrl+C has given up on. */
  #ensureExit(): void {
    const server = this.#server;
    let hasExited = false;
    server.once('exit', () => (hasExited = true));
    server.once('close', () =>
      process.nextTick(() => {
        if (hasExited || this.#running !== undefined) return;
        server.emit('exit');
        server.removeAllListeners('exit');
      }),
    );
  }

  async #serve(): Promise<void> {
    // The program first has its turn to set the server up.
    await asEvent(() => {});
    while (!this.#isClosed) {
      const isWaiting = this.#mustWait();
      if (this.#server.paused || (isWaiting && isOwnTty(this.#settings.input))) await this.#changed();
      else if (this.#parts.length > 0 && !isWaiting) await asEvent(this.#submitPart.bind(this));
      else await asEvent(this.#take.bind(this, await this.#read()));
    }
  }

  /**
   * Whether the next line waits for the code that is running. A program's own `eval` may never answer, so as in Node it
   * is waited for only where the code awaits.
   */
  #mustWait(): boolean {
    return this.#running !== undefined && (this.#settings.isJavaScript || /\bawait\b/.test(this.#running));
  }

  #changed(): Promise<void> {
    return (this.#change ??= new Promise((resolve) => (this.#onChange = resolve)));
  }

  #wake(): void {
    this.#change = undefined;
    this.#onChange?.();
  }

  #read(): Promise<Outcome> {
    const server = this.#server;
    this.#history.synchronize();
    // A socket has no signals, so it is read meanwhile for Ctrl+C, and only Enter waits.
    const untilDone = async () => {
      while (this.#mustWait() && !this.#isClosed) await this.#changed();
      return undefined;
    };
    if (this.#running !== undefined) return this.#source.read('', untilDone);
    // A command need not prompt again.
    if (!this.#isPrompted && !server.editorMode) server.displayPrompt(true);
    return this.#source.read(server.getPrompt());
  }

  #take(outcome: Outcome): void {
    if (this.#isClosed || outcome === 'cancelled') return;
    if (outcome === 'end') this.#server.close();
    else if (outcome === 'interrupt') this.#interrupt();
    else this.#accept(outcome.line);
  }

  #accept(text: string): void {
    const server = this.#server;
    this.#source.tellServer('', 0);
    if (isAsking(server)) return this.#submit(text);
    this.#history.record(text);
    if (server.editorMode) {
      server.editorMode = false;
      return this.#submit(text);
    }
    const isWhole = this.#settings.isJavaScript && startsEntry(server);
    this.#parts = (isWhole ? splitAtCommands(text, server.commands) : text.split('\n')).toReversed();
    this.#submitPart();
  }

  #submitPart(): void {
    const part = this.#parts.pop();
    if (part !== undefined) this.#submit(part);
    // What follows a pasted `.editor` is its text.
    if (this.#server.editorMode && this.#parts.length > 0)
      this.#source.setLine(this.#parts.splice(0).toReversed().join('\n'));
  }

  #submit(line: string): void {
    const server = this.#server;
    if (this.#isClosed) return;
    const isOnTty = isOwnTty(this.#settings.input) && !this.#source.isReading;
    this.#isPrompted = false;
    this.#stopWatching();
    let stopListening: (() => void) | undefined;
    try {
      submit(server, line, (code) => {
        this.#running = code;
        if (!isOnTty) return;
        this.#watch = new InterruptWatch(this.#settings.input, this.#onInterruptKey);
        // A server that stops a loop on Ctrl+C does so only if nothing else listens. Any other must not die of it.
        if (!server.breakEvalOnSigint) stopListening = awaitInterrupt(() => {});
      });
    } finally {
      if (this.#mustWait()) this.#watch?.start();
      else this.#stopWatching();
      stopListening?.();
    }
  }

  #stopWatching(): void {
    this.#watch?.close();
    this.#watch = undefined;
  }

  readonly #onInterruptKey = (): void => {
    this.#server.output.write('\n');
    this.#interrupt();
  };

  /** The server counts it toward leaving only if its `line` is empty. */
  #interrupt(): void {
    const server = this.#server;
    this.#parts = [];
    if (server.listenerCount('SIGINT') > 0) server.emit('SIGINT');
    else server.close();
    this.#source.tellServer('', 0);
  }

  #prompt(preserveCursor: boolean): void {
    // A late result or error is no reason to move the cursor in what was typed meanwhile.
    const keepsCursor = preserveCursor || this.#running !== undefined || this.#isHandlingError;
    this.#isPrompted = true;
    this.#endEvaluation();
    this.#setPaused(false);
    this.#source.prompt(keepsCursor);
  }

  #endEvaluation(): void {
    this.#running = undefined;
    this.#stopWatching();
    this.#wake();
  }

  #setPaused(isPaused: boolean): Server {
    const server = this.#server;
    if (isPaused === Boolean(server.paused)) return server;
    server.paused = isPaused;
    if (isPaused && this.#source.isReading) this.#source.pause();
    server.emit(isPaused ? 'pause' : 'resume');
    this.#wake();
    return server;
  }

  /** Node calls it on Ctrl+C, when the read is over already, and when a question is aborted. */
  #clearLine(): void {
    if (this.#source.isReading) this.#source.cancel();
    this.#source.setLine('');
  }

  /** Text goes in at the cursor, and each line that it ends is shown and run. That is how `.load` works. */
  #write(data: string | Buffer | null | undefined, key: Key = {}): void {
    const server = this.#server;
    this.#setPaused(false);
    const { line, cursor } = this.#source.draft;
    if (key.ctrl) {
      if (key.name === 'u') this.#source.setLine(line.slice(cursor), 0);
      else if (key.name === 'c') this.#interrupt();
      else if (key.name === 'd' && line === '') server.close();
      return;
    }
    const text = key.name === 'return' || key.name === 'enter' ? '\n' : String(data ?? '');
    const lines = text.split(/\r\n|[\r\n]/);
    lines[0] = line.slice(0, cursor) + lines[0];
    const last = lines.pop() ?? '';
    for (const each of lines) {
      server.output.write(`${this.#isPrompted ? server.getPrompt() : ''}${each}\n`);
      this.#submit(each);
    }
    this.#source.setLine(last + line.slice(cursor), last.length);
  }

  #close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#stopWatching();
    this.#source.close();
    this.#history.close();
    this.#wake();
  }
}
