// Where macOS and its terminals differ from Linux and xterm. On Linux, stand-ins act as their source says they do.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';

import { folder } from './harness/folder.mjs';
import { Shell } from './harness/job.mjs';
import { C, ENTER, ESC, M, TAB } from './harness/keys.mjs';
import { asOnMacOS, DEV_FD, FULL_SYNC, POLL, SIGACTION, TCDRAIN } from './harness/macos.mjs';
import { project, Pty, REPORT, run, unixTest as test } from './harness/pty.mjs';
import { KEYLINE } from './harness/repl.mjs';
import { ENV, typed } from './harness/session.mjs';

const EDITOR = `import { Editor } from 'keyline'; ${REPORT}`;
/** Keyline takes itself to be on macOS, and still loads this machine's binary. */
const EDITOR_ON_MACOS = `${REPORT}
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'darwin' });
  const { Editor, fileCompleter } = await import('keyline');
  Object.defineProperty(process, 'platform', { value: platform });
  const fs = process.getBuiltinModule('fs');`;

/** As a git hook runs a program. */
function onDevTty(source, files) {
  const home = project(`${EDITOR} ${source}`, files);
  return new Pty('sh', ['-c', 'exec "$0" app.mjs </dev/tty >/dev/tty', process.execPath], {
    home,
    env: asOnMacOS(POLL),
  });
}

test('readLineSync on /dev/tty keeps to keyseq-timeout', async (t) => {
  const files = { '.inputrc': 'set editing-mode vi\nset keyseq-timeout 20' };
  const pty = await onDevTty("report(new Editor().readLineSync('> '));", files).sees('> ‸');
  await pty.type(`ab${ESC}`).sees('> a‸b');
  t.is(await pty.type(`x${ENTER}`).reported(), 'a');
});

test('/dev/tty is cooked again as soon as a line is read', async (t) => {
  const pty = await onDevTty("await new Editor().readLine('> '); report(process.stdin.isRaw);").sees('> ‸');
  t.false(await pty.type(`a${ENTER}`).reported());
});

test('a signal that ends the process switches the modes of /dev/tty off', async (t) => {
  const pty = await onDevTty("new Editor().readLineSync('> ');").sees('> ‸');
  t.true(pty.terminal.modes.bracketedPasteMode);
  pty.pty.kill('SIGTERM');
  await pty.ended();
  await pty.until(() => !pty.terminal.modes.bracketedPasteMode);
});

for (const [signal, send] of [
  ['SIGINT', (pty) => pty.type(C('c'))],
  ['SIGTERM', (pty) => pty.pty.kill('SIGTERM')],
]) {
  for (const read of ["await new Editor().readLine('> ')", "new Editor().readLineSync('> ')"]) {
    test(`${signal} ends a program after ${read}`, async (t) => {
      const source = `${EDITOR} ${read}; ${read}; console.log('working'); setInterval(() => {}, 1000);`;
      const pty = await run(source, { env: asOnMacOS(SIGACTION) }).sees('> ‸');
      await pty.type(`a${ENTER}`).sees('a\n> ‸');
      send(await pty.type(ENTER).sees('working'));
      t.deepEqual(await pty.ended(), { signal: constants.signals[signal] });
    });
  }

  test(`${signal} ends a program that is at its prompt`, async (t) => {
    const pty = await run(`${EDITOR} await new Editor().readLine('> ');`, { env: asOnMacOS(SIGACTION) }).sees(
      '> ‸',
    );
    pty.pty.kill(signal);
    t.deepEqual(await pty.ended(), { signal: constants.signals[signal] });
  });
}

test("the program's own listener still gets every SIGINT", async (t) => {
  const source = `${EDITOR}
    let count = 0;
    process.on('SIGINT', () => (++count < 2 ? console.log('again') : process.exit(7)));
    await new Editor().readLine('> ');
    console.log('working');
    setInterval(() => {}, 1000);`;
  const pty = await run(source, { env: asOnMacOS(SIGACTION) }).sees('> ‸');
  await pty.type(ENTER).sees('working');
  await pty.type(C('c')).sees('again');
  t.deepEqual(await pty.type(C('c')).ended(), { exitCode: 7 });
});

test('`keyline node` passes on the descriptors that it was given', (t) => {
  const script = `exec "$0" "$1" node -p 'fs.fstatSync(7).isFile()' 7<data`;
  const options = { cwd: folder({ data: '' }), env: asOnMacOS(DEV_FD), encoding: 'utf8', timeout: 20_000 };
  t.is(execFileSync('/bin/sh', ['-c', script, process.execPath, KEYLINE], options), 'true\n');
});

test("a job that is continued in the background does not take the shell's mode for the one to go back to", async (t) => {
  const source = `import { Editor } from 'keyline';
    await new Editor().readLine('name? ');
    report(/-?icanon/.exec(process.getBuiltinModule('child_process').execSync('stty -a', { stdio: [0, 'pipe', 2] }))[0]);`;
  const shell = await Shell.open(t, 'bash', source);
  const stops = (count) => shell.until(() => shell.written.split('Stopped').length > count, `stop ${count}`);
  shell.type(`set -b; LD_PRELOAD=${asOnMacOS(TCDRAIN).LD_PRELOAD ?? ''} $APP &${ENTER}`);
  await stops(1);
  // The job goes on only once the shell's own editor has the tty again.
  shell.type(`(until stty -a </dev/tty | grep -q -e -icanon; do :; done; kill -CONT $!) &${ENTER}`);
  await stops(2);
  await shell.type(`fg %1${ENTER}`).sees('name? ‸');
  t.is(await shell.type(ENTER).reported(), 'icanon');
});

