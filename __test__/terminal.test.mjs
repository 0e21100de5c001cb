// The terminal is handed back as it was found, and the process ends the way it would have.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';

import { C, ENTER, LEFT } from './harness/keys.mjs';
import { project, Pty, run, shell, unixTest as test } from './harness/pty.mjs';

const EDITOR = `
  import { Editor } from 'keyline';
  const editor = new Editor({ extendedKeys: true, commands: { act: () => act() }, bindings: [{ keys: '!', command: 'act' }] });`;
const FILES = {
  '.inputrc': 'set enable-keypad on\nset show-mode-in-prompt on\nset emacs-mode-string "\\1\\e[6 q\\2"',
};

function assertRestored(t, pty, settings) {
  const last = (pattern) => pty.written.match(pattern).at(-1);
  const { bracketedPasteMode, applicationKeypadMode, applicationCursorKeysMode } = pty.terminal.modes;
  t.is(pty.settings, settings);
  t.deepEqual([bracketedPasteMode, applicationKeypadMode, applicationCursorKeysMode], [false, false, false]);
  t.deepEqual([last(/[<>]1?u/g), last(/>4(?:;2)?m/g), last(/\d q/g)], ['<u', '>4m', '0 q']);
}

const kill = (signal) => `process.kill(process.pid, '${signal}')`;
for (const read of ['await editor.readLine', 'editor.readLineSync']) {
  for (const [name, action, status, setup = ''] of [
    ['close()', 'editor.close()', 0],
    ['process.exit()', 'process.exit(3)', 3],
    [
      'an uncaught error',
      read.includes('Sync')
        ? "{ throw new Error('oops') }"
        : "setImmediate(() => { throw new Error('oops') })",
      1,
    ],
    ['SIGTERM', kill('SIGTERM'), 143],
    ['SIGHUP', kill('SIGHUP'), 129],
    ['SIGINT', kill('SIGINT'), 130],
    [
      "the program's own SIGTERM handler",
      kill('SIGTERM'),
      7,
      "process.once('SIGTERM', () => process.exit(7));",
    ],
  ]) {
    test(`${name} during ${read} leaves the terminal as it was`, async (t) => {
      const pty = await shell(
        `${EDITOR} const act = () => ${action}; ${setup} ${read}('> '); await new Promise((done) => setTimeout(done, 100));`,
        { files: FILES, rows: 40 },
      );
      const { settings } = pty;
      await pty.type('trap : INT; $NODE app.mjs; echo "status $?"\r').sees('> ‸');
      t.not(pty.settings, settings);
      await pty.type('ab!').sees(`\nstatus ${status}\n$ ‸`);
      assertRestored(t, pty, settings);
      await pty.type('exit\r').ended();
    });
  }

  test(`C-z and fg repaint and carry on, in ${read}`, async (t) => {
    const pty = await shell(`${EDITOR} console.log('got', ${read}('> '));`, { files: FILES });
    const { settings } = pty;
    await pty.type('$NODE app.mjs\r').sees('> ‸');
    await pty.type(`ac${LEFT}${C('z')}`).sees('app.mjs\n$ ‸');
    t.true(pty.rows.includes('> ac^Z'));
    assertRestored(t, pty, settings);
    await pty.type('fg\r').sees('> a‸c');
    t.true(pty.terminal.modes.bracketedPasteMode);
    await pty.type(`b${ENTER}`).sees('got abc\n$ ‸');
    await pty.type('exit\r').ended();
  });

  test(`a hang-up settles ${read}, and does not run the unfinished line`, async (t) => {
    const pty = await run(`${EDITOR}
      import { writeFileSync } from 'node:fs';
      process.on('SIGHUP', () => {});
      writeFileSync('result', String(${read}('> ')));`).sees('> ‸');
    await pty.type('rm').sees('rm‸');
    pty.pty.destroy();
    const result = join(pty.home, 'result');
    await pty.until(() => existsSync(result) && readFileSync(result, 'utf8'));
    t.is(readFileSync(result, 'utf8'), 'null');
    await pty.ended();
  });

  test(`after ${read}, a child with inherited stdio gets every key`, async (t) => {
    const pty = await run(`${EDITOR}
      import { spawn } from 'node:child_process';
      import { once } from 'node:events';
      ${read}('> ');
      await once(spawn('sh', ['-c', 'echo ready; read a; read b; echo "child $a $b"'], { stdio: 'inherit' }), 'exit');
      console.log('parent', ${read}('> '));`).sees('> ‸');
    await pty.type(ENTER).sees('ready\n‸');
    await pty.type('one\r').sees('one\n‸');
    await pty.type('two\r').sees('child one two\n> ‸');
    await pty.type('three\r').ended();
    t.is(pty.rows.at(-1), 'parent three');
  });

  test(`C-x C-e in ${read} lends the terminal to $VISUAL`, async (t) => {
    const files = { edit: 'echo editing; read more; echo "$more" >> "$1"' };
    const pty = await run(`${EDITOR} console.log(JSON.stringify(${read}('> ')));`, {
      files,
      env: { VISUAL: 'sh edit' },
    }).sees('> ‸');
    await pty.type(`a${C('x')}${C('e')}`).sees('editing\n‸');
    await pty.type('b\r').ended();
    t.is(pty.rows.at(-1), '"a\\nb"');
  });
}

