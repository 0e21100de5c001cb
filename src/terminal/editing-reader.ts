// Reads lines with editing: joins the streams, the core and the program's callbacks.

import { InterruptError, limitError } from '../errors';
import type { BlockingTty, Core } from '../native/binding';
import { native } from '../native/load';
import type { Command, ReadOptions } from '../options';
import { Callbacks } from './callbacks';
import { takeCookedInput } from './cooked-input';
import { coreOptions } from './core-options';
import { Driver, type Host } from './driver';
import { runErrand, type Station } from './errands';
import { Hold, refreshSize, type Tenant } from './hold';
import type { Draft, Read, Reader } from './reader';
import { Sink } from './sink';
import { Source } from './source';
import { endsLine, type Step, toStep } from './step';
import { isHangUp, isOwnTty, sizeOf } from './streams';

export interface Program {
  commands: Readonly<Record<string, Command>>;
  onError: ((error: unknown) => void) | undefined;
  /** Takes an error that has no line to reject. */
  warn(error: unknown): void;
}

export class EditingReader implements Reader, Host, Tenant {
  readonly #station: Station;
  readonly #program: Program;
  readonly #core: Core;
  readonly #driver: Driver;
  readonly #callbacks: Callbacks;
  readonly #source: Source;
  readonly #sink: Sink | undefined;
  readonly #hold: Hold;
  #read: Read | undefined;
  #coreOptions: ReadOptions | undefined;
  #blocking: { tty?: BlockingTty } | undefined;
  #release: NodeJS.Immediate | undefined;
  #kept: Draft | undefined;
  #streamError: unknown;

