// Standard input and a stream opened on /dev/tty are one tty. Their Terminals take turns, the latest first.

import { sharedByCopies } from '../platform/shared';
import { afterTurn } from '../platform/timers';

export interface OwnTtyUser {
  /** Stops reading, and puts the tty back as it was found. */
  standBy(): void;
  carryOn(): void;
}

class OwnTty {
  #user: OwnTtyUser | undefined;
  readonly #waiting = new Set<OwnTtyUser>();

  take(user: OwnTtyUser): void {
    const previous = this.#user;
    this.#user = user;
    this.#waiting.delete(user);
    if (!previous || previous === user) return;
    this.#waiting.add(previous);
    previous.standBy();
  }

  release(user: OwnTtyUser): void {
    if (this.#user !== user) return;
    this.#user = undefined;
    if (this.#waiting.size > 0) afterTurn(() => this.#handBack());
  }

  #handBack(): void {
    for (const user of [...this.#waiting].toReversed()) {
      if (this.#user) return;
      this.#waiting.delete(user);
      user.carryOn();
    }
  }
}

export function ownTty(): OwnTty {
  return sharedByCopies(globalThis, 'keyline.own-tty', () => new OwnTty());
}