test('a signal that the program handles leaves the line to go on', async (t) => {
  const pty = await run(`${EDITOR}
    process.on('SIGTERM', () => editor.print('handled'));
    console.log('got', await editor.readLine('> '));`).sees('> ‸');
  await pty.type('a').sees('a‸');
  pty.pty.kill('SIGTERM');
  await pty.sees('handled\n> a‸');
  t.deepEqual(await pty.type(`c${LEFT}b${ENTER}`).ended(), { exitCode: 0 });
  t.is(pty.rows.at(-1), 'got abc');
});

// The signal comes while the event loop is busy, and the editor lets go of the terminal before it is delivered.
for (const [name, action] of [
  ['Enter', `process.stdin.emit('data', '\\r')`],
  ['close()', 'editor.close()'],
  ['an abort', 'controller.abort()'],
]) {
  const signalled = async (signal, setup = '') => {
    const pty = await run(`${EDITOR} ${setup}
      const controller = new AbortController();
      const act = () => setImmediate(() => (${kill(signal)}, ${action}));
      await editor.readLine('> ', { signal: controller.signal }).catch(() => {});
      await new Promise((done) => setTimeout(done, 200));`).sees('> ‸');
    return [await pty.type('!').ended(), pty.rows.slice(1), pty.terminal.modes.bracketedPasteMode];
  };

  test(`a signal just before ${name} still ends the process`, async (t) => {
    for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM'])
      t.deepEqual(await signalled(signal), [{ signal: constants.signals[signal] }, [], false]);
  });

  test(`or, just before ${name}, reaches the program's handler once`, async (t) => {
    const setup = "process.on('SIGTERM', () => console.log('handled'));";
    t.deepEqual(await signalled('SIGTERM', setup), [{ exitCode: 0 }, ['handled'], false]);
  });
}

test("Ctrl+C during the program's own work is the usual signal", async (t) => {
  const pty = await run(`${EDITOR} await editor.readLine('> '); console.log('working'); for (;;);`).sees(
    '> ‸',
  );
  await pty.type(ENTER).sees('working');
  t.deepEqual(await pty.type(C('c')).ended(), { signal: 2 });
});

test('a secret is not echoed when output is redirected', async (t) => {
  const pty = await shell(
    `${EDITOR} console.log((await editor.readLine('key: ', { secret: true })).length);`,
  );
  await pty.type('$NODE app.mjs | cat\r').sees('key: ‸');
  await pty.type('QQ\r').sees('2\n$ ‸');
  t.false(pty.written.includes('Q'));
  await pty.type('exit\r').ended();
});

const LINE = 'abcdefghij'.repeat(7);
const TWO_LINES = `${EDITOR} console.log('earlier'); await editor.readLine('> '); await editor.readLine('> ');`;

test('resizing from 80 to 30 to 100 columns leaves one prompt and all earlier output', async (t) => {
  const pty = await run(TWO_LINES, { columns: 80 }).sees('> ‸');
  await pty.type(`one${ENTER}${LINE}`).sees(`${LINE}‸`);
  for (const columns of [30, 100]) {
    const start = pty.written.length;
    pty.resize(columns);
    await pty.until(() => pty.written.includes('> a', start));
    t.is(pty.screen.join(''), `earlier> one> ${LINE}‸`);
  }
  await pty.type(ENTER).ended();
});

test("so it does in tmux, which also rewraps the cursor's line", async (t) => {
  const home = project(TWO_LINES);
  const socket = ['-S', join(home, 'tmux'), '-f', '/dev/null'];
  const pty = new Pty('tmux', [...socket, 'new', `'${process.execPath}' app.mjs`], { home, columns: 80 });
  const rows = () =>
    execFileSync('tmux', [...socket, 'capture-pane', '-p', '-S', '-'], { encoding: 'utf8' })
      .trimEnd()
      .split('\n');
  await pty.sees('> ‸');
  await pty.type(`one${ENTER}`).sees('one\n> ‸');
  await pty.type(LINE).sees(`${LINE}‸`);
  for (const columns of [30, 100]) {
    const expected = ['earlier', '> one', ...`> ${LINE}`.match(new RegExp(`.{1,${columns}}`, 'g'))];
    pty.resize(columns);
    await pty.until(() => rows().join() === expected.join());
    // A key's round trip shows that the repaint, and not only tmux's own rewrapping, has happened.
    await pty.type('x').sees('jx‸');
    await pty.type('\x7f').sees('j‸');
    t.deepEqual(rows(), expected);
  }
  await pty.type(ENTER).ended();
});
