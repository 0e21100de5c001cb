// SQLite, in its WebAssembly build, on a small database in memory.

import sqlite3InitModule, { type SqlValue } from '@sqlite.org/sqlite-wasm';

const { capi, oo1 } = await sqlite3InitModule();
const database = new oo1.DB();
database.exec(`
  create table planets (name text primary key, radius_km integer);
  create table moons (name text primary key, planet text references planets, discovered integer);
  insert into planets values ('Earth', 6371), ('Mars', 3390), ('Jupiter', 69911);
  insert into moons values ('Moon', 'Earth', null), ('Phobos', 'Mars', 1877), ('Io', 'Jupiter', 1610);
`);

/** SQLite knows which semicolons end a statement, and which are in a string, a comment or a trigger. */
export const isComplete = (sql: string): boolean => sql.trim() === '' || capi.sqlite3_complete(sql) === 1;

/** Every column of every table and view, as they are now. */
export function columns(): { table: string; name: string; type: string }[] {
  const tables = database.selectValues(`select name from sqlite_schema where type in ('table', 'view')`);
  return tables.map(String).flatMap((table) => {
    try {
      const rows = database.selectArrays('select name, type from pragma_table_info(?)', [table]);
      return rows.map(([name, type]) => ({ table, name: String(name), type: String(type).toLowerCase() }));
    } catch {
      // A view of a table that was dropped has none.
      return [];
    }
  });
}

/** Runs each statement in turn, and yields the rows of those that have any, under the names of their columns. */
export function* run(sql: string): Generator<SqlValue[][]> {
  let statement = '';
  for (const piece of sql.split(/(?<=;)/)) {
    statement += piece;
    if (!isComplete(statement)) continue;
    yield* runOne(statement);
    statement = '';
  }
  yield* runOne(statement);
}

function* runOne(sql: string): Generator<SqlValue[][]> {
  if (sql.trim() === '') return;
  const columnNames: string[] = [];
  const rows = database.exec(sql, { columnNames, rowMode: 'array', returnValue: 'resultRows' });
  if (rows.length > 0) yield [columnNames, ...rows];
}
