// The one place that drives a core: input goes in, each step's output is written, its event answered, its timer run.
// A subclass says what a line is for.

import { messageOf } from '../errors/errors';
import type { BlockingTty, Core } from '../platform/binding';
import { concat, NO_BYTES } from '../platform/bytes';
import { editExternally } from '../platform/external-editor';
import { homeOf } from '../platform/home';
import { native } from '../platform/native';
import { signalGuard } from '../platform/signal-guard';
import type { Output } from '../platform/streams';
import { after, afterTurn, type Cancel } from '../platform/timers';
import { readWhile, refreshSize, ttyOf } from '../platform/tty';
import { PasteFilter } from '../terminal/paste-filter';
import type { Display, Ending, Priority, Reader } from '../terminal/reader';
import { Terminal } from '../terminal/terminal';
import { Callbacks } from './callbacks';
import { FrameWriter } from './frame-writer';
import type { Command, LineOptions } from './options';
import { type Setup, sizeOf } from './setup';
import { endsLine, type RawStep, type Step, toStep } from './step';

/** How many milliseconds a terminal that is about to be given up has to answer a question, or to end a secret's paste. */
const ANSWER_WAIT = 250;

export abstract class Driver implements Reader, Display {
  readonly display: Display = this;
  readonly output: Output | undefined;
  protected readonly setup: Setup;
  protected readonly core: Core;
  protected readonly terminal: Terminal;
  /** Whether keys are waited for in the native loop, and not in Node's. */
  protected isBlocking = false;
  readonly #commands: Readonly<Record<string, Command>>;
  #callbacks: Callbacks | undefined;
  readonly #frames: FrameWriter;
  #blockingTty: BlockingTty | undefined;
  #cancelTimer: Cancel | undefined;
  #cancelRepaint: Cancel | undefined;
  #watchesSize = false;
  /** Whether a step is being dealt with. Whatever happens meanwhile waits for the next one. */
  #isBusy = false;
  #isBehind = false;
  #isSuspended = false;
  #hasWaitedInVain = false;
  /** The first step of a line that `runLineAhead` has begun and could not finish. */
  #firstStep: RawStep | undefined;

