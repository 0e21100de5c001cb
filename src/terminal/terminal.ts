// The one owner of an input stream. It gives the keys to one reader at a time, and keeps the tty as that one needs it.

import { toBytes } from '../platform/bytes';
import type { Key } from '../platform/key-decoder';
import { suspendJob } from '../platform/process';
import { sharedByCopies } from '../platform/shared';
import type { Holder } from '../platform/signal-guard';
import type { Input } from '../platform/streams';
import { afterCall, afterPoll, afterTurn, type Cancel } from '../platform/timers';
import { refreshSize } from '../platform/tty';
import { Keypresses } from './keypresses';
import { RawMode } from './raw-mode';
import { type Display, Priority, type Reader } from './reader';
import { Source } from './source';

export class Terminal implements Holder {
  readonly input: Input;
  readonly source: Source;
  readonly keypresses: Keypresses;
  readonly rawMode: RawMode;
  /** Whoever last claimed the keys or wrote above a line. */
  lastUser: Reader | undefined;
  /** Those that want keys, in the order of their claims. */
  readonly #readers: Reader[] = [];
  /** The reader that has the keys. One that has left stays here, with what was typed ahead, until another comes. */
  #current: Reader | undefined;
  #cancelTurn: Cancel | undefined;
  #hasJustContinued = false;
  #watchesForListeners = false;
  /** Whether another stream on the same tty has been claimed since. */
  #isStandingBy = false;

  /** Every copy of the package finds the same one. */
  static of(input: Input): Terminal {
    return sharedByCopies(input, 'keyline.terminal', () => new Terminal(input));
  }

  private constructor(input: Input) {
    this.input = input;
    this.rawMode = new RawMode(input, this);
    this.keypresses = new Keypresses(input, {
      take: (text, key) => this.#takeKey(text, key),
      onShared: () => this.choose(),
    });
    this.source = new Source(input, this.keypresses, {
      takeChunk: (bytes) => this.#takeChunk(bytes),
      take: (bytes) => this.#deliver((reader) => reader.take(bytes)),
      end: (ending) => this.#deliver((reader) => reader.end(ending)),
      mustSettle: () => this.reader?.display !== undefined && !this.reader.takeKey,
    });
  }

  /** The current reader, unless it has left. */
  get reader(): Reader | undefined {
    const current = this.#current;
    return current && !this.#isStandingBy && this.#readers.includes(current) ? current : undefined;
  }

  get hasReaders(): boolean {
    return this.#readers.length > 0;
  }

  get isReadingSecret(): boolean {
    const priority = this.reader?.priority();
    return priority === Priority.secret || priority === Priority.halfTypedSecret;
  }

  isCurrent(reader: Reader): boolean {
    return reader === this.#current && !this.#isStandingBy;
  }

  /** Asks for the keys. If `reader` is then current it carries on by itself, and otherwise it is resumed later. */
  claim(reader: Reader): void {
    this.#remove(reader);
    this.#readers.push(reader);
    this.lastUser = reader;
    this.#isStandingBy = false;
    this.choose(reader);
  }

  /** A priority has risen. Whoever that gives the keys to is resumed, unless it is the `caller`. */
  choose(caller?: Reader): void {
    if (this.#switchReader() && this.#current !== caller) this.#current?.resume();
  }

  /** A reader's priority has fallen. It has the rest of this turn to ask again, before others get its keys. */
  chooseSoon(): void {
    if (this.#readers.length > 1) this.resumeSoon();
  }

  /** Once this turn is over, whoever then has the highest priority carries on. */
  resumeSoon(): void {
    this.#cancelTurn ??= afterTurn(() => {
      this.#cancelTurn = undefined;
      this.#switchReader();
      if (this.reader) this.reader.resume();
      else this.stepAside();
    });
  }

