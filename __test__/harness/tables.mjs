// The core's own tables, so that a test can insist on covering every name.
import { createRequire } from 'node:module';
import { Editor } from 'keyline';

// An editor has the loader pick the binary.
new Editor({ inputrc: false }).close();
const { cache } = createRequire(import.meta.url);
const { exports } = Object.values(cache).find(({ id }) =>
  /(?:keyline\.[\w-]+\.node|dist.wasm\.js)$/.test(id),
);
const binding = exports.wasmBinding?.() ?? exports;

export const COMMANDS = binding.commands();
export const VARIABLES = binding.variables();
