// `pack-release.mts BINARIES OUTPUT` packs the tarballs of a release: one for each binary in the first
// folder, and the main package, which holds none and depends on them all.
import { execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { checkGlibc } from './release/glibc.mjs';

interface Manifest extends Record<string, unknown> {
  name: string;
  version: string;
  main: string;
}

const [binaries, output] = process.argv.slice(2);
if (!binaries || !output) throw new Error('Usage: pack-release.mts BINARIES OUTPUT');
const { CI_RELEASE_TAG: tag, GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;

const manifestIn = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function pack(manifest: Manifest, paths: string[], destination: string): void {
  const stage = mkdtempSync(join(tmpdir(), 'keyline-release-'));
  try {
    for (const path of [...paths, 'LICENSE']) {
      cpSync(path, join(stage, basename(path)), {
        recursive: true,
        filter: (file) => file === path || !file.endsWith('.node'),
      });
    }
    // Provenance is refused unless a package names the repository that built it.
    const origin = repository && { repository: { type: 'git', url: `git+${server}/${repository}.git` } };
    writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...manifest, ...origin }, null, 2));
    mkdirSync(destination, { recursive: true });
    execSync('npm pack --loglevel=error', {
      cwd: stage,
      env: { ...process.env, npm_config_pack_destination: resolve(destination) },
      stdio: 'inherit',
    });
  } finally {
    rmSync(stage, { recursive: true });
  }
}

if (!existsSync('dist/keyline.wasm'))
  throw new Error('A release needs dist/keyline.wasm: run "npm run build:wasm"');
const main = manifestIn('.');
const platforms = readdirSync('npm').map((name) => {
  const manifest = manifestIn(join('npm', name));
  return { manifest, binary: join(binaries, manifest.main), readme: join('npm', name, 'README.md') };
});
const missing = platforms.filter(({ binary }) => !existsSync(binary));
if (tag && tag !== `v${main.version}`)
  throw new Error(`The tag is ${tag}, but the version is ${main.version}`);
if (tag && missing.length > 0)
  throw new Error(`A release needs ${missing.map(({ binary }) => binary).join(', ')}`);
if (tag) platforms.forEach(({ binary }) => checkGlibc(binary));

for (const platform of platforms.filter((each) => !missing.includes(each))) {
  pack(platform.manifest, [platform.binary, platform.readme], join(output, 'platforms'));
}
const optionalDependencies = Object.fromEntries(
  platforms.map(({ manifest }) => [manifest.name, manifest.version]),
);
const forDevelopment = { scripts: undefined, devDependencies: undefined, napi: undefined };
pack({ ...main, ...forDevelopment, optionalDependencies }, ['dist', 'README.md'], output);
