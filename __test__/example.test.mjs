// The example REPL, as a user meets it on a real pty.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { folder } from './harness/folder.mjs';
import { C, ENTER, RIGHT, TAB, UP } from './harness/keys.mjs';
import { exampleArgs, exampleRepl, ROOT, unixTest as test } from './harness/pty.mjs';

test('it obeys a conditional, an include, a macro and an ambiguous sequence', async (t) => {
  const home = folder({
    '.inputrc': '$if keyline-repl\n$include more/keys\n$else\n"\\C-o": "wrong"\n$endif\n',
    'more/keys':
      'set keyseq-timeout 200\n"\\C-o": "\'short\'"\n"\\C-op": "\'long\'"\n"\\C-xb": "\\C-a[\\C-e]"\n',
  });
  const pty = await exampleRepl({ home });
  await pty.type(`${C('o')}p, ${C('o')}`).sees("js> 'long', 'short'‸");
  await pty.type(`${C('x')}b${ENTER}`).sees("[ 'long', 'short' ]\njs> ‸");
  t.deepEqual(await pty.type(C('d')).ended(), { exitCode: 0 });
  t.is(readFileSync(join(home, '.keyline_repl_history'), 'utf8'), "['long', 'short']\n");
});

test('colour, the menu, several lines, saved history and hints work together', async (t) => {
  const home = folder();
  const pty = await exampleRepl({ home });
  await pty.type(`if (true) {${ENTER}Math.lo${TAB}`).sees('log10');
  t.is(pty.styles(1), '222255..3333');
  await pty.type(`${TAB}${TAB}${ENTER}(1000)${ENTER}}${ENTER}`).sees('\n3\njs> ‸');
  t.deepEqual(pty.rows.slice(1, 4), ['js> if (true) {', '...   Math.log10(1000)', '... }']);
  await pty.type(C('d')).ended();

  const again = await exampleRepl({ home });
  await again.type('if').sees('js> if‸ (true) {…');
  await again.type(RIGHT).sees('... }‸');
  await again.type(C('c')).sees('^C\njs> ‸');
  await again.type(UP + ENTER).sees('\n3\njs> ‸');
  await again.type(C('d')).ended();
});

test('on a pipe it writes results and continuation prompts, with no colour', (t) => {
  const env = { ...process.env, HOME: folder() };
  t.is(
    execFileSync(process.execPath, exampleArgs('repl'), {
      cwd: ROOT,
      env,
      input: '1 + 1\n[\n3]',
      encoding: 'utf8',
    }),
    '2\n... [ 3 ]\n',
  );
});