  constructor(setup: Setup, commands: Readonly<Record<string, Command>> = {}) {
    const { core, input, output } = (this.setup = setup);
    [this.core, this.output, this.terminal] = [core, output, Terminal.of(input)];
    this.#commands = commands;
    const { rawMode } = this.terminal;
    this.#frames = new FrameWriter(core, {
      output,
      rawMode,
      send: (text) => this.send(text),
      onDrain: () => this.#runIfReading(),
    });
  }

  abstract priority(): Priority;
  abstract end(ending: Ending): void;
  /** The callbacks of the line being read. */
  protected abstract lineOptions(): LineOptions;
  /** The core is about to use the history, and may not have all of it. */
  protected abstract updateHistory(): void;
  /** Writes to the output. */
  protected abstract send(text: string): void;
  /** Takes the event that ends a line. Stepping stops until the next `run`. */
  protected abstract finish(step: Step): void;
  /** A callback has thrown or rejected. */
  protected abstract fail(error: unknown): void;
  /** Input has run into a limit, and the user has been told. */
  protected refused?(limit: string): void;

  take(bytes: Uint8Array): void {
    this.#stopTimer();
    if (!this.#isBusy) return this.#follow(this.core.feed(bytes));
    this.core.queue(bytes);
    this.#isBehind = true;
  }

  takeUnread(): Uint8Array {
    this.#stopTimer();
    this.#discardSecretPaste();
    return this.core.takeTypedAhead();
  }

  resume(): void {
    this.fit();
    this.run();
  }

  stepAside(): void {
    this.write(this.core.stepAside());
    this.#collectAnswer();
    this.#stopBlocking();
    if (this.#watchesSize) this.output?.off('resize', this.#onResize);
    this.#watchesSize = false;
  }

  hide(): void {
    this.write(this.core.hide());
    this.repaintSoon();
  }

  forget(isReset: boolean): void {
    const reset = this.core.forgetScreen();
    if (!isReset) this.write(reset);
    this.#stopBlocking();
  }

  print(text: string): void {
    const display = this.terminal.displayBefore(this);
    display?.hide();
    // A late answer of the program's may have drawn something, such as a list, that is not for another reader's screen.
    if (display) this.core.forgetScreen();
    this.#frames.print(text);
    this.repaintSoon();
  }

  append(text: string): void {
    this.#frames.append(text);
    if (!this.#cancelRepaint && !this.core.isShowing()) this.repaintSoon();
  }

  /** A reader that does not have the terminal leaves no mark on it, and starts afresh once it does. */
  protected write(text: string): void {
    if (this.terminal.isCurrent(this)) this.#frames.write(text);
    else this.core.forgetScreen();
  }

  protected begin(prompt: string, initial: string): void {
    if (!this.#watchesSize) this.fit();
    this.#callbacks?.beginLine();
    this.core.begin(prompt, initial);
  }

  protected get hasBegun(): boolean {
    return this.#firstStep !== undefined;
  }

  /**
   * Begins a line between two others that were typed ahead, and returns it if that is all there is to do. The terminal
   * then stays as the last line left it. Otherwise the next `run` goes on with the line.
   */
  protected runLineAhead(prompt: string): string | undefined {
    this.#callbacks?.beginLine();
    const raw = this.core.beginAndStep(prompt);
    if (Array.isArray(raw) && raw[2]) {
      this.send(raw[0]);
      return raw[1];
    }
    this.#firstStep = raw;
    return undefined;
  }

  /** Gives the core the size of the window. */
  protected fit(): void {
    // Node keeps only its own two streams up to date, and only while its event loop turns.
    if (this.isBlocking || this.output?.fd === undefined) refreshSize(this.output);
    this.core.resize(...this.size(), this.terminal.source.hasOtherListeners());
  }

  protected size(): [columns: number, rows: number] {
    return sizeOf(this.output);
  }

  protected run(): void {
    const first = this.#firstStep;
    this.#firstStep = undefined;
    if (this.#isBusy) this.#isBehind = true;
    else this.#follow(first ?? this.core.step());
  }

  /** Runs once this turn of the event loop is over, however often it is asked. */
  protected repaintSoon(): void {
    if (this.isBlocking || this.terminal.reader !== this) return;
    this.#cancelRepaint ??= afterTurn(() => {
      this.#cancelRepaint = undefined;
      this.#runIfReading();
    });
  }

  /** Whether keys wait to see if a longer sequence follows. */
  protected get isWaiting(): boolean {
    return this.#cancelTimer !== undefined;
  }

  /** Ends that wait. */
  protected timeOut(): void {
    this.#stopTimer();
    this.core.timeOut();
    this.#runIfReading();
  }

  /** Gives up on all that the line still waits for. */
  protected stop(): void {
    this.#cancelWaits();
    this.#discardSecretPaste();
  }

  protected dispose(): void {
    this.stop();
    this.#frames.close();
  }

  /** The core has run out of keys. Its frame is written next. */
  protected wantInput(): void {
    if (this.terminal.reader !== this) return;
    if (!this.#watchesSize) this.output?.on('resize', this.#onResize);
    this.#watchesSize = true;
    this.listen();
  }

  protected listen(): void {
    if (!this.isBlocking) return this.terminal.listen(this);
    this.terminal.prepare(this);
    // Before the frame is written, so that no signal is missed once it shows.
    this.#startBlocking();
    const buffered = this.terminal.source.takeBuffered();
    if (buffered.length > 0) this.take(buffered);
  }

  /** Answers an event within a line. */
  protected answer(step: Step): void {
    this.#callbacks ??= this.#createCallbacks();
    if (this.#callbacks.answer(step, this.lineOptions(), !this.isBlocking)) return;
    switch (step.event) {
      case 'reread-init-file':
        return this.setup.readInitFile();
      case 'find-home':
        return this.core.expandTilde(homeOf(step.text ?? '', this.setup.env));
      case 'edit-externally':
        return this.#editExternally();
      case 'suspend':
        this.#isSuspended = !this.isBlocking;
        this.terminal.suspend();
        return this.fit();
      case 'resize':
        return this.terminal.onWindowChange();
      case 'continue':
        return this.terminal.comeBack();
    }
  }

  #createCallbacks(): Callbacks {
    return new Callbacks({
      core: this.core,
      env: this.setup.env,
      commands: this.#commands,
      resume: () => this.#runIfReading(),
      repaint: () => this.repaintSoon(),
      updateHistory: () => this.updateHistory(),
      fail: (error) => this.fail(error),
    });
  }

  /** An answer that came after raw mode was left would be echoed, and typed into whatever reads next. */
  #collectAnswer(): void {
    const { core, terminal } = this;
    const tty = ttyOf(terminal.input);
    if (!core.awaitsAnswer()) this.#hasWaitedInVain = false;
    else if (tty !== undefined && terminal.rawMode.isOn && !this.#hasWaitedInVain) {
      core.queue(terminal.source.takeBuffered());
      readWhile(
        tty,
        ANSWER_WAIT,
        () => core.awaitsAnswer(),
        (bytes) => core.queue(bytes),
      );
      this.#hasWaitedInVain = core.awaitsAnswer();
    }
  }

  /** Drops the rest of a paste that a secret's read leaves unfinished, unless the program reads those keys itself. */
  #discardSecretPaste(): void {
    const { input, source, rawMode } = this.terminal;
    const unread = source.isOverheard ? null : this.core.abandonPrivatePaste();
    if (!unread) return;
    const paste = PasteFilter.of(input);
    const take = (bytes: Uint8Array) => source.passOn(paste.filter(bytes));
    paste.start();
    take(input.readableLength ? concat([unread, source.takeBuffered()]) : unread);
    // Once raw mode is left the rest would be echoed, or go to a child process or the shell.
    const tty = ttyOf(input);
    if (tty !== undefined && rawMode.isOn) readWhile(tty, ANSWER_WAIT, () => paste.isOn, take);
  }

  #editExternally(): void {
    const { core, input, output, env } = this.setup;
    this.terminal.stepAside();
    try {
      const edited = editExternally(core.line(), input, output, env);
      core.setLine(edited, edited.length);
      core.accept();
    } catch (error) {
      this.print(`keyline: ${messageOf(error)}`);
    }
    refreshSize(output);
    this.fit();
  }

  readonly #onResize = (): void => {
    this.fit();
    this.#runIfReading();
  };

  #runIfReading(): void {
    if (this.terminal.reader === this) this.run();
  }

  #cancelWaits(): void {
    this.#stopTimer();
    this.#cancelRepaint?.();
    this.#cancelRepaint = undefined;
    this.#callbacks?.cancel();
  }

  #stopTimer(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
  }

  #follow(first: RawStep): void {
    let ending;
    [this.#isBusy, this.#isSuspended] = [true, false];
    try {
      ending = this.#stepFrom(first);
    } finally {
      this.#isBusy = false;
    }
    if (!ending) return;
    // An accepted line has no paste under way, which spares each one a call into the core.
    if (ending.event === 'line') this.#cancelWaits();
    else this.stop();
    this.finish(ending);
  }

  /** Steps until input is wanted, or else returns the step that ends the line. */
  #stepFrom(first: RawStep): Step | undefined {
    for (let raw: RawStep | undefined = first; raw !== undefined;) {
      const step = toStep(raw);
      const wasReading = this.terminal.reader === this;
      this.#isBehind = false;
      if (!step.event) this.wantInput();
      this.write(step.output);
      if (step.refusal) this.refused?.(step.refusal);
      if (endsLine(step)) return step;
      if (step.wait && !this.isBlocking) this.#cancelTimer ??= after(step.wait, () => this.timeOut());
      if (step.event) this.answer(step);
      if (this.#isSuspended || (wasReading && this.terminal.reader !== this)) break;
      raw = step.event || this.#isBehind ? this.core.step() : this.#block();
    }
    return undefined;
  }

  #block(): RawStep | undefined {
    if (!this.isBlocking) return undefined;
    const { input } = this.setup;
    const paste = PasteFilter.of(input);
    // The native loop reads past the stream, and so past its filter.
    const bytes = paste.isOn ? native().readInput(ttyOf(input) ?? 0) : NO_BYTES;
    if (bytes.length > 0) return this.core.feed(paste.filter(bytes));
    return (this.#blockingTty ?? this.#startBlocking()).run(this.core);
  }

  #startBlocking(): BlockingTty {
    this.#blockingTty ??= new (native().BlockingTty)(
      ttyOf(this.setup.input) ?? 0,
      ttyOf(this.output) ?? Number(this.output?.fd),
    );
    this.#blockingTty.watch(signalGuard().awaitedSignals());
    return this.#blockingTty;
  }

  #stopBlocking(): void {
    this.#blockingTty?.close();
    this.#blockingTty = undefined;
  }
}
