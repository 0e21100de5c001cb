// A key is read whole: no part of its code is typed, or run as a command.
import test from 'ava';

import {
  BACKSPACE,
  C,
  DOWN,
  ESC,
  HOME,
  LEFT,
  M,
  PAGE_UP,
  paste,
  RIGHT,
  TAB,
  UP,
  VI,
} from './harness/keys.mjs';
import { pause, Session, typed } from './harness/session.mjs';

const VIM = `${VI}set vi-dialect vim\n`;
const TEXT = 'aaa bbb ccc';
const [DELETE, F1, F5] = ['\x1b[3~', '\x1bOP', '\x1b[15~'];
const KITTY_ALT_X = '\x1b[120;3u';
const SPECIAL_KEYS = [
  RIGHT,
  LEFT,
  '\x1bOC',
  '\x1b[1;5D',
  '\x1b[Z',
  DELETE,
  PAGE_UP,
  F1,
  F5,
  '\x1b[[A',
  KITTY_ALT_X,
];

for (const [dialect, inputrc] of Object.entries({ readline: VI, vim: VIM })) {
  for (const keys of [...'fFtTrm`\'"q@', 'df', 'cT', 'di', 'ya', '3r', 'd`']) {
    test(`${dialect}: a special key gives up ${keys}, and the next key is a command`, async (t) => {
      for (const key of SPECIAL_KEYS) {
        const session = await typed({ inputrc }, `${TEXT}${ESC}0w`, keys, key, 'x');
        t.is(session.line, 'aaa ‸bb ccc', JSON.stringify(key));
      }
    });
  }

  test(`${dialect}: Backspace gives up r`, async (t) => {
    t.is((await typed({ inputrc }, `${TEXT}${ESC}0r`, BACKSPACE, 'x')).line, '‸aa bbb ccc');
  });

  test(`${dialect}: a key that is bound to nothing gives up an operator`, async (t) => {
    t.is((await typed({ inputrc }, `${TEXT}${ESC}0d`, F5, 'w')).line, 'aaa ‸bbb ccc');
  });
}

test('a special key gives up character-search, and so does a Meta key', async (t) => {
  for (const key of [...SPECIAL_KEYS, M('b'), M('é'), ESC + LEFT, ESC + DELETE])
    t.is((await typed({}, TEXT, HOME, C(']'), key, 'x')).line, `x‸${TEXT}`, JSON.stringify(key));
});

test('a special key answers no to the question before a list', async (t) => {
  const options = { inputrc: 'set completion-query-items 2', complete: () => ['a1', 'a2', 'a3'] };
  t.deepEqual((await typed(options, `a${TAB}${TAB}`, DOWN, 'b')).screen.at(-1), '> ab‸');
});

test('quoted-insert inserts all of the code, whatever its characters are bound to', async (t) => {
  t.is((await typed({ inputrc: '"[": "oops"' }, C('v'), UP)).line, `${UP}‸`);
  t.is((await typed({ inputrc: VI }, `ab${ESC}0`, C('v'), LEFT)).line, `${LEFT}‸ab`);
  t.is((await typed({}, 'ab', '\x1b[1;2D', C('v'), UP)).line, `a${UP}‸`);
});

for (const [where, before, after, line] of [
  ['in insert mode', `one${ESC}O`, 'Hello', 'Hello‸\none'],
  ['with a digit after it', `one${ESC}O1`, 'A', '1A‸\none'],
  ["as kitty's Alt+Shift+O", 'one\x1b[111:79;4u', 'Hello', 'Hello‸\none'],
  ['in command mode', `one${ESC}0${ESC}O`, 'Add', 'Add‸\none'],
  ['in a search', `one${C('r')}${ESC}O`, 'Hi', 'oneOHi‸'],
]) {
  test(`ESC O is two keys once keyseq-timeout is over, ${where}`, async (t) => {
    const session = await typed({ inputrc: VIM }, before);
    await pause(2);
    t.is((await session.type(after)).line, line);
  });
}

test('where ESC is only a prefix, ESC O waits for the rest of its code', async (t) => {
  const session = await typed({ inputrc: 'set keyseq-timeout 1' }, 'ab', `${ESC}O`);
  await pause(2);
  t.is((await session.type('H')).line, '‸ab');
});

const MOUSE_REPORTS = {
  X10: '\x1b[M +%',
  'X10, beyond column 95': '\x1b[M \xc3%',
  'X10, beyond row 95': '\x1b[M#\x90\x90',
  'X10, out of range': '\x1b[M \0\0',
  'UTF-8': '\x1b[M \xc3\x85\xc2\x90',
  SGR: '\x1b[<0;12;5M',
  urxvt: '\x1b[32;12;5M',
};

for (const [encoding, report] of Object.entries(MOUSE_REPORTS)) {
  test(`a mouse report is dropped whole, wherever it is torn: ${encoding}`, async (t) => {
    const bytes = Buffer.from(report, 'latin1');
    for (const [inputrc, before, after, line] of [
      ['', 'a', 'b', 'ab'],
      ['set editing-mode vi', `one two${ESC}0df`, 'w', 'o'],
    ]) {
      for (let cut = 0; cut < bytes.length; cut++) {
        const { editor, input } = new Session({ inputrc });
        const read = editor.readLine('> ');
        for (const chunk of [before, bytes.subarray(0, cut), bytes.subarray(cut), `${after}\r`])
          input.emit('data', chunk);
        t.is(await read, line, `cut at ${cut}`);
      }
    }
  });
}

test('a mouse report that is cut short does not swallow Enter', async (t) => {
  t.deepEqual((await typed({}, 'a\x1b[M ', '\r')).results, ['a']);
});

for (const [format, code] of Object.entries({
  xterm: (key) => `\x1b[27;5;${key.charCodeAt(0)}~`,
  'csi-u': (key) => `\x1b[${key.charCodeAt(0)};5u`,
})) {
  test(`a paste keeps the control characters that tmux sends as ${format} codes`, async (t) => {
    const sent = paste(`one${code('j')}two\r${code('j')}${code('l')}${UP}`);
    t.is((await typed({ extendedKeys: true }, ...sent)).line, `one\ntwo\n\f${UP}‸`);
    t.is((await typed({}, paste(code('j')))).line, `${code('j')}‸`);
  });
}

test("in a vi macro, ESC O is Escape and a command unless it is a bound key's code", async (t) => {
  const inputrc = `${VIM}"\\C-o": "\\eOprint"\n"\\C-b": "\\eODx"`;
  t.is((await typed({ inputrc }, 'abc', C('o'))).line, 'print‸\nabc');
  t.is((await typed({ inputrc }, 'abc', C('b'))).line, 'abx‸c');
});
