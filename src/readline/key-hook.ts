// Node passes each key to an interface's `_ttyWrite`, and some programs wrap that method to see or change the keys.

import { EventEmitter } from 'node:events';
import { decodeKeys } from '../platform/key-decoder';
import type { Input } from '../platform/streams';
import { isOverridden, type Owner } from './owner';

export function isKeyHooked(owner: Owner): boolean {
  return isOverridden(owner, '_ttyWrite');
}

/** Returns a function that passes the keys in a chunk to `_ttyWrite`. */
export function keyHookOf(owner: Owner): (bytes: Uint8Array) => void {
  const keys = new EventEmitter().on('keypress', (text, key) => owner._ttyWrite(text, key));
  decodeKeys(keys as Input, owner);
  return (bytes) => void keys.emit('data', bytes);
}
