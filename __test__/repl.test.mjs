// What Keyline adds to Node's REPL, on a real pty.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { Emulator } from './harness/emulator.mjs';
import { folder } from './harness/folder.mjs';
import { C, ENTER, ESC, paste, RIGHT, TAB, UP, VI } from './harness/keys.mjs';
import { project, Pty, shell, unixTest as test } from './harness/pty.mjs';
import { enter, KEYLINE, keylineNode, nodeOn, untilRaw } from './harness/repl.mjs';

const MORE = Number.parseInt(process.versions.node) >= 24 ? '| ' : '... ';
const leave = async (t, pty) => t.deepEqual(await pty.type(`.exit${ENTER}`).ended(), { exitCode: 0 });
const app = (source, options) =>
  nodeOn(['app.mjs'], {
    ...options,
    home: project(`import repl from 'keyline/repl'; ${source}`, options?.files),
  });

for (const [way, args] of Object.entries({
  'keyline node': [KEYLINE, 'node'],
  'node with --import': ['--import', 'keyline/register'],
  'node with node:repl loaded first': ['-r', 'node:repl', '-r', 'keyline/register'],
  'keyline/repl': ['-e', "require('keyline/repl').start()"],
  'keyline/repl under register': ['-r', 'keyline/register', '-e', "require('keyline/repl').start()"],
  'a program under register': ['-r', 'keyline/register', '-e', "require('repl').start()"],
  'one that loaded node:repl first': [
    '-r',
    'repl',
    '-r',
    'keyline/register',
    '-e',
    "require('repl').start()",
  ],
})) {
  test(`${way} has vi keys, whole entries and the preview`, async (t) => {
    const pty = await nodeOn(args, { files: { '.inputrc': `$if node\n${VI}$endif` } });
    await enter(pty, '[1,', '2]');
    await pty.type(ESC).type('k').sees(`[ 1, 2 ]\n> `);
    await pty.type(paste('')).until(() => pty.rows.at(-1) === '[ 1, 2 ]' && pty.rows.at(-2) === `${MORE}2]`);
    await pty.type(`0f1r7${ENTER}`).sees('[ 7, 2 ]\n> ‸');
    await leave(t, pty);
  });
}

test('the inputrc may have a conditional, an include, a macro and an ambiguous sequence', async (t) => {
  const files = {
    '.inputrc': '$if node\n$include more/keys\n$else\n"\\C-o": "wrong"\n$endif\n',
    'more/keys':
      'set keyseq-timeout 200\n"\\C-o": "\'short\'"\n"\\C-op": "\'long\'"\n"\\C-xb": "\\C-a[\\C-e]"\n',
  };
  const pty = await keylineNode({ files });
  await pty.type(`${C('o')}p, ${C('o')}`).sees("> 'long', 'short'‸");
  await pty.type(`${C('x')}b${ENTER}`).sees("[ 'long', 'short' ]\n> ‸");
  await leave(t, pty);
});

test('colour, the menu, saved history and hints work together', async (t) => {
  const pty = await keylineNode();
  await pty.type(`if (/[(]/) {${ENTER}${TAB}Math.lo${TAB}`).sees('log10');
  t.is(pty.styles(2), '..55..11111');
  await pty.type(`${TAB}${TAB}${ENTER}(1000)${ENTER}}${ENTER}`).sees('\n3\n> ‸');
  t.deepEqual(pty.rows.slice(3, 5), [`${MORE}  Math.log10(1000)`, `${MORE}}`]);
  await pty.type(C('d')).ended();

  const again = await keylineNode({ home: pty.home });
  await again.type('if').sees('> if‸ (/[(]/) {…');
  await again.type(RIGHT).sees(`${MORE}}‸`);
  await again.type(C('c')).sees('^C\n> ‸');
  await again.type(UP + ENTER).sees('\n3\n> ‸');
  await leave(t, again);
});

