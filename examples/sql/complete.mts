// Completes keywords, and the tables and columns of the schema.

import type { Candidate, Completer } from 'keyline';
import { columns } from './database.mjs';

const KEYWORDS =
  `and as by create delete distinct drop from group having insert into join limit not null on or
  order select set table update values view where`.split(/\s+/);

const quote = (name: string): string =>
  /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !KEYWORDS.includes(name.toLowerCase())
    ? name
    : `"${name.replaceAll('"', '""')}"`;

const candidate = (name: string, description: string): Candidate => ({ text: quote(name), description });

export const complete: Completer = ({ line, cursor }) => {
  const [, before = '', word = ''] = /^(.*[^\p{L}\p{N}_"]|)(.*)$/su.exec(line.slice(0, cursor)) ?? [];
  const start = cursor - word.length;
  const all = columns();
  const tables = [...new Set(all.map(({ table }) => table))];
  if (/\b(?:from|join|into|update|table)\s+$/i.test(before)) {
    return { start, candidates: tables.map((table) => candidate(table, 'table')) };
  }
  // After `moons.`, that table's columns. Otherwise those of the tables that the statement names, on any line.
  const owner = /\b(\w+)\.$/.exec(before)?.[1];
  const named = tables.filter((table) => (owner ?? line).toLowerCase().includes(table.toLowerCase()));
  const names = all
    .filter(({ table }) => named.length === 0 || named.includes(table))
    .map(({ table, name, type }) => candidate(name, `${type} in ${table}`));
  return { start, candidates: owner || word === '' ? names : [...names, ...KEYWORDS] };
};
