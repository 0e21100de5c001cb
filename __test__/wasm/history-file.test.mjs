// The WebAssembly core beside the native one, on one history file.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { folder } from '../harness/folder.mjs';
import { PACKAGE, unixTest } from '../harness/pty.mjs';

const opening = (limit) => `
  const inputrc = { text: 'set history-size ${limit}' };
  const editor = new (require('keyline').Editor)({ inputrc, history: { file: process.argv[1] } });`;

unixTest('writers on both cores, which append and trim at once, lose nothing', async (t) => {
  const [cores, count] = [['wasm', 'native', 'wasm', 'native'], 100];
  const limit = cores.length * count;
  const file = join(folder({ history: 'old\n'.repeat(limit + limit / 10) }), 'history');
  // Each removal rewrites the file. The pause keeps the native writers from finishing first.
  const source = (name) => `${opening(limit)}
    console.log();
    process.stdin.resume().on('end', async () => {
      for (let index = 0; index < ${count}; index++) {
        editor.history.add('${name} ' + index);
        if (index % 5 === 0) editor.history.add('unwanted'), editor.history.filter((entry) => entry !== 'unwanted');
        await new Promise((resolve) => setTimeout(resolve, 5));
      }
      editor.close();
    });`;
  const writers = cores.map((core, name) =>
    spawn(process.execPath, ['-e', source(name), file], {
      cwd: PACKAGE,
      env: { KEYLINE_CORE: core },
      stdio: ['pipe', 'pipe', 'inherit'],
    }),
  );
  await Promise.all(writers.map(({ stdout }) => once(stdout, 'data')));
  await Promise.all(writers.map((child) => child.stdin.end() && once(child, 'exit')));
  const entries = readFileSync(file, 'utf8').trimEnd().split('\n');
  t.is(entries.length, limit);
  for (const name of cores.keys()) {
    t.deepEqual(
      entries.filter((entry) => entry.startsWith(`${name} `)),
      Array.from({ length: count }, (_, index) => `${name} ${index}`),
    );
  }
});

unixTest('with no way to lock, entries are appended and the file is not trimmed', (t) => {
  const file = join(folder({ history: 'a\nb\nc\n' }), 'history');
  const source = `${opening(2)} editor.history.add('d'); editor.close();`;
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const add = (...flags) => {
    spawnSync(process.execPath, [...flags, '-e', source, file], {
      cwd: PACKAGE,
      env: { KEYLINE_CORE: 'wasm' },
    });
    return readFileSync(file, 'utf8');
  };
  // Only on Linux does the lock take another process.
  t.is(
    add(permission, '--allow-fs-read=*', '--allow-fs-write=*'),
    process.platform === 'linux' ? 'a\nb\nc\nd\n' : 'c\nd\n',
  );
});