  /** `reader` wants no more keys for now. While lines wait, the tty stays raw for a turn, so that none is echoed. */
  leave(reader: Reader, hasLineAhead = false): void {
    this.#remove(reader);
    if (reader !== this.#current) return;
    this.source.stop();
    this.#watchForListeners(true);
    const staysRaw = this.rawMode.isOn && (hasLineAhead || this.source.hasUnread);
    if (!staysRaw) reader.display?.stepAside();
    if (staysRaw || this.hasReaders) this.resumeSoon();
    else this.rawMode.leave();
  }

  /** `reader` is done for good. What it has not used goes to whoever reads the stream next. */
  close(reader: Reader): void {
    this.#remove(reader);
    if (reader !== this.#current) return;
    this.source.stop();
    reader.display?.stepAside();
    this.#current = undefined;
    this.#watchForListeners(false);
    this.source.giveBack(reader.takeUnread());
    if (this.hasReaders) return this.resumeSoon();
    this.#cancelTurn?.();
    this.#cancelTurn = undefined;
    this.rawMode.leave();
  }

  /** Has input flow to `reader`, if it is the one that has the keys. */
  listen(reader: Reader): void {
    if (!this.prepare(reader)) return;
    this.rawMode.renew();
    // A prompt that listens for keys has to hear its own secret.
    this.source.listen(!reader.takeKey && this.isReadingSecret);
  }

  /** As `listen`, but the stream is paused. */
  pause(reader: Reader): void {
    if (this.prepare(reader)) this.source.pause();
  }

  /** Makes the tty ready for `reader`. False if that is not the one that has the keys. */
  prepare(reader: Reader): boolean {
    if (reader !== this.reader) return false;
    if (reader.display) this.rawMode.enter(reader.output);
    return true;
  }

  /** The frame of another reader, if that is where `writer` is about to write. */
  displayBefore(writer: Reader): Display | undefined {
    const { reader } = this;
    this.lastUser = writer;
    if (!reader || reader === writer) return undefined;
    const isSameScreen = reader.output === writer.output || (reader.output?.isTTY && writer.output?.isTTY);
    return isSameScreen ? reader.display : undefined;
  }

  /** Puts the terminal back as it was found, until input is next wanted. */
  stepAside(): void {
    this.#current?.display?.stepAside();
    this.rawMode.leave();
  }

  /** Stops the job. It may be continued only to be ended, so the program's signal listeners then go first. */
  suspend(): void {
    this.stepAside();
    suspendJob(this.reader?.priority() === Priority.blocking);
    refreshSize(this.#current?.output);
    afterPoll(() => this.resumeSoon());
  }

  onSignal(): void {
    // The user may go on typing a secret while the listener runs.
    if (this.isReadingSecret) this.#current?.display?.stepAside();
    else this.stepAside();
    this.resumeSoon();
  }

  standBy(): void {
    this.source.stop();
    this.stepAside();
    this.#isStandingBy = true;
  }

  carryOn(): void {
    this.#isStandingBy = false;
    this.reader?.resume();
  }

  allowsMode(isRaw: boolean): boolean {
    const { reader } = this;
    // Raw mode was only being kept in case of another read.
    if (!this.hasReaders) this.stepAside();
    // Under an interface the mode is the program's to set, as in Node.
    if (!reader?.display || (reader.takeKey && !this.isReadingSecret)) return true;
    // Whoever is done with the tty has paused it too.
    if (!isRaw) afterCall(this.source.insist);
    return false;
  }

  onContinue(): void {
    if (!this.#hasJustContinued) this.comeBack();
  }

  onWindowChange(): void {
    if (this.rawMode.takeIsRestored()) this.comeBack(true);
    else refreshSize(this.#current?.output);
  }

  /** Others have had the terminal while the process was stopped. */
  comeBack(isRestored = this.rawMode.takeIsRestored()): void {
    this.rawMode.markStale();
    // A paused reader does not keep the job from working in the background.
    if (this.reader?.priority() === Priority.paused) return this.#current?.display?.forget(true);
    this.rawMode.renew();
    this.#current?.display?.forget(isRestored);
    // The signals of this same stop may be yet to arrive.
    this.#hasJustContinued = true;
    afterPoll(() => (this.#hasJustContinued = false));
    refreshSize(this.#current?.output);
    this.reader?.resume();
  }

  #watchForListeners(isOn: boolean): void {
    if (this.#watchesForListeners === isOn) return;
    this.#watchesForListeners = isOn;
    this.input[isOn ? 'on' : 'off']('newListener', this.#onNewListener);
  }

  /** Other code is about to read the stream, so what was typed ahead is its own, and must not answer a later read. */
  readonly #onNewListener = (event: string | symbol): void => {
    if (this.hasReaders || !this.#current || (event !== 'data' && event !== 'readable')) return;
    this.stepAside();
    this.source.giveBack(this.#current.takeUnread());
  };

  #remove(reader: Reader): void {
    const index = this.#readers.indexOf(reader);
    if (index >= 0) this.#readers.splice(index, 1);
  }

  /** Makes the reader with the highest priority current. False if it was already. */
  #switchReader(): boolean {
    let next: Reader | undefined;
    for (const reader of this.#readers) if (!next || reader.priority() >= next.priority()) next = reader;
    const previous = this.#current;
    if (!next || next === previous) return false;
    previous?.display?.stepAside();
    this.#current = next;
    this.source.stop();
    if (previous) this.#handOver(previous, next);
    // Prompt libraries switch raw mode on and off by themselves.
    if (next.display) this.rawMode.insist();
    else if (!this.keypresses.isShared) this.rawMode.leave();
    return true;
  }

  #handOver(previous: Reader, next: Reader): void {
    if (previous.isListening?.()) {
      if (next.isListening?.()) return;
      // The others have copies of the same input.
      for (const reader of this.#readers)
        if (reader !== previous && reader.isListening?.()) reader.takeUnread();
    }
    this.source.passOn(previous.takeUnread());
  }

  #takeChunk(bytes: Uint8Array): void {
    const { reader } = this;
    // Whoever has resumed the stream under a paused reader wants these keys for itself.
    const isForOthers = this.source.isOverheard && reader?.display && reader.priority() === Priority.paused;
    if (!isForOthers && reader?.takeKey && this.keypresses.isShared) return this.keypresses.expect(bytes);
    this.keypresses.skip(bytes);
    if (!isForOthers) this.#deliver((each) => each.take(bytes));
  }

  #takeKey(text: string | undefined, key: Key): void {
    const { reader } = this;
    if (reader?.takeKey) return reader.takeKey(text, key);
    // The reader has changed in the middle of a chunk.
    const bytes = toBytes(key.sequence ?? '');
    if (reader) reader.take(bytes);
    else this.source.hold(bytes);
  }

  #deliver(action: (reader: Reader) => void): void {
    const { reader } = this;
    if (this.#readers.length > 1 && reader?.isListening?.()) {
      this.#readers.filter((each) => each.isListening?.()).forEach(action);
    } else if (reader) action(reader);
  }
}
