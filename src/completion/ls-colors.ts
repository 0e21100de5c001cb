// The colours that `LS_COLORS` gives to file names and to the prefix of completions.

import type { Environment } from '../platform/process';

const DEFAULTS = 'di=01;34:ln=01;36:pi=33:so=01;35:bd=01;33:cd=01;33:ex=01;32';

function parse(env: Environment): Map<string, string> {
  const entries = `${DEFAULTS}:${env.LS_COLORS ?? ''}`.split(':').map((entry) => entry.split('='));
  return new Map(entries.map(([key = '', parameters = '']) => [key, `\x1b[${parameters}m`]));
}

/** Gives the escape sequence for a file, by its kind (`di`, `ex`, ...) or if it is plain by its name's ending. */
export function fileColors(env: Environment): (name: string, kind: string) => string | undefined {
  const colors = parse(env);
  const endings = [...colors].filter(([key]) => key.startsWith('*')).toReversed();
  return (name, kind) =>
    (kind === 'fi' ? endings.find(([key]) => name.endsWith(key.slice(1)))?.[1] : undefined) ??
    colors.get(kind);
}

/** As in GNU Readline: the colour of this made-up ending, or else that of sockets. */
export function prefixColor(env: Environment): string | undefined {
  const colors = parse(env);
  const ending = 'readline-colored-completion-prefix';
  return colors.get(`*.${ending}`) ?? colors.get(`*${ending}`) ?? colors.get('so');
}
