// An interface's front on a terminal: Keyline's core, kept in the state that node:readline would be in.

import type { CursorPos, Key } from 'node:readline';
import { inspect } from 'node:util';
import { prefixColor } from '../completion/ls-colors';
import { loadInitFile } from '../inputrc/configure';
import type { Core, Step } from '../native/binding';
import { native } from '../native/load';
import { Callbacks } from '../terminal/callbacks';
import { Driver, type Host } from '../terminal/driver';
import { runErrand, type Station } from '../terminal/errands';
import { canSuspend, Hold, refreshSize, type Tenant } from '../terminal/hold';
import { isDirect, sizeOf, terminalKind, toBytes } from '../terminal/streams';
import { adaptCompleter } from './completer';
import { writeApart } from './echo';
import type { Front, Owner, Reports } from './front';
import { sequenceOf } from './key-objects';
import { Keyboard, type Typist } from './keyboard';
import { TypedAhead } from './typed-ahead';

export class EditingFront implements Front, Typist, Tenant {
  readonly #owner: Owner;
  readonly #reports: Reports;
  readonly #core: Core;
  readonly #station: Station;
  readonly #driver: Driver;
  readonly #callbacks: Callbacks;
  readonly #hold: Hold;
  readonly #keyboard: Keyboard;
  readonly #typedAhead: TypedAhead;
  /** The prompt on screen, once a line has begun. It is empty if keys came with no call of `prompt`. */
  #shownPrompt: string | undefined;
  #history: string[] = [];
  #optionsKey = '';
  #isTyping = false;
  /** Set for a turn after a line that nobody awaits the next of, so that the next question can take the keys. */
  #respite: NodeJS.Immediate | undefined;
  #isClosed = false;

