// Type-checks every `js` and `ts` sample in the README and the docs, against the built package.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const FOLDER = 'target/samples';
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (const page of pages) {
  const text = readFileSync(page, 'utf8');
  for (const { 1: code, index } of text.matchAll(/^```[jt]s\n(.*?)^```$/gms)) {
    // Blank lines before it give an error the line number that it has in the page.
    const line = text.slice(0, index).split('\n').length;
    writeFileSync(join(FOLDER, `${basename(page, '.md')}-${line}.mts`), '\n'.repeat(line) + code);
  }
}

const compilerOptions = { noUnusedLocals: false, lib: ['es2023', 'esnext.disposable', 'dom'] };
writeFileSync(
  join(FOLDER, 'tsconfig.json'),
  JSON.stringify({ extends: '../../tsconfig.json', compilerOptions, include: ['.'] }),
);
process.exitCode =
  spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', FOLDER], { stdio: 'inherit' })
    .status ?? 1;
