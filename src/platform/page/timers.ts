// Doing things later.

import { after, type Cancel } from '../timers';

export { after };

export const afterTurn = (action: () => void): Cancel => after(0, action);
export const afterPoll = afterTurn;
export const afterCall = (action: () => void): void => queueMicrotask(action);

/** A page does not end for want of things to do. */
export const whenIdle = (): Cancel => () => {};
