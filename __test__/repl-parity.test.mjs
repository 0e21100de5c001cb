// The same scripts give the same screen and exit code under node:repl and under Keyline, on a real pty.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { C, ENTER, LEFT, TAB } from './harness/keys.mjs';
import { unixTest as test } from './harness/pty.mjs';
import { enter, KEYLINE, nodeOn, untilRaw } from './harness/repl.mjs';

/**
 * Without the echo of Ctrl+C, blank rows, the frames of a stack that are not the user's, and the prompt that some
 * versions of Node draw late, before a line that had none.
 */
const essentials = (rows) =>
  rows
    .map((row) => row.replace(/\^C|^> (?=\/\/ end)/, '').trimEnd())
    .filter((row) => row !== '' && !/^ +at .*(?:node:|dist[\\/])/.test(row));

async function outcome(args, script, options) {
  const pty = await nodeOn(args, options);
  const result = await script(pty);
  return { result, ending: await pty.ended(), rows: essentials(pty.lines) };
}

/** `shown` is some of what must be on the screen, so that two failures do not pass for a match. */
async function compare(t, [theirs, ...ours], script, shown, options) {
  const expected = await outcome(theirs, script, options);
  t.regex(expected.rows.join('\n'), shown);
  for (const args of ours) t.deepEqual(await outcome(args, script, options), expected, args.join(' '));
}

function plain(title, script, shown, options) {
  test(`node: ${title}`, (t) => compare(t, [[], [KEYLINE, 'node']], script, shown, options));
}

function program(title, source, script, shown) {
  const files = { 'app.cjs': `const repl = require(process.argv[2]);\n${source}` };
  const ways = [
    ['app.cjs', 'node:repl'],
    ['app.cjs', 'keyline/repl'],
    ['--import', 'keyline/register', 'app.cjs', 'node:repl'],
  ];
  test(`a program: ${title}`, (t) => compare(t, ways, script, shown, { files }));
}

/** A script that enters the lines, and leaves by the last. */
const lines =
  (...all) =>
  async (pty) =>
    void (await enter(pty, ...all.slice(0, -1))).type(all.at(-1) + ENTER);

plain(
  'values, `_`, declarations, modules and await',
  lines(
    '6 * 7',
    '_ + 1',
    '',
    'let a = [_]',
    '{ a, b: 2 }',
    'path.basename("a/b")',
    'const n = await 3',
    'n',
    '.exit',
  ),
  /43\n[^]*\{ a: \[ 43 \], b: 2 \}[^]*'b'[^]*\n3/,
);

plain(
  'entries of several lines',
  lines(
    'function f(a,',
    'b) {',
    '  return `${a}',
    '${b}` /* c',
    '*/ }',
    'f(1,',
    '2)',
    'try { f(1',
    ') } catch {}',
    '`${1',
    '}`',
    '[/[(]/, "{",',
    "'a\\",
    "b'] +",
    '1',
    '.exit',
  ),
  /'1\\n2'[^]*'\/\[\(\]\/,\{,ab1'/,
);

