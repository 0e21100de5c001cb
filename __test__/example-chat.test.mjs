// The chat example, as a user meets it on a real pty.
import { execFileSync } from 'node:child_process';

import { folder } from './harness/folder.mjs';
import { C, ENTER, ESC, paste, SHIFT_ENTER } from './harness/keys.mjs';
import { example, exampleArgs, ROOT, unixTest as test } from './harness/pty.mjs';

const IDLE = '> ‸Ask anything\n/ commands, @ files';
const chat = (options) => example('chat', options).sees(IDLE);

test('an answer streams above the next question, with a spinner below it', async (t) => {
  const pty = await chat({ columns: 30, rows: 6 });
  await pty.type(`one\\${ENTER}two${SHIFT_ENTER}three${ENTER}`).sees('answering, Esc cancels');
  await pty.type(`next${ENTER}`).sees('> next‸\nWait for the answer');
  await pty.type('!').sees('🎉\n.\n> next!‸\n/ commands, @ files');
  t.deepEqual(pty.rows.slice(0, 6), [
    '> one\\',
    '  two',
    '  three',
    'Lines: 3. Files: none.',
    'This answer arrives a word at',
    'a time, above the prompt. Mean',
  ]);
  t.true(new Set(pty.written.match(/[⠀-⣿]/g)).size > 1);
  t.deepEqual(await pty.type(C('u') + C('d')).ended(), { exitCode: 0 });
});

test('Esc closes a menu first, and then cancels the answer', async (t) => {
  const pty = await chat();
  await pty.type(`hello${ENTER}/`).sees('list the keys');
  await pty.type(ESC).until(() => !pty.rows.join().includes('list the keys'));
  t.regex(pty.rows.at(-1), /answering/);
  await pty.type(ESC).sees('Cancelled.\n> /‸\n/ commands, @ files');
  await pty.type('rty').sees('edit the last question');
  await pty.type(ENTER + ENTER).sees('> /retry\n> hello‸');
  await pty.type(`${C('u')}/zz${ENTER}`).sees('> /zz‸\nThere is no /zz.');
  t.deepEqual(await pty.type(`${C('u')}/quit${ENTER}`).ended(), { exitCode: 0 });
});

test('in vi mode the first Esc enters command mode, and the second cancels', async (t) => {
  const pty = await chat({ home: folder({ '.inputrc': 'set editing-mode vi\n' }) });
  await pty.type(`hello${ENTER}abc`).sees('answering, Esc Esc cancels');
  await pty.type(ESC).sees('answering, Esc cancels');
  await pty.type(ESC).sees('Cancelled.\n> ab‸c');
  await pty.type('x').sees('> a‸b\n');
  t.deepEqual(await pty.type(`S${C('d')}`).ended(), { exitCode: 0 });
});

test('a file from the @ menu and a folded paste reach the model whole', async (t) => {
  const pty = await chat();
  await pty.type('@exmpl').sees('examples/');
  await pty.type(ENTER).sees('> @examples/‸');
  await pty.type(`cht${ENTER}`).sees('model.mts');
  await pty.type(`mdl${ENTER}`).sees('> @examples/chat/model.mts ‸');
  await pty.type(paste('row\n'.repeat(300))).sees('model.mts [300 pasted lines]‸');
  await pty.type(ENTER).sees('Lines: 301. Files: examples/chat/model.mts.');
  await pty.type(C('c')).sees(`Cancelled.\n${IDLE}`);
  t.deepEqual(await pty.type(C('d')).ended(), { exitCode: 0 });
});

test('on a pipe it answers each question in turn, with no colour', (t) => {
  const env = { ...process.env, HOME: folder() };
  const options = { cwd: ROOT, env, input: '@a\n@b\n', encoding: 'utf8' };
  const output = execFileSync(process.execPath, exampleArgs('chat'), options);
  t.regex(output, /^> Lines: 1. Files: a.\n.*🎉.\n> Lines: 1. Files: b.\n.*🎉.\n> $/);
  t.false(output.includes(ESC));
});
