// Takes a fresh clone to a release build. It is JavaScript because it runs before anything is installed.

import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @type {(command: string) => void} */
function run(command) {
  // Standard output is left to whatever runs next, such as `npm pack --json`.
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) fail(`Keyline could not be built: "${command}" failed.`);
}

/** @type {(file: string) => number} */
const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const needed = /rust-version = "1\.(\d+)"/.exec(readFileSync('Cargo.toml', 'utf8'))?.[1];
const found = /^cargo 1\.(\d+)/.exec(
  spawnSync('cargo', ['--version'], { encoding: 'utf8' }).stdout ?? '',
)?.[1];
if (!found)
  fail(
    `Building Keyline needs Rust 1.${needed} or later, and cargo is not on the PATH.\nInstall it from https://rustup.rs, then try again.`,
  );
if (Number(found) < Number(needed))
  fail(
    `Building Keyline needs Rust 1.${needed} or later, not 1.${found}.\nRun "rustup update", then try again.`,
  );

const installedAt = changedAt('node_modules/.package-lock.json');
const isInstalling = ['install', 'ci'].includes(process.env.npm_command ?? '');
// npm writes its lock file just after its own record, hence the allowance.
if (!isInstalling && changedAt('package-lock.json') > installedAt + 5000)
  run('npm ci --include=dev --ignore-scripts --loglevel=error');
run(['node --import tsx scripts/build.mts', ...process.argv.slice(2)].join(' '));
