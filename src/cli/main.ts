// The command's arguments, and which of its parts they ask for.

import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { bindings } from './bindings';
import { check } from './check';
import { keys } from './keys';
import { node } from './node';
import { type Request, UsageError } from './request';
import { messageOf } from '../errors/errors';
import { didYouMean } from '../inputrc/nearest';

const HELP = `Usage: keyline COMMAND [FILE] [OPTIONS]
       keyline node [ARGS]

Looks at an inputrc as Keyline reads it. Without FILE, that is your own.

Commands:
  check      list mistakes and notes, in every branch, and exit with 1 on a mistake
  bindings   list the bindings and variables in force, as an inputrc
  keys       show each key you press, and what it is bound to
  node       run Node with ARGS, and with your inputrc in its REPL and node:readline

Options:
  --name NAME   the program's name, for $if NAME (may be repeated)
  --term TERM   the terminal's name, for $if term=TERM
  --json        print JSON
  -h, --help    print this help
  --version     print the version`;

const COMMANDS = new Map<string, (request: Request) => number | Promise<number>>(
  Object.entries({ check, bindings, keys }),
);

function parse(args: string[]) {
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        name: { type: 'string', multiple: true },
        term: { type: 'string' },
        json: { type: 'boolean' },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean' },
      },
    });
  } catch (error) {
    throw new UsageError(messageOf(error).split('. ')[0]);
  }
}

async function run(args: string[]): Promise<number> {
  if (args[0] === 'node') return node(args.slice(1));
  const { values, positionals } = parse(args);
  const { name: names = [], term = process.env.TERM, json = false } = values;
  const [name, file, extra] = positionals;
  if (values.help || values.version) {
    console.log(values.help ? HELP : json ? JSON.stringify({ version }) : version);
    return 0;
  }
  if (name === undefined) throw new UsageError('name a command: check, bindings, keys or node');
  if (name === 'node') throw new UsageError('node must come first, and its options after it');
  const command = COMMANDS.get(name);
  if (!command)
    throw new UsageError(
      [`unknown command ${name}`, didYouMean(name, [...COMMANDS.keys(), 'node'])].filter(Boolean).join(': '),
    );
  if (extra !== undefined) throw new UsageError(`${name} takes one file, so ${extra} is one too many`);
  return command({ file, names, env: { ...process.env, TERM: term }, json });
}

/** Resolves to the exit status. */
export async function main(args: string[]): Promise<number> {
  try {
    return await run(args);
  } catch (error) {
    console.error(
      `keyline: ${messageOf(error)}${error instanceof UsageError ? '\nSee keyline --help.' : ''}`,
    );
    return 2;
  }
}
