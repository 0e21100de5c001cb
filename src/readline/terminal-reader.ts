// Reads an interface's lines on a terminal: Keyline's core, kept in the state that node:readline would be in.

import type { CursorPos, Key } from 'node:readline';
import { inspect } from 'node:util';
import { prefixColor } from '../completion/ls-colors';
import { Driver } from '../line/driver';
import type { LineOptions } from '../line/options';
import { setUp, sizeOf } from '../line/setup';
import { LINE_END } from '../line/splitter';
import type { Step } from '../line/step';
import { concat, NO_BYTES, toBytes } from '../platform/bytes';
import { environment } from '../platform/process';
import { afterCall } from '../platform/timers';
import { IS_WINDOWS } from '../platform/process';
import { canSuspend, isDirect, ttyOf } from '../platform/tty';
import { type Ending, Priority } from '../terminal/reader';
import { Backlog } from './backlog';
import { adaptCompleter } from './completer';
import { Delivery } from './delivery';
import { isEchoOverridden, isSilent, writeFrame } from './echo';
import { HistoryList } from './history';
import { isKeyHooked, keyHookOf } from './key-hook';
import { mayRedraw, sequenceOf } from './key-objects';
import { type LineReader, writtenText } from './line-reader';
import type { Owner } from './owner';
import { TypedAhead } from './typed-ahead';

export class TerminalReader extends Driver implements LineReader {
  readonly delivery: Delivery;
  readonly #owner: Owner;
  readonly #backlog = new Backlog();
  readonly #history: HistoryList;
  readonly #typedAhead: TypedAhead;
  /** The prompt on screen, once a line has begun. It is empty if keys came with no call of `prompt`. */
  #shownPrompt: string | undefined;
  #passToHook: ((bytes: Uint8Array) => void) | undefined;
  #isPrompted = false;
  #optionsKey = '';
  #isTyping = false;
  /** Whether the key that runs is one that the program has pressed. */
  #isPressing = false;
  /** The output's width when the core was last told. */
  #columns: number | undefined;
  /** Set after a line that nobody awaits the next of, until the program has had a turn to ask for it. */
  #isYielding = false;
  #hasGivenLastLine = false;
  #isClosed = false;

