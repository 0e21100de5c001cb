// `npm run test:platforms [arm64] [windows]` builds for other platforms, and tests each under an emulator.

import { spawnSync } from 'node:child_process';
import { closeSync, cpSync, openSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Emulator } from './platforms/emulator.mjs';
import { qemu } from './platforms/qemu.mjs';
import { addRustTarget, CACHE, demand } from './platforms/tools.mjs';
import { wine } from './platforms/wine.mjs';
import { buildBinary } from './release/binary.mjs';

const EMULATORS: Record<string, Emulator> = { arm64: qemu, windows: wine };
const AVA = ['node_modules/ava/entrypoints/cli.mjs', '--serial', '--timeout=10m'];

/** A copy of the package and its tests, so that no binary made for a test gets into dist/ and is packed. */
function stage(name: string): string {
  const folder = join(CACHE, `stage-${name}`);
  rmSync(folder, { recursive: true, force: true });
  for (const path of ['package.json', 'ava.config.mjs', 'dist', '__test__'])
    cpSync(path, join(folder, path), { recursive: true, filter: (file) => !/\.(?:node|wasm)$/.test(file) });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  return folder;
}

/** Output goes through a file, since Node under Wine cannot write to a Unix pipe. */
function passes(cwd: string, [command, ...args]: [string, ...string[]], node: string[]): boolean {
  const path = join(cwd, 'log');
  const log = openSync(path, 'w');
  const env = { ...process.env, KEYLINE_TEST_NODE: JSON.stringify(node) };
  const { status } = spawnSync(command, args, { cwd, env, stdio: ['ignore', log, log] });
  closeSync(log);
  process.stdout.write(readFileSync(path));
  return status === 0;
}

function test(name: string, emulator: Emulator): boolean {
  console.log(`\n== ${name}`);
  try {
    addRustTarget(emulator.target);
    const node = emulator.prepare();
    const folder = stage(name);
    buildBinary(emulator.target, join(folder, 'dist'));
    return [
      passes(
        folder,
        [...node, ...AVA, '__test__/conformance.test.mjs', '__test__/history-file.test.mjs'],
        node,
      ),
      // The pty is this machine's, and only the program on it is emulated.
      passes(folder, [process.execPath, ...AVA, '__test__/console.test.mjs'], node),
    ].every(Boolean);
  } finally {
    emulator.stop?.();
  }
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(EMULATORS);
const chosen = Object.entries(EMULATORS).filter(([name]) => names.includes(name));
if (chosen.length < names.length) throw new Error('Usage: test-platforms.mts [arm64] [windows]');
if (process.platform !== 'linux' || process.arch !== 'x64')
  throw new Error('The emulators need Linux on x64');
demand(Object.assign({}, ...chosen.map(([, { packages }]) => packages)));

// A full optimisation takes minutes for each target.
process.env.CARGO_PROFILE_RELEASE_OPT_LEVEL ??= '1';
process.env.CARGO_PROFILE_RELEASE_LTO ??= 'false';
process.env.CARGO_PROFILE_RELEASE_CODEGEN_UNITS ??= '16';

const failed = chosen.filter(([name, emulator]) => !test(name, emulator)).map(([name]) => name);
console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}` : `\nPassed: ${names.join(', ')}`);
process.exitCode = failed.length > 0 ? 1 : 0;
