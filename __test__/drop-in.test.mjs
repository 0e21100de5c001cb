// Programs that work with node:readline work the same with keyline/readline, and under keyline/register.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';

import test from 'ava';
import readline from 'keyline/readline';

import { BACKSPACE, C, ENTER, ESC, LEFT, M, VI } from './harness/keys.mjs';
import { OPEN, project, registered, REPORT, run, unixTest } from './harness/pty.mjs';
import { outcome, Tty, turns } from './harness/tty.mjs';

const WAYS = {
  'under keyline/register': registered,
  'through the import': (source, options) =>
    run(source.replace('node:readline', 'keyline/readline'), options),
};

for (const [way, start] of Object.entries(WAYS)) {
  unixTest(`a child goes on running after the program has taken only its first line, ${way}`, async (t) => {
    const pty = start(`${OPEN}
      import { spawn } from 'node:child_process';
      import { once } from 'node:events';
      const server = spawn('sh', ['-c', 'echo ready; seq 1 200000'], { stdio: ['ignore', 'pipe', 'inherit'] });
      const [first] = await once(createInterface({ input: server.stdout }), 'line');
      const [code] = await once(server, 'exit');
      report([first, code]);`);
    t.deepEqual(await pty.reported(), ['ready', 0]);
  });

  unixTest(
    `close follows the end of a file with unread lines, in a program with other work, ${way}`,
    async (t) => {
      const source = `${OPEN}
      import { once } from 'node:events';
      import { createReadStream } from 'node:fs';
      const work = setInterval(() => {}, 1000);
      const rl = createInterface({ input: createReadStream('table.csv') });
      let header;
      rl.once('line', (line) => (header = line));
      await once(rl, 'close');
      clearInterval(work);
      report(header);`;
      t.is(await start(source, { files: { 'table.csv': 'id,name\n1,one\n2,two\n' } }).reported(), 'id,name');
    },
  );
}

test("under keyline/register, a stream that is neither a terminal nor stdin gets Node's own class", (t) => {
  const source = `for (const module of [require('readline'), require('readline/promises')]) {
    const { Interface } = require(module.promises ? 'keyline/readline' : 'keyline/readline/promises');
    const other = () => new (require('stream').PassThrough)();
    const kinds = [[other()], [{ input: other() }], [{ input: other(), terminal: true }], [process.stdin]].flatMap((args) =>
      [module.createInterface(...args), new module.Interface(...args)].map((rl) => (rl.close(), rl instanceof Interface)));
    console.log(kinds.map(Number).join(''));
  }`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', 'keyline/register', '-e', source], {
    cwd: project(''),
    encoding: 'utf8',
  });
  t.is(stdout + stderr, '00001111\n00001111\n');
});

unixTest('a forked child starts in a folder from which keyline cannot be found', async (t) => {
  const source = `${REPORT}
    import { fork } from 'node:child_process';
    import { resolve } from 'node:path';
    fork(resolve('child.cjs'), { cwd: '/', silent: true }).on('exit', report);`;
  for (const nodeArgs of [
    ['--import', 'keyline/register'],
    ['--import=keyline/register'],
    ['-r', 'keyline/register'],
  ])
    t.is(await run(source, { nodeArgs, files: { 'child.cjs': '' } }).reported(), 0, nodeArgs.join(' '));
});

const PROMPTS = {
  "inquirer's input": "(await import('@inquirer/prompts')).input({ message: 'Name' })",
  "inquirer's password": "(await import('@inquirer/prompts')).password({ message: 'Name', mask: true })",
  "clack's text": "(await import('@clack/prompts')).text({ message: 'Name' })",
};

for (const [name, prompt] of Object.entries(PROMPTS)) {
  const answer = async (keys, inputrc = '') => {
    const pty = await registered(`${REPORT} report(await ${prompt});`, {
      files: { '.inputrc': inputrc },
    }).sees('Name');
    return pty.type(keys + ENTER).reported();
  };

  unixTest(`in ${name}, no key starts something that nobody sees`, async (t) => {
    for (const key of [C('r'), C('s'), C('t'), M('t'), M('p'), M('n')])
      t.is(await answer(`ab cd${key}ef`), 'ab cdef', JSON.stringify(key));
    for (const key of '/?') t.is(await answer(`abc${ESC}0${key}Ad`, 'set editing-mode vi'), 'abcd', key);
  });

  unixTest(`in ${name}, the user's own bindings and vi keys work`, async (t) => {
    t.is(await answer(`b${C('t')}a${C('o')}`, 'C-t: beginning-of-line\nC-o: "-"'), 'a-b');
    t.is(await answer(`one two${ESC}bdwIa `, 'set editing-mode vi'), 'a one ');
  });
}

unixTest('Backspace shows the line again after the program has logged over it', async (t) => {
  const pty = await registered(`${OPEN}
    process.on('SIGUSR2', () => console.log('news'));
    const rl = open();
    report(await rl.question('say: '));
    rl.close();`).sees('say: ‸');
  await pty.type('hello').sees('say: hello‸');
  pty.pty.kill('SIGUSR2');
  await pty.sees('news');
  await pty.type(BACKSPACE).sees('news\nsay: hell‸');
  t.is(await pty.type(ENTER).reported(), 'hell');
});

