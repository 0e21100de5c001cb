// Each limit is refused with its cause, and what was typed is kept.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

import test from 'ava';

import { folder } from './harness/folder.mjs';
import { C, ENTER, M, paste, TAB } from './harness/keys.mjs';
import { unixTest } from './harness/pty.mjs';
import { Session, typed } from './harness/session.mjs';

const MIB = 1 << 20;
const doubling = [...'abcdefghijklmnopqrstuvwxy']
  .map((key, index, keys) => `"\\C-o${key}": "${index ? `\\C-o${keys[index - 1]}`.repeat(2) : '\\C-e'}"`)
  .join('\n');

for (const [name, inputrc, keys, cause] of [
  ['a paste beyond 64 MiB', '', () => paste('x'.repeat(64 * MIB)), /line cannot be longer than 64 MiB/],
  ['a count beyond 1,000,000', '', () => `${M('1')}000001`, /count cannot be more than 1,000,000/],
  ['a macro that calls itself', 'C-o: "\\C-o"', () => C('o'), /macro calls itself/],
  ['macros that call each other', 'C-o: "\\C-q\\C-e"\nC-q: "\\C-o\\C-o"', () => C('o'), /macro calls itself/],
  ['a macro that grows without bound', doubling, () => `${C('o')}y`, /macro cannot play more than 4 Mi keys/],
  [
    'a search beyond 32 KiB',
    '',
    () => `${C('r')}${paste('x'.repeat(32 * 1024 + 1))}${C('g')}`,
    /than 32 KiB/,
  ],
  ['a text to search for beyond 32 KiB', '', () => `${M('p')}${'x'.repeat(40_000)}${C('g')}`, /than 32 KiB/],
  [
    "a command's name beyond 32 KiB",
    '',
    () => `${M('x')}${paste('x'.repeat(40_000))}${C('g')}`,
    /than 32 KiB/,
  ],
]) {
  test.serial(`${name} is refused`, async (t) => {
    const errors = [];
    const session = await typed(
      { columns: 80, inputrc, onError: (error) => errors.push(error) },
      'kept',
      `${keys()}!`,
    );
    t.deepEqual(
      errors.map(({ code }) => code),
      ['ERR_KEYLINE_LIMIT'],
    );
    t.regex(errors[0].message, cause);
    t.regex(session.screen[0], cause);
    t.deepEqual(session.screen.slice(1), ['> kept!‸']);
  });
}

test.serial('a line may reach 64 MiB, and a count 1,000,000', async (t) => {
  const session = await typed({ columns: 80 }, `${M('1')}000000x`);
  t.is(session.editor.cursor, 1_000_000);
  await session.type(paste('x'.repeat(64 * MIB - 1_000_000)), 'y');
  t.is(session.editor.cursor, 64 * MIB);
  t.true(session.rows.includes('keyline: a line cannot be longer than 64 MiB'));
});

test.serial('on a pipe, a line beyond 64 MiB rejects its read and the next line is read', async (t) => {
  const { editor, input } = new Session({ terminal: false });
  input.end(`a\n${'x'.repeat(64 * MIB + 1)}\nb\n`);
  t.is(await editor.readLine(), 'a');
  await t.throwsAsync(editor.readLine(), { code: 'ERR_KEYLINE_LIMIT', message: /64 MiB/ });
  t.is(await editor.readLine(), 'b');
});

test.serial('a recording beyond 4 MiB is given up, and its keys and the last macro are kept', async (t) => {
  const record = (keys) => `${C('x')}(${keys}${C('x')})`;
  const session = await typed({ columns: 80 }, record('a'), record(paste('x'.repeat(4 * MIB))), `${C('x')}e`);
  t.true(session.editor.line === `a${'x'.repeat(4 * MIB)}a`);
  t.true(session.output.text.includes('keyline: a keyboard macro cannot be longer than 4 MiB'));
});

test.serial('beyond 64 MiB of waiting keys, the completion is given up and the keys run', async (t) => {
  let request;
  const complete = (asked) => new Promise(() => (request = asked));
  const discarded = `${paste('x'.repeat(22 * MIB))}${C('u')}`;
  const session = await typed({ columns: 80, complete }, `a${TAB}`, discarded, discarded);
  t.false(request.signal.aborted);
  await session.type(`${discarded}kept`);
  t.true(request.signal.aborted);
  t.deepEqual(session.screen, ['keyline: no more than 64 MiB of keys can wait for a completion', '> kept‸']);
});

const chain = (depth) =>
  Object.fromEntries(
    Array.from({ length: depth }, (_, index) => [
      index + 1,
      index + 1 < depth ? `$include ${index + 2}` : 'C-q: "deep"',
    ]),
  );

async function underInclude(path, files) {
  const home = folder({ inputrc: `$include ${path}\nC-o: "after"`, ...files });
  if (path === 'fifo') execFileSync('mkfifo', [join(home, path)]);
  return typed({ inputrc: { path: join(home, 'inputrc') } }, C('o'), C('q'), ENTER);
}

for (const [name, path, files, cause] of [
  ['a file beyond 4 MiB', 'big', { big: '#'.repeat(4 * MIB) }, /larger than 4 MiB/],
  ['/dev/zero', '/dev/zero', {}, /not a regular file/],
  ['a FIFO', 'fifo', {}, /not a regular file/],
  ['files 33 deep', '1', chain(33), /more than 32 deep/],
]) {
  unixTest(`including ${name} is refused, and the other lines apply`, async (t) => {
    const { editor, line } = await underInclude(path, files);
    t.is(editor.diagnostics.length, 1);
    t.regex(editor.diagnostics[0].message, cause);
    t.regex(line, /^after/);
  });
}

test('includes may nest 32 deep', async (t) => {
  t.deepEqual((await underInclude('1', chain(32))).results, ['afterdeep']);
});
