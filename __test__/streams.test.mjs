// Streams that end, fail or fall behind, and terminals other than stdin and stdout.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { Duplex, PassThrough, Writable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';

import test from 'ava';
import { Editor } from 'keyline';
import { createInterface } from 'keyline/readline';

import { Emulator } from './harness/emulator.mjs';
import { READERS, Shell } from './harness/job.mjs';
import { C, ENTER } from './harness/keys.mjs';
import { REPORT, run, unixTest } from './harness/pty.mjs';
import { recorder, Session } from './harness/session.mjs';
import { outcome, ttyStreams, turns } from './harness/tty.mjs';

/** Both ends of a connection. */
async function connection(t) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = connect(server.address().port, '127.0.0.1').resume();
  const [socket] = await once(server, 'connection');
  for (const end of [client, socket]) end.on('error', () => {});
  t.teardown(() => (server.close(), client.destroy(), socket.destroy()));
  return { client, socket };
}

const TEXT = 'select 1;\ndelete from users';

for (const terminal of [true, false]) {
  /** The lines that an editor reads from `streams` until they end, and those that it records. */
  async function readAll(streams) {
    const [editor, lines] = [new Editor({ output: recorder(), ...streams, terminal }), []];
    for await (const line of editor.lines('> ')) lines.push(line);
    return [lines, editor.history.entries()];
  }
  const only = (...lines) => [lines, terminal ? lines : []];

  test(`a connection that drops does not run the half-typed line, terminal ${terminal}`, async (t) => {
    for (const isOutput of [true, false]) {
      const { client, socket } = await connection(t);
      client.end(TEXT);
      t.deepEqual(
        await readAll({ input: socket, output: isOutput ? socket : recorder() }),
        only('select 1;'),
      );
    }
  });

  test(`nor the finished lines of an unfinished statement, terminal ${terminal}`, async (t) => {
    const { client, socket } = await connection(t);
    client.end(`${TEXT}\n`);
    const isComplete = (text) => text.endsWith(';');
    t.deepEqual(await readAll({ input: socket, output: socket, isComplete }), only('select 1;'));
  });

  test(`nor does a stream that is both input and output, terminal ${terminal}`, async (t) => {
    const channel = new Duplex({ read() {}, write: (_chunk, _encoding, done) => done() });
    channel.push(TEXT);
    channel.push(null);
    t.deepEqual(await readAll({ input: channel, output: channel }), only('select 1;'));
  });

  test(`nor a tty that ends, terminal ${terminal}`, async (t) => {
    const streams = ttyStreams();
    streams.input.end(TEXT);
    t.deepEqual(await readAll(streams), only('select 1;'));
  });

  test(`nor a stream that is destroyed or fails, terminal ${terminal}`, async (t) => {
    for (const error of [undefined, new Error('broken')]) {
      const input = new PassThrough();
      const editor = new Editor({ input, output: recorder(), terminal });
      const line = editor.readLine('> ');
      input.write('delete from users');
      await turns();
      input.destroy(error);
      t.is(await outcome(line), error ?? null);
      t.is(await outcome(editor.readLine('> ').catch(() => null)), null);
      t.deepEqual(editor.history.entries(), []);
    }
  });

  test(`any other stream that ends cleanly hands over its last line, terminal ${terminal}`, async (t) => {
    t.deepEqual(await readAll({ input: new PassThrough().end(TEXT) }), only(...TEXT.split('\n')));
  });

  test(`an interface gets the last line of a connection, as on Node, terminal ${terminal}`, async (t) => {
    const [{ client, socket }, lines] = [await connection(t), []];
    client.end(TEXT);
    for await (const line of createInterface({ input: socket, output: socket, terminal })) lines.push(line);
    t.deepEqual(lines, TEXT.split('\n'));
  });

  test(`a read rejects when its output fails between two writes, terminal ${terminal}`, async (t) => {
    const [streams, error] = [ttyStreams(), new Error('connection reset')];
    streams.output.on('error', () => {});
    const line = new Editor({ ...streams, terminal }).readLine('> ');
    await turns();
    streams.output.destroy(error);
    t.is(await outcome(line), error);
    t.false(streams.input.isRaw);
  });

  test(`and when a write fails, with no listener for errors, terminal ${terminal}`, async (t) => {
    const error = new Error('broken pipe');
    const output = new Writable({ write: (_chunk, _encoding, done) => done(error) });
    t.is(await outcome(new Editor({ input: new PassThrough(), output, terminal }).readLine('> ')), error);
  });

  test(`input that close() hands back to a stream with an encoding is strings, terminal ${terminal}`, async (t) => {
    const { input, editor } = new Session({ terminal });
    input.setEncoding('utf8').write('one\rrést');
    await editor.readLine('> ');
    editor.close();
    const chunks = [];
    await once(
      input
        .end(' and more')
        .on('data', (chunk) => chunks.push(chunk))
        .resume(),
      'end',
    );
    t.deepEqual(
      chunks.filter((chunk) => typeof chunk !== 'string'),
      [],
    );
    t.is(chunks.join(''), 'rést and more');
  });
}

