// Takes a core's output to the screen, at a pace that the screen can take.

import type { Core } from '../platform/binding';
import type { Output } from '../platform/streams';
import type { RawMode } from '../terminal/raw-mode';

/** With this many bytes queued, even finished lines are no longer echoed. */
const MAX_QUEUED = 4 << 20;

interface Destination {
  output: Output | undefined;
  rawMode: RawMode;
  send(text: string): void;
  /** The output has caught up, so the next step paints again. */
  onDrain(): void;
}

export class FrameWriter {
  readonly #core: Core;
  readonly #destination: Destination;
  #pace: 'writing' | 'skipping frames' | 'skipping all' = 'writing';

  constructor(core: Core, destination: Destination) {
    this.#core = core;
    this.#destination = destination;
  }

  write(text: string): void {
    if (text === '' || this.#pace === 'skipping all') return;
    this.#send(text);
    const { output } = this.#destination;
    const queued = (output?.writableNeedDrain && output.writableLength) || 0;
    if (queued > 0 && this.#pace === 'writing') {
      this.#pace = 'skipping frames';
      this.#core.holdFrames(true);
      output?.once('drain', this.#onDrain);
    }
    if (queued <= MAX_QUEUED) return;
    this.#pace = 'skipping all';
    this.#send(this.#core.stepAside());
  }

  /** The program's own text is never skipped. */
  print(text: string): void {
    if (this.#pace === 'skipping all') this.#core.forgetScreen();
    this.#send(this.#core.print(text));
  }

  append(text: string): void {
    if (this.#pace === 'skipping all') this.#core.forgetScreen();
    this.#send(this.#core.write(text));
  }

  close(): void {
    if (this.#pace !== 'writing') this.#destination.output?.off('drain', this.#onDrain);
  }

  #send(text: string): void {
    const { output, rawMode, send } = this.#destination;
    const reset = rawMode.needsReset ? this.#core.resetSequence() : undefined;
    // A signal may come at any moment, so a mode is guarded before it is on and until it is off.
    if (reset) rawMode.setReset(output, reset);
    send(text);
    if (reset === '') rawMode.setReset(output, reset);
  }

  readonly #onDrain = (): void => {
    if (this.#pace === 'skipping all') this.#core.forgetScreen();
    this.#pace = 'writing';
    this.#core.holdFrames(false);
    this.#destination.onDrain();
  };
}
