// A menu of commands after a leading `/`, and one of files after `@`.

import { type Completer, fileCompleter } from 'keyline';

export const COMMANDS = [
  { text: '/help', description: 'list the keys' },
  { text: '/retry', description: 'edit the last question' },
  { text: '/quit', description: 'leave' },
];

const completeFile = fileCompleter();

export const complete: Completer = (request) => {
  const before = request.line.slice(0, request.cursor);
  if (/^\/\w*$/.test(before)) return { candidates: COMMANDS, suffix: '', selected: 0 };
  if (/(?<!\S)@(?:\\.|\S)*$/.test(before)) return { ...completeFile(request), selected: 0 };
  return [];
};