  constructor(owner: Owner, reports: Reports, hasOwnEscapeTimeout: boolean) {
    const [{ input, output }, { env }] = [owner, process];
    const core = (this.#core = new (native().Core)(terminalKind(env)));
    const rereadInitFile = () => void loadInitFile(core, env, {});
    this.#owner = owner;
    this.#reports = reports;
    this.#station = { core, input, output, env, rereadInitFile };
    core.setVariable('keyseq-timeout', String(owner.escapeCodeTimeout));
    rereadInitFile();
    if (!hasOwnEscapeTimeout) owner.escapeCodeTimeout = Number(core.variable('keyseq-timeout')) || 500;
    this.#driver = new Driver(core, this.#host);
    this.#callbacks = new Callbacks({
      core,
      env,
      commands: {},
      resume: () => this.#driver.run(),
      fail: (error) => this.#write(core.print(`Tab completion error: ${inspect(error)}`)),
    });
    this.#typedAhead = new TypedAhead(owner.crlfDelay);
    this.#hold = new Hold(input, output, this);
    // Before the keyboard sets the stream flowing, after which a Ctrl+D that was typed ahead cannot be mended.
    this.#hold.take();
    this.#keyboard = new Keyboard(input, owner, this);
  }

  readonly #host: Host = {
    write: (output) => this.#write(output),
    wantInput: () => this.#isClosed || this.#hold.take(),
    answer: (step) => this.#answer(step),
    finish: (step) => this.#finish(step),
    refused: () => {},
    timedOut: () => this.#keyboard.announceChange(),
  };

  get line(): string {
    return this.#core.line();
  }

  set line(line: string) {
    this.#prepare();
    this.#core.setLine(String(line), this.cursor);
  }

  get cursor(): number {
    return this.#core.cursor();
  }

  set cursor(cursor: number) {
    this.#prepare();
    this.#core.setLine(this.line, Math.max(0, cursor));
  }

  /** Begins a line if none has, and brings the core up to date with what the program may have changed. */
  #prepare(): void {
    const { output, history, completer } = this.#owner;
    const core = this.#core;
    if (
      history.length !== this.#history.length ||
      history.some((entry, index) => entry !== this.#history[index])
    ) {
      this.#history = [...history];
      core.setHistory(history.map(String).toReversed());
    }
    const options = {
      completes: completer !== undefined,
      leavesModesAlone: this.#keyboard.isShared || !isDirect(output),
      hasForeignPrompt: !this.#shownPrompt,
    };
    if (this.#optionsKey !== (this.#optionsKey = Object.values(options).join())) {
      const [colored, prefixStyle] = [!process.env.NO_COLOR, prefixColor(process.env)];
      core.setOptions({ ...options, colored, prefixStyle, startsInPlace: true, passesSignalKeys: true });
    }
    if (this.#shownPrompt !== undefined) return;
    this.#shownPrompt = '';
    this.#fit();
    core.begin('', '');
  }

  /** For Node, an output that has no width never wraps. */
  #fit(): void {
    const [columns, rows] = sizeOf(this.#owner.output);
    this.#core.resize(columns || 0xffff, rows);
  }

  #write(frame: string): void {
    const owner = this.#owner;
    if (frame === '' || !owner.output) return;
    const isOverridden =
      owner._writeToOutput.name !== '_writeToOutput' || Object.hasOwn(owner, '_writeToOutput');
    if (isDirect(owner.output) && !isOverridden) owner.output.write(frame);
    else writeApart(frame, owner.output, (text) => owner._writeToOutput(text));
  }

  prompt(preserveCursor: boolean): void {
    if (this.#isClosed) return this.#owner._writeToOutput(this.#owner.getPrompt());
    this.#prepare();
    this.#core.setPrompt((this.#shownPrompt = this.#owner.getPrompt()));
    if (!preserveCursor) this.#core.setLine(this.line, 0);
    this.#write(this.#core.hide() + (process.env.TERM === 'dumb' ? '' : '\x1b[1G\x1b[0J'));
    this.#prepare();
    this.#driver.run();
  }

  write(data: string | Uint8Array | null | undefined, key: Key = {}): void {
    const sequence = sequenceOf(key ?? {});
    if (sequence !== undefined) return this.#press(sequence);
    const lines = (typeof data === 'string' ? data : Buffer.from(data ?? []).toString()).split(/\r\n?|\n/);
    lines.forEach((text, index) => {
      if (index > 0) this.#press('\r');
      if (text === '') return;
      const { line, cursor } = this;
      this.#prepare();
      this.#core.setLine(line.slice(0, cursor) + text + line.slice(cursor), cursor + text.length);
      this.#driver.run();
    });
  }

  #press(sequence: string): void {
    if (sequence === '' || sequence === '\x1b' || this.#isClosed) return;
    this.#prepare();
    this.#core.press(toBytes(sequence));
    this.#driver.run();
  }

  clearLine(): void {
    this.#prepare();
    this.#callbacks.cancel();
    this.#driver.run();
    this.#write(this.#core.cancel());
    this.#shownPrompt = undefined;
  }

  cursorPosition(): CursorPos {
    this.#prepare();
    this.#core.setPrompt(this.#owner.getPrompt());
    const position = this.#core.cursorPosition();
    this.#core.setPrompt(this.#shownPrompt ?? '');
    return position;
  }

  takeChunk(bytes: Uint8Array): void {
    this.#typedAhead.push(bytes);
    this.#type();
  }

  takeKey(text: string | undefined, key: Key): void {
    if (key.sequence === undefined) return this.write(text, key);
    // A listener that keeps its own copy of the line has to see all of it before Enter.
    if (key.name === 'return' && this.#driver.isWaiting) this.#driver.timeOut();
    const wasInserting = !this.#core.isInViCommandMode();
    this.takeChunk(toBytes(key.sequence));
    if (key.sequence !== '\x1b') return;
    // Node's decoder has already waited for more.
    this.#core.timeOut();
    this.#driver.run();
    // Prompts cancel on Escape. The one that only leaves vi's insert mode is not meant for them.
    if (wasInserting && this.#core.isInViCommandMode() && this.line !== '') key.name = undefined;
  }

  #type(): void {
    if (this.#isTyping) return;
    this.#isTyping = true;
    try {
      for (let keys; !this.#respite && !this.#isClosed && (keys = this.#typedAhead.shift());) {
        this.#prepare();
        this.#driver.feed(keys);
      }
    } finally {
      this.#isTyping = false;
    }
  }

  readonly #endRespite = (): void => {
    clearImmediate(this.#respite);
    this.#respite = undefined;
    this.#type();
  };

  #answer(step: Step): void {
    const owner = this.#owner;
    const complete = owner.completer && adaptCompleter(owner.completer.bind(owner));
    if (this.#callbacks.answer(step, { complete }, true)) return;
    if (step.event === 'suspend' && (owner.emit('SIGTSTP') || !canSuspend(owner.input))) return;
    runErrand(step, this.#station, { write: this.#host.write, stepAside: () => this.stepAside() });
    // Node pauses whether or not anybody would resume, which ends a program that does not listen.
    if (step.event === 'suspend' && owner.listenerCount('SIGCONT') > 0) owner.pause().emit('SIGCONT');
  }

  #finish({ event, text = '' }: Step): void {
    if (event === 'interrupt') {
      if (!this.#owner.emit('SIGINT')) this.#reports.quit('Ctrl+C');
    } else {
      this.#shownPrompt = undefined;
      if (event === 'end') return this.#reports.quit('Ctrl+D');
      const { isShared } = this.#keyboard;
      for (const line of text.split('\n')) this.#reports.line(line, isShared);
      if (!isShared && !this.#reports.isLineWanted()) this.#respite ??= setImmediate(this.#endRespite);
    }
    if (this.#isClosed || !this.#core.hasTypedAhead()) return;
    // A macro goes on after the line that it ended.
    this.#prepare();
    this.#driver.run();
  }

  end(): void {
    do this.#endRespite();
    while (this.#respite);
    if (this.line !== '' && !this.#isClosed) this.#reports.line(this.line, false);
  }

  stepAside(): void {
    this.#write(this.#core.stepAside());
    this.#hold.release();
  }

  comeBack(): void {
    if (this.#isClosed) return;
    this.#core.forgetScreen();
    this.stepAside();
    refreshSize(this.#owner.input);
    this.resize();
  }

  resize(): void {
    this.#fit();
    this.#driver.run();
  }

  close(): Uint8Array {
    this.#isClosed = true;
    clearImmediate(this.#respite);
    this.#driver.stop();
    this.#callbacks.cancel();
    this.#keyboard.close();
    // As in Node, the cursor stays where it is.
    this.#core.forgetScreen();
    this.stepAside();
    if (this.#owner.input.isRaw) this.#owner.input.setRawMode?.(false);
    return Buffer.concat([this.#core.takeTypedAhead(), this.#typedAhead.takeAll()]);
  }
}
