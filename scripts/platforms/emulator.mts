/** A way to run another platform's Node on Linux x64. */
export interface Emulator {
  /** Rust's name for the platform. */
  target: string;
  /** The Debian packages that it needs, each with a program or a file that shows it is installed. */
  packages: Record<string, string>;
  /** Readies the emulator and the linker, and returns the command that starts Node. */
  prepare(): [string, ...string[]];
  /** Ends whatever the emulator has left running. */
  stop?(): void;
}