test('typing in an open menu calls nothing', async (t) => {
  const pty = await enter(
    await keylineNode(),
    'let calls = 0, o = { get item() { calls++ }, items() { calls++ } }',
  );
  await pty.type(`o.it${TAB}`).sees('    item\n    items');
  for (const key of '.s().t') await sleep(30, pty.type(key));
  await pty.type(`${C('c')}calls${ENTER}`).sees('> calls\n0\n> ‸');
  await leave(t, pty);
});

test('a result is previewed, and is gone once the line is over', async (t) => {
  const pty = await app('repl.start()', { env: { NO_COLOR: '1' } });
  await enter(pty, '.clear', 'class Point { x = 1; get y() { return 2 } }; let n = 6');
  for (const [source, shown] of [
    ['n * 7;', '42'],
    ['{ a: [n, , "x\\n\\""], "b-c": { d: {} } }', `{ a: [ 6, <empty>, 'x\\n"' ], 'b-c': { d: [Object] } }`],
    [
      '[new Point(), Point, Math.max, -0, 2n ** 3n]',
      '[ Point { x: 1 }, [class Point], [Function: max], -0, 8n ]',
    ],
    ['new Map([[n, new Date(0)]])', 'Map(1) { 6 => 1970-01-01T00:00:00.000Z }'],
    ['new Error("a\\x1b[2J")', 'Error: a [2J'],
    ['"ab".repeat(2)', "'abab'"],
    ['Object.create(null)', '[Object: null prototype] {}'],
  ]) {
    await pty.type(source).sees(`> ${source}‸\n// ${shown}`);
    await pty.type(C('c')).sees(`${source}^C\n> ‸`);
  }
  t.false(pty.rows.some((row) => row.startsWith('//')));
  await leave(t, pty);
});

test('a preview has no effect, and gives up on what would take long', async (t) => {
  const pty = await enter(
    await keylineNode({ env: { NO_COLOR: '1' } }),
    'let count = 0, big = 1e9; const touch = () => `${count++}`, spin = () => { for (;;); }',
    'const error = Object.defineProperty(new Error(), "stack", { get: touch }), fail = () => { throw error }',
    'const tagged = { get [Symbol.toStringTag]() { return touch() } }, proxy = new Proxy({}, { ownKeys: touch })',
  );
  const effects = [
    'count++',
    'touch()',
    'fail()',
    'tagged',
    'proxy',
    'process.exit(1)',
    'fs.mkdirSync("made")',
  ];
  const endless = [
    'spin()',
    'Array(1e9).fill(0)',
    'Array(big).fill(0)',
    'Array?.(big).fill(0)',
    'Array.apply(null, [big]).fill(0)',
    'Array.from({ length: big })',
    '7n ** 999999999n',
  ];
  for (const source of [...effects, ...endless]) {
    await pty.type(source).sees(`> ${source}‸`);
    await sleep(60);
    await pty.type(C('e')).flush();
    t.is(pty.rows.at(-1), `> ${source}`);
    pty.type(C('u'));
  }
  await pty.type(`[count, fs.existsSync('made')]${ENTER}`).sees('[ 0, false ]\n> ‸');
  await leave(t, pty);
});

test('late errors and output go above the line, which stays', async (t) => {
  const pty = await enter(
    await keylineNode(),
    "void process.on('SIGUSR2', () => { console.log('out'); console.error('err'); setTimeout(() => { throw 'late' }) })",
    "void setTimeout(() => { throw 'later' }, 500)",
  );
  await pty.type('1 +').sees('1 +‸');
  pty.pty.kill('SIGUSR2');
  await pty.sees("out\nerr\nUncaught 'late'\n");
  await pty.sees("Uncaught 'later'\n");
  await pty.type(`2${ENTER}`).sees('\n> 1 +2\n3\n> ‸');
  t.is(pty.rows.filter((row) => row.includes('1 +')).length, 1);
  await leave(t, pty);
});

