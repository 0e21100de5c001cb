// As much of Node's streams as an editor uses, when it is their only user.

type Listener = (value?: unknown) => void;

class Emitter {
  readonly #listeners = new Map<string, Listener[]>();

  listeners(event: string): Listener[] {
    return this.#listeners.get(event) ?? [];
  }

  listenerCount(event: string): number {
    return this.listeners(event).length;
  }

  on(event: string, listener: Listener): this {
    this.#listeners.set(event, [...this.listeners(event), listener]);
    return this;
  }

  off(event: string, listener: Listener): this {
    this.#listeners.set(
      event,
      this.listeners(event).filter((each) => each !== listener),
    );
    return this;
  }

  emit(event: string, value?: unknown): void {
    for (const listener of this.listeners(event)) listener(value);
  }
}

class Input extends Emitter {
  readonly #chunks: string[] = [];
  #isFlowing = false;

  push(chunk: string): void {
    this.#chunks.push(chunk);
    this.#flow();
  }

  pause(): void {
    this.#isFlowing = false;
  }

  resume(): void {
    this.#isFlowing = true;
    queueMicrotask(() => this.#flow());
  }

  #flow(): void {
    while (this.#isFlowing && this.#chunks.length > 0) this.emit('data', this.#chunks.shift());
  }
}

export function createInput(): Input {
  return new Input();
}

/** It keeps nothing back, so `write` has to. */
export function createOutput(write: (text: string, done: () => void) => void): Emitter {
  return Object.assign(new Emitter(), { write: (text: string) => write(text, () => {}) });
}
