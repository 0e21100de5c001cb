// What the editor remembers is bounded, and the oldest part is forgotten first.
import { spawnSync } from 'node:child_process';

import test from 'ava';

import { BACKSPACE, C, DOWN, ENTER, ESC, M, paste, UP, VI } from './harness/keys.mjs';
import { project } from './harness/pty.mjs';
import { typed } from './harness/session.mjs';

const MIB = 1 << 20;
const count = (number) => [...String(number)].map(M).join('');
const million = (key) => count(1_000_000) + key;
/** Records `keys` as a keyboard macro, and plays it until they have run so many times. */
const repeat = (times, keys) => `${C('x')}(${keys}${C('x')})${count(times - 1)}${C('x')}e`;

const PEAK_MEMORY = `
  import { readFileSync } from 'node:fs';
  import { PassThrough } from 'node:stream';
  import { Editor } from 'keyline';
  const [input, output] = [new PassThrough().end(readFileSync(0)), new PassThrough().resume()];
  const history = { entries: Array.from({ length: 2000 }, String) };
  const before = process.memoryUsage.rss();
  await new Editor({ input, output, terminal: true, inputrc: false, history, onError() {} }).readLine();
  console.log(process.resourceUsage().maxRSS * 1024 - before);`;

// These come first, since on Linux a child's peak starts from its parent's size.
for (const [name, keys] of [
  ['killing and yanking a long line', million('x') + repeat(1500, C('u') + C('y'))],
  ['undoing and editing again', million('x') + repeat(1500, C('u') + C('y') + C('u') + C('_'))],
  ['yanking into entry after entry', million('x') + C('u') + repeat(1500, UP + C('y'))],
  ['undoing long typing of wide characters', 'é'.repeat(20_000_000) + C('_')],
  ['commenting out a line of newlines', repeat(24, million(C('v') + C('j'))) + M('#')],
]) {
  test.serial(`${name} takes bounded memory`, (t) => {
    const input = `${keys}${C('u')}${ENTER}`;
    const run = spawnSync(process.execPath, ['app.mjs'], {
      cwd: project(PEAK_MEMORY),
      input,
      encoding: 'utf8',
    });
    t.is(run.status, 0, run.stderr);
    t.log(`${Math.round(run.stdout / MIB)} MiB`);
    t.true(Number(run.stdout) < 768 * MIB);
  });
}

test.serial('undo forgets its oldest steps beyond 128 MiB, and the newest still undo', async (t) => {
  const session = await typed({}, `first ${repeat(140, million('x') + C('w'))}last`, count(2) + C('_'));
  t.is(session.editor.line.length, 'first '.length + 1_000_000);
  await session.type(M('r'));
  t.true(session.editor.line.startsWith('first '));
});

test.serial('the kill ring forgets its oldest kills beyond 128 MiB', async (t) => {
  const kill = (letter) => `${paste(letter.repeat(50 * MIB))}${C('u')}`;
  const session = await typed({}, kill('a'), kill('b'), kill('c'));
  const yanked = [];
  for (const key of [C('y'), M('y'), M('y')]) yanked.push((await session.type(key)).editor.line[0]);
  t.deepEqual(yanked, ['c', 'b', 'c']);
});

test.serial('beyond 128 MiB of edited entries, the oldest entry is as it was', async (t) => {
  const edit = paste('x'.repeat(50 * MIB));
  const session = await typed(
    { history: { entries: ['a', 'b', 'c'] } },
    M('<'),
    edit,
    DOWN,
    edit,
    DOWN,
    edit,
    DOWN,
  );
  const lengths = [];
  for (const key of [UP, UP, UP]) lengths.push((await session.type(key)).editor.line.length);
  t.deepEqual(lengths, [50 * MIB + 1, 50 * MIB + 1, 1]);
});

test("Backspace in vi's replace mode brings back the last 65,536 characters", async (t) => {
  const [old, over, back] = ['a', 'b', BACKSPACE].map((key) => key.repeat(65_538));
  const { editor } = await typed({ inputrc: VI }, `${old}${ESC}0R${over}${back}`);
  t.true(editor.line === `bb${old.slice(2)}`);
});
