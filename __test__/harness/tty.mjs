// A stand-in for a tty, for tests that put several readers on one stream.

import { PassThrough } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { Emulator } from './emulator.mjs';
import { folder } from './folder.mjs';
import { recorder } from './session.mjs';

// The readline entries have no option for these.
Object.assign(process.env, { INPUTRC: `${folder()}/none`, TERM: 'xterm-256color' });

/** Lets streams, promises and whatever waits for the next turn run their course. */
export async function turns(count = 4) {
  while (count-- > 0) await turn();
}

/** The `input` and `output` of a tty that is in cooked mode. */
export function ttyStreams(onWrite) {
  const input = Object.assign(new PassThrough(), { isTTY: true, isRaw: false });
  input.setRawMode = (isRaw) => Object.assign(input, { isRaw });
  return { input, output: Object.assign(recorder(onWrite), { isTTY: true, columns: 40, rows: 10 }) };
}

export class Tty extends Emulator {
  streams = ttyStreams((text) => this.write(text));

  constructor() {
    super({ convertEol: true });
  }

  async type(...bursts) {
    await turns();
    for (const burst of bursts) {
      this.streams.input.write(burst);
      await turns();
    }
    await this.flush();
    return this;
  }
}

/** How `promise` has settled by now: its value, its error or `'pending'`. */
export function outcome(promise) {
  return Promise.race([promise.catch((error) => error), turns().then(() => 'pending')]);
}