test('.break gives an entry up, even within a template', async (t) => {
  const pty = await enter(
    await keylineNode(),
    'if (true) {',
    'process',
    '.break',
    '`a',
    '.help',
    '.break',
    '1 + 1',
  );
  t.deepEqual(pty.rows.slice(-4), [`${MORE}.break`, '> 1 + 1', '2', '>']);
  t.false(pty.written.includes('Uncaught') || pty.written.includes('Sometimes'));
  await leave(t, pty);
});

test('a paste waits for Enter and runs as one, but for its commands', async (t) => {
  const pty = await keylineNode();
  await pty
    .type(paste('const a = await [1]\n  .map((n) => n + 1)\n.save out.js\na\n.editor\na[0]'))
    .sees('a[0]‸');
  t.false(pty.written.includes('undefined'));
  await pty.type(ENTER).sees('undefined\nSession saved to: out.js\n[ 2 ]\n// Entering');
  await pty.sees('cancel)\na[0]‸');
  await pty.type(C('d')).sees('\n2\n> ‸');
  await leave(t, pty);
});

test('a long entry that comes without paste markers ends where its brackets do', async (t) => {
  const item = (n) => [`{ a: ${n}`, '/ 2, b: [/[(]/, `', '}${', '"("}`] },'];
  const lines = ['[', ...Array.from({ length: 200 }, (_, n) => item(n)).flat(), '].length', ''];
  const pty = await keylineNode();
  await pty.type(lines.join(ENTER)).sees('].length\n200\n> ‸');
  await leave(t, pty);
});

test('lines that are typed ahead wait for an await, and a loop before them can be stopped', async (t) => {
  const pty = await keylineNode();
  pty.type(`let a = await new Promise((done) => setTimeout(done, 50, 1))${ENTER}a + 1${ENTER}`);
  await pty.sees('undefined\n> a + 1\n2\n> ‸');
  await pty.type(`fs.writeSync(1, 'in a' + ' loop'); for (;;);${ENTER}a + 2${ENTER}`).sees('in a loop');
  await pty.type(C('c')).sees('> a + 2\n3\n> ‸');
  await leave(t, pty);
});

test('Ctrl+C in an await is a key, and no signal to the program or its children', async (t) => {
  const pty = await enter(
    await keylineNode(),
    "void process.on('SIGINT', () => process.exit(5)); const child = child_process.spawn('cat')",
  );
  for (const waiting of ['0', "util.promisify(child_process.exec)('true')"]) {
    await pty
      .type(
        `await ${waiting}; await new Promise(() => setTimeout(console.log, 1, 'still', 'waiting'))${ENTER}`,
      )
      .sees('still waiting\n‸');
    await pty.type(`dropped${C('c')}`).sees('}\n> ‸');
  }
  await pty.type(`[child.signalCode, child.kill()]${ENTER}`).sees('[ null, true ]\n> ‸');
  await leave(t, pty);
});

test('keys that come during an await are not echoed, cut short or lost', async (t) => {
  const pty = await keylineNode();
  const waiting = "while (!fs.existsSync('go')) await timers.promises.setTimeout(5)";
  await pty
    .type(`void setTimeout(console.log, 1, 'still', 'waiting'); ${waiting}${ENTER}`)
    .sees('still waiting');
  pty.type(`${'a'.repeat(5000)}'.length${C('a')}'${ENTER}`);
  writeFileSync(join(pty.home, 'go'), '');
  await pty.sees('\n5000\n> ‸');
  t.false(pty.written.includes('^A'));
  await leave(t, pty);
});

test('exit is emitted after an await that Ctrl+C has given up on', async (t) => {
  const pty = await app("setInterval(() => {}, 1000); repl.start().on('exit', () => process.exit(7))");
  await pty
    .type(`await new Promise(() => setTimeout(console.log, 1, 'still', 'waiting'))${ENTER}`)
    .sees('still waiting');
  await pty.type(C('c')).sees('\n> ‸');
  t.deepEqual(await pty.type(C('d')).ended(), { exitCode: 7 });
});

