// Builds dist/: the native binary in release mode, a bundle for each entry, and their types.
// With --no-binary it builds only the JavaScript, for a release whose binaries come from other machines.

import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { builtBinary } from './built-binary.mjs';

const ENTRIES = ['index', 'readline', 'readline-promises', 'register', 'repl', 'xterm'];

function runTool(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [join('node_modules', script), ...args], { stdio: 'inherit' });
}

function changedAt(path: string): number {
  if (!existsSync(path)) return 0;
  const inside = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [];
  return Math.max(...['', ...inside].map((each) => statSync(join(path, each)).mtimeMs));
}

function isStale(product: string | undefined, sources: string[]): boolean {
  return !product || sources.some((source) => changedAt(source) > changedAt(join('dist', product)));
}

function buildBinary(): void {
  if (!isStale(builtBinary(), ['crates', 'Cargo.toml', 'Cargo.lock'])) return;
  const where = [
    '--manifest-path',
    'crates/node/Cargo.toml',
    '--output-dir',
    'dist',
    '--dts',
    'binding.d.ts',
  ];
  runTool('@napi-rs/cli/dist/cli.js', 'build', '--platform', '--release', '--no-js', ...where);
  renameSync('dist/binding.d.ts', 'src/platform/binding.d.ts');
}

/** An entry that uses another loads it rather than copying it, so that their classes are the same. */
const sharedEntries: Plugin = {
  name: 'shared-entries',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/(readline|register-repl)$/ }, ({ path }) => ({
      path: `${path}.js`,
      external: true,
    }));
    bundler.onResolve({ filter: /\/editor\/editor$/ }, ({ importer }) =>
      basename(importer) === 'index.ts' ? undefined : { path: './index.js', external: true },
    );
  },
};

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  plugins: [sharedEntries],
};

/** Going through `require` spares Node from lexing the bundle for its exports, which takes longer than running it. */
async function writeModuleWrapper(entry: string): Promise<void> {
  const { metafile } = await build({
    ...common,
    entryPoints: [`src/entries/${entry}.ts`],
    format: 'esm',
    write: false,
    metafile: true,
  });
  // esbuild lists a default for an entry that exports nothing.
  const names = Object.values(metafile?.outputs ?? {})
    .flatMap((output) => output.exports)
    .filter((name) => name !== 'default');
  // As Node's own modules do.
  const hasDefault = entry.startsWith('readline') || entry === 'repl';
  const exported = [
    `export const { ${names.join(', ')} } = entry;`,
    hasDefault ? 'export default entry;' : '',
  ];
  const types = [
    `export * from './${entry}.js';`,
    hasDefault ? `import * as entry from './${entry}.js';\nexport default entry;` : '',
  ];
  const required = `const entry = process.getBuiltinModule('node:module').createRequire(import.meta.url)('./${entry}.js');`;
  writeFileSync(`dist/${entry}.mjs`, [required, ...exported].join('\n'));
  // A bundler cannot follow that call, so it is given a plain import.
  writeFileSync(`dist/${entry}.bundler.mjs`, [`import entry from './${entry}.js';`, ...exported].join('\n'));
  writeFileSync(`dist/${entry}.d.mts`, types.join('\n'));
}

async function buildJavaScript(): Promise<void> {
  if (!isStale('xterm-renderer.d.mts', ['src', 'scripts', 'package.json'])) return;
  const entryPoints = [...ENTRIES, 'xterm-renderer', 'register-repl', 'cli'].map(
    (entry) => `src/entries/${entry}.ts`,
  );
  // Without the `__esModule` mark, a compiled default import gives the whole module, as its types say.
  const footer = { js: 'module.exports = { ...module.exports };' };
  await build({ ...common, entryPoints, outdir: 'dist', format: 'cjs', footer });
  await Promise.all(ENTRIES.map(writeModuleWrapper));
  runTool('typescript/bin/tsc', '-p', 'tsconfig.build.json');
  for (const entry of [...ENTRIES, 'xterm-renderer']) {
    writeFileSync(`dist/${entry}.d.ts`, `export * from './entries/${entry}.js';\n`);
  }
  copyFileSync('src/platform/binding.d.ts', 'dist/platform/binding.d.ts');
  // The renderer half is a real module, so that a page can load it as it is.
  await build({
    entryPoints: ['src/entries/xterm-renderer.ts'],
    bundle: true,
    format: 'esm',
    outfile: 'dist/xterm-renderer.mjs',
  });
  writeFileSync('dist/xterm-renderer.d.mts', "export * from './xterm-renderer.js';\n");
}

if (!process.argv.includes('--no-binary')) buildBinary();
await buildJavaScript();
