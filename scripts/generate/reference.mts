// The reference page of commands and variables.

import { binding } from './binding.mjs';

const KEYMAPS = ['emacs', 'vi-insert', 'vi-command'];

function code(text: string): string {
  const escaped = text.replaceAll('|', '\\|');
  return text.includes('`') ? `\`\` ${escaped} \`\`` : `\`${escaped}\``;
}

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Groups key sequences that differ only in their last character, which counts up. */
function runsOf(sequences: string[]): string[][] {
  const runs: string[][] = [];
  let next = '';
  for (const keys of sequences) {
    const plain = keys.replace(/\\(["\\])$/, '$1');
    if (plain === next) runs.at(-1)?.push(keys);
    else runs.push([keys]);
    next = plain.slice(0, -1) + String.fromCharCode(plain.charCodeAt(plain.length - 1) + 1);
  }
  return runs;
}

function keysOf(command: string, keymap: string): string {
  const bound = new binding.Core('dumb').bindings(keymap).filter((each) => each.command === command);
  const shown = (keys = '') => code(keys.replace(/ $/, '\\040'));
  return runsOf(bound.map(({ keys }) => keys))
    .map((run) => (run.length > 3 ? `${shown(run[0])} … ${shown(run.at(-1))}` : run.map(shown).join(' ')))
    .join(' ');
}

export function reference(): string {
  const all = binding.commands();
  const commands = all.filter(({ name, command }) => name === command);
  const families = [...new Set(commands.map(({ family }) => family))].map((family) => {
    const rows = commands
      .filter((each) => each.family === family)
      .map(({ name, summary }) => [code(name), summary, ...KEYMAPS.map((keymap) => keysOf(name, keymap))]);
    return `### ${family}\n\n${table(['command', 'what it does', ...KEYMAPS], rows)}`;
  });
  const aliases = all
    .filter(({ name, command }) => name !== command)
    .map(({ name, command, key }) => [code(name), code(command) + (key ? `, as ${code(key)}` : '')]);
  const variables = binding.variables().map(({ name, summary, default: value }) => {
    const shown =
      typeof value === 'boolean' ? (value ? 'on' : 'off') : binding.spell(Buffer.from(String(value)));
    return [code(name), code(shown), summary];
  });
  return `# Commands and variables

<!-- Generated from the core's tables by \`npm run generate\`. -->

Keys are spelled as in an [init file](init-file.md). \`keyline bindings\` lists those in force for you.

## Commands

${families.join('\n\n')}

### Other names

GNU Readline's synonyms, and Reline's method names. \`process_key\` and \`run_for_operators\` are Reline's own
dispatch, so binding them gives a diagnostic. As in Reline, any name may be written with underscores for its dashes.

${table(['name', 'means'], aliases)}

## Variables

Those marked "No effect" are accepted so that an init file reads cleanly, and mean nothing on a UTF-8 stream.

${table(['variable', 'default', 'effect'], variables)}
`;
}