test('output that Ctrl+O has switched off between lines stays on from the next prompt', async (t) => {
  const source = `${EDITOR}
    const stty = (args) => String(process.getBuiltinModule('child_process').execSync('stty ' + args, { stdio: [0, 'pipe', 2] }));
    stty('flusho');
    await new Editor().readLine('> ');
    report(/-?flusho/.exec(stty('-a'))[0]);`;
  t.is(await (await run(source).sees('> ‸')).type(ENTER).reported(), '-flusho');
});

test('a tty whose queue is full is read before it is cooked, and no line is lost', async (t) => {
  const lines = Array.from({ length: 100 }, (_, index) => `line number ${index}`);
  const source = `${EDITOR_ON_MACOS}
    const editor = new Editor();
    await editor.readLine('> ');
    console.log('working');
    while (!fs.existsSync('sent'));
    await new Promise((resolve) => setTimeout(resolve, 50));
    const taken = process.stdin.readableLength;
    const lines = [];
    for await (const line of editor.lines('> ')) if (lines.push(line) > 100) break;
    report([taken, lines]);`;
  const pty = await run(source).sees('> ‸');
  await pty.type(`a${ENTER}b${ENTER}`).sees('working');
  const keys = lines.join(ENTER) + ENTER;
  pty.type(keys);
  execFileSync('touch', [join(pty.home, 'sent')]);
  t.deepEqual(await pty.reported(), [keys.length, ['b', ...lines]]);
});

test('a history file is still replaced by renaming on a volume that refuses to be synchronised', (t) => {
  const home = project(
    `${EDITOR} new Editor({ history: { file: 'history' } }).history.filter((entry) => entry !== 'a');`,
    { history: 'a\nb\n' },
  );
  const file = join(home, 'history');
  const { ino } = statSync(file);
  execFileSync(process.execPath, ['app.mjs'], { cwd: home, env: asOnMacOS(FULL_SYNC) });
  t.deepEqual([readFileSync(file, 'utf8'), statSync(file).ino === ino], ['b\n', false]);
});

const OPENS_EITHER_FORM = `const { statSync } = fs; fs.statSync = (path) => statSync(path.normalize('NFD'));`;

for (const form of ['NFC', 'NFD']) {
  test(`Tab completes a name that is stored decomposed, from text in ${form}`, async (t) => {
    const source = `${EDITOR_ON_MACOS} ${OPENS_EITHER_FORM}
      report(await new Editor({ complete: fileCompleter({ cwd: 'files' }) }).readLine('> '));`;
    const files = { [`files/${'résumé 한.pdf'.normalize('NFD')}`]: '', 'files/rest': '' };
    const pty = await run(source, { files }).sees('> ‸');
    t.is(await pty.type('rés'.normalize(form) + TAB + ENTER).reported(), 'résumé\\ 한.pdf ');
  });
}

test("~ expands to another user's home, which /etc/passwd does not list", async (t) => {
  const source = `${EDITOR_ON_MACOS}
    fs.existsSync = (path) => path === '/Users/sample';
    report(await new Editor({ inputrc: false }).readLine('> '));`;
  const pty = await run(source).sees('> ‸');
  t.is(await pty.type(`~sample${M('&')}${ENTER}`).reported(), '/Users/sample');
});

// In iTerm2, a request for modifyOtherKeys empties the stack of kitty's flags (VT100Terminal.m).
test("iTerm2 is left with kitty's protocol on", async (t) => {
  const { written } = await typed({ extendedKeys: true }, 'a');
  t.is(written.match(/\x1b\[>(?:\d+u|4;\dm)/g).at(-1), '\x1b[>5u');
});

for (const [title, env, expected] of [
  ['gets the nearest of 256 colours', { TERM_PROGRAM: 'Apple_Terminal' }, ['5;208', '5;244', '5;21']],
  [
    'gets 24 bits once it says that it has them',
    { TERM_PROGRAM: 'Apple_Terminal', COLORTERM: 'truecolor' },
    ['2;255;135;0', '2;127;128;129', '2;0;0;250'],
  ],
]) {
  test(`Terminal.app ${title}, in a prompt, a span and a list`, async (t) => {
    const options = {
      env: { ...ENV, ...env },
      prompt: '\x1b[38;2;255;135;0m>\x1b[0m ',
      highlight: () => [{ start: 0, end: 1, style: '#7f8081' }],
      complete: () => ['ab', { text: 'ac', style: '#0000fa' }],
    };
    const { written } = await typed(options, 'a', M('?'));
    t.deepEqual([...new Set(Array.from(written.matchAll(/38;([\d;]+)m/g), ([, color]) => color))], expected);
  });
}
