// Builds `keyline/browser`: the same editor, on a page's version of src/platform.

import { resolve } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';

const pagePlatform: Plugin = {
  name: 'page-platform',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/platform\/[^/]+$/ }, () => ({
      path: resolve('src/platform/page/index.ts'),
    }));
  },
};

export async function buildBrowser(): Promise<void> {
  const common: BuildOptions = {
    entryPoints: ['src/entries/browser.ts'],
    bundle: true,
    minify: true,
    target: 'es2023',
    plugins: [pagePlatform],
  };
  await build({
    ...common,
    format: 'esm',
    outfile: 'dist/browser.mjs',
    define: { MODULE_URL: 'import.meta.url' },
  });
  await build({ ...common, format: 'cjs', outfile: 'dist/browser.js', define: { MODULE_URL: 'undefined' } });
}
