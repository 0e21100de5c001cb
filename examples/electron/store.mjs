// The two files that the page cannot reach by itself.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** @type {(file: string) => string} */
const textOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : '');

/** @param {string} inputrc @param {string} folder */
export function storeIn(inputrc, folder) {
  const file = join(folder, 'history.json');
  return {
    /** @type {() => { inputrc: string, history: string[] }} */
    load: () => ({ inputrc: textOf(inputrc), history: JSON.parse(textOf(file) || '[]') }),
    /** @param {string[]} history */
    save(history) {
      writeFileSync(`${file}.new`, JSON.stringify(history.slice(-1000).map(String)), { mode: 0o600 });
      renameSync(`${file}.new`, file);
    },
  };
}
