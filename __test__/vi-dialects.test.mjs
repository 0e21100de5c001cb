// vi in several lines, in both dialects. cases/vim.jsonl has a thousand more edits, with Vim's outcome.
import test from 'ava';

import { C, ENTER, ESC, LEFT, paste, VI } from './harness/keys.mjs';
import { Session, typed } from './harness/session.mjs';

const VIM = `${VI}set vi-dialect vim\n`;
const DIALECTS = { readline: VI, vim: VIM };
const history = { entries: ['make clean', 'ls -l'] };

/** A session in command mode, on the character after the caret. */
async function on(before, inputrc, options) {
  const [head, tail] = before.split('‸');
  const session = await new Session({ inputrc, ...options }).read('> ', { initial: head + tail });
  const steps = [...new Intl.Segmenter().segment(tail)].length;
  return session.type(LEFT.repeat(steps - 1), ESC, C('g'));
}

function edits(dialects, rows) {
  for (const dialect of dialects) {
    for (const [before, keys, after] of rows) {
      test(`${dialect}: ${JSON.stringify(keys)} on ${JSON.stringify(before)}`, async (t) => {
        const session = await on(before, DIALECTS[dialect]);
        t.is((await session.type(...[keys].flat())).line, after);
      });
    }
  }
}

edits(
  ['readline', 'vim'],
  [
    ['one\n‸two\nsix', 'ddp', 'one\nsix\n‸two'],
    ['one\n‸two\nsix', 'yyp', 'one\ntwo\n‸two\nsix'],
    ['one\n‸two', 'yy2P', 'one\n‸two\ntwo\ntwo'],
    ['‸one\ntwo', 'ddp', 'two\n‸one'],
    ['‸one', `yyox${ESC}p`, 'one\nx\n‸one'],
    ['‸one\ntwo\nsix', 'dj', '‸six'],
    ['one\n‸two\nsix', 'dG', '‸one'],
    ['one\n‸two\nsix', 'dgg', '‸six'],
    ['one\n‸two\nsix', 'ckx', 'x‸\nsix'],
    ['‸a\nb, c', 'df,', '‸a\nb, c'],
    ['a, b\n‸c', 'dF,', 'a, b\n‸c'],
    ['‸a, b', 'dt,', '‸, b'],
    ['f(‸1)', 'ct)22', 'f(22‸)'],
    ['one\n‸two\nsix', 'ox = 1', 'one\ntwo\nx = 1‸\nsix'],
    ['‸a', `2Ox${ESC}`, 'x\n‸x\na'],
    ['‸a\nb', `ox${ESC}j.`, 'a\nx\nb\n‸x'],
    ['‸a\nb', `ox${ESC}ugg`, '‸a\nb'],
    ['‸a b c d e f g', '2d3w', '‸g'],
    ['‸a\nb\n\nc', 'd}', '‸\nc'],
    ['a\n‸b\n\nc', 'dap', '‸c'],
    ['a\n\n‸b\nc', 'yipP', 'a\n\n‸b\nc\nb\nc'],
    ['‸a\n\n\tb', '>G', '  ‸a\n\n          b'],
    ['‸a\nb\nc', '2>>j.', '  a\n    ‸b\n  c'],
    ['‸éa\nb', 'gUU', '‸ÉA\nb'],
    ['‸AB', 'gugu', '‸ab'],
    ['‸f(\n  )', 'J', 'f(‸)'],
    ['‸a\nb\nc\nd', 'Vjd', '‸c\nd'],
    ['‸a\nb\nc\nd\ne', 'Vjd.', '‸e'],
    ['‸ab\ncd', 'VjU', '‸AB\nCD'],
    ['‸a\nb', 'V2>', '    ‸a\nb'],
    ['‸a\nb', 'yyjVp', 'a\n‸a'],
    ['‸ab', `V${ESC}x`, '‸b'],
    ['‸abc', 'Vvld', '‸c'],
    ['‸a\nb\nc', '"ayyj"Ayyj"aP', 'a\nb\n‸a\nb\nc'],
    ['‸a\nb', 'yyj"_ddp', 'a\n‸a'],
    ['‸ab cd', 'ywx"0P', 'ab‸ b cd'],
    ['‸a\nb\nc', 'dddd"1p.', 'c\nb\n‸a'],
    ['‸a\nb\nc', '2"add"ap', 'c\n‸a\nb'],
    ['‸ab', '"!x', '‸b'],
    ['‸a\nb\nc', `qqA;${ESC}jq@q@@`, 'a;\nb;\nc‸;'],
    ['‸a', ['qqAb', `${ESC}[27u`, `Oc${ESC}q@q`], '‸c\ncb\nab'],
    ['‸abcdefgh', 'qaxqqb2@aq@b', '‸fgh'],
    ['‸a,b,c', 'qqf,rxq9@q', 'axb‸xc'],
    ['‸abcd', 'qqxZxq@q', '‸d'],
    ['‸abcde', 'qqxqqQxq@q', '‸e'],
    ['a‸bc', 'd%', 'a‸bc'],
    ['a‸bc', 'c%l', 'ab‸c'],
    ['‸a\nb\nc', 'Vj>gv>', '    ‸a\n    b\nc'],
    ['‸ab\ncd', 'jlmaggx`a', 'b\nc‸d'],
    ['a‸b\ncd', '}``', 'a‸b\ncd'],
    ['a\n‸b', "gg''", 'a\n‸b'],
    ['‸a\nb\nc', 'gjgjgk', 'a\n‸b\nc'],
    ['a\nb\nc\n‸d\ne', '3Jgg.', 'a‸ b\nc\nd e'],
    ['‸a\nb\nc\nd', 'yyjVpj.', 'a\na\n‸d'],
    ['‸abcd', ['Vvl', paste('xy')], 'xy‸cd'],
    ['a\n‸b\nc', ['V', paste('x\ny'), 'u'], 'a\n‸b\nc'],
  ],
);

