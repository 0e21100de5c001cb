// The native binding that was just built.

import { createRequire } from 'node:module';
import type * as Binding from '../../src/platform/binding.js';
import { builtBinary } from '../built-binary.mjs';

export const binding: typeof Binding = createRequire(import.meta.url)(`../../dist/${builtBinary()}`);
