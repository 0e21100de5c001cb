// keyline/readline beside node:readline: the same script must give the same events and state.
import { once } from 'node:events';
import node from 'node:readline';
import { PassThrough } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { promisify } from 'node:util';

import test from 'ava';
import keyline from 'keyline/readline';
import promises from 'keyline/readline/promises';

import { Emulator } from './harness/emulator.mjs';
import { folder } from './harness/folder.mjs';
import { BACKSPACE, C, DOWN, ENTER, HOME, LEFT, M, paste, TAB, UP } from './harness/keys.mjs';
import { recorder } from './harness/session.mjs';

Object.assign(process.env, { INPUTRC: `${folder()}/none`, TERM: 'xterm-256color' });

const EVENTS = ['line', 'history', 'pause', 'resume', 'close'];

/** An interface of `module` on a terminal emulator, with all that it does noted in `log`. */
function open(module, { events = EVENTS, ...options } = {}) {
  const [input, emulator, log] = [new PassThrough(), new Emulator({ columns: 20, convertEol: true }), []];
  const output = Object.assign(
    recorder((text) => emulator.write(text)),
    { columns: 20 },
  );
  input.setRawMode = (isRaw) => Object.assign(input, { isRaw });
  const rl = module.createInterface({ input, output, terminal: true, crlfDelay: Infinity, ...options });
  const note = (...facts) => void log.push(structuredClone(facts));
  for (const event of events) rl.on(event, (...args) => note(event, ...args));
  const look = async () => {
    await turn();
    await emulator.flush();
    note({
      line: rl.line,
      // On a pipe Node has no cursor, though its types promise a number.
      cursor: rl.cursor ?? 0,
      history: rl.history,
      position: rl.getCursorPos(),
      screen: emulator.screen,
      isRaw: input.isRaw,
    });
  };
  const type = async (...bursts) => {
    for (const burst of bursts) {
      input.write(burst);
      await look();
    }
  };
  return { rl, input, output, emulator, log, note, look, type };
}

const failure = ({ name, code }) => ({ name, code });
const WORDS = ['select', 'set'];
const matches = (line) => [WORDS.filter((word) => word.startsWith(line)), line];
const QUIET = { events: ['line'] };
const PIPE = { terminal: false };

/** Prompts now, and after each line. */
function repl({ rl, type }, ...bursts) {
  rl.on('line', () => rl.prompt()).prompt();
  return type(...bursts);
}

