// Completing file names. variables.test.mjs covers the variables that it honours.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import test from 'ava';
import { fileCompleter } from 'keyline';

import { folder } from './harness/folder.mjs';
import { ENTER, M, paste, TAB } from './harness/keys.mjs';
import { unixTest } from './harness/pty.mjs';
import { ENV, typed } from './harness/session.mjs';

const HOME = folder({
  'my notes/to do.txt': '',
  'src/main.rs': '',
  'src/Make.rs': '',
  "it's": '',
  '@types/@a.ts': '',
  'page 2': '',
  'page(1)': '',
  '[id]/page': '',
  'x@2': '',
});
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
  ['cat p\t', 'cat page‸'],
  ['cat [id]/p\t', 'cat \\[id\\]/page ‸'],
  ["cat 'it\t", "cat 'it'\\''s'‸"],
  ['cat "my notes"/t\t', 'cat "my notes"/to\\ do.txt ‸'],
  ['cat my\\ notes/"t\t', 'cat my\\ notes/"to do.txt"‸'],
  ['cat "~/sr\t', `cat "${HOME}/src/‸`],
  ['cat @t\t\t', 'cat @types/@a.ts ‸'],
  ['cat x@\t', 'cat x@2 ‸'],
  ['read @sr\t', 'read @src/‸'],
  ['read @"my\t', 'read @"my notes/‸'],
  ["what's in @sr\t", "what's in @src/‸"],
  ['f(a,"sr\t', 'f(a,"src/‸'],
  ['see `src/ma\t', 'see `src/main.rs`‸'],
]) {
  unixTest(`${JSON.stringify(keys)} gives ${line.replace(HOME, '$HOME')}`, async (t) =>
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

test('match holds for the name, and not for its folder', async (t) => {
  t.is((await typed({ ...options, match: 'fuzzy' }, 'src/mnr', TAB)).line, 'src/main.rs ‸');
  t.is((await typed({ ...options, match: 'substring' }, 'src/.rs', TAB)).line, 'src/.rs‸');
});

// Other systems refuse to make such a file.
(process.platform === 'linux' ? test : test.skip)('a name that is not UTF-8 is not offered', async (t) => {
  const cwd = folder({ 'a\ufffd1': '' });
  writeFileSync(Buffer.concat([Buffer.from(`${cwd}/a`), Buffer.of(0xff)]), '');
  t.is((await typed({ complete: fileCompleter({ cwd }) }, 'a', TAB)).line, 'a\ufffd1 ‸');
});

const LETTERS = [
  ...' \t\n\r\x01\x1b\x7f!"#$%&\'()*+,-.:;<=>?@[\\]^_`{|}~ab1日😀\u00a0',
  '$a',
  '{a,b}',
  '!!',
  '$(a)',
];

for (const quote of ['', '"', "'"]) {
  unixTest(`Bash reads back random names that were completed after ${quote || 'no quote'}`, async (t) => {
    let seed = 1;
    const below = (limit) => (seed = (seed * 48_271) % 0x7fff_ffff) % limit;
    const randomName = () => {
      const name = Array.from({ length: 1 + below(6) }, () => LETTERS[below(LETTERS.length)]).join('');
      return /^\.\.?$/.test(name) ? 'dots' : name;
    };
    const paths = Array.from({ length: 300 }, () => `${randomName()}/${randomName()}`);
    let cwd;
    const session = await typed({ complete: (request) => fileCompleter({ cwd })(request) });
    for (const path of paths) {
      cwd = folder({ [path]: '' });
      await session.type(paste(`show ${quote}`) + TAB + TAB + ENTER);
    }
    // An unquoted pattern vanishes, and `!` is expanded as at a prompt.
    const setup = [
      'shopt -s nullglob extglob',
      String.raw`show() { printf '%s\0' "$@"; }`,
      'set -o history -H',
    ];
    const input = `${[...setup, ...session.results].join('\n')}\n`;
    const env = { PATH: process.env.PATH, HOME, HISTFILE: '/dev/null' };
    const output = execFileSync('bash', ['--norc'], { input, env, cwd: folder(), encoding: 'utf8' });
    t.deepEqual(output.split('\0').slice(0, -1), paths);
  });
}
