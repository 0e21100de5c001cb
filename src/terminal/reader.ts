// What a Terminal needs from whoever reads it. Two copies of the package meet here, so this may only grow.

import type { Key } from '../platform/key-decoder';
import type { Output } from '../platform/streams';

/** The reader with the highest gets the keys. Among equals, that is the one that claimed them last. */
export const Priority = {
  paused: 0,
  /** Open, with nothing that waits for a line. */
  idle: 1,
  line: 2,
  secret: 3,
  /** The rest of a secret must not go to anybody else. */
  halfTypedSecret: 4,
  blocking: 5,
} as const;

export type Priority = (typeof Priority)[keyof typeof Priority];

export interface Ending {
  /** False if the stream was destroyed or has failed. */
  isClean: boolean;
  error?: unknown;
}

export interface Reader {
  readonly output: Output | undefined;
  priority(): Priority;
  /** Carries on reading, perhaps after another reader has. */
  resume(): void;
  take(bytes: Uint8Array): void;
  /** It may be told again. */
  end(ending: Ending): void;
  /** Gives up the input that it has taken and not used. */
  takeUnread(): Uint8Array;
  /** Whether it only listens to lines, which others that do the same may then have too. */
  isListening?(): boolean;
  /** A reader that has this gets keys one by one whenever the program listens for `keypress`. */
  takeKey?(text: string | undefined, key: Key): void;
  /** Present if the reader edits, and so needs raw mode. */
  readonly display?: Display;
}

/** A reader's frame and terminal modes. */
export interface Display {
  /** Leaves the frame behind, and switches the modes off. */
  stepAside(): void;
  /** Takes the frame off the screen for this turn, so that another may print. */
  hide(): void;
  /** Continues the row of output above the frame, for a reader that does not have the terminal. */
  append(text: string): void;
  /** Has the cursor stay at the end of the line if that is given up next, and not go to the row below. */
  stayInRow?(): void;
  /** Others have used the screen. With `isReset`, the modes are off already. */
  forget(isReset: boolean): void;
}
