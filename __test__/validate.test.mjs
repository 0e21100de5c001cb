// Refusing a line, and keeping one out of history.
import test from 'ava';

import { C, ENTER, LEFT, M } from './harness/keys.mjs';
import { ENV, Session, typed } from './harness/session.mjs';

const validate = (text) => (text.length < 3 ? 'too short' : undefined);

/** A `validate` whose promises the test settles. */
function slowly() {
  const asked = [];
  return {
    asked,
    validate: (text) => new Promise((resolve, reject) => asked.push({ text, resolve, reject })),
  };
}

test('Enter is refused with a message above the footer, which goes when the text changes', async (t) => {
  const session = await typed({ validate, footer: 'footer' }, `ab${ENTER}`, LEFT);
  t.deepEqual([session.screen, session.styles(1)], [['> a‸b', 'too short', 'footer'], '111111111']);
  t.deepEqual((await session.type('x')).screen, ['> ax‸b', 'footer']);
  await session.type(ENTER);
  t.deepEqual([session.results, session.editor.history.entries()], [['axb'], ['axb']]);
});

test('every way of accepting is validated', async (t) => {
  const options = {
    validate,
    commands: { go: (context) => context.accept() },
    bindings: [{ keys: '!', command: 'go' }],
  };
  for (const key of ['\x1b[13;5u', M('#'), C('o'), '!']) {
    const session = await typed(options, 'a', key);
    t.deepEqual([session.results, session.rows[1]], [[], 'too short']);
  }
});

test('a refusal stops a macro, and a refused line is not handed over when input ends', async (t) => {
  const session = await typed({ validate, inputrc: String.raw`"!": "a\rbc\r"` }, '!');
  t.is(session.line, 'a‸');
  session.input.end();
  t.deepEqual((await (await session.settle()).settle()).results, [null]);
});

test("a long message wraps, at the bottom and across a resize, and a user's text in it stays text", async (t) => {
  const session = await typed({ columns: 12, rows: 4, validate: () => 'no \x1b[2J here\nat all' });
  session.editor.print('1\n2\n3');
  t.deepEqual((await session.type(ENTER)).screen, ['1', '2', '3', '> ‸', 'no ^[[2J her', 'e', 'at all']);
  t.deepEqual((await session.resize(20)).screen, ['1', '2', '3', '> ‸', 'no ^[[2J here', 'at all']);
});

test('a dumb terminal gets the message above the line', async (t) => {
  const session = await typed({ validate, env: { ...ENV, TERM: 'dumb' } }, `a${ENTER}`);
  t.deepEqual(session.screen, ['too short', '> a‸']);
});

test('keys wait for a promise', async (t) => {
  const { asked, ...options } = slowly();
  const session = await typed(options, `a${ENTER}b${ENTER}c`);
  t.is(session.line, 'a‸');
  asked[0].resolve('no');
  await session.settle();
  asked[1].resolve();
  await session.settle();
  t.deepEqual([asked.map(({ text }) => text), session.results, session.line], [['a', 'ab'], ['ab'], 'c‸']);
});

test('a verdict does not accept a line that was interrupted, or changed, meanwhile', async (t) => {
  const { asked, ...options } = slowly();
  const session = await typed(options, `a${ENTER}`, C('c'), `b${ENTER}`);
  asked[0].resolve();
  await session.settle();
  session.editor.setLine('other');
  asked[1].resolve();
  await session.settle();
  t.deepEqual([session.results, session.line], [[], 'other‸']);
});

test('a bad result or a failure accepts nothing, and leaves the line intact', async (t) => {
  for (const [bad, message] of [
    [() => true, /TypeError: the result of validate must be a string/],
    [async () => 5, /TypeError: the result of validate must be a string/],
    [() => Promise.reject(new Error('down')), /down/],
  ]) {
    const errors = [];
    const session = await typed({ validate: bad, onError: (error) => errors.push(error) }, `a${ENTER}`, 'b');
    t.deepEqual([session.results, session.line], [[], 'ab‸']);
    t.regex(String(errors), message);
  }
});

test("only a read's own validate sees its secret", async (t) => {
  const session = new Session({ validate: () => t.fail() });
  await (await session.read('> ', { secret: true })).type(`a${ENTER}`);
  await (await session.read('> ', { secret: true, validate })).type(`a${ENTER}`);
  t.deepEqual(session.screen.slice(1), ['> ‸', 'too short']);
  t.deepEqual((await session.type(`bc${ENTER}`)).results, ['a', 'abc']);
});

test('on a pipe a refused line gets its message, and the next is asked for', async (t) => {
  for (const check of [validate, async (text) => validate(text)]) {
    const session = await typed({ terminal: false, validate: check }, 'a\nb\nlong\nlonger\nc');
    session.input.end();
    await session.until(() => session.results.includes(null));
    t.deepEqual(session.results, ['long', 'longer', null]);
    t.is(session.output.text, '> too short\n> too short\n> > > too short\n> ');
  }
});

test('history: false keeps one answer out of history', async (t) => {
  const session = new Session();
  await (await session.read()).type(`kept${ENTER}`);
  await (await session.read('Sure? ', { history: false })).type(`y${ENTER}`);
  t.deepEqual([session.results, session.editor.history.entries()], [['kept', 'y'], ['kept']]);
});
