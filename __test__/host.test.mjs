// The editor is a good guest in its process.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

import test from 'ava';
import { Editor, fileCompleter, parseInputrc } from 'keyline';

import { TAB } from './harness/keys.mjs';
import { project, ROOT } from './harness/pty.mjs';
import { Session } from './harness/session.mjs';

const WRONG_OPTIONS = {
  input: {},
  output: 'stdout',
  terminal: 'yes',
  name: [1],
  env: { HOME: 1 },
  inputrc: {},
  history: { entries: [null] },
  commands: { a: 1 },
  bindings: [{ keys: 'a', command: 'yonk' }],
  variables: { 'history-size': 'many' },
  captureConsole: 1,
  onError: {},
  complete: [],
  menu: true,
  match: 'regex',
  isComplete: true,
  indent: 2,
  highlight: 'red',
  hint: 'files',
  continuationPrompt: 1,
  rightPrompt: null,
  transientPrompt: () => '',
  extendedKeys: 'kitty',
};
for (const [name, value] of Object.entries(WRONG_OPTIONS)) {
  test(`a wrong ${name} is a TypeError that names it`, (t) => {
    t.throws(() => new Editor({ inputrc: false, [name]: value }), {
      instanceOf: TypeError,
      message: new RegExp(`^options\\.${name}\\b.* must be `),
    });
  });
}

test('so is a wrong argument of any method', async (t) => {
  const { editor } = new Session();
  for (const [name, call] of [
    ['options', () => new Editor(null)],
    ['prompt', () => editor.readLine(1)],
    ['options.secret.mask', () => editor.readLine('', { secret: {} })],
    ['options.initial', () => editor.readLineSync('', { initial: 1 })],
    ['options.signal', () => editor.lines('', { signal: {} })],
    ['text', () => editor.print()],
    ['rightPrompt', () => editor.setPrompt('', 1)],
    ['name', () => editor.getVariable('bell')],
    ['keys', () => editor.getBinding(1)],
    ['keymap', () => editor.getBinding('a', 'vim')],
    ['entry', () => editor.history.add(1)],
    ['keep', () => editor.history.filter()],
    ['source', () => parseInputrc()],
    ['options.cwd', () => fileCompleter({ cwd: 1 })],
  ]) {
    await t.throwsAsync(async () => call(), {
      instanceOf: TypeError,
      message: new RegExp(`^${name} must be `),
    });
  }
});

test("and a callback's wrong result", async (t) => {
  for (const [options, message] of [
    [{ complete: () => 'word' }, /^the result of complete must be/],
    [{ complete: () => [1] }, /^a candidate must be/],
    [{ hint: async () => 'late' }, /^the result of hint must be ready at once/],
    [{ highlight: () => [{ start: 0, end: 1, style: 'mauve' }] }, /^a span's style must be/],
  ]) {
    const session = await new Session(options).read();
    const [error] = (await session.type('a', TAB)).results;
    t.true(error instanceof TypeError);
    t.regex(error.message, message);
  }
});

// No input is known to cause a panic, so there is none to provoke.
test('every native function turns a panic into an exception', (t) => {
  const source = join(ROOT, 'crates/node/src');
  const files = readdirSync(source, { recursive: true }).filter((name) => name.endsWith('.rs'));
  const exported = files.flatMap(
    (name) =>
      readFileSync(join(source, name), 'utf8').match(/#\[napi\b(?:(?!#\[|\n\n)[^])*?\]\s*pub fn \w+/g) ?? [],
  );
  t.true(exported.length > 50);
  t.deepEqual(
    exported.filter((declaration) => !declaration.includes('catch_unwind')),
    [],
  );
  t.notRegex(readFileSync(join(ROOT, 'Cargo.toml'), 'utf8'), /panic = "abort"/);
});

const ONE_LINE = `
  import { PassThrough } from 'node:stream';
  import { Editor } from 'keyline';
  async function oneLine(keys, streams = { input: new PassThrough(), output: new PassThrough().resume() }) {
    const editor = new Editor({ ...streams, terminal: true, inputrc: false, history: { entries: ['x'.repeat(20_000)] } });
    streams.input.write(keys);
    const line = await editor.readLine('> ');
    void editor.readLine('> ');
    editor.close();
    return line;
  }`;

test('editors work in worker threads, even ones that are terminated in mid-line', async (t) => {
  const home = project(`${ONE_LINE}
    import { parentPort, workerData } from 'node:worker_threads';
    parentPort.postMessage(await oneLine('b\\x01' + workerData + '\\r'));
    setInterval(() => oneLine('unfinished'), 1);`);
  const workers = [...'0123'].map((workerData) => new Worker(join(home, 'app.mjs'), { workerData }));
  t.deepEqual((await Promise.all(workers.map((worker) => once(worker, 'message')))).flat(), [
    '0b',
    '1b',
    '2b',
    '3b',
  ]);
  await Promise.all(workers.map((worker) => worker.terminate()));
});

test('10,000 editors opened and closed leak nothing', (t) => {
  const cwd = project(`${ONE_LINE}
    import { setImmediate as turn } from 'node:timers/promises';
    const streams = { input: Object.assign(new PassThrough(), { isTTY: true }), output: new PassThrough().resume() };
    async function after(count) {
      for (let index = 1; index <= count; index++) {
        await oneLine('a\\r', streams);
        if (index % 500 === 0) gc(), await turn();
      }
      const listeners = [process, streams.input, streams.output].map((each) => each.eventNames().map((name) => [name, each.listenerCount(name)]));
      return { ...process.memoryUsage(), held: JSON.stringify([listeners, process.getActiveResourcesInfo()]) };
    }
    console.log(JSON.stringify([await after(2000), await after(10_000)]));`);
  const [before, after] = JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', 'app.mjs'], { cwd, encoding: 'utf8' }),
  );
  t.is(after.held, before.held);
  // Each editor holds over 20 kB of native memory, so leaking them would take over 200 MB.
  t.true(after.rss - before.rss < 40e6, `${after.rss - before.rss} more bytes resident`);
  t.true(after.heapUsed - before.heapUsed < 1e6, `${after.heapUsed - before.heapUsed} more bytes of heap`);
});
