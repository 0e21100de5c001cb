// Completing file names. variables.test.mjs covers the variables that it honours.
import test from 'ava';
import { fileCompleter } from 'keyline';

import { folder } from './harness/folder.mjs';
import { M, TAB } from './harness/keys.mjs';
import { unixTest } from './harness/pty.mjs';
import { ENV, typed } from './harness/session.mjs';

const HOME = folder({ 'my notes/to do.txt': '', 'src/main.rs': '', 'src/Make.rs': '', "it's": '' });
const options = { complete: fileCompleter({ cwd: HOME }), env: { ...ENV, HOME } };

for (const [keys, line] of [
  ['cat s\t', 'cat src/‸'],
  ['cat s\tm\t', 'cat src/main.rs ‸'],
  ['cat my\t\t', 'cat my\\ notes/to\\ do.txt ‸'],
  ['cat my\\ n\t', 'cat my\\ notes/‸'],
  ['cat "my n\t\t', 'cat "my notes/to do.txt"‸'],
  ['cat it\t', "cat it\\'s ‸"],
  ['cat ~/sr\t', 'cat ~/src/‸'],
  ['cat --in=sr\t', 'cat --in=src/‸'],
  ['cat missing/\t', 'cat missing/‸'],
]) {
  unixTest(`${JSON.stringify(keys)} gives ${line}`, async (t) =>
    t.is((await typed(options, keys)).line, line),
  );
}

test('a list shows names without their folder', async (t) => {
  t.deepEqual((await typed(options, 'src/', M('?'))).screen, ['> src/', 'Make.rs  main.rs', '> src/‸']);
});

test('completion-ignore-case holds for file names', async (t) => {
  t.is(
    (await typed({ ...options, inputrc: 'set completion-ignore-case on' }, 'src/mak', TAB)).line,
    'src/Make.rs ‸',
  );
});
