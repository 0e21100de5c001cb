// Backspace takes a whole cluster, but only one mark in the scripts that are typed mark by mark.
import test from 'ava';

import { BACKSPACE, C, ENTER, ESC, LEFT, M, VI } from './harness/keys.mjs';
import { typed } from './harness/session.mjs';

for (const [script, text, left] of [
  ['Thai', 'ไม่', 'ไม'],
  ['Thai, with two marks', 'ที่', 'ที'],
  ['Thai, with sara am', 'น้ำ', 'น้'],
  ['Lao', 'ບໍ່', 'ບໍ'],
  ['Khmer', 'ខ្មែ', 'ខ្ម'],
  ['Hindi', 'स्त्री', 'स्त्र'],
  ['Hindi, with a joiner', 'क्\u200d', 'क्'],
  ['Bengali', 'বাং', 'বা'],
  ['Tamil', 'மிழ்', 'மிழ'],
  ['Sinhala', 'සිං', 'සි'],
  ['Latin', 'ae\u0301', 'a'],
  ['Hangul', 'a\u1112\u1161\u11ab', 'a'],
  ['emoji', 'a👩‍👩‍👧', 'a'],
]) {
  test(`Backspace in ${script}`, async (t) => {
    for (const inputrc of ['', VI])
      t.is((await typed({ inputrc }, `${text}!`, LEFT, BACKSPACE)).line, `${left}‸!`);
  });
}

test('a count takes that many marks', async (t) => {
  t.is((await typed({}, 'กที่', M('2'), BACKSPACE)).line, 'กท‸');
});

test("moving, Delete and vi's x and X still go by clusters", async (t) => {
  t.is((await typed({}, 'กที่', LEFT, C('d'))).line, 'ก‸');
  t.is((await typed({ inputrc: VI }, `ที่ที่ที่${ESC}`, 'Xx')).line, '‸ที่');
});

test('Backspace takes one mark in the text of a search', async (t) => {
  const history = { entries: ['ไม้', 'ไป'] };
  t.is((await typed({ history }, C('r'), 'ไม่', BACKSPACE, ENTER)).results[0], 'ไม้');
  t.is((await typed({ history }, M('p'), 'ไม่', BACKSPACE, ENTER, ENTER)).results[0], 'ไม้');
});