test('Ctrl+C does not end a REPL that cannot stop its code', async (t) => {
  const pty = await app('repl.start()');
  await pty.type(`console.log('is', 'busy'); while (!fs.existsSync('go'));${ENTER}`).sees('is busy');
  await pty.type(C('c')).sees('^C');
  writeFileSync(join(pty.home, 'go'), '');
  await pty.sees('undefined\n> ‸');
  await leave(t, pty);
});

test('a child process, or another editor, has the terminal while it is waited for', async (t) => {
  const pty = await keylineNode();
  const child = "'sh', ['-c', 'printf %s%s na me:; read name; echo hi $name'], { stdio: 'inherit' }";
  for (const source of [
    `void child_process.spawnSync(${child})`,
    `void await events.once(child_process.spawn(${child}), 'exit')`,
  ]) {
    await pty.type(source + ENTER).sees('name:‸');
    await pty.type(`you${ENTER}`).sees('name:you\nhi you\nundefined\n> ‸');
  }
  await pty
    .type(`await new (require('keyline').Editor)().readLine('secret: ', { secret: true })${ENTER}`)
    .sees('\nsecret: ‸');
  await pty.type(`word${ENTER}`).sees("secret:\n'word'\n> ‸");
  await leave(t, pty);
});

test('an interface that is left open does not stop the editing, or Ctrl+C', async (t) => {
  const pty = await enter(
    await keylineNode(),
    'void readline.createInterface(process.stdin, process.stdout)',
    '1',
  );
  await pty.type(`* 7${C('a')}6 `).sees('> 6 ‸* 7');
  await pty.type(ENTER).sees('> 6 * 7\n42\n> ‸');
  await pty.type(`fs.writeSync(1, 'in a' + ' loop'); for (;;);${ENTER}`).sees('in a loop');
  await pty.type(C('c')).sees('}\n> ‸');
  await leave(t, pty);
});

test('a command need not prompt again, and may pause the REPL', async (t) => {
  const pty = await app(`const server = repl.start();
    server.defineCommand('quiet', () => {});
    server.defineCommand('ask', () => server.question('sure? ', { signal: AbortSignal.timeout(200) }, () => {}));
    server.defineCommand('shell', async () => {
      server.pause();
      const { spawn } = await import('node:child_process');
      spawn('sh', ['-c', 'printf in:; read word; echo got $word'], { stdio: 'inherit' }).on('exit', () => server.resume());
    });`);
  await enter(pty, '.quiet', '1 + 1');
  await pty.type(`.shell${ENTER}`).sees('in:‸');
  await pty.type(`it${ENTER}`).sees('got it\n> ‸');
  await pty.type(`.ask${ENTER}`).sees('sure?');
  await pty.sees('\n> ‸');
  await leave(t, pty);
});

test('Ctrl+Z stops it, and fg brings the line back', async (t) => {
  const pty = await shell('', { columns: 100, env: { KEYLINE } });
  await pty.type(`$NODE $KEYLINE node${ENTER}`).sees('\n> ‸');
  await pty.type('6 *').sees('6 *‸');
  await pty.type(C('z')).until(() => pty.screen.at(-1) === '$ ‸');
  await pty.type(`fg${ENTER}`).sees('> 6 *‸');
  await pty.type(`7${ENTER}`).sees('42\n> ‸');
  await pty.type(C('d')).until(() => pty.screen.at(-1) === '$ ‸');
  t.deepEqual(await pty.type(`exit${ENTER}`).ended(), { exitCode: 0 });
});

