// Which failures stop a macro, so that the rest of it does not act on the wrong line.
import test from 'ava';

import { C, ENTER, M } from './harness/keys.mjs';
import { typed } from './harness/session.mjs';

const [START, END, CALL] = [...'()e'].map((key) => C('x') + key);

for (const [failure, keys] of Object.entries({
  "a key of Bash's that is bound to nothing": '\\e\\C-e',
  'an escape sequence that is bound to nothing': '\\e[15~',
  'a yank with nothing to yank': '\\C-y',
  'a yank-pop that follows no yank': '\\ey',
  'the end of a recording that never began': '\\C-x)',
  'a call of a recording that was never made': '\\C-xe',
  'a failure in a macro that it calls': '\\C-xy',
})) {
  test(`a macro stops at ${failure}, and keys typed after it still run`, async (t) => {
    const inputrc = `"\\C-o": "-rf ${keys}\\C-m"\n"\\C-xy": "\\C-y"`;
    const session = await typed({ inputrc }, `rm ${C('o')}a`);
    t.deepEqual([session.results, session.line], [[], 'rm -rf a‸']);
  });
}

test('a macro goes on after a command that only rings', async (t) => {
  const session = await typed({ inputrc: '"\\C-o": "\\C-f\\C-p\\C-m"' }, `ls${C('o')}`);
  t.deepEqual(session.results, ['ls']);
});

test('what stops a macro also gives up a recording', async (t) => {
  const after = async (key) => (await typed({}, `${START}a${key}b${END}${CALL}${ENTER}`)).results;
  t.deepEqual(await after(C('f')), ['abab']);
  t.deepEqual(await after(C('y')), ['ab']);
  t.deepEqual(await after(M(C('e'))), ['ab']);
});
