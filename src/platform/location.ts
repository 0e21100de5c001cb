// Where this code runs from: the package's own folder, or somebody's bundle.

/** The running file of the package. Undefined in a bundle, where `module` is the bundler's own. */
export function packagedFile(): string | undefined {
  return typeof __filename === 'string' && module.filename === __filename ? __filename : undefined;
}

/** An ES module has no `__filename`, and Bun makes it that of the source. Then the program's file is the best guess. */
export function bundleFile(): string {
  return typeof __filename === 'string' && !process.versions.bun ? __filename : (process.argv[1] ?? '');
}