test('on a socket it edits, hears Ctrl+C in an await, and drops a line when the peer goes', async (t) => {
  const home = project(
    `import repl from 'keyline/repl'; import { createServer } from 'node:net';
    const listener = createServer((socket) => {
      const server = repl.start({ input: socket, output: socket, terminal: true, breakEvalOnSigint: true });
      server.context.log = console.log;
      server.on('exit', () => { socket.end(); listener.close(); });
    }).listen('socket', () => console.log('listening'));`,
    { '.inputrc': 'C-o: "6 * 7"' },
  );
  const pty = await new Pty(process.execPath, ['app.mjs'], { home }).sees('listening');
  const [socket, screen] = [
    connect(join(home, 'socket')).setEncoding('utf8'),
    new Emulator({ columns: 80, rows: 24 }),
  ];
  socket.on('data', (text) => screen.write(text));
  const type = (keys, text) => (socket.write(keys), screen.sees(text));
  await type(
    `await new Promise((done) => setTimeout(done, 50, 1))${ENTER}${C('o')}${ENTER}`,
    '\n1\n> 6 * 7\n42\n> ‸',
  );
  await type(`await new Promise(() => console.log('waits'))${ENTER}`, '\nwaits\n‸');
  await type(C('c'), '}\n> ‸');
  await type(
    `void setTimeout(() => { log('local'); throw 1 }, 50)${ENTER}log('lost')`,
    "Uncaught 1\n> log('lost')‸",
  );
  await once(socket.end(), 'close');
  t.deepEqual(await pty.ended(), { exitCode: 0 });
  t.deepEqual(pty.rows, ['listening', 'local']);
});

test("with no tty it is Node's own", (t) => {
  const output = (...args) =>
    execFileSync(process.execPath, args, { cwd: project(''), input: '1 + 1\n[\n3]\n', encoding: 'utf8' });
  t.is(output('-e', "require('keyline/repl').start()"), `> 2\n> ${MORE}[ 3 ]\n> `);
  t.is(output(KEYLINE, 'node', '-i'), output('-i'));
});

test('if Node lacks something that is needed, its own editor stays', async (t) => {
  const files = { '.inputrc': '"1": "2"', 'change.cjs': 'delete process.moduleLoadList' };
  const pty = await nodeOn(['-r', './change.cjs', '-r', 'keyline/register'], { files });
  await pty.type(`1 + 1${ENTER}`).sees('> 1 + 1\n2\n> ‸');
  await leave(t, pty);
});

test('register loads nothing of the REPL for a program that has none', (t) => {
  const source = `process.setUncaughtExceptionCaptureCallback(() => {});
    new (class extends require('readline').Interface {})({ input: new stream.PassThrough(), terminal: true });
    [...process.moduleLoadList, ...Object.keys(require.cache)].filter((name) => /(?: domain| repl|repl\\.js)$/.test(name))`;
  const home = project('', {
    'app.cjs': `const stream = require('stream'); console.log(eval(${JSON.stringify(source)}))`,
  });
  t.is(
    execFileSync(process.execPath, ['-r', 'keyline/register', 'app.cjs'], { cwd: home, encoding: 'utf8' }),
    '[]\n',
  );
});

test('keyline node passes on arguments, input, signals and the exit code', async (t) => {
  const home = project(`let count = 0;
    if (process.argv[2]) process.on('SIGINT', () => ++count && setTimeout(() => process.exit(40 + count), 50));
    console.log(JSON.stringify(process.argv.slice(2)));
    setInterval(() => {}, 1000);`);
  const start = (...args) =>
    new Pty(process.execPath, [KEYLINE, 'node', 'app.mjs', ...args], { home }).sees(JSON.stringify(args));
  t.deepEqual(await (await start('--help', 'a b')).type(C('c')).ended(), { exitCode: 41 });
  for (const [name, signal] of Object.entries({ SIGINT: 2, SIGTERM: 15, SIGHUP: 1 })) {
    const pty = await start();
    pty.pty.kill(name);
    t.deepEqual(await pty.ended(), { signal });
  }
  const script = `echo in | "$0" "$1" node -p 'fs.readFileSync(0) + fs.readFileSync(process.argv[1])' /dev/fd/7 7<app.mjs`;
  t.regex(
    execFileSync('sh', ['-c', script, process.execPath, KEYLINE], { cwd: home, encoding: 'utf8' }),
    /^in\nlet count/,
  );
  const permission = process.allowedNodeEnvironmentFlags.has('--permission') ? '' : 'experimental-';
  for (const [command, expected] of [
    [`echo three | "$0" "$1" node -p 'fs.readFileSync(3, "utf8")' 3<&0 </dev/null`, 'three\n\n'],
    [
      `"$0" "$1" node --no-warnings --${permission}permission -p 'process.permission.has("child")'`,
      'false\n',
    ],
    [`PATH="\${0%/*}" node "$1" node -p process.argv0`, 'node\n'],
  ]) {
    const args = ['-c', command, process.execPath, KEYLINE];
    t.is(execFileSync('sh', args, { cwd: home, encoding: 'utf8' }), expected);
  }
});

