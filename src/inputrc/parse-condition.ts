// Reads what follows `$if`.

import { cited } from './problem';
import { BadLine, type Scanner } from './scanner';
import type { Comparison, Condition, Word } from './syntax';

const COMPARISON = /[=!<>]=|[=<>]/y;

export function parseCondition(scanner: Scanner): Condition {
  const spaced = scanner.match(/(?:mode|term)(?:[ \t]+[=!]=?|!=|==|=(?=[ \t]+[^ \t#]))/iy);
  if (spaced) throw misspelledTest(spaced, scanner.word());
  const subject = scanner.match(/(?:mode|term)=|version(?=[ \t]*[=!<>])/iy)?.text.toLowerCase();
  if (subject === 'term=') return { type: 'term', name: scanner.word().text };
  if (subject === 'mode=') return parseMode(scanner);
  if (subject === 'version') return parseVersion(scanner);

  const name = scanner.word();
  if (name.text === '') throw new BadLine(name, '$if has no condition', 'add one, such as mode=vi or Bash');
  if (name.text.includes('=')) {
    throw new BadLine(
      name,
      `cannot read the condition ${cited(name)}`,
      'to test a variable, put a space before =',
    );
  }
  const operator = scanner.match(COMPARISON);
  if (!operator) return { type: 'application', name: name.text };
  if (/[<>]/.test(operator.text))
    throw new BadLine(operator, 'a variable has no order', 'compare with == or !=');
  const value = (scanner.next === '"' && scanner.quoted()) || scanner.word();
  return { type: 'variable', name, comparison: operator.text === '!=' ? '!=' : '==', value: value.text };
}

function misspelledTest(test: Word, value: Word): BadLine {
  const subject = test.text.slice(0, 4);
  const meant = `${subject}=${value.text.slice(0, 60)}`;
  return test.text.includes('!')
    ? new BadLine(test, `${subject} cannot be tested with !=`, `write ${meant} and use $else`)
    : new BadLine(test, `${subject} takes one = with no spaces around it`, `write ${meant}`);
}

function parseMode(scanner: Scanner): Condition {
  const word = scanner.word();
  const mode = word.text.toLowerCase();
  if (mode === 'emacs' || mode === 'vi') return { type: 'mode', mode };
  throw new BadLine(word, `unknown mode ${cited(word)}`, 'write mode=emacs or mode=vi');
}

function parseVersion(scanner: Scanner): Condition {
  const operator = scanner.match(COMPARISON)?.text;
  const version = scanner.word();
  const [, major, minor] = /^(\d+)(?:\.(\d*))?$/.exec(version.text) ?? [];
  if (!operator || !major) {
    throw new BadLine(version, `cannot read the version ${cited(version)}`, 'write it as in version >= 8.1');
  }
  const comparison = (operator === '=' ? '==' : operator) as Comparison;
  return { type: 'version', comparison, major: Number(major), minor: Number(minor ?? 0) };
}
