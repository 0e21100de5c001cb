// Job control: a program that stops, or runs in the background, leaves the shell a sound terminal and edits on after fg.
import { READERS, Shell } from './harness/job.mjs';
import { C, ENTER } from './harness/keys.mjs';
import { unixTest as test } from './harness/pty.mjs';

const ASK = `
  import { execSync } from 'node:child_process';
  const line = await ask('app> ');
  reader.close();
  report([line, ...String(execSync('stty -a < /dev/tty')).match(/-?\\b(?:icanon|echo|icrnl)\\b/g).sort()]);`;
const SOUND = ['abc', 'echo', 'icanon', 'icrnl'];

const STOPS = {
  'Ctrl+Z': (shell) => shell.type(C('z')),
  SIGTSTP: (shell) => shell.signal('SIGTSTP'),
};

async function begin(shell) {
  await shell.type('$APP\n').sees('app> ‸');
  return shell.type('bc').sees('app> bc‸');
}

/** Brings the job back, and ends its line with keys that only an editor understands. */
async function finish(shell) {
  await shell.type('fg\n').sees('app> bc‸');
  await shell.type(`${C('a')}a`).sees('app> a‸bc');
  return shell.type(ENTER).reported();
}

for (const [reader, source] of Object.entries(READERS)) {
  for (const [name, stop] of Object.entries(STOPS)) {
    test(`${name} in ${reader} hands over the terminal as it was, each time`, async (t) => {
      const shell = await Shell.open(t, 'dash', source + ASK);
      const { settings } = shell;
      const { modes } = await begin(shell);
      await stop(shell).stopped();
      t.deepEqual([shell.settings, shell.modes], [settings, []]);
      await shell.type('fg\n').sees('app> bc‸');
      t.deepEqual(shell.modes, modes);
      await stop(shell).stopped();
      t.deepEqual([shell.settings, shell.modes], [settings, []]);
      t.deepEqual(await finish(shell), SOUND);
    });
  }

  test(`${reader} edits on after SIGSTOP and fg`, async (t) => {
    const shell = await begin(await Shell.open(t, 'bash', source + ASK));
    await shell.signal('SIGSTOP').stopped();
    t.deepEqual(await finish(shell), SOUND);
    t.false(shell.modes.includes('paste'));
  });

  test(`${reader} leaves the terminal to the shell after Ctrl+Z and bg, until fg`, async (t) => {
    const shell = await Shell.open(t, 'bash', source + ASK);
    const { settings } = shell;
    await begin(shell);
    await shell.type(C('z')).stopped();
    await shell.command('bg');
    await shell.stopped();
    t.deepEqual([shell.settings, shell.modes], [settings, []]);
    t.deepEqual(await finish(shell), SOUND);
    t.deepEqual(shell.modes, []);
  });

  test(`${reader} leaves the terminal to the shell when started with &, until fg`, async (t) => {
    const shell = await Shell.open(t, 'bash', source + ASK);
    const { settings } = shell;
    await shell.command('$APP &');
    await shell.stopped();
    t.deepEqual([shell.settings, shell.modes], [settings, []]);
    await shell.type('fg\n').sees('app> ‸');
    t.deepEqual(await shell.type(`bc${C('a')}a${ENTER}`).reported(), SOUND);
  });

  test(`${reader} follows a resize, also one made while it was stopped`, async (t) => {
    const shell = await Shell.open(t, 'dash', source + ASK);
    const line = 'x'.repeat(30);
    await shell.type('$APP\n').sees('app> ‸');
    await shell.type(line).sees(`${line}‸`);
    const start = shell.written.length;
    shell.resize(20);
    await shell.until(() => shell.written.includes('app> ', start), 'a repaint');
    await shell.type(`${C('a')}a`).sees(`app> a‸${line.slice(16)}\n${line.slice(14)}`);
    await shell.type(C('z')).stopped();
    shell.resize(30);
    await shell.type('fg\n').sees('app> a‸');
    await shell.type(`${C('e')}z`).sees(`app> a${line.slice(6)}\n${line.slice(24)}z‸`);
    t.is((await shell.type(ENTER).reported())[0], `a${line}z`);
  });
}

/** A program that gets `signal` between writing its prompt and waiting for keys. */
const signalledAtPrompt = (signal) => `${READERS.readLineSync}
  const { write } = process.stdout;
  process.stdout.write = function (text, ...rest) {
    write.call(this, text, ...rest);
    if (!text.includes('app> ')) return;
    process.stdout.write = write;
    process.kill(process.pid, '${signal}');
  };`;

for (const [signal, name] of Object.entries({ SIGTSTP: 'dash', SIGSTOP: 'bash' })) {
  test(`readLineSync edits on after ${signal} just as its prompt is written`, async (t) => {
    const shell = await Shell.open(t, name, signalledAtPrompt(signal) + ASK);
    await shell.type('$APP\n').stopped();
    await shell.type('fg\n').sees('app> ‸');
    t.deepEqual(await shell.type(`bc${C('a')}a${ENTER}`).reported(), SOUND);
  });
}

test('readLineSync ends for a listener whose signal comes just as its prompt is written', async (t) => {
  const listens = `
    process.on('SIGTERM', () => report('heard'));
    try { ask('app> '); } catch {}
    setTimeout(() => {}, 1000);`;
  const shell = await Shell.open(t, 'dash', signalledAtPrompt('SIGTERM') + listens);
  t.is(await shell.type('$APP\n').reported(), 'heard');
});