const SCRIPTS = {
  'typing and moving': [
    {},
    ({ rl, type }) => (
      rl.prompt(),
      type('a', '日', LEFT, 'b', HOME, C('k'), ...'x'.repeat(25), BACKSPACE, ENTER)
    ),
  ],
  'history that is replaced while the user is on an entry': [
    { history: ['c', 'b', 'a'] },
    async ({ rl, type }) => {
      rl.prompt();
      await type(UP);
      rl.history = ['z', 'y', 'x'];
      await type(UP, UP, DOWN, DOWN);
    },
  ],
  'a prompt of two lines': [
    { prompt: 'one\n\x1b[32mtwo> \x1b[0m' },
    ({ rl, type }) => (rl.prompt(), type('a')),
  ],
  'keys with no prompt': [{}, ({ type }) => type('a', ENTER)],
  'CRLF, even torn': [{}, ({ type }) => type('a\r\nb\r', '\nc\n')],
  'prompt with and without preserveCursor': [
    {},
    async ({ rl, type, look, note }) => {
      await type('abc', LEFT);
      rl.setPrompt('$ ');
      rl.prompt(true);
      await look();
      rl.prompt();
      note(rl.getPrompt());
    },
  ],
  history: [
    { history: ['b', 'a'], historySize: 3 },
    (session) => repl(session, UP, UP, ENTER, 'c\r', 'c\r', ' \r'),
  ],
  removeHistoryDuplicates: [{ removeHistoryDuplicates: true }, ({ type }) => type('a\r', 'b\r', 'a\r')],
  'historySize 0': [{ historySize: 0 }, (session) => repl(session, 'a\r', UP)],
  'a history listener that edits the list': [
    {},
    (session) => {
      session.rl.on('history', (history) => history[0] === 'secret' && history.shift());
      return repl(session, 'a\r', 'secret\r', UP);
    },
  ],
  question: [{}, ({ rl, type, note }) => (rl.question('name? ', note), type('a', ENTER, 'b\r'))],
  'a question that is aborted': [
    {},
    async ({ rl, type, note }) => {
      const controller = new AbortController();
      rl.question('name? ', { signal: controller.signal }, note);
      await type('a');
      controller.abort();
      await type('b\r');
    },
  ],
  'a promisified question': [
    {},
    ({ rl, type, note }) => (promisify(rl.question).call(rl, '? ').then(note), type('a\r')),
  ],
  'a question after close': [
    {},
    ({ rl, note }) => {
      rl.close();
      return Promise.resolve()
        .then(() => rl.question('? ', note))
        .catch((error) => note(failure(error)));
    },
  ],
  'write with text and key objects': [
    {},
    async ({ rl, look }) => {
      rl.prompt();
      for (const args of [
        ['one two'],
        [null, { name: 'left' }],
        [null, { meta: true, name: 'b' }],
        [null, { ctrl: true, name: 'k' }],
        ['x', { name: 'x' }],
        [null, { name: 'backspace' }],
        [null, { ctrl: true, name: 'u' }],
        ['a\nb'],
        [null, { name: 'return' }],
      ]) {
        rl.write(...args);
        await look();
      }
    },
  ],
  'a program that wraps _ttyWrite, to see keys and to change them': [
    {},
    async ({ rl, type, note, look }) => {
      const original = rl._ttyWrite;
      rl._ttyWrite = (text, key) => {
        note(text, key?.name);
        if (text !== '!') original.call(rl, text === 'x' ? 'y' : text, text === 'x' ? {} : key);
      };
      rl.prompt();
      await type('a', '!', 'x', LEFT, '日', ENTER, 'b');
      rl._ttyWrite('\r');
      await look();
    },
  ],
  'Enter pressed through _ttyWrite after close, as LiveScript does': [
    { events: ['line'], historySize: 0 },
    async ({ rl, type }) => {
      rl.prompt();
      await type('a');
      rl.close();
      rl._ttyWrite('\r');
    },
  ],
  'an output whose width changes with no event': [
    {},
    async ({ rl, type, output, emulator }) => {
      output.write('earlier\n');
      rl.prompt();
      emulator.terminal.resize((output.columns = 40), 10);
      await type('x'.repeat(30), HOME, 'y');
    },
  ],
  'the undocumented methods that prompt libraries call': [
    {},
    async ({ rl, type, note, look }) => {
      rl.prompt();
      await type('ab', LEFT);
      rl._refreshLine();
      note(rl._getCursorPos(), rl._prompt);
      await look();
      rl.clearLine();
      rl._writeToOutput('text');
    },
  ],
  'pause and resume': [
    {},
    async ({ rl, type, look }) => {
      rl.pause();
      await type('a\r');
      rl.resume();
      await look();
      rl.pause().prompt();
    },
  ],
  'Ctrl+C with no listener': [{}, ({ type }) => type(C('c'))],
  'Ctrl+C and Ctrl+Z with listeners': [
    { events: [...EVENTS, 'SIGINT', 'SIGTSTP'] },
    ({ type }) => type('a', C('c'), C('z'), 'b\r'),
  ],
  'Ctrl+D': [{}, (session) => repl(session, 'a', LEFT, C('d'), C('d'))],
  'the signal option': [{ signal: AbortSignal.abort() }, () => {}],
  'keypress events': [
    {},
    ({ rl, input, type, note }) => {
      input.on('keypress', (text, key) => note(text, key, rl.line, rl.cursor));
      return type(`aé${LEFT}${M('b')}${C('e')}`, ENTER);
    },
  ],
  'a completer': [{ ...QUIET, completer: matches }, ({ type }) => type('sel', TAB, ENTER)],
  'a completer with a callback': [
    { ...QUIET, completer: (line, done) => process.nextTick(done, null, matches(line)) },
    ({ type }) => type('s', TAB, 't', ENTER),
  ],
  'the async iterator': [
    QUIET,
    async ({ rl, input, note }) => {
      setImmediate(() => input.end('a\rb\r'));
      for await (const line of rl) note('iterated', line);
    },
  ],
  'a pipe': [PIPE, ({ rl, input, type }) => (rl.prompt(), type('a\nb\r', '\nc\rd').then(() => input.end()))],
  'a question on a pipe': [PIPE, ({ rl, type, note }) => (rl.question('? ', note), type('a\nb\n'))],
  'write on a pipe': [PIPE, ({ rl }) => rl.write('a\nb')],
  'close within a listener, on a pipe': [
    PIPE,
    ({ rl, type }) => (rl.once('line', () => rl.close()), type('a\nb\n')),
  ],
  'an error of the input': [
    PIPE,
    ({ rl, input, note }) => (
      rl.on('error', ({ message }) => note(message)),
      void input.destroy(new Error('broken'))
    ),
  ],
};

const PROMISE_SCRIPTS = {
  question: [{}, ({ rl, type, note }) => (rl.question('? ').then(note), type('a\r'))],
  'a question that is aborted': [
    {},
    async ({ rl, note }) => {
      const controller = new AbortController();
      const answer = rl.question('? ', { signal: controller.signal });
      controller.abort();
      await answer.catch((error) => note(failure(error)));
      await rl.question('? ', { signal: controller.signal }).catch((error) => note(failure(error)));
    },
  ],
  'an async completer': [
    { ...QUIET, completer: async (line) => matches(line) },
    ({ type }) => type('sel', TAB),
  ],
};