edits(
  ['readline'],
  [
    ['‸ab', 'yyp', 'aa‸bb'],
    ['a‸b\nc', 'YP', 'a‸bb\nc'],
    ['‸ab', 'ddyyp', 'a‸b'],
    ['‸ab', `3ix${ESC}`, '‸xab'],
    ['‸ab  ', 'cwx', 'x‸'],
    ['cd my_di‸r', `a${C('w')}`, 'cd my_‸'],
    ['ls ‸-', `a${C('w')}`, 'ls‸'],
  ],
);

edits(
  ['vim'],
  [
    ['‸ab', 'yyp', 'ab\n‸ab'],
    ['a‸b\nc', 'YP', '‸ab\nab\nc'],
    ['‸ab', `3ix${ESC}`, 'xx‸xab'],
    ['‸abcde', `2Rxy${ESC}`, 'xyx‸ye'],
    ['‸ab', '3rx', '‸ab'],
    ['‸a\nb\nc\nd\ne', '50%', 'a\nb\n‸c\nd\ne'],
    ['‸a\nb', 'd101%', '‸a\nb'],
    ['‸a\nb', `A()${LEFT}x${ESC}j.`, 'a(x)\n‸xb'],
    ['‸a\nb', `A()${LEFT}${ESC}j.`, 'a()\nb(‸)'],
    ['‸abc\ndef', 'jxggxxU', '‸abc\nef'],
    ['‸abc\ndef', 'xxjUu', '‸c\ndef'],
    ['‸ab', `A c d${C('u')}`, 'ab‸'],
    ['‸ab', `Acd${C('w')}`, 'ab‸'],
    ['‸ab', `Acd${C('w')}${C('w')}`, '‸'],
    ['ab\n‸cd', `i${C('w')}`, 'ab‸cd'],
    ['a‸b\nc', `ix${C('t')}${C('t')}${C('d')}y${ESC}j.`, '  axyb\nx‸yc'],
    ['‸ab', `${C('d')}x`, '‸b'],
    ['‸a\n  b', 'G', 'a\n  ‸b'],
    ['‸a\nbcd', '$j', 'a\nbc‸d'],
    ['‸a\nb', ' ', 'a\n‸b'],
    ['‸日本語のテキスト', 'dw', '‸のテキスト'],
    ['‸e\u{301}🇯🇵x', 'vlrz', '‸zzx'],
    ['{\n  ‸a\n}', 'ci{x', '{\nx‸\n}'],
    ['‸f("a)", b) c', 'd%', '‸ c'],
    ['f(a(‸bb)c)', 'vi(i(d', 'f(‸)'],
    ['‸abcdef', 'vld.', '‸ef'],
    ['‸abcd', `vl${ESC}$gvd`, '‸cd'],
    ['‸ab cd', 'yiwwviwp0P', 'c‸dab ab'],
    ['‸ab cd', `cwone two${C('w')}six${ESC}u`, '‸ab cd'],
    ['‸abcd', `xxx3u2${C('r')}`, '‸cd'],
    ['a‸b\nc', 'Ju', 'a‸b\nc'],
    ['‸abcdef', 'qqxxq@qu', '‸cdef'],
    ['‸ab', `${C('e')}x`, '‸b'],
  ],
);

