// This machine's binary in dist/, which may hold those of others too.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { platformNames } from '../src/platform/platforms.js';

export function builtBinary(): string | undefined {
  return platformNames()
    .map((name) => `keyline.${name}.node`)
    .find((file) => existsSync(join('dist', file)));
}
