// Values that a variable accepts, but cannot be what was meant.

import { cited, mistake, note } from './problem';
import type { Problem, SetStatement } from './syntax';

export function booleanProblem({ name, value }: SetStatement, text: string): Problem | undefined {
  if (/^(?:on|off|1|0|)$/i.test(text)) return undefined;
  const isOffMeant = /^(?:no|none|never|false|of|off\W.*)$/i.test(text);
  return (isOffMeant ? note : mistake)(
    value,
    `${name.text} takes ${cited({ text })} as off`,
    'write on or off',
  );
}

export function numberProblem(
  { name, value }: SetStatement,
  text: string,
  read: number,
): Problem | undefined {
  if (/^[-+]?\d+$/.test(text)) return undefined;
  const message = `${name.text} takes ${cited({ text })} as ${read}`;
  if (/timeout$/i.test(name.text) && /^\d+ ?ms$/.test(text))
    return note(value, message, 'leave out the unit');
  const unlimited = /^history-size$/i.test(name.text) ? ', or -1 for no limit' : '';
  return mistake(value, message, `write a whole number in digits alone${unlimited}`);
}

export function textProblem({ name, value }: SetStatement, line: string): Problem | undefined {
  const { text, column } = value;
  if (/\\E\[/.test(text)) return mistake(value, '\\E is the letter E', 'write Escape as \\e');
  if (text.startsWith('"')) return mistake(value, 'this quote is never closed', 'add " where the value ends');
  if (line[column - 1] === '"') {
    // The value has lost its two quotes.
    const end = { line: value.line, column: column + text.length + 2 };
    const isFollowed = /^\s*[^\s#]/.test(line.slice(end.column - 1));
    return isFollowed
      ? mistake(end, 'this follows the closing quote and is ignored', 'move it inside')
      : undefined;
  }
  if (/^'.*'(?:\s*#.*)?$/.test(text))
    return mistake(value, `single quotes become part of ${name.text}`, 'write double quotes');
  if (/\s#+ ?\w/.test(text))
    return mistake(value, `the comment becomes part of ${name.text}`, 'put the value in double quotes');
  return undefined;
}