for (const key of 'cd') {
  unixTest(`Ctrl+${key.toUpperCase()} ends a promised question as it does in the running Node`, async (t) => {
    const source = `${OPEN} await open().question('> ').catch(({ name, code, message }) => console.log(name, code, message));`;
    const [ours, theirs] = await Promise.all(
      [registered(source), run(source)].map(async (pty) => {
        await pty.sees('> ‸');
        return [await pty.type(C(key)).ended(), /AbortError.*/.exec(pty.written)?.[0]];
      }),
    );
    t.deepEqual(ours, theirs);
  });
}

test('createInterface can be called with new, in both modules', (t) => {
  for (const module of [readline, readline.promises]) {
    const rl = new module.createInterface({ input: new PassThrough() });
    t.true(rl instanceof module.Interface);
    rl.close();
  }
});

test('a keypress emitted on the input edits the line, though nothing else listens for keys', async (t) => {
  const tty = new Tty();
  const rl = readline.createInterface(tty.streams);
  await tty.type('abc');
  tty.streams.input.emit('keypress', undefined, { name: 'backspace' });
  tty.streams.input.emit('keypress', 'x', { name: 'x' });
  tty.streams.input.emit('keypress', 'y');
  t.is(rl.line, 'abxy');
  await tty.type('z');
  t.is(rl.line, 'abxyz');
});

async function linesOf(chunks) {
  const lines = [];
  for await (const line of readline.createInterface({ input: Readable.from(chunks) })) lines.push(line);
  return lines;
}

test('a stream that is not a terminal may hold a line of more than 64 MiB', async (t) => {
  const lines = await linesOf([...Array(65).fill(Buffer.alloc(1 << 20, 'x')), Buffer.from('\nlast\n')]);
  t.deepEqual(
    lines.map(({ length }) => length),
    [65 << 20, 4],
  );
});

test('a character split between two string chunks arrives whole', async (t) => {
  t.deepEqual(await linesOf(['ok \ud83d', '\ude00\n']), ['ok 😀']);
});

test('input that goes back on the stream at close() is the bytes that came', async (t) => {
  const [input, body] = [new PassThrough(), Buffer.from([0xff, 0xd8, 0x0d, 0x0a, 0xe9, 0x0d, 0x00, 0x0a])];
  input.write(Buffer.concat([Buffer.from('header\n'), body]));
  const rl = readline.createInterface({ input });
  await once(rl, 'line');
  rl.close();
  t.deepEqual(input.read(), body);
});

test('lines wait for a first listener', async (t) => {
  const [rl, lines] = [readline.createInterface({ input: new PassThrough().end('a\nb\n') }), []];
  await turns();
  await once(
    rl.on('line', (line) => lines.push(line)),
    'close',
  );
  t.deepEqual(lines, ['a', 'b']);
});

test('a loop that takes one line and leaves lets the rest flow by, and close follows', async (t) => {
  const input = new PassThrough();
  input.write('line\n'.repeat(100));
  const rl = readline.createInterface({ input });
  const closed = once(rl, 'close');
  for await (const line of rl) if (line) break;
  input.end('line\n'.repeat(5000));
  await turns();
  t.deepEqual(await outcome(closed), []);
});

unixTest(
  'the init file applies in a program that passes fs.readSync five arguments, as npm does',
  async (t) => {
    const source = `${OPEN}
    import fs from 'node:fs';
    const { readSync } = fs;
    fs.readSync = (a, b, c, d, e) => readSync(a, b, c, d, e);
    report(await open().question('name: '));
    process.exit();`;
    const pty = await registered(source, { files: { '.inputrc': 'C-o: "bound"' } }).sees('name: ‸');
    t.is(await pty.type(C('o') + ENTER).reported(), 'bound');
  },
);

unixTest("read, which npm init asks through, follows the window's width", async (t) => {
  const source = "import { read } from 'read'; console.log('earlier'); await read({ prompt: 'name:' });";
  const pty = await registered(source, { columns: 20 }).sees('name: ‸');
  const text = 'one two three four five six';
  pty.resize(60);
  await pty.type(text).sees('six‸');
  await pty.type(`${C('a')}X`).sees('X‸');
  t.deepEqual(pty.rows, ['earlier', `name: X${text}`]);
  await pty.type(ENTER).ended();
});

for (const [mode, inputrc] of Object.entries({ emacs: '', vi: VI, vim: `${VI}set vi-dialect vim` })) {
  unixTest(`in ${mode}, Ctrl+D ends no prompt that edits for itself, as enquirer's does`, async (t) => {
    const source = `${REPORT}
      import { createInterface, emitKeypressEvents } from 'node:readline';
      const [rl, seen] = [createInterface({ terminal: true, input: process.stdin }), []];
      emitKeypressEvents(process.stdin, rl);
      rl.on('line', (line) => (report([line, ...seen]), rl.close()));
      process.stdin.on('keypress', (_, { ctrl, name }) => ctrl && seen.push(name));
      console.log('ready');`;
    const pty = await registered(source, { files: { '.inputrc': inputrc } }).sees('ready');
    pty.type(`abc${LEFT}${LEFT}${C('d')}${C('d')}${C('d')}X${ENTER}`);
    t.deepEqual(await pty.reported(), ['aX', 'd', 'd', 'd']);
  });
}
