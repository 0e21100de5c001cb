// Builds the binary for a Rust target, as a release does.

import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseTriple } from '@napi-rs/cli';
import { checkGlibc, GLIBC_FLOOR } from './glibc.mjs';

const LIBRARIES: Record<string, string> = {
  darwin: 'libkeyline_node.dylib',
  linux: 'libkeyline_node.so',
  win32: 'keyline_node.dll',
};

/** Puts it in `folder`, under the name that the loader looks for. */
export function buildBinary(target: string, folder: string): void {
  const { platform, abi, platformArchABI } = parseTriple(target);
  const library = LIBRARIES[platform];
  if (!library) throw new Error(`There is no release for ${target}`);
  // Zig links against any glibc, whatever this machine has, and for macOS with no SDK.
  const usesZig = platform === 'linux' || (platform === 'darwin' && process.platform !== 'darwin');
  const versioned = abi === 'gnu' ? `${target}.${GLIBC_FLOOR}` : target;
  execFileSync(
    'cargo',
    [usesZig ? 'zigbuild' : 'build', '--release', '--locked', '-p', 'keyline-node', '--target', versioned],
    { stdio: 'inherit' },
  );
  const built = join(process.env.CARGO_TARGET_DIR ?? 'target', target, 'release', library);
  checkGlibc(built);
  mkdirSync(folder, { recursive: true });
  copyFileSync(built, join(folder, `keyline.${platformArchABI}.node`));
}
