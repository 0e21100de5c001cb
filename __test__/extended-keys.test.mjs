// Kitty's and modifyOtherKeys' codes, and the keypad's, as an editor takes them.
import test from 'ava';
import { InterruptError } from 'keyline';

import { C, ENTER, M } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

const EXTENDED = { extendedKeys: true };
/** A wait that no test outlasts. */
const PATIENT = 'set keyseq-timeout 600000\n';
const PATIENT_VI = `${PATIENT}set editing-mode vi\n`;
const ESCAPE = '\x1b[27u';

test('kitty is asked for alternate keys, unless the init file turns extended keys off', async (t) => {
  t.true((await typed(EXTENDED)).written.includes('\x1b[>5u'));
  const off = await typed({ ...EXTENDED, inputrc: 'set enable-extended-keys off' }, `a${ENTER}`);
  t.deepEqual([off.results, ['\x1b[>', '\x1b[<'].filter((code) => off.written.includes(code))], [['a'], []]);
});

for (const [name, inputrc, keys, line] of [
  ['Ctrl+A on AZERTY', '', ['\x1b[97::113;5u'], '‸one two'],
  ['Ctrl+A on a Greek layout', '', ['\x1b[945::97;5u'], '‸one two'],
  ['Alt+B on a Russian layout', '', ['\x1b[1080::98;3u'], 'one ‸two'],
  ['Alt with a Russian letter that is bound', '"\\eи": "!"', ['\x1b[1080::98;3u'], 'one two!‸'],
  ['Ctrl with a letter that has no control code', '', ['\x1b[27;5;1084~'], 'one two‸'],
  ['Shift with Caps Lock in xterm', '', ['\x1b[27;2;113~', '\x1b[27;2;81~'], 'one twoqQ‸'],
  ['the same with Alt', PATIENT_VI, ['\x1b[27;4;120~'], 'one t‸w'],
  ['the micro sign with Caps Lock', '', ['\x1b[181::109;193u'], 'one twoµ‸'],
  ["xterm's Ctrl+`, which is C-@", '"\\C-@": "!"', ['\x1b[27;5;96~'], 'one two!‸'],
  ["xterm's Ctrl+}, which is C-]", '', [C('a'), '\x1b[27;6;125~', 'w'], 'one t‸wo'],
  ["xterm's Ctrl+{, which is Escape", PATIENT_VI, ['\x1b[27;6;123~'], 'one tw‸o'],
  ['Ctrl+| in kitty, which is not C-\\', '"\\x1c": "!"', ['\x1b[92:124;6u'], 'one two‸'],
  ['M-<', '', ['\x1b[44:60;4u'], 'oldest‸'],
  ['C-_', '', ['\x1b[45:95;6u'], '‸'],
  ['F1', '"\\eOP": "!"', ['\x1b[P'], 'one two!‸'],
  ["Ctrl with the keypad's Left", '', ['\x1b[57417;5u'], 'one ‸two'],
  ["the keypad's digits in a count", '', [M('1'), '\x1b[57399;129u', 'x'], `one two${'x'.repeat(10)}‸`],
  ['a modifier key within a sequence', '', [C('x'), '\x1b[57442;5u', '\x1b[117;5u'], '‸'],
  ['Escape as Meta', PATIENT, [ESCAPE, 'b'], 'one ‸two'],
  ['Escape in vi', PATIENT_VI, [ESCAPE], 'one tw‸o'],
  ['Escape in a search', PATIENT, [C('r'), 'old', ESCAPE, 'b'], 'b‸oldest'],
  ['a quoted Escape', PATIENT, [C('v'), ESCAPE], 'one two\x1b‸'],
  ['a quoted Alt+[', PATIENT, [C('v'), '\x1b[91;3u'], 'one two\x1b[‸'],
  ['Alt+_, which then starts no reply', PATIENT, ['\x1b[45:95;4u', 'Gi='], 'one twonewestGi=‸'],
  ["vi's F and r", PATIENT_VI, [ESCAPE, 'F', '\x1b[32;2u', 'r', '\x1b[57441;2u', '\x1b[57400u'], 'one‸1two'],
  [
    'the application keypad',
    'set enable-keypad on',
    [...'jklmnopyX'].map((key) => `\x1bO${key}`),
    'one two*+,-./09=‸',
  ],
  ['its Enter', 'set enable-keypad on', ['\x1bOM'], '‸'],
]) {
  test(`a code is its key: ${name}`, async (t) => {
    const options = { ...EXTENDED, inputrc, history: { entries: ['oldest', 'newest'] } };
    t.is((await typed(options, 'one two', ...keys)).line, line);
  });
}

for (const [name, bindings, codes] of [
  ['Ctrl+Enter', ['13;5u', '27;5;13~'], ['13;133u', '13;69:2u', '57414;5u']],
  ['Shift+Enter', ['13;2u', '27;2;13~'], ['13;130u']],
  ['Ctrl+Shift+A', ['97;6u', '27;6;65~', '65;6u'], ['97:65;134u', '97:65:113;6u']],
  ['Ctrl+,', ['44;5u', '27;5;44~'], ['1073::44;5u']],
  ['Super+A', ['97;9u'], ['97;137u']],
  ['F13', ['57376u'], ['57376;129u']],
]) {
  test(`a binding of ${name} holds in each of its codes`, async (t) => {
    const keys = [...bindings, ...codes].map((code) => `\x1b[${code}`);
    for (const binding of bindings) {
      const session = await typed({ ...EXTENDED, inputrc: `"\\e[${binding}": "!"` }, ...keys);
      t.is(session.line, `${'!'.repeat(keys.length)}‸`, binding);
    }
  });
}

for (const [when, keys] of [
  ['in a line', 'да'],
  ['while a completer is awaited', 'a\t'],
  ['in a paste that never ends', '\x1b[200~a'],
]) {
  test(`Ctrl+C on a Russian layout interrupts ${when}`, async (t) => {
    const session = await new Session({ ...EXTENDED, complete: () => new Promise(() => {}) }).read();
    await session.type(keys, '\x1b[1089::99;197u');
    await session.until(() => session.results.length > 0);
    t.true(session.results[0] instanceof InterruptError);
  });
}
