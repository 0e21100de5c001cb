// A secret's read may end in the middle of a paste. The rest of that paste goes nowhere.
import test from 'ava';
import { Editor } from 'keyline';
import { createInterface } from 'keyline/readline/promises';

import { C, ENTER, paste } from './harness/keys.mjs';
import { REPORT, run, unixTest } from './harness/pty.mjs';
import { ENV, Session } from './harness/session.mjs';

const [FIRST_HALF, END] = ['\x1b[200~first-half', '\x1b[201~'];
const SECOND_HALF = `second\r-half${END}`;

/** Each starts a secret, and returns what ends it. */
const SECRETS = {
  'is aborted': ({ editor }) => {
    const stop = new AbortController();
    editor.readLine('key: ', { secret: true, signal: stop.signal }).catch(() => {});
    return () => stop.abort();
  },
  'is closed': (session) => {
    const editor = another(session);
    void editor.readLine('key: ', { secret: { mask: '*' } });
    return () => editor.close();
  },
  'is interrupted': (session) => {
    const read = session.editor.readLine('key: ', { secret: true }).catch(() => {});
    return () => session.type(C('c')).then(() => read);
  },
  'is a muted question, and aborted': ({ input, output }) => {
    const stop = new AbortController();
    const source = Object.assign(createInterface({ input, output, terminal: true }), { _writeToOutput() {} });
    source.question('key: ', { signal: stop.signal }).catch(() => {});
    return () => (stop.abort(), source.close());
  },
};

const another = ({ input, output }) =>
  new Editor({ input, output, terminal: true, env: ENV, inputrc: false });

const NEXT_READS = {
  'the same editor': ({ editor }) => editor.readLine('> '),
  'another editor': (session) => another(session).readLine('> '),
  'a plain editor': ({ input, output }) => new Editor({ input, output, inputrc: false }).readLine('> '),
  'an interface': ({ input, output }) => createInterface({ input, output, terminal: true }).question('> '),
  'a listener': ({ input }) =>
    new Promise((resolve) => input.once('data', (data) => resolve(String(data).trim())).resume()),
};

for (const [ending, begin] of Object.entries(SECRETS)) {
  for (const [reader, read] of Object.entries(NEXT_READS)) {
    test(`when a secret ${ending}, the rest of its paste does not reach ${reader}`, async (t) => {
      const session = new Session();
      const end = begin(session);
      await session.type(FIRST_HALF);
      await end();
      const line = read(session);
      await session.type(SECOND_HALF, 'ls\n');
      t.is(await line, 'ls');
      t.notRegex(session.written, /half/);
    });
  }
}

test('the end of that paste is found wherever it is torn, and what follows it is kept', async (t) => {
  for (let cut = 0; cut < END.length; cut++) {
    for (const isBefore of [true, false]) {
      const session = new Session();
      const end = SECRETS['is aborted'](session);
      await session.type(FIRST_HALF, isBefore ? END.slice(0, cut) : '');
      end();
      await (await session.read()).type(isBefore ? '' : END.slice(0, cut), `${END.slice(cut)}ls${ENTER}`);
      t.deepEqual(session.results, ['ls'], `cut at ${cut}`);
    }
  }
});

test('so it is when it was already in the stream', async (t) => {
  const session = new Session();
  const end = SECRETS['is aborted'](session);
  await session.type(FIRST_HALF);
  session.input.pause().write(`${SECOND_HALF}ls${ENTER}`);
  end();
  t.deepEqual((await (await session.read()).settle()).results, ['ls']);
});

test('Ctrl+C gets out of such a paste whose end never comes', async (t) => {
  const session = new Session();
  const end = SECRETS['is aborted'](session);
  await session.type(FIRST_HALF);
  end();
  t.deepEqual((await (await session.loop()).type('more', C('c'), `ls${ENTER}`)).results, ['ls']);
});

/** A secret that is aborted at the first chunk of a paste, and then `next`. */
const aborting = (next) => `${REPORT}
  import { Editor } from 'keyline';
  const [editor, stop] = [new Editor(), new AbortController()];
  const { push } = process.stdin;
  process.stdin.push = function (chunk) {
    delete this.push;
    setImmediate(() => (process.stdout.write('\\x1b]0;cut\\x07'), stop.abort()));
    return push.call(this, chunk);
  };
  await editor.readLine('key: ', { secret: true, signal: stop.signal }).catch(() => {});
  ${next}`;

unixTest('on a tty, a rest that comes late does not reach readLineSync', async (t) => {
  const pty = await run(aborting("report(editor.readLineSync('> '));")).sees('key: ‸');
  await pty.type(FIRST_HALF).sees('> ‸');
  t.is(await pty.type(`${SECOND_HALF}ls${ENTER}`).reported(), 'ls');
  t.notRegex(pty.written, /half/);
});

unixTest('and one that comes at once is neither echoed nor left for a child process', async (t) => {
  const child = "process.getBuiltinModule('child_process').execSync('head -1', { stdio: [0, 'pipe', 2] })";
  const pty = await run(aborting(`console.log('child'); report(String(${child}));`)).sees('key: ‸');
  const cut = pty.pty.onData((data) => data.includes('cut') && (cut.dispose(), pty.type(SECOND_HALF)));
  await pty.type(FIRST_HALF).sees('child');
  t.is(await pty.type('ls\n').reported(), 'ls\n');
  t.notRegex(pty.written, /half/);
});

test('none of it gets out if the read ends within the marker that starts the paste', async (t) => {
  for (let length = 1; length < 6; length++) {
    const session = new Session();
    const abort = SECRETS['is aborted'](session);
    await session.type(FIRST_HALF.slice(0, length));
    abort();
    const line = session.editor.readLine('> ');
    await session.type(FIRST_HALF.slice(length), SECOND_HALF, `next${ENTER}`);
    t.is(await line, 'next');
  }
});

test('keys that follow the start of a marker, and do not complete it, reach the next read', async (t) => {
  const session = new Session();
  const abort = SECRETS['is aborted'](session);
  await session.type('\x1b');
  abort();
  const line = session.editor.readLine('> ');
  await session.type(`next${ENTER}`);
  t.is(await line, 'next');
});

test("a paste that starts after the secret's Enter is the next read's, wherever its marker is torn", async (t) => {
  const keys = paste('next');
  for (let cut = 1; cut < 6; cut++) {
    const session = await new Session().read('key: ', { secret: true });
    await session.type(`own${ENTER}${keys.slice(0, cut)}`);
    await (await session.read()).type(keys.slice(cut), ENTER);
    t.deepEqual(session.results, ['own', 'next'], `cut at ${cut}`);
  }
});
