/** The platforms that have a prebuilt binary, by the names napi-rs gives them. */
export const PLATFORMS: readonly string[] = [
  'darwin-arm64',
  'darwin-x64',
  'linux-arm64-gnu',
  'linux-arm64-musl',
  'linux-x64-gnu',
  'linux-x64-musl',
  'win32-arm64-msvc',
  'win32-x64-msvc',
];

/** The package that holds a platform's binary. It has a scope, so that nobody else can publish under the name. */
export function packageOf(platform: string): string {
  return `@keyline/${platform}`;
}

/** The names that this machine may go by. Trying both C libraries is quicker than finding out which it has. */
export function platformNames(): string[] {
  const machine = `${process.platform}-${process.arch}`;
  if (process.platform === 'linux') return [`${machine}-gnu`, `${machine}-musl`];
  return [process.platform === 'win32' ? `${machine}-msvc` : machine];
}
