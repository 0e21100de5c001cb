// The SQLite example, as a user meets it on a real pty.
import { folder } from './harness/folder.mjs';
import { C, ENTER, TAB } from './harness/keys.mjs';
import { example, unixTest as test } from './harness/pty.mjs';

const shell = (options) => example('sql', options).sees('sql> ‸');

test('a statement of several lines is completed from the schema, and run', async (t) => {
  const pty = await shell();
  pty.type(`sel${TAB}name, disc${TAB}${ENTER}from M${TAB}where planet <> ';'${ENTER}and moons.${TAB}`);
  await pty.sees('integer in moons');
  t.false(pty.rows.join().includes('radius_km'));
  await pty.type(`d${TAB}> 1800;${ENTER}`).sees('1877\nsql> ‸');
  t.deepEqual(pty.rows.slice(0, 5), [
    'sql> select name, discovered',
    "  2> from moons where planet <> ';'",
    '  3> and moons.discovered > 1800;',
    'name    discovered',
    'Phobos  1877',
  ]);
  t.deepEqual(await pty.type(C('d')).ended(), { exitCode: 0 });
});

test('completion follows the schema, and an error or a stored escape sequence does no harm', async (t) => {
  const pty = await shell({ columns: 100 });
  await pty.type(`create table "odd name" (a); select 1; select 2;${ENTER}`).sees('1\n1\n2\n2\nsql> ‸');
  pty.type(`insert into "o${TAB}values (char(27) || '[2J');${ENTER}`);
  await pty.type(`select * from "o${TAB}; select nothing_here;${ENTER}`).sees('column: nothing_here\nsql> ‸');
  t.deepEqual(pty.rows.slice(-5, -3), ['a', '%1B[2J']);
  await pty.type(C('d')).ended();
});

test("one shell finds another's statement in the list, and runs it only on a second Enter", async (t) => {
  const home = folder();
  const [first, second] = [await shell({ home }), await shell({ home })];
  await first.type(`select 6${ENTER}* 7 as answer;${ENTER}`).sees('answer\n42\n');
  await second.type(`select 1;${ENTER}`).sees('1\n1\nsql> ‸');
  await second.type(`${C('r')}answr`).sees('select 6↵* 7 as answer;');
  await second.type(ENTER).sees('sql> select 6\n  2> * 7 as answer;‸');
  t.false(second.rows.includes('42'));
  await second.type(ENTER).sees('answer\n42\n');
  for (const pty of [first, second]) await pty.type(C('d')).ended();
});