  constructor(owner: Owner, hasOwnEscapeTimeout: boolean) {
    const variables = { 'keyseq-timeout': Math.min(Math.ceil(owner.escapeCodeTimeout), 2 ** 31 - 1) };
    super(setUp(owner.input, owner.output, environment(), { variables }));
    if (!hasOwnEscapeTimeout) owner.escapeCodeTimeout = Number(this.core.variable('keyseq-timeout')) || 500;
    this.#owner = owner;
    this.#history = new HistoryList(owner, this.core);
    this.#typedAhead = new TypedAhead(owner.crlfDelay);
    this.delivery = new Delivery(owner, this.#backlog, () => this.adjustFlow());
    this.delivery.onTaken = () => this.#typedAhead.forgetIdleKeys();
  }

  get line(): string {
    return this.core.line();
  }

  set line(line: string) {
    this.#setLine(String(line), this.cursor);
  }

  get cursor(): number {
    return this.core.cursor();
  }

  set cursor(cursor: number) {
    this.#setLine(this.line, Math.max(0, cursor));
  }

  priority(): Priority {
    const [owner, { delivery }] = [this.#owner, this];
    if (owner.paused) return Priority.paused;
    // An interface that hides its echo for good, and only listens, is not asking for a secret.
    const isAsking = this.#isPrompted || (delivery.wantsKeys && owner.output !== undefined);
    const isSecret = delivery.question
      ? isSilent(owner) || isEchoOverridden(owner)
      : isAsking && isSilent(owner);
    if ((isSecret || this.#mayBeSecret) && this.line !== '') return Priority.halfTypedSecret;
    if (isSecret) return Priority.secret;
    return this.#isPrompted ? Priority.line : delivery.priority();
  }

  override resume(): void {
    this.#isYielding = false;
    this.#type();
    if (this.#isYielding || this.#isClosed) return;
    if (this.#shownPrompt !== undefined) this.#prepare();
    super.resume();
  }

  adjustFlow(): void {
    // A child process may be about to get the terminal, so a pause switches the modes off.
    if (this.#shownPrompt === undefined || !this.#updateOptions()) this.wantInput();
    else this.run();
  }

  prompt(preserveCursor: boolean): void {
    if (this.#isClosed) return this.#owner._writeToOutput(this.#owner.getPrompt());
    this.#prepare();
    this.#isPrompted = true;
    this.#typedAhead.forgetIdleKeys();
    this.core.setPrompt((this.#shownPrompt = this.#owner.getPrompt()));
    if (!preserveCursor) this.core.setLine(this.line, 0);
    this.#updateOptions();
    this.terminal.choose(this);
    this.fit();
    this.write(this.core.hide() + (this.setup.env.TERM === 'dumb' ? '' : '\x1b[1G\x1b[0J'));
    this.run();
  }

  type(data: string | Uint8Array | null | undefined, key: Key = {}): void {
    const sequence = sequenceOf(key ?? {});
    if (sequence !== undefined) return this.#press(sequence);
    const lines = writtenText(data).split(LINE_END);
    lines.forEach((text, index) => {
      if (index > 0) this.#press('\r');
      if (text === '') return;
      const { line, cursor } = this;
      this.#setLine(line.slice(0, cursor) + text + line.slice(cursor), cursor + text.length);
      this.run();
    });
  }

  clearLine(): void {
    this.#prepare();
    this.stop();
    this.run();
    this.write(this.core.cancel());
    this.#endLine();
    this.#typedAhead.forgetIdleKeys();
  }

  cursorPosition(): CursorPos {
    this.#prepare();
    this.core.setPrompt(this.#owner.getPrompt());
    const position = this.core.cursorPosition();
    this.core.setPrompt(this.#shownPrompt ?? '');
    return position;
  }

  override take(bytes: Uint8Array): void {
    if (isKeyHooked(this.#owner)) (this.#passToHook ??= keyHookOf(this.#owner))(bytes);
    else this.#edit(bytes);
  }

  takeKey(text: string | undefined, key: Key): void {
    this.#owner._ttyWrite(text, key);
  }

  editWith(text: string | undefined, key: Key): void {
    if (this.#isClosed && text === '\r' && key.sequence === undefined) return this.#acceptAfterClose();
    if (key.sequence === undefined) return this.type(text, key);
    // A listener that keeps its own copy of the line has to see all of it before Enter.
    if (key.name === 'return' && this.isWaiting) this.timeOut();
    const wasInserting = this.core.mode() !== 'vi-command';
    this.#typedAhead.hold(toBytes(key.sequence));
    // The core takes a tab for text only if it sees what follows.
    if (!this.terminal.keypresses.isInnerTab(key)) this.#edit(NO_BYTES);
    if (key.sequence !== '\x1b') return;
    // Node's decoder has already waited for more.
    super.timeOut();
    // Prompts cancel on Escape. The one that only leaves vi's insert mode is not meant for them.
    if (wasInserting && this.core.mode() === 'vi-command' && this.line !== '') key.name = undefined;
  }

  /** What was typed while nothing was asked belongs to whoever asks next. */
  override takeUnread(): Uint8Array {
    const [unrun, idleKeys] = [super.takeUnread(), this.#typedAhead.takeIdleKeys()];
    this.#isYielding = false;
    if (!idleKeys) return concat([unrun, this.#typedAhead.takeAll()]);
    this.#history.retract(this.#backlog.takeAll());
    this.core.cancel();
    this.#endLine();
    return concat([idleKeys, this.#typedAhead.takeAll()]);
  }

  override stepAside(): void {
    // An empty frame is not worth a row.
    if (!this.#shownPrompt && this.line === '') this.forget(false);
    // The answer may have come behind the last line.
    if (this.core.awaitsAnswer()) this.core.queue(this.#typedAhead.takeAll());
    super.stepAside();
  }

  end({ isClean }: Ending): void {
    if (!isClean) return;
    // The keys that came before the end go first.
    if (this.#isTyping) return afterCall(() => this.adjustFlow());
    while (this.#isYielding) {
      this.#isYielding = false;
      this.#type();
    }
    if (this.terminal.reader !== this) return;
    this.delivery.end(() => {
      const { line } = this;
      if (line === '' || this.#hasGivenLastLine) return;
      this.#hasGivenLastLine = true;
      this.#report(line, false);
    });
  }

  close(keepsLines: boolean): void {
    const { terminal, setup } = this;
    this.#isClosed = true;
    this.dispose();
    // As in Node, the cursor stays where it is.
    this.forget(false);
    if (keepsLines) terminal.leave(this);
    else terminal.close(this);
    terminal.keypresses.close(this.#owner);
    if (!terminal.hasReaders && setup.input.isRaw) setup.input.setRawMode?.(false);
  }

  protected lineOptions(): LineOptions {
    const owner = this.#owner;
    return { complete: owner.completer && adaptCompleter(owner.completer.bind(owner)) };
  }

  protected updateHistory(): void {
    this.#history.updateCore();
  }

  protected send(frame: string): void {
    writeFrame(this.#owner, frame);
  }

  protected fail(error: unknown): void {
    this.print(`Tab completion error: ${inspect(error)}`);
  }

  /** For Node, an output that has no width never wraps. */
  protected override size(): [columns: number, rows: number] {
    const [columns, rows] = sizeOf(this.output);
    this.#columns = this.output?.columns;
    return [columns || 0xffff, rows];
  }

  protected override listen(): void {
    if (this.#owner.paused || this.delivery.isFull) this.terminal.pause(this);
    else this.terminal.listen(this);
  }

  protected override timeOut(): void {
    super.timeOut();
    this.terminal.keypresses.announceChange();
  }

  protected override answer(step: Step): void {
    const owner = this.#owner;
    // A wrapped output may be hiding a password.
    if (step.event === 'edit-externally' && !isDirect(owner.output)) return;
    const suspends = step.event === 'suspend';
    if (suspends && (IS_WINDOWS || owner.emit('SIGTSTP') || !canSuspend(owner.input))) return;
    super.answer(step);
    // Node pauses whether or not anybody would resume, which ends a program that does not listen.
    if (suspends && owner.listenerCount('SIGCONT') > 0) owner.pause().emit('SIGCONT');
  }

  protected finish({ event, text = '' }: Step): void {
    const { delivery, terminal } = this;
    const isWritten = this.#isPressing;
    this.#isPressing = false;
    if (event === 'interrupt') {
      this.#typedAhead.forgetIdleKeys();
      if (!this.#owner.emit('SIGINT')) delivery.quit('c');
    } else if (event === 'end') {
      this.#endLine();
      this.#typedAhead.forgetIdleKeys();
      return delivery.quit('d');
    } else {
      const wasHeard = terminal.keypresses.isShared || terminal.source.isOverheard;
      this.#endLine();
      for (const line of text.split('\n')) {
        this.#history.add(line);
        if (isWritten) delivery.offer(line);
        else this.#report(line, wasHeard);
      }
      this.#isYielding = !wasHeard && !delivery.isWanted && terminal.reader === this;
      if (this.#isYielding) terminal.resumeSoon();
      else terminal.chooseSoon();
    }
    if (this.#isClosed || !this.core.hasTypedAhead()) return;
    // A macro goes on after the line that it ended.
    this.#prepare();
    this.run();
  }

  #report(line: string, wasHeard: boolean): void {
    this.#backlog.push(line);
    this.delivery.serve(wasHeard);
  }

  /** LiveScript's REPL presses Enter as it exits, to run the block that is still open. */
  #acceptAfterClose(): void {
    const { line } = this;
    this.core.setLine('', 0);
    this.#owner._writeToOutput('\r\n');
    this.delivery.offer(line);
  }

  #endLine(): void {
    [this.#shownPrompt, this.#isPrompted] = [undefined, false];
  }

  /** Begins a line if none has, and brings the core up to date with what the program may have changed. */
  #prepare(): void {
    this.core.doubtHistory();
    this.#updateOptions();
    if (this.#shownPrompt !== undefined) return;
    this.#shownPrompt = '';
    this.begin('', '');
  }

  /** False if they are as they were. */
  #updateOptions(): boolean {
    const [owner, { isShared }, { env }] = [this.#owner, this.terminal.keypresses, this.setup];
    const options = {
      completes: owner.completer !== undefined,
      leavesModesAlone: isShared || isKeyHooked(owner) || owner.paused === true || !isDirect(owner.output),
      hasForeignPrompt: !this.#shownPrompt,
      isHidden: this.#isHidden,
    };
    if (this.#optionsKey === (this.#optionsKey = Object.values(options).join())) return false;
    const [colored, prefixStyle] = [!env.NO_COLOR, prefixColor(env)];
    this.core.setOptions({
      ...options,
      colored,
      prefixStyle,
      startsInPlace: true,
      keepsPastedTabs: true,
      passesSignalKeys: true,
    });
    return true;
  }

  /** Whether the program hides the line, or draws it by itself. */
  get #isHidden(): boolean {
    const owner = this.#owner;
    const drawsItself = this.terminal.keypresses.isShared && !this.#isPrompted;
    return drawsItself || isSilent(owner) || isEchoOverridden(owner) || this.#mayBeSecret;
  }

  /** The usual home-made password prompt wraps the tty's output, and nothing tells when it is muted. */
  get #mayBeSecret(): boolean {
    const { input, output } = this.#owner;
    return this.delivery.question !== undefined && ttyOf(input) !== undefined && !isDirect(output);
  }

  #setLine(line: string, cursor: number): void {
    this.#prepare();
    this.#typedAhead.forgetIdleKeys();
    this.core.setLine(line, cursor);
  }

  #press(sequence: string): void {
    if (sequence === '' || sequence === '\x1b' || this.#isClosed) return;
    this.#prepare();
    this.#typedAhead.forgetIdleKeys();
    this.core.press(toBytes(sequence));
    this.#isPressing = true;
    try {
      this.run();
    } finally {
      this.#isPressing = false;
    }
  }

  #edit(bytes: Uint8Array): void {
    this.#typedAhead.push(bytes);
    this.#type();
  }

  #type(): void {
    if (this.#isTyping) return;
    this.#isTyping = true;
    try {
      for (let keys; !this.#isYielding && !this.#isClosed && (keys = this.#typedAhead.shift());)
        this.#feed(keys);
    } finally {
      this.#isTyping = false;
    }
  }

  #feed(keys: Uint8Array): void {
    const isIdle = !this.#isPrompted && !this.delivery.isWanted && !this.terminal.source.isOverheard;
    if (!isIdle) this.#typedAhead.forgetIdleKeys();
    else this.#typedAhead.keepIdleKeys(keys, this.#backlog.isEmpty && this.line === '');
    this.#prepare();
    // A stream that wraps the tty may have its `columns`, and not its `resize` event.
    if (this.output?.columns !== this.#columns) this.fit();
    // Programs log over the prompt, and count on the next edit to show it again.
    if (this.#isPrompted && mayRedraw(keys) && !this.#isHidden) this.write(this.core.hide());
    super.take(keys);
  }
}
