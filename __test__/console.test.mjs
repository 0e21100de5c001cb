// Lines on the system's own console: a pty, or ConPTY on Windows. `npm run test:platforms` runs the program under
// an emulator, by the command in KEYLINE_TEST_NODE.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import ava from 'ava';

import { folder } from './harness/folder.mjs';
import { BACKSPACE, C, ENTER, ESC, LEFT, M, paste, SHIFT_ENTER, UP } from './harness/keys.mjs';
import { Pty, ROOT } from './harness/pty.mjs';

const [COMMAND, ...ARGS] = JSON.parse(process.env.KEYLINE_TEST_NODE ?? 'null') ?? [process.execPath];
const IS_WINE = COMMAND === 'wine';
const IS_WINDOWS = IS_WINE || process.platform === 'win32';

const test = ava.serial;
const windowsTest = IS_WINDOWS ? test : test.skip;
const signalTest = IS_WINDOWS ? test.skip : test;
/** Wine's console drops a paste's markers and a lone Escape, whatever its mode. */
const sequenceTest = IS_WINE ? test.skip : test;

async function start(reader, files) {
  const home = folder({ inputrc: '', notes: '', ...files });
  const program = join(ROOT, '__test__/harness/console-program.mjs');
  const pty = new Pty(COMMAND, [...ARGS, program, reader, home], { home, cwd: ROOT, env: process.env });
  await pty.sees('line1>');
  // Wine makes the pty raw only some time after the program has asked.
  return IS_WINE ? pty.until(() => execFileSync('stty', ['-aF', pty.pty.ptsName]).includes('-icanon')) : pty;
}

/** Types each of `lines` at its prompt, and returns what the program has noted. */
async function notesOf(pty, ...lines) {
  for (const [index, keys] of [...lines, 'end'].entries()) {
    await pty.sees(`line${index + 1}>`);
    pty.type(keys + ENTER);
  }
  const { exitCode } = await pty.ended();
  if (exitCode !== 0) throw new Error(`The program failed:\n${pty.rows.join('\n')}`);
  const notes = readFileSync(join(pty.home, 'notes'), 'utf8').trimEnd().split('\n');
  return notes.slice(0, -1).map((note) => JSON.parse(note));
}

for (const reader of ['readLine', 'readLineSync', 'question']) {
  test(`${reader} edits with control keys, arrows, Alt and the init file`, async (t) => {
    const pty = await start(reader, { inputrc: 'C-o: "hello "\r\n' });
    const lines = [`world${C('a')}${C('o')}`, `acx${BACKSPACE}${LEFT}b`, `one two${M('b')}é日 `];
    t.deepEqual(await notesOf(pty, ...lines), ['hello world', 'abc', 'one é日 two']);
  });
}

for (const reader of ['readLine', 'readLineSync']) {
  test(`${reader} recalls from the history file, and adds to it`, async (t) => {
    const pty = await start(reader, { history: 'old\n' });
    t.deepEqual(await notesOf(pty, `${UP}er`), ['older']);
    t.is(readFileSync(join(pty.home, 'history'), 'utf8'), 'old\nolder\nend\n');
  });

  test(`${reader} gives up on a longer binding once keyseq-timeout has passed`, async (t) => {
    const pty = await start(reader, { inputrc: '"jk": "bound"\nset keyseq-timeout 20' });
    await pty.type('j').sees('line1>j');
    t.deepEqual(await notesOf(pty, 'k'), ['jk']);
  });

  test(`${reader} takes Shift+Enter as a newline`, async (t) => {
    t.deepEqual(await notesOf(await start(reader), `a${SHIFT_ENTER}b`), ['a\nb']);
  });

  sequenceTest(`${reader} takes a lone Escape for a key`, async (t) => {
    const inputrc = 'set editing-mode vi\nset show-mode-in-prompt on\nset keyseq-timeout 20';
    const pty = await start(reader, { inputrc });
    await pty.type(`abc${ESC}`).sees('(cmd)');
    t.deepEqual(await notesOf(pty, 'x'), ['ab']);
  });

  sequenceTest(`${reader} takes a paste as text`, async (t) => {
    t.deepEqual(await notesOf(await start(reader), paste('a\tb\rc 😀')), ['a\tb\nc 😀']);
  });

  windowsTest(`${reader} has virtual-terminal input on, and only while it reads`, async (t) => {
    const pty = await start(reader, { inputrc: 'C-o: note-mode' });
    t.deepEqual(await notesOf(pty, `${C('o')}mode`), [true, false]);
  });

  signalTest(`a signal that ends ${reader} leaves the tty as it was`, async (t) => {
    const home = folder({ inputrc: '' });
    const program = [COMMAND, ...ARGS, '__test__/harness/console-program.mjs', reader, home];
    const script = `stty -g >"$HOME/before"; sh -c 'echo $$ >"$HOME/pid"; exec "$@"' sh "$@"; stty -g >"$HOME/after"`;
    const pty = await new Pty('sh', ['-c', script, 'sh', ...program], { home, cwd: ROOT }).sees('line1>');
    const read = (name) => readFileSync(join(home, name), 'utf8');
    process.kill(Number(read('pid')), 'SIGHUP');
    await pty.ended();
    t.is(read('after'), read('before'));
  });
}
