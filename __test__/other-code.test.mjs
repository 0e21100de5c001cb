// Code that knows nothing of Keyline reads the same tty, sets its mode and listens for the same signals.
import { writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';

import { READERS, Shell } from './harness/job.mjs';
import { C, ENTER } from './harness/keys.mjs';
import { REPORT, run, unixTest as test } from './harness/pty.mjs';

const APP = `${REPORT}
  import { existsSync } from 'node:fs';
  import { Editor } from 'keyline';
  const [editor, { stdin }] = [new Editor(), process];
  const secret = () => editor.readLine('key: ', { secret: true });
  function work() {
    console.log('working');
    while (!existsSync('released')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }`;
const release = (pty) => writeFileSync(join(pty.home, 'released'), '');

for (const [name, ahead, rest] of [
  ['part of a line', 'Q', 'X\r'],
  ['a whole line', 'QX\r', ''],
]) {
  test(`another library's password gets ${name} that was typed ahead, and shows none of it`, async (t) => {
    const pty = await run(`${APP}
      import { read } from 'read';
      await editor.readLine('> ');
      report([await read({ prompt: 'key:', silent: true }), await editor.readLine('next: ')]);`).sees('> ‸');
    await pty.type(`me\r${ahead}`).sees('key:');
    await pty.type(rest).sees('next: ‸');
    t.notRegex(pty.written, /[QX]/);
    t.deepEqual(await pty.type('a\r').reported(), ['QX', 'a']);
  });
}

test('raw mode that the program sets after a line stays, although lines were typed ahead', async (t) => {
  const pty = await run(`${APP}
    await editor.readLine('> ');
    stdin.setRawMode(true);
    setImmediate(() => setImmediate(() => report(stdin.isRaw)));`).sees('> ‸');
  t.true(await pty.type('a\rb\r').reported());
});

test('a key typed ahead does not keep Ctrl+C from a busy program', async (t) => {
  const pty = await run(`${APP} await editor.readLine('> '); work();`).sees('> ‸');
  await pty.type('a\rb').sees('working');
  t.deepEqual(await pty.type(C('c')).ended(), { signal: constants.signals.SIGINT });
});

for (const [name, before, after] of [
  ['cooked mode is set', '', 'stdin.setRawMode(false)'],
  ['stdin is paused', '', 'stdin.pause()'],
  [
    "one of Node's interfaces closes",
    "const rl = (await import('node:readline')).createInterface(stdin, process.stdout); setTimeout(() => {}, 60_000);",
    'rl.close()',
  ],
  ['a readable listener waits', "stdin.on('readable', () => console.log(String(stdin.read() ?? '')));", ''],
]) {
  test(`a secret is read, and stays hidden, when ${name}`, async (t) => {
    const pty = await run(`${APP} ${before}
      const key = secret(); ${after};
      report((await key).length); process.exit();`).sees('key: ‸');
    t.is(await pty.type('QX\r').reported(), 2);
    t.notRegex(pty.written, /[QX]/);
  });
}

test("a secret stays hidden while the program's signal listener runs", async (t) => {
  const pty = await run(`${APP} process.on('SIGHUP', work); report((await secret()).length);`).sees('key: ‸');
  pty.pty.kill('SIGHUP');
  await pty.sees('working');
  release(pty.type('QX\r'));
  t.is(await pty.reported(), 2);
  t.notRegex(pty.written, /[QX]/);
});

test('a busy program has its raw mode again as soon as it is continued', async (t) => {
  const shell = await Shell.open(t, 'dash', `${APP.replace(REPORT, '')} secret(); work();`);
  await shell.type('$APP\n').sees('working');
  const raw = shell.settings;
  await shell.signal('SIGTSTP').stopped();
  t.not(shell.settings, raw);
  await shell.type('fg\n').until(() => shell.settings === raw, 'raw mode');
});

test('an editor on /dev/tty and an interface on stdin take turns', async (t) => {
  const pty = await run(`${REPORT} ${READERS['readLine on /dev/tty']}
    import { execSync } from 'node:child_process';
    import { createInterface } from 'keyline/readline/promises';
    const mode = () => String(execSync('stty -g', { stdio: [0, 'pipe', 2] }));
    const [before, rl] = [mode(), createInterface(process.stdin, process.stdout)];
    const answer = rl.question('? ');
    const lines = [await ask('one> '), await answer];
    const last = reader.readLine('key: ', { secret: true });
    rl.close();
    report([...lines, (await last).length, mode() === before]);`).sees('one> ‸');
  await pty.type('a\r').sees('one> a\n? ‸');
  await pty.type('b\r').sees('key: ‸');
  t.deepEqual(await pty.type('QX\r').reported(), ['a', 'b', 2, true]);
  t.notRegex(pty.written, /[QX]/);
});

test("node:vm's breakOnSigint leaves no listener behind", async (t) => {
  const pty = await run(`${APP}
    import { runInThisContext } from 'node:vm';
    process.on('SIGINT', () => {});
    const line = editor.readLine('> ');
    runInThisContext('1', { breakOnSigint: true });
    await line;
    report(process.listenerCount('SIGINT'));`).sees('> ‸');
  t.is(await pty.type(ENTER).reported(), 1);
});

test('a listener that is put first in mid-line finds itself alone, and can end the process', async (t) => {
  const pty = await run(`${APP}
    editor.readLine('> ');
    process.prependListener('SIGTERM', function leave() {
      if (process.listenerCount('SIGTERM') === 1) process.off('SIGTERM', leave).kill(process.pid, 'SIGTERM');
    });`).sees('> ‸');
  await pty.type('a').sees('> a‸');
  pty.pty.kill('SIGTERM');
  t.deepEqual(
    [await pty.ended(), pty.terminal.modes.bracketedPasteMode],
    [{ signal: constants.signals.SIGTERM }, false],
  );
});

test("nodemon's SIGUSR2 leaves the modes off", async (t) => {
  const pty = await run(`${APP} editor.readLine('> ');`).sees('> ‸');
  pty.pty.kill('SIGUSR2');
  t.deepEqual(
    [await pty.ended(), pty.terminal.modes.bracketedPasteMode],
    [{ signal: constants.signals.SIGUSR2 }, false],
  );
});

test("Ctrl+Z in readLineSync reaches the program's listener at once", async (t) => {
  const source = `${READERS.readLineSync} process.once('SIGTSTP', () => process.kill(process.pid, 'SIGTSTP')); report(ask('> '));`;
  const shell = await Shell.open(t, 'dash', source);
  await shell.type('$APP\n').sees('> ‸');
  await shell.type(`a${C('z')}`).stopped();
  await shell.type('fg\n').sees('> a‸');
  t.is(await shell.type('b\r').reported(), 'ab');
});

test('a job whose interface is paused works on in the background', async (t) => {
  const source = `${READERS['a question']} await ask('> '); reader.pause(); console.log('paused');
    process.on('SIGCONT', () => setImmediate(report, 'running')); setInterval(() => {}, 1000);`;
  const shell = await Shell.open(t, 'dash', source);
  await shell.type('$APP\n').sees('> ‸');
  await shell.type(ENTER).sees('paused');
  await shell.signal('SIGTSTP').stopped();
  await shell.type('bg\n').sees('reported');
  t.regex(shell.written, /reported "running"/);
});

for (const name of ['readLine', 'readLineSync', 'a question']) {
  test(`${name} adds no echo where the terminal shows the line itself, as Emacs does`, async (t) => {
    const shell = await Shell.open(t, 'dash', `${READERS[name]} report(await ask('> ')); reader.close();`);
    await shell.type('stty -echo; TERM=dumb $APP\n').sees('> ‸');
    await shell.type('QX\n').sees('reported "QX"');
    t.is(shell.written.split('QX').length, 2);
  });
}

test('and there an editor still keeps its history', async (t) => {
  const shell = await Shell.open(
    t,
    'dash',
    `${READERS.readLine} await ask('> '); await ask(''); report(reader.history.entries());`,
  );
  await shell.type('stty -echo; TERM=dumb $APP\n').sees('> ‸');
  await shell.type('a\nb\n').sees('reported');
  t.regex(shell.written, /reported \["a","b"\]/);
});
