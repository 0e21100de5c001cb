// `keyline/browser`.

export type { Candidate, Completer, CompletionRequest, Completions } from '../completion/completer';
export type { Editor } from '../editor/editor';
export type { ReadOptions } from '../editor/options';
export { InterruptError } from '../errors/errors';
export type { KeyBinding } from '../inputrc/binding';
export type { Variables } from '../inputrc/names';
export type { Diagnostic } from '../inputrc/source';
export type { Span } from '../line/highlight';
export type { Command, CommandContext, LineOptions } from '../line/options';
export type { Style } from '../terminal/style';
export { attach, type BrowserOptions } from '../xterm/page';
export type { Terminal } from '../xterm/protocol';