/** What a program prints with `write`. It goes to whoever waits for a line already, and to nobody later. */
const WRITTEN_SCRIPTS = {
  'before the first question': async ({ rl, type, note }) => {
    rl.write('Hello\nthere\n');
    await turn();
    rl.question('? ', note);
    await type('mine\r');
  },
  'between two questions': async ({ rl, type, note }) => {
    rl.question('1? ', (answer) => {
      rl.write(`Thanks, ${answer}\r\n`);
      rl.question('2? ', note);
    });
    await type('one\r', 'two\r');
  },
  'before the first listener': async ({ rl, type, note }) => {
    rl.write('banner\n');
    rl.on('line', note);
    await type('mine\r');
  },
  'before a loop': async ({ rl, input, note }) => {
    rl.write('banner\n');
    setImmediate(() => input.end('mine\r'));
    for await (const line of rl) note(line);
  },
  'in parts, between typed text': async ({ rl, input, type, note }) => {
    rl.on('line', note);
    await type('a');
    rl.write('b');
    await type('c\n');
    rl.write('last');
    input.end();
  },
  'during a question': ({ rl, note }) => {
    rl.question('? ', note);
    rl.write('default\nmore\n');
    rl.question('again? ', note);
  },
};

for (const [name, script] of Object.entries(WRITTEN_SCRIPTS)) {
  SCRIPTS[`lines written ${name}`] = [{ events: [] }, script];
  SCRIPTS[`lines written ${name}, on a pipe`] = [{ ...PIPE, events: [] }, script];
}

for (const [kind, scripts, modules] of [
  ['callbacks', SCRIPTS, [keyline, node]],
  ['promises', PROMISE_SCRIPTS, [promises, node.promises]],
]) {
  for (const [name, [options, script]] of Object.entries(scripts)) {
    test(`${kind}: ${name}`, async (t) => {
      const logs = [];
      for (const module of modules) {
        const session = open(module, { ...options, history: options.history?.slice() });
        await script(session);
        await session.look();
        logs.push(session.log);
      }
      t.deepEqual(...logs);
    });
  }
}

test('every export of Node is there', (t) => {
  t.deepEqual(Object.keys(keyline).sort(), Object.keys(node).sort());
  t.deepEqual(Object.keys(promises).sort(), Object.keys(node.promises).sort());
  t.is(keyline.promises.Interface, promises.Interface);
});

test('wrong options give the errors of Node', (t) => {
  for (const wrong of [
    { completer: 1 },
    { historySize: -1 },
    { history: 'a' },
    { tabSize: 0 },
    { escapeCodeTimeout: NaN },
    { signal: 1 },
  ]) {
    const [ours, theirs] = [keyline, node].map((module) => failure(t.throws(() => open(module, wrong))));
    t.deepEqual(ours, theirs);
  }
});

test('a pasted block gives one line event per line, once accepted', async (t) => {
  const { type, log } = open(keyline, QUIET);
  const lines = () => log.filter(([event]) => event === 'line').map(([, line]) => line);
  await type(paste('a\rb\rc'));
  t.deepEqual(lines(), []);
  await type(ENTER);
  t.deepEqual(lines(), ['a', 'b', 'c']);
});

for (const terminal of [true, false]) {
  test(`lines are never lost between questions, terminal ${terminal}`, async (t) => {
    const { rl, input } = open(promises, { terminal, events: [] });
    const [answers, closed] = [[], once(rl, 'close')];
    input.end('a\nb\nc\n');
    while (answers.length < 3) {
      answers.push(await rl.question('? '));
      await turn();
      await turn();
    }
    await closed;
    t.deepEqual(answers, ['a', 'b', 'c']);
  });

  test(`what was written to a closed interface answers no other, terminal ${terminal}`, async (t) => {
    for (const text of ['y', 'one\ny\ny']) {
      const { rl, input, output } = open(keyline, { terminal, events: [] });
      rl.question('? ', () => rl.close());
      rl.write(text);
      rl.close();
      const answer = promises.createInterface({ input, output, terminal }).question('Delete all? ');
      input.write('\n');
      t.is(await answer, '');
    }
  });

  test(`a written line takes the place of none that was typed ahead, terminal ${terminal}`, async (t) => {
    const { rl, input } = open(promises, { terminal, events: [] });
    input.write('a\nb\n');
    const first = await rl.question('? ');
    await turn();
    rl.write('Thanks\n');
    t.deepEqual([first, await rl.question('? ')], ['a', 'b']);
  });
}

test('input that the program has read as keys is not handed to the next reader', async (t) => {
  const { rl, input, type } = open(keyline, { ...PIPE, events: [] });
  keyline.emitKeypressEvents(input, rl);
  input.on('keypress', () => {});
  await type('a\r', 'b');
  rl.close();
  t.is(input.read(), null);
});
