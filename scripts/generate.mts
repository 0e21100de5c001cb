// Writes the files that are made from the core's tables and the package's exports.
// With --check it writes nothing, and fails if any is stale.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { names } from './generate/names.mjs';
import { platformPackages } from './generate/platform-packages.mjs';
import { reference } from './generate/reference.mjs';
import { surface } from './generate/surface.mjs';

const files = Object.entries({
  'src/inputrc/names.ts': names(),
  'docs/commands-and-variables.md': reference(),
  ...platformPackages(),
  ...surface(),
});

const stale = files.filter(([path, content]) => !existsSync(path) || readFileSync(path, 'utf8') !== content);
for (const [path, content] of stale) {
  if (process.argv.includes('--check')) {
    console.error(`${path} is stale. Run "npm run generate", and review the change.`);
    process.exitCode = 1;
  } else {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    console.log(`wrote ${path}`);
  }
}
