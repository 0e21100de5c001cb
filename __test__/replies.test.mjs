// What a terminal says is never taken for keys, by Keyline or by whatever reads after it.
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

import test from 'ava';

import { C, ENTER, ESC, M, TAB } from './harness/keys.mjs';
import { READERS, Shell } from './harness/job.mjs';
import { REPORT, run, unixTest } from './harness/pty.mjs';
import { Session, typed } from './harness/session.mjs';

const ST = '\x1b\\';
const REPLIES = [
  '\x1b[12;40R',
  '\x1b[?62;4c',
  '\x1b[?5u',
  '\x1b[?2026;2$y',
  '\x1b[0n',
  '\x1b[8;24;80t',
  '\x1b[I',
  '\x1b]11;rgb:00/00/00\x07',
  `\x1b]52;c;YQ==${ST}`,
  `\x1b]ltitle${ST}`,
  `\x1bP>|kitty(0.26)${ST}`,
  `\x1bP1!~30A1${ST}`,
  `\x1b_Gi=31;OK${ST}`,
  `\x1b_other${ST}`,
  `\x1b^private${ST}`,
  `\x1bXstring${ST}`,
];
const VI = { inputrc: 'set editing-mode vi' };
const HISTORY = { history: { entries: ['one two', 'only'] } };
const LISTING = { inputrc: 'set completion-query-items 2', complete: () => ['a1', 'a2', 'a3'] };

for (const [state, options, before, after, line] of [
  ['a line', {}, 'a', 'b', 'ab'],
  ['a key sequence', {}, `a${C('x')}`, `${C('u')}b`, 'b'],
  ['a count', {}, M('1'), '0x', 'x'.repeat(10)],
  ['a search', HISTORY, `${C('r')}on`, 'e', 'one two'],
  ["vi's insert mode", VI, 'a', 'b', 'ab'],
  ['a vi operator', VI, `one two${ESC}0d`, 'w', 'two'],
  ["vi's f", VI, `one two${ESC}0f`, 'tD', 'one '],
  ['quoted-insert', {}, C('v'), C('a'), '\x01'],
  ['a secret', { secret: true }, 'a', 'b', 'ab'],
  ['the question before a list', LISTING, `a${TAB}${TAB}`, 'nb', 'ab'],
]) {
  test(`a reply is dropped whole in ${state}, wherever it is torn`, async (t) => {
    const { secret, ...editorOptions } = options;
    for (const reply of REPLIES) {
      const cuts = Array.from(reply, (_, at) => [reply.slice(0, at), reply.slice(at)]);
      for (const chunks of [...cuts, [...reply]]) {
        const { editor, input } = new Session(editorOptions);
        const read = editor.readLine('> ', { secret });
        // In one turn, so that no stall of this process can pass for a pause.
        for (const chunk of [before, ...chunks, after + ENTER]) input.emit('data', chunk);
        t.is(await read, line, JSON.stringify(chunks));
      }
    }
  });
}

test('keys that start as replies do still run, alone or with more behind them', async (t) => {
  for (const key of '_^X]P') {
    const inputrc = `"\\e${key}": "!"`;
    t.is((await typed({ inputrc }, `${M(key)}Go${ENTER}`)).results[0], '!Go');
    await (await typed({ inputrc }, M(key))).sees('> !‸');
    await (await typed({ inputrc }, M(key), 'G')).sees('> !G‸');
  }
  await (await typed({ ...HISTORY, inputrc: 'set keyseq-timeout 0' }, M('_'))).sees('> only‸');
});

test('a macro is never taken for a reply', async (t) => {
  t.is((await typed({ ...HISTORY, inputrc: '"\\C-o": "\\e_ \\e\\\\!"' }, C('o'))).line, 'only!‸');
});

const ANSWER = '\x1b[2;23R';

