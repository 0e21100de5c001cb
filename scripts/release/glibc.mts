// The oldest glibc on which a released binary loads.

import { readFileSync } from 'node:fs';

/** docs/compatibility.md promises this. */
export const GLIBC_FLOOR = '2.17';

const byVersion = new Intl.Collator('en', { numeric: true }).compare;

/** Throws if the binary needs a newer one. It names each version that it needs in its table of strings. */
export function checkGlibc(binary: string): void {
  const versions = readFileSync(binary, 'latin1').match(/(?<=\0GLIBC_)[\d.]+(?=\0)/g) ?? [];
  const needed = versions.toSorted(byVersion).at(-1);
  if (needed && byVersion(needed, GLIBC_FLOOR) > 0)
    throw new Error(`${binary} needs glibc ${needed}, and a release must load on ${GLIBC_FLOOR}`);
}