test('without the binary, keyline node runs Node as a child to the same effect', async (t) => {
  const home = folder({ 'app.mjs': "console.log('ready'); setInterval(() => {}, 1000)" });
  cpSync(dirname(KEYLINE), join(home, 'dist'), {
    recursive: true,
    filter: (path) => !path.endsWith('.node'),
  });
  const start = (...args) => new Pty(process.execPath, ['dist/cli.js', 'node', ...args], { home });
  t.deepEqual(await start('-e', 'process.exit(3)').ended(), { exitCode: 3 });
  const pty = await start('app.mjs').sees('ready');
  pty.pty.kill('SIGTERM');
  t.deepEqual(await pty.ended(), { signal: 15 });
});

test('with useColors off, no style is sent for a hint, a preview or a completion', async (t) => {
  const pty = await app('repl.start({ useColors: false }).context.answers = { one: 1, other: 2 };');
  await enter(pty, 'answers.one + 1');
  await pty.type('answers.o').sees('> answers.o‸');
  await pty.type(TAB + TAB).sees('one    other');
  await pty.type(`ne${ENTER}`).sees('\n1\n> ‸');
  t.notRegex(pty.written, /\x1b\[[\d;]*[1-9][\d;]*m/);
  await leave(t, pty);
});

for (const code of ['nope', 'await Promise.reject(new Error("late"))']) {
  test(`keys are read on after a program has reported the error of ${code} itself`, async (t) => {
    const pty = await app(`
      const report = (error) => (console.log('reported', error.name), 'ignore');
      const server = repl.start({ handleError: report });
      server._domain?.removeAllListeners('error').on('error', report);`);
    await pty.type(code + ENTER).sees('reported');
    await untilRaw(pty);
    await pty.type(`6 * 7${ENTER}`).sees('42\n> ‸');
    await leave(t, pty);
  });
}

test("a block pasted between two Ctrl+V goes to a REPL that collects it, as CoffeeScript's does", async (t) => {
  const pty = await app(`
    let block;
    const server = repl.start({ eval: (code, _context, _file, done) => done(null, block ? void block.push(code) : 'ran'), ignoreUndefined: true });
    process.stdin.on('keypress', (_, { ctrl, name }) => {
      if (!ctrl || name !== 'v') return;
      if (block) console.log(JSON.stringify(block));
      block = block ? undefined : [];
      server.setPrompt(block ? 'block> ' : '> ');
      server.prompt(true);
    });`);
  await pty.type(C('v')).sees('block> ‸');
  await pty.type(paste('if no\r\tbody\rres')).sees('block> res‸');
  await pty.type(`t${ENTER}`).sees('rest\nblock> ‸');
  await pty.type(C('v')).sees(JSON.stringify(['if no\n', '\tbody\n', 'rest\n']));
  await pty.type(paste('one\rtwo')).sees('two‸');
  t.false(pty.written.includes('ran'));
  await leave(t, await pty.type(C('c')).sees('^C\n> ‸'));
});