plain(
  'errors, their stacks and `_error`',
  lines(
    'function f() { throw new Error("no") }',
    'f()',
    '_error.message',
    '1 +* 2',
    'f(1 2',
    '}',
    '"a',
    'await Promise.reject(3)',
    '.nope',
    'process.exit(7)',
  ),
  /Uncaught Error: no\n +at f \(REPL[^]*SyntaxError[^]*Uncaught 3[^]*Invalid REPL keyword/,
);

plain(
  '.help, .load, .save and .clear',
  async (pty) => {
    await lines(
      '.help',
      '.load in.js',
      '.load missing.js',
      '[twice, 2]',
      '.save out.js',
      '.clear',
      'twice',
      '.exit',
    )(pty);
    return readFileSync(join(pty.home, 'out.js'), 'utf8');
  },
  /\.editor[^]*\[ 2 \][^]*Session saved/,
  { files: { 'in.js': 'const twice = [1]\n  .map((n) => n * 2);\ntwice;\n// end' } },
);

plain(
  '.editor, finished and given up',
  async (pty) => {
    await pty.type(`.editor${ENTER}`).sees('cancel)\n‸');
    await untilRaw(pty);
    await pty.type(`[1]${ENTER}.concat(2)${ENTER}`).sees('(2)\n‸');
    await pty.type(C('d')).sees('[ 1, 2 ]\n> ‸');
    await pty
      .type(`.editor${ENTER}`)
      .sees('2 ]\n> .editor\n// Entering editor mode (Ctrl+D to finish, Ctrl+C to cancel)\n‸');
    await untilRaw(pty);
    await pty.type(`process.exit(9)${ENTER}`).sees('(9)\n‸');
    await pty.type(C('c')).sees('\n> ‸');
    await lines('1 + 1', '.exit')(pty);
  },
  /\[ 1, 2 \][^]*\n2/,
);

plain(
  'Ctrl+C stops a loop and an await, and leaves only when pressed twice on an empty line',
  async (pty) => {
    await pty.type(`fs.writeSync(1, 'in a' + ' loop\\n'); while (true);${ENTER}`).sees('in a loop');
    await pty.type(C('c')).sees('}\n> ‸');
    await pty
      .type(`await new Promise(() => setTimeout(console.log, 1, 'still', 'waiting'))${ENTER}`)
      .sees('still waiting');
    await pty.type(C('c')).sees('}\n> ‸');
    await pty
      .type(`#${C('c')}`)
      .until(() => pty.screen.at(-1) === '> ‸' && pty.rows.at(-2).startsWith('> #'));
    await pty.type(C('c')).sees('.exit)\n> ‸');
    pty.type(C('c'));
  },
  /interrupted[^]*interrupted[^]*> #\n>\n\(To exit/,
);

plain(
  'Ctrl+D leaves though a timer runs, with the exit code that was set',
  async (pty) => {
    (await enter(pty, 'void setInterval(() => {}, 1e3)', 'process.exitCode = 4')).type(C('d'));
  },
  /\n4\n/,
);

plain('the environment sets the mode', lines('undeclared = 1', '.exit'), /ReferenceError/, {
  env: { NODE_REPL_MODE: 'strict' },
});

program(
  'its context, writer, events and members',
  `const server = repl.start({ prompt: 'app> ', ignoreUndefined: true, writer: (value) => '= ' + value });
   const fill = (context) => Object.assign(context, { server, answer: 42 });
   fill(server.context);
   server.on('reset', fill).on('exit', () => { console.log('bye'); process.exitCode = 3; });
   server.context.same = server instanceof repl.REPLServer && server instanceof require('node:repl').REPLServer &&
     server.input === process.stdin && server.inputStream === process.stdin && server.output === process.stdout;`,
  lines(
    'same',
    'let mine = await answer',
    '[server.terminal, server.useColors, server.history[1]]',
    '.clear',
    'typeof mine + answer',
    "server.setPrompt('new> ')",
    '.exit',
  ),
  /= true\n[^]*= true,true,let mine[^]*= undefined42[^]*new> .exit\nbye/,
);

program(
  'its own eval, which is slow, recovers, fails or never answers',
  `repl.start({ eval(code, context, file, done) {
     if (code.startsWith('mute')) return setTimeout(console.log, 100, 'muted');
     if (code.startsWith('bad')) return done('refused');
     if (!code.trimEnd().endsWith(';')) return done(new repl.Recoverable(new SyntaxError()));
     setTimeout(done, 30, null, code.toUpperCase().split(/\\s/).join('_'));
   } });`,
  async (pty) => {
    await enter(pty, 'select (', 'a;', 'bad');
    await pty.type(`mute${ENTER}`).sees('muted');
    await lines('// end;', '.exit')(pty);
  },
  /'SELECT_\(_A;_'[^]*refused[^]*'\/\/_END;_'/,
);

program(
  'commands, questions and written input',
  `const server = repl.start('$> ');
   server.defineCommand('greet', { help: 'Greet', action(name) {
     this.question('how? ', (word) => { console.log(word, name); this.displayPrompt(); });
   } });
   server.defineCommand('run', function (code) { this.displayPrompt(); this.write(code + '\\n'); });
   server.defineCommand('bye', function () { console.log('leaving'); this.close(); });`,
  lines('.greet you', 'hello (', '.run 6 * 7', '.bye'),
  /how\? hello \(\nhello \( you[^]*\n42\n[^]*leaving/,
);

program(
  'its own completer',
  `new repl.REPLServer({ completer: (line) => [['"complete"'].filter((word) => word.startsWith(line)), line] });`,
  async (pty) => {
    await pty.type('"co').sees('"co‸');
    await pty.type(TAB).sees('"complete"‸');
    await lines('', '.exit')(pty);
  },
  /'complete'/,
);

program(
  'a listener for keys',
  `repl.start();
   process.stdin.on('keypress', (_, { ctrl, name }) => ctrl && name === 'g' && (process.exitCode = 6));`,
  lines(`1 + ${C('g')}1`, '.exit'),
  /\n2\n/,
);

program(
  'a command that throws ends it',
  `process.on('uncaughtException', (error) => { console.log('caught', error); process.exit(5); });
   repl.start().defineCommand('fail', () => { throw 'it'; });`,
  lines('1', '.fail'),
  /caught it/,
);

program(
  "its own use for Ctrl+V, as CoffeeScript's",
  `const server = repl.start();
   process.stdin.on('keypress', (_, { ctrl, name }) => {
     if (!ctrl || name !== 'v') return;
     server.setPrompt('many> ');
     server.prompt(true);
   });`,
  async (pty) => {
    await pty.type(`6 * 7${C('v')}`).sees('many> 6 * 7‸');
    await lines('', '.exit')(pty);
  },
  /many> 6 \* 7\n42/,
);

program(
  'the line and the cursor at displayPrompt',
  `const server = repl.start({ preview: false });
   const actions = [
     () => server.displayPrompt(),
     () => server.displayPrompt(true),
     () => Object.assign(server, { line: '"new"', cursor: 2 }).displayPrompt(true),
   ];
   process.on('SIGUSR2', () => (server.setPrompt(actions.length + '> '), actions.shift()()));`,
  async (pty) => {
    await pty.type(`"ab"${LEFT}`).sees('"ab‸"');
    for (const shown of ['3> ‸"ab"', '2> ‸"ab"', '1> "n‸ew"']) {
      pty.pty.kill('SIGUSR2');
      await pty.sees(shown);
    }
    await pty.type('X').sees('X‸');
    await lines('', '.exit')(pty);
  },
  /'nXew'/,
);

program(
  'a pause, after which it clears the row as node inspect does',
  `const server = repl.start();
   process.on('SIGUSR2', () => {
     server.pause();
     setTimeout(() => (process.stdout.cursorTo(0), process.stdout.clearLine(1), console.log('event'), server.displayPrompt()), 50);
   });`,
  async (pty) => {
    await enter(pty, '1');
    pty.pty.kill('SIGUSR2');
    await pty.sees('event\n> ‸');
    const rows = pty.rows.slice(-3);
    await lines('.exit')(pty);
    return rows;
  },
  /1\nevent/,
);
