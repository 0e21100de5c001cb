// readLineSync, the blocking native loop.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';

import { C, ENTER, ESC, LEFT, RIGHT, TAB, UP } from './harness/keys.mjs';
import { project, run, unixTest as test } from './harness/pty.mjs';

const app = (options = '') => `
  import { Editor } from 'keyline';
  const editor = new Editor({ ${options} });
  for (let line; line !== null; ) {
    try { console.log(JSON.stringify((line = editor.readLineSync('> ')))); } catch (error) { console.log(error.name); }
  }`;

test('it edits under the init file, with timeouts, history and Ctrl+C', async (t) => {
  const pty = await run(app(), { files: { '.inputrc': 'set editing-mode vi\nset keyseq-timeout 20' } }).sees(
    '> ‸',
  );
  await pty.type(`ab${ESC}`).sees('> a‸b');
  await pty.type(`x${ENTER}`).sees('"a"\n> ‸');
  await pty.type(UP + C('c')).sees('InterruptError\n> ‸');
  t.deepEqual(await pty.type(C('d')).ended(), { exitCode: 0 });
  t.deepEqual(pty.rows, ['> a', '"a"', '> a^C', 'InterruptError', '>', 'null']);
});

test('it runs the synchronous callbacks, and follows a resize', async (t) => {
  const options = `complete: () => ['select'], hint: (text) => (text === 'select ' ? 'all' : ''), isComplete: (text) => text.endsWith(';'),
    highlight: () => [{ start: 0, end: 2, style: 'red' }]`;
  const pty = await run(app(options)).sees('> ‸');
  await pty.type(`se${TAB}`).sees('> select ‸all');
  t.is(pty.styles(0), '..11.....888');
  await pty.type(`${RIGHT}${ENTER};${LEFT}`).sees('all\n‸;');
  pty.resize(9);
  await pty.sees('> select\nall\n‸;');
  await pty.type(ENTER + C('d')).ended();
  t.true(pty.rows.join('').includes(String.raw`"select all\n;"`));
});

test('a completer that does not answer at once is an error', async (t) => {
  const pty = await run(app('complete: async () => []')).sees('> ‸');
  await pty.type(`a${TAB}`).sees('TypeError\n> a‸');
  t.deepEqual(await pty.type(C('u') + C('d')).ended(), { exitCode: 0 });
});

test('typed-ahead keys pass between readLine and readLineSync', async (t) => {
  const pty = await run(`
    import { Editor } from 'keyline';
    const editor = new Editor();
    console.log([await editor.readLine('> '), editor.readLineSync('> '), await editor.readLine('> ')].join());`).sees(
    '> ‸',
  );
  await pty.type('1\r2\r3\r').ended();
  t.deepEqual(pty.rows, ['> 1', '> 2', '> 3', '1,2,3']);
});

test('on a pipe it reads plain lines', (t) => {
  const output = execFileSync(process.execPath, ['app.mjs'], {
    cwd: project(app()),
    input: 'a\r\n\x1b[Db',
    encoding: 'utf8',
  });
  t.is(output, '> "a"\n> "\\u001b[Db"\n> null\n');
});

const plainApp = (signal) => `
  import { Editor } from 'keyline';
  const editor = new Editor({ terminal: false });
  process.on('${signal}', () => {
    console.log('heard');
    console.log(JSON.stringify(editor.readLineSync('2> ')));
    process.exit(3);
  });
  console.log(JSON.stringify(editor.readLineSync('1> ')));
  setTimeout(() => {}, 5000);`;

for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) {
  test(`a listener for ${signal} ends a read of a pipe, and the next read has the half line`, async (t) => {
    const child = spawn(process.execPath, ['app.mjs'], { cwd: project(plainApp(signal)) });
    t.teardown(() => child.kill('SIGKILL'));
    let output = '';
    child.stdin.write('half');
    child.stdout.on('data', (text) => {
      output += text;
      if (output === '1> ') child.kill(signal);
      if (output.endsWith('2> ')) child.stdin.write(' a line\n');
    });
    const [code] = await once(child, 'close', { signal: AbortSignal.timeout(15_000) });
    t.deepEqual([code, output], [3, '1> null\nheard\n2> "half a line"\n']);
  });
}

test('a listener for a signal ends a plain read of a tty', async (t) => {
  const pty = await run(plainApp('SIGTERM')).sees('1> ‸');
  await pty.type('half').sees('half‸');
  pty.pty.kill('SIGTERM');
  await pty.sees('2> ‸');
  t.deepEqual(await pty.type(` a line${ENTER}`).ended(), { exitCode: 3 });
  t.is(pty.rows.at(-1), '"half a line"');
});
