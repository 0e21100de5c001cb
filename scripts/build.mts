// Builds dist/: the native binary in release mode, the WebAssembly core, a bundle for each entry, and their types.
// With --no-binary it leaves the binary out, for a release whose binaries come from other machines.
// With --needs-wasm it fails if it cannot build the WebAssembly core.

import { execFileSync } from 'node:child_process';
import { appendFileSync, copyFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { buildBrowser } from './build-browser.mjs';
import { buildWasm } from './build-wasm.mjs';
import { builtBinary } from './built-binary.mjs';
import { isStale, RUST_SOURCES } from './stale.mjs';

const ENTRIES = ['index', 'readline', 'readline-promises', 'register', 'repl', 'xterm'];

function runTool(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [join('node_modules', script), ...args], { stdio: 'inherit' });
}

function buildBinary(): void {
  if (!isStale(builtBinary(), RUST_SOURCES)) return;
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
    bundler.onResolve({ filter: /^\.\/wasm\/node$/ }, () => ({ path: './wasm.js', external: true }));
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

/** A `require` of one of Node's modules would fail once a program is bundled as an ES module. */
async function buildForNode(options: BuildOptions): Promise<void> {
  const { outputFiles = [] } = await build({ ...common, ...options, format: 'cjs', write: false });
  for (const { path, text } of outputFiles) {
    const mode = text.startsWith('#!') ? 0o755 : 0o644;
    writeFileSync(path, text.replaceAll('require("node:', 'process.getBuiltinModule("node:'), { mode });
  }
}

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
  await buildForNode({ entryPoints, outdir: 'dist', footer });
  await buildForNode({
    entryPoints: ['src/platform/wasm/node.ts'],
    outfile: 'dist/wasm.js',
    external: ['./wasm-copy.js'],
  });
  await Promise.all(ENTRIES.map(writeModuleWrapper));
  runTool('typescript/bin/tsc', '-p', 'tsconfig.build.json');
  for (const entry of [...ENTRIES, 'browser', 'xterm-renderer']) {
    writeFileSync(`dist/${entry}.d.ts`, `export * from './entries/${entry}.js';\n`);
  }
  // A page may have no types of Node's. Where it has, these merge with them.
  appendFileSync(
    'dist/browser.d.ts',
    'declare global { namespace NodeJS { interface ReadableStream {} interface WritableStream {} } }\n',
  );
  copyFileSync('src/platform/binding.d.ts', 'dist/platform/binding.d.ts');
  await buildBrowser();
  writeFileSync('dist/browser.d.mts', "export * from './browser.js';\n");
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
if (!buildWasm() && process.argv.includes('--needs-wasm')) process.exit(1);
await buildJavaScript();
