// Text that comes in one chunk, without paste markers.
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setImmediate as turn } from 'node:timers/promises';

import test from 'ava';
import { createInterface } from 'keyline/readline';

import { C, ENTER, paste } from './harness/keys.mjs';
import { REPORT, run, unixTest } from './harness/pty.mjs';
import { recorder, Session, typed } from './harness/session.mjs';

test('an LF or NUL that comes with a CR is part of that Enter', async (t) => {
  t.deepEqual((await typed({}, 'a\r\nb\r\0\r\n\nc\r\r\n')).results, ['a', 'b', '', '', 'c', '']);
  t.is((await typed({ isComplete: () => false }, 'a\r\nb\r\0c')).line, 'a\nb\nc‸');
  t.deepEqual((await typed({ history: { entries: ['one'] } }, `${C('r')}o\r\n\n`)).results, ['one', '']);
});

test('a C-j that is typed later, or played by a macro, is a key', async (t) => {
  t.deepEqual((await typed({}, 'a\r', '\n')).results, ['a', '']);
  t.deepEqual((await typed({ inputrc: 'C-o: "a\\r\\n"' }, C('o'))).results, ['a', '']);
});

test("the LF of a CRLF is not left for the stream's next reader", async (t) => {
  const { editor, input } = new Session();
  input.write('bob\r\n');
  t.is(await editor.readLine(), 'bob');
  t.is(await text(input.end('next')), 'next');
});

const INDENTING = { isComplete: () => false, indent: () => '....' };

test('a burst that brings its own indentation gets none from indent', async (t) => {
  for (const end of ['\r', '\n', '\r\n', '\r\0']) {
    const session = await typed(INDENTING, ['a', 'if b:', '  c', 'd'].join(end));
    t.is(session.line, 'a\nif b:\n  c\nd‸');
    t.is((await session.type(ENTER)).line, 'a\nif b:\n  c\nd\n....‸');
  }
  t.is((await typed(INDENTING, 'a\r\tb')).line, 'a\n\tb‸');
});

test('other bursts are indented', async (t) => {
  t.is((await typed(INDENTING, 'a\rb')).line, 'a\n....b‸');
  t.is((await typed(INDENTING, paste('a\r b') + ENTER)).line, 'a\n b\n....‸');
});

const completer = (line) => [['help'].filter((word) => word.startsWith(line)), line];

for (const listens of [false, true]) {
  test(`in an interface ${listens ? 'with' : 'without'} a keypress listener, only a chunk's last tab completes`, async (t) => {
    const [input, lines] = [new PassThrough(), []];
    const rl = createInterface({ input, output: recorder(), terminal: true, completer });
    if (listens) input.on('keypress', () => {});
    rl.on('line', (line) => lines.push(line)).prompt();
    for (const chunk of ['h\t\t2\t\r\0', 'h\t', ENTER]) {
      input.write(chunk);
      await turn();
    }
    rl.close();
    t.deepEqual(lines, ['h\t\t2\t', 'help']);
  });
}

unixTest('lines in the middle of a burst are shown, edited and remembered as any others', async (t) => {
  const pty = await run(`${REPORT} import { Editor } from 'keyline';
    const history = { filter: (line) => line !== 'unwanted' };
    const editor = new Editor({ history, complete: async () => ['completed'] });
    let count = 0;
    for await (const line of editor.lines(() => \`\${++count}> \`)) {
      if (line === 'log') console.log('logged');
      if (line === 'set') editor.setLine('kept ');
      if (line === 'slow') await new Promise((resolve) => setTimeout(resolve, 20));
      if (line === 'end') break;
    }
    report(editor.history.entries().join(''));`).sees('1> ‸');
  const keys = [
    'a',
    'b',
    'c\x02d',
    '\x10\x10!',
    'unwanted',
    'f\x03g',
    'com\t',
    'log',
    'set',
    'e',
    'slow',
    'h',
    'end',
  ];
  pty.type(`${keys.join('\r')}\r`);
  t.is(await pty.reported(), 'abdcb!gcompleted logsetkept eslowhend');
  t.is(
    pty.rows.slice(0, 15).join('|'),
    '1> a|2> b|3> dc|4> b!|5> unwanted|6> f^C|7> g|8> completed|9> log|logged|10> set|11> kept e|12> slow|13> h|14> end',
  );
});

unixTest('where pastes are marked, a tab that was typed ahead completes', async (t) => {
  const pty = await run(`${REPORT}
    import { createInterface } from 'keyline/readline';
    const rl = createInterface({ input: process.stdin, output: process.stdout, completer: ${completer} });
    rl.question('> ', (answer) => (report(answer), rl.close()));`).sees('> ‸');
  t.is(await pty.type(`h\t${ENTER}`).reported(), 'help');
});
