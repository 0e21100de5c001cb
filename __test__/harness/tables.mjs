// The core's own tables, so that a test can insist on covering every name.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';

const dist = new URL('../../dist/', import.meta.url);
const binding = createRequire(dist)(`./${readdirSync(dist).find((name) => name.endsWith('.node'))}`);

export const COMMANDS = binding.commands();
export const VARIABLES = binding.variables();