for (const [dialect, inputrc] of Object.entries(DIALECTS)) {
  test(`${dialect}: the dot repeats a change on a later line`, async (t) => {
    const session = await typed({ inputrc }, `a b${ESC}0dw`, ENTER, `c d${ESC}0.`, ENTER);
    await session.type(`e${ESC}A;`, ENTER, `f${ESC}.`, ENTER);
    t.deepEqual(session.results, ['b', 'd', 'e;', 'f;']);
  });

  test(`${dialect}: a draft of several lines comes back from history`, async (t) => {
    for (const away of [
      'G',
      'kkk',
      'ggkx',
      `/clean${ENTER}`,
      `/nowhere${ENTER}`,
      `${C('r')}clean${C('j')}`,
    ]) {
      const keys = dialect === 'vim' && away.startsWith(C('r')) ? `a${away}${ESC}` : away;
      const session = await typed({ inputrc, history }, paste('one\ntwo'), ESC, keys, 'jjj');
      t.is(session.line.replace('‸', ''), 'one\ntwo', away);
    }
  });

  test(`${dialect}: a recording that is played stops at the last line, short of history`, async (t) => {
    const session = await on('a\nb\n‸c', inputrc, { history });
    t.is((await session.type(`qqA;${ESC}kq9@q`)).line, 'a‸;\nb;\nc;');
  });

  test(`${dialect}: yank-last-arg in command mode appends a space and the word`, async (t) => {
    const bound = `${inputrc}set keymap vi-command\n"\\C-o": yank-last-arg`;
    t.is((await typed({ inputrc: bound, history }, 'wc', ESC, C('o'), '!')).line, 'wc -l!‸');
  });
}

test("the user's bindings hold wherever the dialect is set, and move an operator's motion too", async (t) => {
  const bindings = 'set keymap vi-command\nv: end-of-line\nn: next-history\ng: vi-delete\n';
  for (const inputrc of [VIM + bindings, `${VI}${bindings}set vi-dialect vim`]) {
    t.is((await (await on('‸a\nb\ncde', inputrc)).type('dnvg')).line, 'c‸d');
  }
});

test("o and O take the program's indentation", async (t) => {
  const session = await on('‸{\n}', VI, { isComplete: () => false, indent: () => '  ' });
  t.is((await session.type(`oa${ESC}jOb`)).line, '{\n  a\n  b‸\n}');
});

test('a selection shows as the active region, and ends when the program changes the line', async (t) => {
  const inputrc = `${VIM}set show-mode-in-prompt on\nset enable-active-region off\nset keymap vi\nZ: own`;
  const session = await on('a‸bcd', inputrc, { commands: { own: (context) => context.insert('x') } });
  await session.type('vl');
  t.deepEqual([session.screen, session.styles(0)], [['(vis)> ab‸cd'], '........##']);
  await session.type('Z');
  t.deepEqual([session.screen, session.styles(0)], [['(cmd)> abx‸cd'], '']);
});

test('the prompt says while keys are recorded', async (t) => {
  const session = await on('‸a', VI);
  t.deepEqual((await session.type('qw')).screen, ['(recording @w) > ‸a']);
  t.deepEqual((await session.type('q')).screen, ['> ‸a']);
});

for (const [dialect, inputrc] of Object.entries(DIALECTS)) {
  test(`${dialect}: gj and gk go by rows of the screen, in a selection too`, async (t) => {
    const row = '0123456789';
    const session = await on(`‸${row.repeat(3)}\nsecond`, inputrc, { columns: 12, continuationPrompt: '> ' });
    const cursorAfter = async (keys) => (await session.type(keys)).editor.cursor;
    t.deepEqual([await cursorAfter('gj'), await cursorAfter('gj'), await cursorAfter('gj')], [12, 24, 31]);
    t.deepEqual([await cursorAfter('2gk'), await cursorAfter('Vgk')], [12, 0]);
  });
}