for (const [name, begin] of Object.entries({
  'an editor': (streams) => void new Editor(streams).readLine('> '),
  'an interface': (streams) => createInterface(streams).prompt(),
})) {
  test(`${name} skips the frames that a peer cannot take, and shows the line once it can`, async (t) => {
    const [input, emulator] = [new PassThrough(), new Emulator({ columns: 120, rows: 50, convertEol: true })];
    let release;
    const write = (chunk, _encoding, done) => {
      emulator.write(String(chunk));
      if (release) done();
      else release = done;
    };
    const output = Object.assign(new Writable({ write }), { columns: 120, rows: 50 });
    begin({ input, output, terminal: true });
    input.write('x'.repeat(5000));
    for (let count = 0; count < 6000; count++) {
      input.write(C('l'));
      await turn();
    }
    input.write(`${C('u')}done`);
    await turns();
    t.true(output.writableLength < 1 << 20, `6 kB of keys queued ${output.writableLength} bytes`);
    release();
    await emulator.sees('> done‸');
    t.deepEqual(emulator.screen, ['> done‸']);
  });
}

for (const read of ['await editor.readLine', 'editor.readLineSync']) {
  unixTest(`${read} edits on stderr while stdout is redirected`, async (t) => {
    const shell = await Shell.open(
      t,
      'dash',
      `import { Editor } from 'keyline';
      const editor = new Editor({ output: process.stderr });
      console.log(${read}('> '));`,
    );
    await shell.type('$APP > answer\n').sees('\n> ‸');
    await shell.type(`bc${C('a')}a`).sees('> a‸bc');
    await shell.type(ENTER).sees('> abc\n$ ‸');
    t.is(readFileSync(join(shell.home, 'answer'), 'utf8'), 'abc\n');
  });
}

for (const [reader, source] of Object.entries(READERS).filter(([name]) => name.includes('/dev/tty'))) {
  unixTest(`${reader} edits while stdin and stdout are pipes, and the process then ends`, async (t) => {
    const shell = await Shell.open(t, 'dash', `${source} report(await ask('> ')); reader.close();`);
    const { settings } = shell;
    await shell.type('echo piped | $APP | cat\n').sees('\n> ‸');
    t.is(await shell.type(`bc${C('a')}a${ENTER}`).reported(), 'abc');
    await shell.until(() => shell.isAtPrompt);
    t.deepEqual([shell.settings, shell.modes], [settings, []]);
  });

  unixTest(`C-x C-e in ${reader} lends that terminal to the editor`, async (t) => {
    const shell = await Shell.open(t, 'dash', `${source} report(await ask('> ')); reader.close();`);
    await shell.command(`echo 'echo "edit"ing; read text; echo "$text" > "$1"' > edit`);
    await shell.type('echo piped | EDITOR="sh edit" $APP | cat\n').sees('\n> ‸');
    await shell.type(`a${C('x')}${C('e')}`).sees('editing\n‸');
    t.is(await shell.type('edited\r').reported(), 'edited');
  });
}

unixTest('a closed editor on a tty that the program opened itself lets the process end', async (t) => {
  const pty = await run(`${REPORT}
    import { openSync } from 'node:fs';
    import { ReadStream } from 'node:tty';
    import { Editor } from 'keyline';
    const editor = new Editor({ input: new ReadStream(openSync('/dev/tty', 'r')) });
    report(await editor.readLine('> '));
    editor.close();`).sees('> ‸');
  t.is(await pty.type('yes\r').reported(), 'yes');
  t.deepEqual(await pty.ended(), { exitCode: 0 });
});
