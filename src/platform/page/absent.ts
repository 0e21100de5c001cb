// What a page does not have: files, a home, ttys, signals and other programs.

function lacking(what: string): () => never {
  return () => {
    throw new Error(`a page has no ${what}`);
  };
}

const no = (): boolean => false;
const nothing = (): undefined => undefined;

export const exists = no;
export const readSmallFile = lacking('files');
export const dirname = (): string => '';
export const join = (...parts: string[]): string => parts.join('/');
export const resolve = (...parts: string[]): string => parts.at(-1) ?? '';

export const homeOf = nothing;
export const expandTilde = (path: string): string => path;

export const IS_WINDOWS: boolean = false;
export const environment = (): Record<string, string> => ({});
export const warn = (warning: unknown): void => console.warn(warning);
export const standardInput = lacking('standard input');
export const standardOutput = lacking('standard output');
export const captureConsole = lacking('standard output');
export const editExternally = lacking('external editor');
export const suspendJob = lacking('job control');
export const signalGuard = lacking('signals');
export const interruptibleInput = nothing;

export const decodeKeys = nothing;
export const isKeyDecoder = no;

export const ttyOf = nothing;
export const isOwnTty = no;
export const isDirect = no;
export const editsByItself = no;
export const canSuspend = no;
export const refreshSize = nothing;
export const stopReading = nothing;
export const readWhile = lacking('tty');
export const takeOverflowingInput = lacking('tty');
export const takeCookedInput = lacking('tty');
export const writeToTty = (_: unknown, text: string): string => text;
