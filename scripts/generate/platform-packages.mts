// The package of each platform's binary, by napi-rs's conventions.

import { readFileSync } from 'node:fs';
import { parseTriple } from '@napi-rs/cli';
import { packageOf } from '../../src/platform/platforms.js';

interface Manifest {
  name: string;
  version: string;
  license: string;
  engines: Record<string, string>;
  napi: { binaryName: string; targets: string[] };
}

const LIBC: Record<string, string[]> = { gnu: ['glibc'], musl: ['musl'] };

export function platformPackages(): Record<string, string> {
  const { name, version, license, engines, napi }: Manifest = JSON.parse(
    readFileSync('package.json', 'utf8'),
  );
  const files = napi.targets.flatMap((triple) => {
    const { platform, arch, abi, platformArchABI } = parseTriple(triple);
    const main = `${napi.binaryName}.${platformArchABI}.node`;
    const manifest = {
      name: packageOf(platformArchABI),
      version,
      description: `Keyline's native binary for ${triple}`,
      license,
      engines,
      os: [platform],
      cpu: [arch],
      libc: LIBC[abi ?? ''],
      main,
      files: [main],
    };
    return [
      [`npm/${platformArchABI}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`],
      [
        `npm/${platformArchABI}/README.md`,
        `# ${manifest.name}\n\n${manifest.description}. Install \`${name}\`, not this.\n`,
      ],
    ];
  });
  return Object.fromEntries(files);
}