/** Makes the editor ask where the cursor is, and leaves the answer to the test. */
async function askLate(pty, prompt) {
  pty.terminal.parser.registerCsiHandler({ final: 'n' }, () => true);
  await pty.sees(prompt);
  await pty.type('x'.repeat(50)).sees('x'.repeat(50));
  pty.resize(30);
  return pty.until(() => pty.written.includes('\x1b[6n'));
}

/** Runs `source` until its question is out. */
function asked(source) {
  const pty = run(`${REPORT}
    import { execFileSync } from 'node:child_process';
    import { Editor } from 'keyline';
    import { createInterface } from 'keyline/readline/promises';
    const nextReader = () => report(String(execFileSync('sh', ['-c', 'echo next >&2; head -n 1'], { stdio: [0, 'pipe', 2] })));
    ${source}`);
  return askLate(pty, '> ‸');
}

for (const [ending, key, source] of [
  ['Enter', ENTER, `await new Editor().readLine('> '); nextReader();`],
  ['Enter in readLineSync', ENTER, `new Editor().readLineSync('> '); nextReader();`],
  ['Ctrl+C', C('c'), `await new Editor().readLine('> ').catch(nextReader);`],
  [
    'exit',
    C('o'),
    `new Editor({ commands: { quit: () => process.exit() }, inputrc: { text: 'C-o: quit' } }).readLine('> ');
     setImmediate(() => process.on('exit', nextReader));`,
  ],
  [
    "an interface's close",
    ENTER,
    `const rl = createInterface(process.stdin, process.stdout); await rl.question('> '); rl.close(); nextReader();`,
  ],
]) {
  unixTest(`an answer that comes just after ${ending} does not reach the next reader`, async (t) => {
    const pty = (await asked(source)).type(key);
    await sleep(30);
    await pty.type(ANSWER).sees('next');
    t.is(await pty.type(`mine${ENTER}`).reported(), 'mine\n');
  });
}

unixTest('an answer that comes just after Ctrl+Z does not reach the shell', async (t) => {
  const shell = await Shell.open(t, 'dash', `${READERS.readLine} await ask('app> ');`);
  await askLate(shell.type('$APP\n'), 'app> ‸');
  shell.type(C('z'));
  await sleep(30);
  await shell.type(ANSWER).stopped();
  t.true((await shell.command('echo mine')).rows.includes('mine'));
});

test('an answer that comes with Enter is not left on the stream', async (t) => {
  const session = await new Session({ columns: 80, answers: false }).read();
  await (await session.type('x'.repeat(50))).resize(30);
  await session.type(`${ENTER}a${ANSWER}b`);
  t.is(await text(session.input.end()), 'ab');
});

for (const [reader, read] of [
  ['an editor', `new Editor().readLine('> ')`],
  ['an interface', `createInterface(process.stdin, process.stdout).question('> ')`],
]) {
  for (const event of ['keypress', 'data']) {
    unixTest(`a resize under ${reader} sends no answer to a ${event} listener`, async (t) => {
      const pty = await run(`${REPORT}
        import { emitKeypressEvents } from 'node:readline';
        import { Editor } from 'keyline';
        import { createInterface } from 'keyline/readline/promises';
        let heard = '';
        const line = ${read};
        emitKeypressEvents(process.stdin);
        process.stdin.on('${event}', (text, key) => (heard += key?.sequence ?? text));
        process.stdout.on('resize', () => setImmediate(() => process.stdout.write('\\x1b]2;resized\\x07')));
        await line;
        setImmediate(() => (report(heard), process.exit()));`).sees('> ‸');
      await pty.type('x'.repeat(50)).sees('x'.repeat(50));
      pty.resize(30);
      await pty.until(() => pty.written.includes('resized'));
      t.is(await pty.type(ENTER).reported(), 'x'.repeat(50) + ENTER);
      t.false(pty.written.includes('\x1b[6n'));
    });
  }
}

unixTest('a terminal that never answers does not hold the program up', async (t) => {
  const pty = await asked(`report(await new Editor().readLine('> '));`);
  t.is(await pty.type(ENTER).reported(), 'x'.repeat(50));
});