  constructor(station: Station, program: Program) {
    const { core, input, output, env } = station;
    this.#station = station;
    this.#program = program;
    this.#core = core;
    this.#driver = new Driver(core, this);
    this.#hold = new Hold(input, output, this);
    this.#sink = output && new Sink(output, (error) => this.#endInput(isHangUp(error) ? undefined : error));
    this.#source = new Source(input, {
      take: (bytes) => this.#driver.feed(bytes),
      end: (error) => this.#endInput(error),
    });
    const resume = () => this.#read && this.#driver.run();
    this.#callbacks = new Callbacks({
      core,
      env,
      commands: program.commands,
      resume,
      fail: (error) => this.#fail(error),
    });
  }

  get kept(): Draft | undefined {
    return this.#kept;
  }

  #begin(read: Read): void {
    const { prompt, options } = read;
    this.#read = read;
    if (options !== this.#coreOptions) this.#core.setOptions(coreOptions(options, this.#station));
    this.#coreOptions = options;
    if (!this.#hold.isHeld) this.#core.resize(...sizeOf(this.#station.output));
    this.#core.begin(prompt, options.initial ?? '');
    if (this.#kept && !options.secret && options.initial === undefined) {
      this.#core.setLine(this.#kept.line, this.#kept.cursor);
      this.#kept = undefined;
    }
  }

  start(read: Read): void {
    this.#begin(read);
    this.#driver.run();
  }

  runBlocking(read: Read): void {
    const core = this.#core;
    this.stepAside();
    core.queue(this.#source.takeBuffered());
    this.#begin(read);
    const blocking: { tty?: BlockingTty } = (this.#blocking = {});
    // Signals are the native loop's to hold back, since no listener can run meanwhile.
    const onExit = () => this.stepAside();
    process.prependListener('exit', onExit);
    try {
      while (this.#read === read) {
        const step = this.#stepBlocking(blocking);
        this.#takeStep(step);
        if (step.event === 'signal') this.#giveUp()?.resolve(null);
        else if (endsLine(step)) this.finish(step);
        else this.answer(step);
      }
    } catch (error) {
      this.#giveUp()?.reject(error);
    } finally {
      process.off('exit', onExit);
      this.stepAside();
      this.#blocking = undefined;
    }
  }

  /** Typed-ahead keys run before the tty is touched, so lines that are already here cost no switch of its mode. */
  #stepBlocking(blocking: { tty?: BlockingTty }): Step {
    if (!blocking.tty && this.#core.hasTypedAhead()) {
      const step = toStep(this.#core.step());
      if (step.event) return step;
      this.#takeStep(step);
    }
    blocking.tty ??= this.#openTty();
    return blocking.tty.run(this.#core);
  }

  #openTty(): BlockingTty {
    const count = native().waitingInput();
    const tty = new (native().BlockingTty)(this.#station.output?.fd === 2);
    this.#core.queue(takeCookedInput(count));
    return tty;
  }

  #takeStep({ output, refusal }: Step): void {
    this.write(output);
    if (refusal) this.refused(refusal);
  }

  write(output: string): void {
    this.#sink?.write(output);
  }

  wantInput(): void {
    if (!this.#read) return;
    this.#hold.take();
    this.#source.listen();
  }

  answer(step: Step): void {
    const options = this.#read?.options;
    if (options && !this.#callbacks.answer(step, options, !this.#blocking))
      runErrand(step, this.#station, this);
  }

  refused(limit: string): void {
    this.#program.onError?.(limitError(limit));
  }

  finish({ event, text = '', hasTypedAhead }: Step): void {
    const read = this.#endLine(hasTypedAhead);
    if (event === 'line') read?.resolve(text);
    else if (event === 'interrupt') read?.reject(new InterruptError());
    else if (this.#streamError) read?.reject(this.#streamError);
    else read?.resolve(null);
  }

  #endInput(error: unknown): void {
    this.#streamError ??= error;
    // A line cut off by a hang-up or an error was never meant to be run.
    this.#core.endInput(!error && !this.#station.input.isTTY);
    if (!this.#read || this.#blocking) return;
    this.#driver.run();
  }

  #fail(error: unknown): void {
    if (this.#program.onError || !this.#read) this.#program.warn(error);
    else this.#giveUp()?.reject(error);
  }

  /** Ends the line, and keeps its text for the next. */
  #giveUp(): Read | undefined {
    const line = this.#core.line();
    if (line !== '') this.#kept = { line, cursor: this.#core.cursor() };
    const read = this.#read;
    this.cancel();
    return read;
  }

  cancel(): void {
    this.#driver.stop();
    this.write(this.#core.cancel());
    this.#endLine();
    this.stepAside();
  }

  #endLine(hasTypedAhead = this.#core.hasTypedAhead()): Read | undefined {
    const read = this.#read;
    this.#read = undefined;
    this.#callbacks.cancel();
    this.#source.stop();
    if (this.#hold.isHeld && (hasTypedAhead || this.#hasUnreadInput())) this.#releaseUnlessAskedAgain();
    else this.stepAside();
    return read;
  }

  #hasUnreadInput(): boolean {
    const { input } = this.#station;
    return Boolean(input.readableLength) || (isOwnTty(input) && native().waitingInput() !== null);
  }

  /** Waits two turns, so that a signal that came during the program's work is delivered while it is guarded. */
  #releaseUnlessAskedAgain(): void {
    this.#release ??= setImmediate(() => {
      this.#release = setImmediate(() => {
        this.#release = undefined;
        if (!this.#read) this.stepAside();
      });
    });
  }

  stepAside(): void {
    this.write(this.#core.stepAside());
    this.#hold.release();
    if (!this.#blocking) return;
    this.#blocking.tty?.close();
    this.#blocking.tty = undefined;
  }

  comeBack(): void {
    // Raw mode is set afresh, since a shell resets the tty when a job stops.
    this.#core.forgetScreen();
    this.stepAside();
    refreshSize(this.#station.input);
    if (this.#read) this.resize();
  }

  resize(): void {
    this.#core.resize(...sizeOf(this.#station.output));
    this.#driver.run();
  }

  print(text: string): void {
    this.write(this.#core.print(text));
    this.#repaintSoon();
  }

  setPrompt(prompt: string, rightPrompt?: string): void {
    if (!this.#read) return;
    this.#core.setPrompt(prompt);
    if (rightPrompt !== undefined) {
      this.#coreOptions = { ...this.#read.options, rightPrompt };
      this.#core.setOptions(coreOptions(this.#coreOptions, this.#station));
    }
    this.#repaintSoon();
  }

  #repaintSoon(): void {
    if (this.#read && !this.#blocking) this.#driver.runSoon();
  }

  close(): void {
    this.cancel();
    clearImmediate(this.#release);
    this.#source.giveBack(this.#core.takeTypedAhead());
  }
}
