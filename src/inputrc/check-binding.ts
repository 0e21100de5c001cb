// Bindings that are read without trouble, but cannot be what was meant.

import { native } from '../platform/native';
import { namedKey } from './keys';
import { mistake } from './problem';
import { Scanner } from './scanner';
import type { BindStatement, Problem } from './syntax';

/** The keys that people write by name, though no name means anything within quotes. */
const NAME =
  '(?:tab|space|spc|ret|return|enter|newline|lfd|esc|escape|del|delete|rubout|backspace|bs|insert|' +
  'left|right|up|down|home|end|page-?(?:up|down)|pg(?:up|dn)|f\\d\\d?)(?:-?arrow)?';
const MODIFIER = '(?:(?:control|ctrl|meta|alt|shift|c|m)[-+])';
const KEY_BY_NAME = new RegExp(`^(?:${MODIFIER}+(?:.|${NAME})|${NAME})$`, 'i');
const SEE_KEYS = 'run keyline keys and press the key to see its spelling';

type Rule = [pattern: RegExp, cause: string, suggestion: string];

/** Each pattern sees the text between the quotes, with each `\\` as one NUL. The first that matches is reported. */
const KEY_RULES: Rule[] = [
  [/\\E/, '\\E is the letter E', 'write Escape as \\e'],
  [/\\(?:[cm]|[cC]trl|CTRL|control|meta|[aA]|[aA]lt)-./, 'this is no modifier', 'write \\C- or \\M-'],
  [/\\(?:S|[sS]hift)-.|\\[CM]-(?:S|[sS]hift)-./, 'Shift is no modifier', SEE_KEYS],
  [
    new RegExp(`^(?:\\\\${MODIFIER}|\\\\e)+${NAME}$`, 'i'),
    "within quotes, a key's name is read as its letters",
    SEE_KEYS,
  ],
  [
    /(?:\\[CM]-[^\\]?|\\e)[CM]-./,
    'a modifier with no backslash is a letter and a dash',
    'write \\C- or \\M-',
  ],
  [/\\[CM](?!-.|ontrol-.|eta-.)/, 'a modifier needs a dash and then a key', 'write it as in \\C-a'],
  [/^\\e-[a-z]$/i, 'this is Escape, a dash and a letter', 'remove the dash'],
  [/^\\e0[A-DFHa-d]$/, 'this has a zero where terminals send the letter O', 'write \\eO'],
  [/^\0(?:[CM]-.|e[[O].)/, 'a doubled backslash is the backslash key', 'write one backslash'],
  [/^\/(?:[CM]-.|e\[.)/, 'a slash starts no escape', 'write a backslash'],
  [/^\^\[./, '^[ is read as two characters', 'write Escape as \\e'],
  [/^\^[A-Z?]$/, 'a caret is read as itself', 'write Ctrl as \\C-'],
  [/^(?:e|ESC)?\[(?:[A-DZ]|[\d;]+[A-Z~])$/, 'this sequence lacks its Escape', 'start it with \\e['],
  [/\\[CM]-\S \\[CM]-/, 'the space between these keys is a key too', 'remove it'],
  [/\\(?![abdefnrtvCM]|x[\da-fA-F])[a-zA-Z]/, 'this is no escape, so it is read as a letter', SEE_KEYS],
];

/** The same slips, as far as a macro's text cannot mean them. */
const MACRO_RULES: Rule[] = [
  [/\\E\[/, '\\E is the letter E', 'write Escape as \\e'],
  [/\\(?:[cm]|[cC]trl)-./, 'this is no modifier', 'write \\C- or \\M-'],
];

function firstBroken(rules: Rule[], written: string): [cause: string, suggestion: string] | undefined {
  const text = written.replaceAll('\\\\', '\0');
  const rule = rules.find(([pattern]) => pattern.test(text));
  return rule && [rule[1], rule[2]];
}

const spelled = ({ keys }: BindStatement): string => `"${native().spell(keys)}"`;

function quotedKeysProblem(statement: BindStatement, written: string): Problem | undefined {
  const broken = firstBroken(KEY_RULES, written);
  if (broken) return mistake(statement, `${broken[0]}, so this binds ${spelled(statement)}`, broken[1]);
  // A word in small letters with a macro is an abbreviation, as in "ret": "return".
  const isAbbreviation = statement.macro && /^[a-z\d]+$/.test(written);
  if (isAbbreviation || !KEY_BY_NAME.test(written)) return;
  const suggestion = namedKey(written) ? 'remove the quotes' : SEE_KEYS;
  return mistake(statement, `within quotes, ${written} is ${written.length} keys`, suggestion);
}

/** Ctrl keeps five bits of any character, so one with no control code becomes some other key. */
function controlProblem(statement: BindStatement, text: string): Problem | undefined {
  const pattern =
    /^\s*(?:"(?:\\e|\\M-)?\\C-([!#->]|\\[tr])"|(?:m-|meta-)?(?:c|ctrl|control)-([!-9;->]|tab|ret|return)\s*:)/i;
  const [, quoted, key = quoted] = pattern.exec(text) ?? [];
  if (!key) return undefined;
  const message = `Ctrl with ${key} has no control code, so this binds ${spelled(statement)}`;
  return mistake(statement, message, SEE_KEYS);
}

function macroProblem(scanner: Scanner, isCommand: (name: string) => boolean): Problem | undefined {
  const quote = scanner.next;
  const written = scanner.quoted();
  if (!written) return undefined;
  if (/^(?:[a-z]+(?:-[a-z]+)+|complete|undo|yank)$/.test(written.text) && isCommand(written.text))
    return mistake(written, `within quotes, ${written.text} is text to type`, 'remove the quotes to run it');
  const broken = firstBroken(MACRO_RULES, written.text);
  if (broken) return mistake(written, ...broken);
  // A quote does not end the macro if the same word has a later one.
  scanner.adjoining(new RegExp(`\\S*${quote}(?!\\S)`, 'y'));
  const rest = scanner.rest();
  if (rest.text.startsWith('#') || !rest.text.endsWith(quote)) return undefined;
  const message = 'the macro ends before this, which is ignored';
  return mistake(rest, message, `write a quote in a macro as \\${quote}`);
}

/** `text` is the statement's line, which has the keys as they were written. */
export function bindingProblem(
  statement: BindStatement,
  text: string,
  isCommand: (name: string) => boolean,
): Problem | undefined {
  const scanner = new Scanner(text, statement.line, []);
  const quoted = scanner.next === '"' ? scanner.quoted() : undefined;
  const problem = (quoted && quotedKeysProblem(statement, quoted.text)) ?? controlProblem(statement, text);
  if (problem) return problem;
  scanner.match(quoted ? /:/y : /.[^ \t:]*[ \t]*:*/y);
  if (statement.macro) return /["']/.test(scanner.next) ? macroProblem(scanner, isCommand) : undefined;
  const second = statement.command && scanner.word() && scanner.match(/(?:"[^"]+"|[\w-]+-.):|set \S+-/y);
  return second && mistake(second, 'this follows the command and is ignored', 'give it a line of its own');
}
