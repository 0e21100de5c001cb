// What to say of a command or variable that Keyline does not have: whose it is, or what was meant.

import { native } from '../platform/native';
import { didYouMean } from './nearest';
import { cited, mistake, note } from './problem';
import type { Problem, Word } from './syntax';

export type NameKind = 'command' | 'variable';

/** What `bind -l` lists in Bash and Keyline lacks. */
const BASH = `alias-expand-line bash-vi-complete complete-command complete-filename complete-hostname
complete-into-braces complete-username complete-variable dabbrev-expand display-shell-version
dynamic-complete-history glob-complete-word glob-expand-word glob-list-expansions
history-and-alias-expand-line history-expand-line insert-last-argument magic-space
possible-command-completions possible-filename-completions possible-hostname-completions
possible-username-completions possible-variable-completions shell-expand-line spell-correct-word
vi-edit-and-execute-command`;
const RLWRAP = `rlwrap-accept-line-and-forget rlwrap-call-editor rlwrap-direct-keypress rlwrap-direct-prefix
rlwrap-hotkey rlwrap-hotkey-without-history`;
const CLINK = `clink- cua- win- copy-line-to-clipboard ctrl-c expand-env-vars page-up reload-lua-state show-rl-help
up-directory`;

/** The names of other programs that read the same file. A name that ends with a dash stands for all that start so. */
const OTHERS: Record<NameKind, Record<string, string>> = {
  command: {
    Bash: BASH,
    rlwrap: RLWRAP,
    GDB: 'tui-',
    Clink: CLINK,
    'Windows Readline': 'paste-from-clipboard',
  },
  variable: {
    Clink: 'completion-auto-query-items history-point-at-end-of-anchored-search',
    'Japanese Readline': 'kanji-code',
  },
};

/** zsh reads no inputrc, so its names are mistakes, and too far from Readline's to be found by spelling. */
const FROM_ZSH = new Map([
  ['history-beginning-search-backward', 'history-search-backward'],
  ['history-beginning-search-forward', 'history-search-forward'],
  ['history-incremental-search-backward', 'reverse-search-history'],
  ['history-incremental-search-forward', 'forward-search-history'],
  ['up-line-or-history', 'previous-history'],
  ['down-line-or-history', 'next-history'],
  ['backward-delete-word', 'backward-kill-word'],
  ['delete-word', 'kill-word'],
  ['reverse-menu-complete', 'menu-complete-backward'],
  ['edit-command-line', 'edit-and-execute-command'],
  ['vi-cmd-mode', 'vi-movement-mode'],
]);

function ownerOf(kind: NameKind, name: string): string | undefined {
  const wanted = name.toLowerCase().replaceAll('_', '-');
  const isIt = (each: string) => (each.endsWith('-') ? wanted.startsWith(each) : wanted === each);
  return Object.entries(OTHERS[kind]).find(([, names]) => names.split(/\s/).some(isIt))?.[0];
}

/** Keyline's names, then those of other programs. */
export function knownNames(kind: NameKind): string[] {
  const own = (kind === 'command' ? native().commands() : native().variables()).map(({ name }) => name);
  const others = Object.values(OTHERS[kind]).flatMap((names) => names.split(/\s/));
  return [...own, ...others.filter((name) => !name.endsWith('-'))];
}

function remedy(kind: NameKind, { text }: Word, candidates: string[]): string {
  if (kind === 'variable' && text === '-o')
    return 'set -o is for the shell, so write set editing-mode vi or emacs';
  if (kind === 'variable' && /[=:]/.test(text)) return 'put only a space between the name and the value';
  if (kind === 'command' && text.includes('\\')) return 'put a macro in double quotes';
  const meant = kind === 'command' && FROM_ZSH.get(text);
  if (kind === 'command' && /^(?:nop|noop|no-op|none|nothing|undefined-key)$/.test(text))
    return 'did you mean do-nothing?';
  if (meant) return `that is zsh's name for ${meant}`;
  return (
    didYouMean(text, candidates) ?? "if it is another program's, put it under $if with that program's name"
  );
}

/** `candidates` are the names that may have been meant. */
export function unknownNameProblem(kind: NameKind, name: Word, candidates: string[]): Problem {
  const message = `unknown ${kind} ${cited(name)}`;
  const owner = ownerOf(kind, name.text);
  if (!owner) return mistake(name, message, remedy(kind, name, candidates));
  return note(
    name,
    `${message}, which is ${owner}'s`,
    owner === 'Bash' ? 'put it under $if Bash' : undefined,
  );
}
