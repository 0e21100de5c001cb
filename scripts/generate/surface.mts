// The public surface, which is kept for good: each entry's types, and the command's flags.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const ENTRIES = ['index', 'browser', 'readline', 'readline-promises', 'repl', 'xterm', 'xterm-renderer'];

function report(entry: string, folder: string): string {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: resolve(`dist/${entry}.d.ts`),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'nodenext', types: ['node'] },
          files: [`dist/${entry}.d.ts`],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportFolder: folder,
        reportTempFolder: folder,
        includeForgottenExports: true,
      },
    },
  });
  Extractor.invoke(config, { localBuild: true, messageCallback: (message) => (message.handled = true) });
  // Whether a name has a doc comment is no part of the surface.
  return readFileSync(join(folder, `${entry}.api.md`), 'utf8').replace(
    /^ *\/\/ (?:@public.*|\(undocumented\)|\(No @.*)\n/gm,
    '',
  );
}

export function surface(): Record<string, string> {
  const folder = mkdtempSync(join(tmpdir(), 'keyline-surface-'));
  try {
    const { exports }: { exports: object } = JSON.parse(readFileSync('package.json', 'utf8'));
    const help = execFileSync(process.execPath, ['dist/cli.js', '--help'], { encoding: 'utf8' });
    return {
      ...Object.fromEntries(ENTRIES.map((entry) => [`api/${entry}.md`, report(entry, folder)])),
      'api/package.txt': `Entries: ${Object.keys(exports).join(' ')}\n\n${help}`,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
