// Builds dist/keyline.wasm, and the copy of it that bundlers take.

import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { isStale, RUST_SOURCES } from './stale.mjs';

const TARGET = 'wasm32-unknown-unknown';

function hasTarget(): boolean {
  const { stdout } = spawnSync('rustc', ['--print', 'target-libdir', '--target', TARGET], {
    encoding: 'utf8',
  });
  return existsSync(stdout?.trim() ?? '');
}

function compile(): Buffer {
  // A page has to download it. A profile of its own would compile the macros a second time.
  const small = ['--release', '--config', 'profile.release.opt-level="z"'];
  execFileSync('cargo', ['build', ...small, '--package', 'keyline-node', '--target', TARGET], {
    stdio: 'inherit',
  });
  return readFileSync(`${process.env.CARGO_TARGET_DIR ?? 'target'}/${TARGET}/release/keyline_node.wasm`);
}

function writeCopy(base64: string): void {
  writeFileSync('dist/wasm-copy.js', `module.exports = '${base64}';\n`);
}

/** False if Rust lacks the target, which it has then said. */
export function buildWasm(): boolean {
  if (!isStale('keyline.wasm', RUST_SOURCES)) return true;
  mkdirSync('dist', { recursive: true });
  if (!hasTarget()) {
    console.error(
      `The WebAssembly core is not built, since Rust lacks its target: rustup target add ${TARGET}`,
    );
    // An old one would not fit the new JavaScript.
    rmSync('dist/keyline.wasm', { force: true });
    writeCopy('');
    return false;
  }
  const bytes = compile();
  writeCopy(gzipSync(bytes, { level: 9 }).toString('base64'));
  writeFileSync('dist/keyline.wasm', bytes);
  return true;
}
