// The native binding that was just built.

import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Binding from '../../src/native/binding.js';

const binary = readdirSync('dist').find((name) => name.endsWith('.node'));

export const binding: typeof Binding = createRequire(import.meta.url)(`../../dist/${binary}`);
