// `npm run test:wasm`: the WebAssembly core's own tests, and those of the others that need no tty.

const SHARED = [
  'conformance',
  'streams',
  'commands',
  'completion',
  'decoration',
  'history',
  'history-file',
  'history-formats',
  'history-share',
  'menu',
  'read-line',
  'secret',
  'xterm',
];

export default {
  files: ['__test__/wasm/*.test.mjs', ...SHARED.map((name) => `__test__/${name}.test.mjs`)],
  environmentVariables: { KEYLINE_CORE: 'wasm' },
  workerThreads: false,
  timeout: '3m',
};
