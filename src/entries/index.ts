// `keyline`.

export type { Candidate, Completer, CompletionRequest, Completions } from '../completion/completer';
export { fileCompleter, type FileCompleterOptions } from '../completion/files';
export { Editor } from '../editor/editor';
export type { EditorOptions, ReadOptions } from '../editor/options';
export { InterruptError } from '../errors/errors';
export type { History, HistoryOptions } from '../history/history';
export type { Binding, KeyBinding } from '../inputrc/binding';
export type { Diagnostic } from '../inputrc/source';
export type { CommandName, KeymapName, Variables } from '../inputrc/names';
export { parseInputrc } from '../inputrc/parse';
export type * as Syntax from '../inputrc/syntax';
export type { Span } from '../line/highlight';
export type { Command, CommandContext, FoldedPaste, LineOptions, LineState } from '../line/options';
export type { Environment } from '../platform/process';
export type { Style, StyleName } from '../terminal/style';
