// Editors and interfaces that open, pause, ask, abort and close on one terminal in random order.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import test from 'ava';
import fc from 'fast-check';

import { Shell } from './harness/job.mjs';
import { unixTest } from './harness/pty.mjs';
import { play } from './harness/readers.mjs';
import { ttyStreams, turns } from './harness/tty.mjs';

const step = (weight, action, details) => ({
  weight,
  arbitrary: fc.record(
    { action: fc.constant(action), reader: fc.nat(5), settles: fc.boolean(), ...details },
    { noNullPrototype: true },
  ),
});
const STEP = fc.oneof(
  step(3, 'open', { kind: fc.constantFrom('editor', 'interface') }),
  step(6, 'ask', { secret: fc.boolean() }),
  step(4, 'type', { count: fc.integer({ min: 1, max: 3 }), cut: fc.nat(12) }),
  step(2, 'close'),
  ...['begin', 'abort', 'listen', 'pause', 'resume'].map((action) => step(1, action)),
);

function assertDelivery({ typed, arrived }, shown) {
  for (const { word, isFinished, isSecret } of typed) {
    const lines = arrived.filter(({ words }) => words.includes(word));
    const count = lines.flatMap(({ words }) => words.filter((other) => other === word)).length;
    assert.ok(count === 1 || (count === 0 && !isFinished), `${word} arrived ${count} times`);
    if (isSecret)
      assert.ok(
        lines.every((line) => line.isSecret),
        `the secret ${word} went to another reader`,
      );
    if (isSecret || lines[0]?.isSecret) assert.ok(!shown.includes(word), `the secret ${word} was shown`);
  }
  const finished = typed.filter(({ isFinished }) => isFinished).map(({ word }) => word);
  for (const { words } of arrived)
    assert.equal(words.filter((word) => finished.includes(word)).length, 1, `one Enter made ${words}`);
}

test('every line arrives once, no secret is shown, and the mode ends as it began', async (t) => {
  const property = fc.asyncProperty(
    fc.array(STEP, { maxLength: 50, size: 'max' }),
    fc.boolean(),
    async (steps, wasRaw) => {
      const streams = ttyStreams();
      const { input, output } = streams;
      // As on Node, an interface switches raw mode off when it closes, whoever had switched it on.
      const isRaw = wasRaw && steps.every(({ kind }) => kind !== 'interface');
      input.setRawMode(isRaw);
      const notes = await play(steps, {
        streams,
        isInstant: true,
        async type(keys) {
          input.write(keys);
          await turns();
        },
        async until(condition) {
          await turns(2);
          for (let count = 0; !condition(); count++, await turns(1))
            assert.ok(count < 100, 'a line never arrived');
        },
      });
      await turns();
      assertDelivery(notes, output.text);
      assert.equal(input.isRaw, isRaw);
      assert.notEqual(output.text.match(/\?2004[hl]/g)?.at(-1), '?2004h');
      assert.ok(!input.readableFlowing, 'the input would keep the process alive');
      assert.equal(output.listenerCount('resize'), 0);
    },
  );
  await t.notThrowsAsync(fc.assert(property, { seed: 11, numRuns: 500, includeErrorInReport: true }));
});

/** The program has keys typed by sending them, in hex, in a sequence that draws nothing. */
const TYPE = 7777;
const onPty = (steps) => `
  import { writeFileSync } from 'node:fs';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { play } from '${new URL('harness/readers.mjs', import.meta.url)}';
  const notes = await play(${JSON.stringify(steps)}, {
    streams: { input: process.stdin, output: process.stdout },
    type: (keys) => process.stdout.write('\\x1b]${TYPE};' + Buffer.from(keys).toString('hex') + '\\x07'),
    async until(condition) {
      do await sleep(1);
      while (!condition());
    },
  });
  writeFileSync('notes', JSON.stringify(notes));
  // Node resets the tty as it exits, which would hide a mode that was left behind.
  report(String((await import('node:child_process')).execSync('stty -g < /dev/tty')));`;

for (const seed of [1, 2, 4, 5]) {
  unixTest(`so it is on a real pty, with seed ${seed}`, async (t) => {
    const shell = await Shell.open(t, 'dash', onPty(fc.sample(STEP, { seed, numRuns: 120, unbiased: true })));
    const { settings } = shell;
    shell.terminal.parser.registerOscHandler(TYPE, (hex) =>
      Boolean(shell.type(Buffer.from(hex, 'hex').toString())),
    );
    t.is(await shell.type('$APP\n').reported(), settings);
    await shell.until(() => shell.isAtPrompt);
    const notes = JSON.parse(readFileSync(join(shell.home, 'notes'), 'utf8'));
    t.true(notes.typed.some(({ isSecret }) => isSecret));
    assertDelivery(notes, shell.written);
    t.deepEqual(shell.modes, []);
  });
}
