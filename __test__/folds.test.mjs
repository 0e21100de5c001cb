// Folds and the text around them: what comes back folded, and what is never taken for a fold.
import test from 'ava';

import { BACKSPACE, C, END, ENTER, ESC, HOME, M, PAGE_UP, paste, TAB, UP, VI } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

const LOG = 'log one\nlog two\nlog three';
const onPaste = (text) => (text.includes('\n') ? { text, display: '[log]' } : text);
/** The character that the first fold has in the buffer. */
const TWIN = '\u{d0000}';
const HOLDS_TOKEN = /[\u{d0000}-\u{dffff}]/u;

/** A session whose history ends with `explain LOG now`, in which the log was folded. */
const afterMessage = (options) =>
  typed({ onPaste, history: { entries: ['log file'] }, ...options }, 'explain ', paste(LOG), ` now${ENTER}`);

for (const [way, options, ...keys] of [
  ['Up', {}, UP],
  ['an incremental search', {}, `${C('r')}now`, END],
  ['a search that matches within the fold', {}, `${C('r')}two`, END],
  ['a search with M-p', {}, `${M('p')}three${ENTER}`, END],
  ['a search by prefix', {}, 'ex', PAGE_UP, END],
  ['the history list', { inputrc: '"\\C-r": search-history-list' }, `${C('r')}expl`, ENTER],
  ['a hint', { hint: 'history' }, 'ex', END],
  ["vi's k", { inputrc: VI }, `${ESC}kA`],
]) {
  test(`a message keeps its folds when it is recalled by ${way}`, async (t) => {
    const session = await (await afterMessage(options)).type(...keys);
    t.deepEqual([session.screen.at(-1), session.line], ['> explain [log] now‸', `explain ${LOG} now‸`]);
  });
}

test('so it does when the program brings it back', async (t) => {
  const session = await new Session({ onPaste }).read();
  const [message] = (await session.type('a', paste(LOG), ENTER)).results;
  t.is((await session.read('> ', { initial: message })).screen.at(-1), '> a[log]‸');
  await session.type(C('u'));
  session.editor.setLine(message, 1);
  t.is((await (await session.settle()).settle()).screen.at(-1), '> a‸[log]');
});

test('a search shows a match within a fold once, and goes on from its text', async (t) => {
  const session = await (await afterMessage({ columns: 80 })).type(`${C('r')}log`);
  t.is(session.screen.at(-1), "(reverse-i-search)`log': explain ‸[log] now");
  t.is((await session.type(C('r'))).screen.at(-1), "(reverse-i-search)`log': ‸log file");
  await session.type(C('g'), `${C('r')}log t`, C('w'));
  t.true(session.lines.at(-1).startsWith("(reverse-i-search)`log three': "));
});

test('an entry that only holds the same text as a fold is not folded', async (t) => {
  const session = await afterMessage();
  session.editor.history.add(`other ${LOG}`);
  t.deepEqual((await session.type(UP)).screen.slice(1), ['> other log one', 'log two', 'log three‸']);
});

const COMMAND = {
  commands: { own: (context) => context.insert(TWIN) },
  bindings: [{ keys: '!', command: 'own' }],
};

for (const [way, options, keys, text = TWIN] of [
  ['typed', {}, [TWIN]],
  ['typed with a count', {}, [M('2'), TWIN], TWIN + TWIN],
  ['quoted', {}, [C('v'), TWIN]],
  ['quoted over a selection', {}, ['a', '\x1b[1;2D', C('v'), TWIN]],
  ['pasted', {}, [paste(TWIN)]],
  ['recalled', { history: { entries: [TWIN] } }, [UP, UP]],
  ['searched for', { history: { entries: [TWIN] } }, [C('r'), TWIN]],
  [
    'taken from the list',
    { history: { entries: [TWIN] }, inputrc: '"\\C-r": search-history-list' },
    [C('r'), TWIN, ENTER],
  ],
  ["an entry's last word", { history: { entries: [`a ${TWIN}`] } }, [M('.'), M('.')]],
  ['completed', { complete: () => [{ text: TWIN, suffix: TWIN }] }, [TAB], TWIN + TWIN],
  ['hinted', { hint: () => TWIN }, ['a', END], `a${TWIN}`],
  ['indentation', { indent: () => TWIN }, [M(ENTER)], `\n${TWIN}`],
  ['a home directory', { env: { HOME: TWIN } }, ['~', M('&')]],
  ['inserted by a command', COMMAND, ['!']],
  ["put by vi's r", { inputrc: VI }, [`a${ESC}r${TWIN}`]],
  ["found by vi's f", { inputrc: VI }, [`a${TWIN}${ESC}0f${TWIN}X`]],
  ['recorded and put in vi', { inputrc: VI }, [`${ESC}qaf${TWIN}q"ap`], `f${TWIN}`],
]) {
  test(`the character that a fold has in the buffer is itself when it is ${way}`, async (t) => {
    const session = await typed({ onPaste, ...options }, paste(LOG), ENTER, ...keys, ENTER);
    t.deepEqual(session.results, [LOG, text]);
  });
}

test('so it is as initial text, and when it was killed before there was any fold', async (t) => {
  const session = await new Session({ onPaste }).read('> ', { initial: TWIN });
  await session.type(C('u'), paste(LOG), C('y'), ENTER);
  t.deepEqual(session.results, [LOG + TWIN]);
});

test('text with every such character comes back whole, and is edited a character at a time', async (t) => {
  const plane = Array.from({ length: 0x10000 }, (_, index) => String.fromCodePoint(0xd0000 + index)).join('');
  const session = await typed(
    { onPaste },
    paste(LOG),
    ENTER,
    paste(plane),
    ENTER,
    TWIN + TWIN,
    BACKSPACE,
    ENTER,
  );
  t.deepEqual(session.results, [LOG, plane, TWIN]);
});

for (const [way, options, ...keys] of [
  ['export-completions', { complete: () => [], inputrc: '"\\C-o": export-completions' }, C('o')],
  ['C-w and C-y in a search', {}, HOME, `${C('s')}a`, C('w'), C('y')],
  ['a register that is played', { inputrc: VI }, `${ESC}0"ay$A ${ESC}@a`],
  ['tilde-expand', {}, HOME, '~', M('&')],
]) {
  test(`a fold's character does not get out through ${way}`, async (t) => {
    const session = await typed({ onPaste, ...options }, 'a', paste(LOG), ...keys);
    t.notRegex(session.written + session.line + session.results, HOLDS_TOKEN);
  });
}

test('a message that is later typed out is recalled as it was typed', async (t) => {
  const session = await typed({ onPaste: (text) => ({ text, display: '[paste]' }) }, paste('hello'), ENTER);
  await session.type(`other${ENTER}`, `hello${ENTER}`, UP);
  t.is(session.screen.at(-1), '> hello‸');
});

test('a draft that the program puts aside and brings back is folded as it was', async (t) => {
  const session = await typed({ onPaste }, 'see ', paste(LOG));
  const draft = session.editor.line;
  session.editor.setLine('');
  await session.type(`other${ENTER}`);
  session.editor.setLine(draft);
  t.is((await session.settle()).screen.at(-1), '> see [log]‸');
});
