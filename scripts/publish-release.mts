// `publish-release.mts FOLDER [npm's options]` publishes what pack-release.mts has put in the folder.
// It skips what the registry already has, so a run that failed part way can be run again.

import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

const [folder, ...options] = process.argv.slice(2);
if (!folder) throw new Error("Usage: publish-release.mts FOLDER [npm's options]");

function tarballsIn(place: string): string[] {
  const names = readdirSync(place).filter((name) => name.endsWith('.tgz'));
  if (names.length === 0) throw new Error(`There is no tarball in ${place}`);
  return names.map((name) => resolve(place, name));
}

function isPublished(spec: string): boolean {
  const { status, stdout, stderr } = spawnSync('npm', ['view', '--json', spec, 'version'], {
    encoding: 'utf8',
  });
  if (status === 0) return stdout.trim() !== '';
  if (stdout.includes('"E404"')) return false;
  throw new Error(`The registry did not say whether it has ${spec}:\n${stderr}`);
}

// The platforms go first, so that the main package never names one that is not there.
for (const tarball of [...tarballsIn(join(folder, 'platforms')), ...tarballsIn(folder)]) {
  const { name, version }: { name: string; version: string } = JSON.parse(
    execFileSync('tar', ['-xzOf', tarball, 'package/package.json'], { encoding: 'utf8' }),
  );
  if (isPublished(`${name}@${version}`)) {
    console.log(`${name}@${version} is already published`);
    continue;
  }
  // `npm install` must not pick a prerelease.
  const tag = /^[\d.]+-/.test(version) ? ['--tag', 'next'] : [];
  execFileSync('npm', ['publish', tarball, '--access', 'public', ...tag, ...options], { stdio: 'inherit' });
}
