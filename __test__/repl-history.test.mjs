// Node's history file, shared with plain Node and with other REPLs.
import { lstatSync, mkdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';

import { C, ENTER, UP } from './harness/keys.mjs';
import { project, unixTest as test } from './harness/pty.mjs';
import { enter, keylineNode, nodeOn } from './harness/repl.mjs';

const NAME = '.node_repl_history';
const stored = (home, name = NAME) => readFileSync(join(home, name), 'latin1');
const leave = (pty) => pty.type(C('d')).ended();

test("it recalls plain Node's entries, and plain Node recalls its own", async (t) => {
  const home = project('');
  await leave(await enter(await nodeOn([], { home }), '6 * 7'));
  const ours = await keylineNode({ home });
  await ours.type(UP).sees('> 6 * 7‸');
  await leave(await enter(ours, '', '[1,', '2]'));
  t.is(stored(home), '2]\r[1,\n6 * 7');

  // Before version 24, Node has an entry for each line.
  const theirs = await nodeOn([], { home });
  await theirs.type(UP).sees('2]');
  await theirs.type(`${C('c')}5${ENTER}`).sees('5\n> ‸');
  await leave(theirs);
  t.regex(stored(home), /^5\n2\][\r\n]\[1,\n6 \* 7$/);
});

test('a linked file keeps its link, its mode and bytes that are not UTF-8', async (t) => {
  const home = project('', { real: Buffer.from('caf\xe9\r\nold\n', 'latin1') });
  symlinkSync('real', join(home, NAME));
  const { mode } = statSync(join(home, 'real'));
  await leave(await enter(await keylineNode({ home }), '1', '1'));
  t.is(stored(home, 'real'), '1\ncaf\xe9\nold');
  t.deepEqual([lstatSync(join(home, NAME)).isSymbolicLink(), statSync(join(home, NAME)).mode], [true, mode]);
});

test('the NULs that a crash left in the file reach no entry', async (t) => {
  const home = project('', { [NAME]: `${'\0'.repeat(50)}6 * 7\nold` });
  const pty = await keylineNode({ home });
  await pty.type(UP).sees('> 6 * 7‸');
  await leave(await enter(pty, ' + 1'));
  t.is(stored(home), '6 * 7 + 1\n6 * 7\nold');
});

test('REPLs that write at once lose nothing, even after one has died with the lock', async (t) => {
  const home = project('', { [NAME]: 'old' });
  mkdirSync(join(home, `${NAME}.lock`));
  utimesSync(join(home, `${NAME}.lock`), 1, 1);
  const ptys = await Promise.all([0, 1, 2].map(() => keylineNode({ home })));
  const entries = ptys.map((_, id) => Array.from({ length: 100 }, (_each, index) => `${id} + ${index}`));
  // Killed, so that nothing is mended on the way out.
  const last = "process.kill(process.pid, 'SIGKILL')";
  await Promise.all(ptys.map((pty, id) => pty.type([...entries[id], last, ''].join(ENTER)).ended()));
  t.deepEqual([...new Set(stored(home).split('\n'))].toSorted(), [...entries.flat(), last, 'old'].toSorted());
});

test('what a plain Node writes over is put back, and its own entries stay', async (t) => {
  const home = project('', { [NAME]: 'old' });
  const [theirs, ours] = [await nodeOn([], { home }), await keylineNode({ home })];
  await enter(ours, '1');
  await leave(await enter(theirs, '2'));
  await leave(ours);
  t.is(stored(home), '1\n2\nold');
});

test('the environment names the file, sets its size or does without', async (t) => {
  const home = project('');
  await leave(
    await enter(
      await keylineNode({ home, env: { NODE_REPL_HISTORY: 'other', NODE_REPL_HISTORY_SIZE: '2' } }),
      '1',
      '2',
      '3',
    ),
  );
  t.deepEqual([stored(home, 'other'), statSync(join(home, 'other')).mode & 0o777], ['3\n2', 0o600]);
  for (const NODE_REPL_HISTORY of ['', '/dev/null']) {
    const pty = await enter(await keylineNode({ home, env: { NODE_REPL_HISTORY } }), '4');
    await pty.type(UP + ENTER).sees('> 4\n4\n> 4\n4\n> ‸');
    await leave(pty);
  }
  t.throws(() => stored(home), { code: 'ENOENT' });
});

test('a file that cannot be opened is reported, and the REPL goes on', async (t) => {
  const pty = await enter(await keylineNode({ env: { NODE_REPL_HISTORY: 'no/such' } }), '1');
  t.regex(pty.rows[2], /history cannot be saved: ENOENT.*no\/such/);
  t.deepEqual(await leave(pty), { exitCode: 0 });
});

test("a program's own file, additions and filter apply, and answers are not kept", async (t) => {
  const home = project(
    `import { start } from 'keyline/repl';
    const server = start();
    server.setupHistory('mine', (error, same) => server.history.push(String(!error && same === server)));
    server.on('history', (entries) => entries[0].includes('private') && entries.shift());
    server.defineCommand('ask', () => server.question('word? ', () => server.displayPrompt()));`,
    { mine: '1' },
  );
  const pty = await enter(await nodeOn(['app.mjs'], { home }), '"private"', '.ask', 'answer');
  await pty.type(UP + UP + UP + ENTER).sees('> true\ntrue\n> ‸');
  await leave(pty);
  t.is(stored(home, 'mine'), 'true\n.ask\n1');
});
