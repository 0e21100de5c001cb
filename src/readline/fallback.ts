// Without a core, native or WebAssembly, the readline entries are Node's own modules.

import { messageOf } from '../errors/errors';
import { native } from '../platform/native';

function loadOrWarn(): boolean {
  try {
    native();
    return true;
  } catch (error) {
    const options = { code: 'KEYLINE_FALLBACK', detail: messageOf(error) };
    process.emitWarning('Keyline is falling back to node:readline, which ignores inputrc.', options);
    return false;
  }
}

export const hasBinary = loadOrWarn();
