// The core's own tables, so that a test can insist on covering every name.
import { createRequire } from 'node:module';
import { Editor } from 'keyline';

// An editor has the loader pick the binary.
new Editor({ inputrc: false }).close();
const { cache } = createRequire(import.meta.url);
const binding = Object.values(cache).find(({ id }) => /keyline\.[\w-]+\.node$/.test(id)).exports;

export const COMMANDS = binding.commands();
export const VARIABLES = binding.variables();
