// Whether something in dist/ has to be built again.

import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const RUST_SOURCES = ['crates', 'Cargo.toml', 'Cargo.lock'];

function changedAt(path: string): number {
  if (!existsSync(path)) return 0;
  const inside = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [];
  return Math.max(...['', ...inside].map((each) => statSync(join(path, each)).mtimeMs));
}

export function isStale(product: string | undefined, sources: string[]): boolean {
  return !product || sources.some((source) => changedAt(source) > changedAt(join('dist', product)));
}
