// The syntax tree of an init file.

/** A place in a file. Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** A piece of a line, without its quotes if it had any. */
export interface Word extends Position {
  text: string;
}

/** `set NAME VALUE` */
export interface SetStatement extends Position {
  type: 'set';
  name: Word;
  /** What stands between the quotes, or else the rest of the line. Escapes are left as written. */
  value: Word;
}

/** `KEYS: COMMAND`, `KEYS: "MACRO"`, or with nothing after the colon an unbinding. */
export interface BindStatement extends Position {
  type: 'bind';
  keys: Uint8Array;
  command?: Word;
  macro?: Uint8Array;
}

/** `$include PATH` */
export interface IncludeStatement extends Position {
  type: 'include';
  path: Word;
}

/** `$if` with everything up to its `$endif`. */
export interface IfStatement extends Position {
  type: 'if';
  /** Undefined if it could not be read, which counts as false. */
  condition: Condition | undefined;
  consequent: Statement[];
  alternate: Statement[];
}

export type Statement = SetStatement | BindStatement | IncludeStatement | IfStatement;

export type Comparison = '==' | '!=' | '<' | '>' | '<=' | '>=';

export type Condition =
  | { type: 'mode'; mode: 'emacs' | 'vi' }
  | { type: 'term'; name: string }
  | { type: 'version'; comparison: Comparison; major: number; minor: number }
  | { type: 'variable'; name: Word; comparison: '==' | '!='; value: string }
  | { type: 'application'; name: string };

/** Something wrong in an init file. */
export interface Problem extends Position {
  message: string;
  /** What would mend it. */
  suggestion?: string;
  /** Present if this is no mistake, such as a command that only Bash has. */
  severity?: 'note';
}

export interface Inputrc {
  statements: Statement[];
  /** A line that could not be read is listed here, and left out of `statements`. */
  problems: Problem[];
}
