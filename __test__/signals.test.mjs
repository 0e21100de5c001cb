// A signal does to a program what it would do without Keyline, however busy the program is.
import { writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';

import { READERS, Shell } from './harness/job.mjs';
import { C, ENTER, TAB } from './harness/keys.mjs';
import { OPEN, registered, run, secondCopy, unixTest as test } from './harness/pty.mjs';

const ENDING = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'];
const RUN = '$APP; echo "status $?"\n';

/** Source of `work()`, which keeps the event loop from turning until `release`. */
const WORK = `
  import { existsSync } from 'node:fs';
  function work() {
    console.log('working');
    while (!existsSync('released')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }`;
const release = (pty) => writeFileSync(join(pty.home, 'released'), '');

/** Programs that hold the terminal, and the keys and text that bring each to where the signal finds it. */
const MOMENTS = {
  'busy while a line is being read': [`${READERS.readLine} ask('> '); setImmediate(work);`, '', 'working'],
  'busy with keys typed ahead': [`${READERS.readLine} await ask('> '); work();`, 'job\rmore', 'working'],
  'busy with an interface open': [`${READERS['a question']} await ask('> '); work();`, 'job\r', 'working'],
  'busy in a callback of readLineSync': [
    "import { Editor } from 'keyline'; new Editor({ extendedKeys: true, complete: work }).readLineSync('> ');",
    TAB,
    'working',
  ],
  ...Object.fromEntries(
    Object.entries(READERS).map(([name, source]) => [
      `waiting in ${name}`,
      [`${source} await ask('> ');`, 'a', '> a‸'],
    ]),
  ),
};

for (const [moment, [source, keys, text]] of Object.entries(MOMENTS)) {
  test(`each ending signal ends a program that is ${moment}, and the terminal is as it was`, async (t) => {
    const shell = await Shell.open(t, 'dash', WORK + source);
    const { settings } = shell;
    for (const signal of ENDING) {
      await shell.command("printf '\\033[H\\033[J'");
      await shell.type(RUN).sees('\n>');
      await shell.type(keys).sees(text);
      await shell
        .signal(signal)
        .until(() => /status \d+/.test(shell.rows.join()) && shell.isAtPrompt, signal);
      t.regex(shell.rows.join(), new RegExp(`status ${128 + constants.signals[signal]}`));
      t.deepEqual([shell.settings, shell.modes], [settings, []], signal);
    }
  });
}

for (const reader of ['readLine', 'a question']) {
  for (const signal of [...ENDING, 'SIGTSTP']) {
    test(`a busy program's own ${signal} listener runs once, and ${reader} goes on`, async (t) => {
      const shell = await Shell.open(
        t,
        'dash',
        `${WORK} ${READERS[reader]}
        let count = 0;
        const line = ask('> ');
        process.on('${signal}', () => console.log('handled', String(++count)));
        setImmediate(work);
        report([await line, count]);
        reader.close();`,
      );
      await shell.type(RUN).sees('working');
      release(shell.signal(signal));
      await shell.sees('handled 1');
      t.deepEqual(await shell.type(`b${C('a')}a${ENTER}`).reported(), ['ab', 1]);
      await shell.sees('status 0');
    });
  }

  test(`once its listener is gone, a signal ends a program that is busy in ${reader}`, async (t) => {
    const shell = await Shell.open(
      t,
      'dash',
      `${WORK} ${READERS[reader]} process.once('SIGTERM', () => setImmediate(work)); await ask('> ');`,
    );
    const { settings } = shell;
    await shell.type(RUN).sees('> ‸');
    await shell.signal('SIGTERM').sees('working');
    await shell.signal('SIGTERM').sees('status 143');
    t.deepEqual([shell.settings, shell.modes], [settings, []]);
  });

  test(`a listener that cleans up and sends the signal again ends the process in ${reader}`, async (t) => {
    const shell = await Shell.open(
      t,
      'dash',
      `${READERS[reader]} process.once('SIGTERM', () => process.kill(process.pid, 'SIGTERM')); await ask('> ');`,
    );
    const { settings } = shell;
    await shell.type(RUN).sees('> ‸');
    await shell.signal('SIGTERM').sees('status 143');
    t.deepEqual([shell.settings, shell.modes], [settings, []]);
  });
}

test('SIGTERM ends a program that is stuck in the work for a line, under keyline/register', async (t) => {
  const pty = await registered(`${OPEN} ${WORK} await open().question('run: '); work();`).sees('run: ‸');
  await pty.type('job\r').sees('working');
  pty.pty.kill('SIGTERM');
  t.deepEqual(await pty.ended(), { signal: 15 });
});

test('SIGTERM ends a process in which two copies of the package are reading', async (t) => {
  const pty = await run(`
    import { PassThrough } from 'node:stream';
    import * as keyline from 'keyline';
    import { load } from '${secondCopy()}';
    const [first, second] = [keyline, load('keyline')].map(({ Editor }) => {
      const input = Object.assign(new PassThrough(), { isTTY: true });
      return { input, editor: new Editor({ input, output: new PassThrough().resume(), terminal: true }) };
    });
    const line = first.editor.readLine();
    second.editor.readLine();
    first.input.write('one\\r');
    await line;
    first.editor.readLine();
    setInterval(() => {}, 1000);
    console.log('ready');`).sees('ready');
  pty.pty.kill('SIGTERM');
  t.deepEqual(await pty.ended(), { signal: 15 });
});

test('with two copies on the terminal, a signal restores it whichever is reading', async (t) => {
  const shell = await Shell.open(
    t,
    'dash',
    `${READERS.readLine} import { load } from '${secondCopy()}';
    ask('first> ');
    await new (load('keyline').Editor)({ extendedKeys: true }).readLine('second> ');`,
  );
  const { settings } = shell;
  for (const [keys, text] of [
    ['a', 'second> a‸'],
    [ENTER, 'first> ‸'],
  ]) {
    await shell.type(RUN).sees('second> ‸');
    await shell.type(keys).sees(text);
    await shell.signal('SIGTERM').sees('status 143\n$ ‸');
    t.deepEqual([shell.settings, shell.modes], [settings, []]);
  }
});

test('a signal listener that a callback of readLineSync adds still runs afterwards', async (t) => {
  const pty = await run(`import { Editor } from 'keyline';
    const complete = () => (process.on('SIGTERM', () => process.exit(7)), ['abc']);
    new Editor({ complete }).readLineSync('> ');
    setInterval(() => {}, 1000);
    console.log('ready');`).sees('> ‸');
  await pty.type(`a${TAB}${ENTER}`).sees('ready');
  pty.pty.kill('SIGTERM');
  t.deepEqual(await pty.ended(), { exitCode: 7 });
});

test('lines that a callback of readLineSync logs start in the first column', async (t) => {
  const pty = await run(`import { Editor } from 'keyline';
    const commands = { help: () => console.log('\\nfirst\\nsecond') };
    new Editor({ commands, bindings: [{ keys: '!', command: 'help' }] }).readLineSync('> ');`).sees('> ‸');
  await pty.type(`!${ENTER}`).ended();
  t.deepEqual(pty.rows.slice(1, 3), ['first', 'second']);
});
