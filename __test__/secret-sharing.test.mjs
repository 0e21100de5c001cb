// A secret reaches neither the screen, another reader nor the external editor, whoever hides it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';

import test from 'ava';
import { Editor } from 'keyline';
import { createInterface } from 'keyline/readline/promises';

import { BACKSPACE, C, ENTER, ESC, LEFT, UP } from './harness/keys.mjs';
import { OPEN, registered, REPORT, run, unixTest } from './harness/pty.mjs';
import { outcome, Tty } from './harness/tty.mjs';

const SECRET = { secret: true };

test('a question that comes later waits for a secret to end', async (t) => {
  const tty = new Tty();
  const secret = new Editor(tty.streams).readLine('password: ', SECRET);
  await tty.type('QX');
  const answers = [createInterface(tty.streams).question('? '), new Editor(tty.streams).readLine('> ')];
  await tty.type('Z\r', 'one\r', 'two\r');
  t.deepEqual(await outcome(Promise.all([secret, ...answers])), ['QXZ', 'two', 'one']);
  t.notRegex(tty.written, /[QXZ]/);
});

for (const event of ['data', 'keypress']) {
  test(`no ${event} listener hears a secret, and each hears what follows`, async (t) => {
    const [tty, heard] = [new Tty(), ['', '']];
    const listen = (index) => tty.streams.input.on(event, (keys) => (heard[index] += keys));
    const rl = createInterface(tty.streams);
    listen(0);
    const secret = new Editor(tty.streams).readLine('password: ', SECRET);
    await tty.type('Q');
    listen(1);
    await tty.type('X', 'Z\r', 'a');
    t.deepEqual([await outcome(secret), heard, rl.line, rl.history], ['QXZ', ['a', 'a'], 'a', []]);
  });
}

for (const [name, stop] of Object.entries({
  aborted: (_, controller) => controller.abort(),
  closed: (editor) => editor.close(),
})) {
  test(`half a secret whose read is ${name} goes to no other reader`, async (t) => {
    const [tty, controller] = [new Tty(), new AbortController()];
    const answer = createInterface(tty.streams).question('? ');
    const editor = new Editor(tty.streams);
    editor.readLine('password: ', { ...SECRET, signal: controller.signal }).catch(() => {});
    await tty.type('QXZ');
    stop(editor, controller);
    await tty.type(C('y'), UP, 'a\r');
    t.is(await outcome(answer), 'a');
    t.notRegex(tty.written, /[QXZ]/);
  });
}

unixTest(
  'a secret stays hidden when another editor has just ended a line with keys typed ahead',
  async (t) => {
    const pty = await run(`import { Editor } from 'keyline'; ${REPORT}
    await new Editor().readLine('user: ');
    const secret = new Editor().readLine('password: ', { secret: true });
    setTimeout(() => console.log('later'), 300);
    report((await secret).toLowerCase());`).sees('user: ‸');
    await pty.type('me\rQ').sees('later');
    t.is(await pty.type('XZ\r').reported(), 'qxz');
    t.notRegex(pty.written, /[QXZ]/);
  },
);

const muted = (setup) => `await (async () => {
  ${setup}
  const answer = rl.question('Password ');
  isMuted = true;
  return answer.finally(() => rl.close());
})()`;

/** Ways in which programs hide a line themselves. */
const HIDERS = {
  "inquirer's password":
    "await (await import('@inquirer/prompts')).password({ message: 'Password', mask: true })",
  "clack's password": "await (await import('@clack/prompts')).password({ message: 'Password' })",
  'a silent read': "await (await import('read')).read({ prompt: 'Password', silent: true })",
  'a masked read': "await (await import('read')).read({ prompt: 'Password', silent: true, replace: '*' })",
  'a muted output': muted(`let isMuted = false;
    const write = (chunk, _, done) => (isMuted || process.stdout.write(chunk), done());
    const output = new (await import('node:stream')).Writable({ write });
    const rl = createInterface({ input: process.stdin, output, terminal: true });`),
  'a _writeToOutput of its own': muted(`let isMuted = false;
    const rl = (await import('node:readline')).createInterface(process.stdin, process.stdout);
    rl.question = (await import('node:util')).promisify(rl.question);
    rl._writeToOutput = (text) => process.stdout.write(isMuted ? '*' : text);`),
  'no output': muted(`let isMuted;
    const rl = createInterface({ input: process.stdin, terminal: true });
    console.log('Password');`),
};

for (const [name, hide] of Object.entries(HIDERS)) {
  const asked = (inputrc = '') =>
    registered(`${OPEN} const shell = open(); report((${hide}).toLowerCase()); shell.close();`, {
      files: { edit: 'cp "$1" seen', '.inputrc': inputrc },
      env: { EDITOR: 'sh edit' },
    }).sees('Password');

  unixTest(`a line hidden by ${name} is edited unseen, beside an open interface`, async (t) => {
    const pty = await asked();
    t.is(await pty.type(`QZZ${BACKSPACE}${LEFT}X${C('e')}${ENTER}`).reported(), 'qxz');
    t.notRegex(pty.written, /[QXZ]/);
  });

  for (const [mode, inputrc, keys] of [
    ['emacs', '', C('x') + C('e')],
    ['vi', 'set editing-mode vi', `${ESC}v`],
  ]) {
    unixTest(`a line hidden by ${name} is not handed to the external editor in ${mode} mode`, async (t) => {
      const pty = await asked(inputrc);
      t.is(await pty.type(`QXZ${keys}${ENTER}`).reported(), 'qxz');
      t.false(existsSync(join(pty.home, 'seen')));
    });
  }
}

const HOME_MADE = `${REPORT}
  import { createInterface } from 'node:readline/promises';
  import { Writable } from 'node:stream';
  let isMuted = false;
  const output = new Writable({ write: (text, _, done) => done(void (isMuted || process.stdout.write(text))) });
  const rl = createInterface({ input: process.stdin, output, terminal: true });
  const password = rl.question('key: ').finally(() => (isMuted = false));
  isMuted = true;`;

unixTest('a home-made password prompt keeps its keys from a later question', async (t) => {
  const pty = await registered(`${HOME_MADE}
    while (rl.line === '') await new Promise(setImmediate);
    const other = createInterface(process.stdin, process.stdout).question('name: ');
    console.log('asked');
    report(await Promise.all([password, other]));`).sees('key: ‸');
  await pty.type('Q').sees('asked');
  await pty.type(`X${ENTER}`).sees('name: ‸');
  t.deepEqual(await pty.type(`a${ENTER}`).reported(), ['QX', 'a']);
  t.notRegex(pty.written.split('reported')[0], /[QX]/);
});

unixTest('and what is killed in it cannot be yanked later', async (t) => {
  const pty = await registered(`${HOME_MADE} await password; report(await rl.question('name: '));`).sees(
    'key: ‸',
  );
  await pty.type(`QX${C('w')}a${ENTER}`).sees('name: ‸');
  t.is(await pty.type(`${C('y')}b${ENTER}`).reported(), 'b');
});

unixTest('a prompt that hides its answer by dropping every write leaves paste mode off', async (t) => {
  const pty = await registered(`${OPEN}
    const rl = open(), answer = rl.question('key: ');
    process.stdout.write = () => true;
    await answer;
    rl.close();`).sees('key: ‸');
  await pty.type(`QX${ENTER}`).ended();
  t.false(pty.terminal.modes.bracketedPasteMode);
});
