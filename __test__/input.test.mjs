// No input is lost, and every read settles.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

import test from 'ava';
import fc from 'fast-check';
import { Editor, InterruptError } from 'keyline';

import { C, ENTER, LEFT, M, paste, SHIFT_ENTER, UP } from './harness/keys.mjs';
import { project, run, unixTest } from './harness/pty.mjs';
import { recorder, Session, typed } from './harness/session.mjs';

const SLOW_READER = `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { Editor } from 'keyline';
  const [editor, lines] = [new Editor(), []];
  for (const pause of [100, 0, 100]) lines.push(await editor.readLine('> ')), await sleep(pause);
  console.log(JSON.stringify(lines));`;

test('piped lines reach three calls, however long the program waits', (t) => {
  const output = execFileSync(process.execPath, ['app.mjs'], {
    cwd: project(SLOW_READER),
    input: 'a\nb\u2028b\nc',
    encoding: 'utf8',
  });
  t.is(output, '> > > ["a","b\u2028b","c"]\n');
});

unixTest('so do the lines of one pty write', async (t) => {
  const pty = await run(SLOW_READER).sees('> ‸');
  await pty.type('1\r2\r3\r').ended();
  t.deepEqual(pty.rows, ['> 1', '> 2', '> 3', '["1","2","3"]']);
});

unixTest('and lines typed before the program had started', async (t) => {
  const pty = run(SLOW_READER).type('1\r2\r3\r');
  await pty.ended();
  t.is(pty.rows.at(-1), '["1","2","3"]');
});

for (const [way, open, read] of [
  ['readLine', 'new Editor()', "await editor.readLine('> ')"],
  ['readLineSync', 'new Editor()', "editor.readLineSync('> ')"],
  ['keyline/readline', 'null', 'await nextOfInterface()'],
]) {
  /** Types `keys` into a cooked tty, and lets the program read them once the last has been echoed. */
  const typedWhileBusy = async (keys) => {
    const pty = await run(`
      import { existsSync } from 'node:fs';
      import { Editor } from 'keyline';
      import { createInterface } from 'keyline/readline';
      const [editor, lines] = [${open}, []];
      let iterator;
      const nextOfInterface = async () =>
        (await (iterator ??= createInterface(process.stdin, process.stdout)[Symbol.asyncIterator]()).next()).value ?? null;
      console.log('busy');
      while (!existsSync('go'));
      for (let line; lines.length < 2 && (line = ${read}) !== null; ) lines.push(line);
      console.log('\\n' + JSON.stringify(lines));
      process.exit();`).sees('busy\n‸');
    await pty.type(`${keys}!`).sees('!‸');
    writeFileSync(join(pty.home, 'go'), '');
    await pty.ended();
    return JSON.parse(pty.rows.at(-1));
  };

  unixTest(`a Ctrl+D typed while the program works reaches ${way}`, async (t) => {
    t.deepEqual(await typedWhileBusy(C('d')), []);
    t.deepEqual(await typedWhileBusy(`a${ENTER}${C('d')}`), ['a']);
    t.deepEqual(await typedWhileBusy(`${C('d')}a${ENTER}`), []);
    t.deepEqual(await typedWhileBusy(`ab${LEFT}${C('d')}${ENTER}c${ENTER}`), ['a', 'c']);
  });

  unixTest(`and ${way} does not take a C-@ for one`, async (t) => {
    t.deepEqual(await typedWhileBusy(`\0a${ENTER}\0b${ENTER}`), ['a', 'b']);
  });
}

test.serial('memory stays flat on a 1 GB pipe with a slow consumer', async (t) => {
  const source = `
    import { setTimeout as sleep } from 'node:timers/promises';
    import { Editor } from 'keyline';
    let count = 0;
    for await (const line of new Editor().lines()) if (count++ % 250_000 === 0) await sleep(500);
    console.log(JSON.stringify({ count, megabytes: process.resourceUsage().maxRSS >> 10 }));`;
  const child = spawn(process.execPath, ['app.mjs'], { cwd: project(source) });
  const block = Buffer.from(`${'x'.repeat(999)}\n`.repeat(1000));
  Readable.from(Array(1000).fill(block)).pipe(child.stdin);
  const { count, megabytes } = JSON.parse(await text(child.stdout));
  t.is(count, 1_000_000);
  t.true(megabytes < 200, `${megabytes} MB`);
});

test('an idle editor keeps no process alive', async (t) => {
  const source =
    "import { Editor } from 'keyline'; new Editor(); console.log(await new Editor().readLine());";
  const child = spawn(process.execPath, ['app.mjs'], { cwd: project(source) });
  child.stdin.write('a\nb\n');
  t.deepEqual(await Promise.all([text(child.stdout), once(child, 'exit')]), ['a\n', [0, null]]);
});

