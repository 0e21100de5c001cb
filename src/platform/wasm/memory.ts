// A module's memory, as 32-bit words, bytes and text.

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Up to this length, a loop is quicker than a call to the decoder. */
const SHORT = 16;

export class Memory {
  readonly #memory: WebAssembly.Memory;
  #bytes = new Uint8Array();
  #words = new Uint32Array();

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
  }

  /** Growing the memory empties every view of it. */
  #renew(): void {
    if (this.#bytes.length > 0) return;
    this.#bytes = new Uint8Array(this.#memory.buffer);
    this.#words = new Uint32Array(this.#memory.buffer);
  }

  word(address: number): number {
    this.#renew();
    return this.#words[address >>> 2] ?? 0;
  }

  /** A null address is a result that is not wanted. */
  setWord(address: number, word: number): void {
    this.#renew();
    if (address !== 0) this.#words[address >>> 2] = word;
  }

  setByte(address: number, byte: number): void {
    this.#renew();
    this.#bytes[address >>> 0] = byte;
  }

  /** A view, which is good until the module next runs. */
  bytes(address: number, length: number): Uint8Array {
    this.#renew();
    return this.#bytes.subarray(address >>> 0, (address >>> 0) + (length >>> 0));
  }

  /** With no length, the text ends at a NUL. */
  text(address: number, length = -1): string {
    this.#renew();
    const start = address >>> 0;
    const end = length === -1 ? this.#bytes.indexOf(0, start) : start + (length >>> 0);
    let text = '';
    for (let at = start; at < end; at++) {
      const byte = this.#bytes[at] ?? 0;
      if (byte >= 0x80 || end - start > SHORT) return decoder.decode(this.#bytes.subarray(start, end));
      text += String.fromCharCode(byte);
    }
    return text;
  }

  /** Writes as much of `text` as fits in `room` bytes, and returns how many it took. */
  setText(address: number, room: number, text: string): number {
    return encoder.encodeInto(text, this.bytes(address, room)).written;
  }
}

/** In UTF-8, where a lone surrogate becomes U+FFFD. */
export function byteLength(text: string): number {
  return /^[^\x80-\uffff]*$/.test(text) ? text.length : encoder.encode(text).length;
}
