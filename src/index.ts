export type { Candidate, Completer, CompletionRequest, Completions } from './completion/completer';
export { fileCompleter, type FileCompleterOptions } from './completion/files';
export { Editor } from './editor';
export { InterruptError } from './errors';
export type { Span, Style, StyleName } from './highlight';
export type { History } from './history/history';
export type { Diagnostic } from './inputrc/evaluate';
export { parseInputrc } from './inputrc/parse';
export type * as Syntax from './inputrc/syntax';
export type { CommandName, KeymapName, Variables } from './names';
export type {
  Binding,
  Command,
  CommandContext,
  EditorOptions,
  Environment,
  HistoryOptions,
  KeyBinding,
  LineOptions,
  ReadOptions,
} from './options';