const failure = new Error('broken');
for (const terminal of [true, false]) {
  const where = terminal ? 'on a terminal' : 'on a pipe';
  for (const [name, end, results] of [
    ['end of input', ({ input }) => input.end(), ['a', null, null]],
    ['close', ({ editor }) => editor.close(), [null, null, null]],
    ['a destroyed stream', ({ input }) => input.destroy(), [null, null, null]],
    ['a stream error', ({ input }) => input.destroy(failure), [failure, failure, failure]],
  ]) {
    test(`every read settles on ${name}, ${where}`, async (t) => {
      const session = await (await new Session({ terminal }).read()).read();
      end(await session.type('a'));
      await session.settle();
      t.deepEqual((await session.read()).results, results);
    });
  }

  test(`an output that fails rejects the read, ${where}`, async (t) => {
    const session = new Session({ terminal });
    session.output._write = (_chunk, _encoding, done) => done(failure);
    t.deepEqual((await session.read()).results, [failure]);
  });

  test(`overlapping calls are served in order, ${where}`, async (t) => {
    const { editor, input } = new Session({ terminal });
    const controller = new AbortController();
    const reads = [
      editor.readLine(),
      editor.readLine('', { signal: controller.signal }).catch(({ name }) => name),
      editor.readLine(),
      editor.readLine(),
    ];
    controller.abort();
    input.write('1\n2\n3\n');
    t.deepEqual(await Promise.all(reads), ['1', 'AbortError', '2', '3']);
  });

  test(`close hands unused input to the next reader, ${where}`, async (t) => {
    const { editor, input } = new Session({ terminal });
    input.write('1\n2\n3');
    t.is(await editor.readLine(), '1');
    editor.close();
    t.is(await text(input.end()), '2\n3');
  });

  test(`invalid UTF-8 becomes U+FFFD, ${where}`, async (t) => {
    const session = await typed({ terminal }, Buffer.from('a\xffb\xe6\x97\n', 'latin1'));
    t.deepEqual(session.results, ['a\ufffdb\ufffd']);
  });

  test(`the outcome does not depend on where chunks are cut, ${where}`, async (t) => {
    const linesOf = async (chunks) => {
      const editor = new Editor({
        input: Readable.from(chunks),
        output: recorder(),
        terminal,
        inputrc: false,
      });
      const lines = [];
      for await (const line of editor.lines()) lines.push(line);
      return lines;
    };
    const texts = [
      'a',
      'word ',
      '日',
      '😀',
      ENTER,
      // On a terminal, CRLF is one Enter only within a burst.
      terminal ? 'x\n' : '\r\n',
      LEFT,
      UP,
      M('b'),
      C('w'),
      C('y'),
      C('_'),
      SHIFT_ENTER,
      '\x1b[97;5u',
      '\x1b[99~',
      '\x1b]11;rgb:0/0/0\x1b\\',
      paste('p\r\né\x1b[20'),
    ];
    const key = fc.constantFrom(...texts.map((each) => Buffer.from(each)), Buffer.of(0xe6), Buffer.of(0x80));
    const holds = async (keys, cuts) => {
      const whole = Buffer.concat(keys);
      const ends = [...new Set([...cuts.map((cut) => cut % whole.length), whole.length])].sort(
        (one, other) => one - other,
      );
      const expected = await linesOf([whole]);
      t.deepEqual(
        await linesOf(ends.map((end, index) => whole.subarray(ends[index - 1] ?? 0, end))),
        expected,
      );
      t.deepEqual(await linesOf(Array.from(whole, (byte) => Buffer.of(byte))), expected);
    };
    await fc.assert(
      fc.asyncProperty(fc.array(key, { minLength: 10, maxLength: 25 }), fc.array(fc.nat()), holds),
      { seed: 1, numRuns: 150 },
    );
  });
}

test('Ctrl+C gets out of a paste whose end marker never comes', async (t) => {
  const session = await new Session().read();
  await session.type('\x1b[200~abc', C('c'));
  while (session.results.length === 0) await sleep(10);
  t.true(session.results[0] instanceof InterruptError);
  t.deepEqual((await (await session.read()).type(`a${ENTER}`)).results[1], 'a');
});

test('but a Ctrl+C within a paste is text, even at the end of a chunk', async (t) => {
  const session = await typed({});
  // In one turn, so that no stall of this process can pass for the silence that ends a paste.
  session.input.emit('data', `\x1b[200~a${C('c')}`);
  session.input.emit('data', 'b\x1b[201~');
  t.is(session.line, 'a\x03b‸');
});

test('a pipe gets no escape codes', async (t) => {
  const session = await typed(
    { terminal: false, prompt: '\x01\x1b[1m\x02> \x1b[0m', rightPrompt: 'r' },
    'a\n',
  );
  t.is(session.written, '> > ');
});
