// The TypeScript types of command, keymap and variable names.

import { binding } from './binding.mjs';

const CHOICES: Record<string, string> = {
  'bell-style': "'none' | 'visible' | 'audible'",
  'editing-mode': "'emacs' | 'vi'",
  keymap: 'KeymapName',
  'vi-dialect': "'readline' | 'vim'",
};

const union = (rows: { name: string }[]): string => rows.map(({ name }) => `\n  | '${name}'`).join('');

export function names(): string {
  const variables = binding
    .variables()
    .map(
      ({ name, summary, default: value }) =>
        `  /** ${summary} */\n  '${name}': ${CHOICES[name] ?? typeof value};`,
    );
  return `// Generated from the core's tables by \`npm run generate\`.

export type KeymapName =${union(binding.keymaps())};

/** The variables that an init file sets. */
export interface Variables {
${variables.join('\n')}
}

/** The built-in commands, under GNU Readline's names and Reline's. */
export type CommandName =${union(binding.commands())};
`;
}
