// The shape that each option must have.

import type { HistoryOptions } from '../history/history';
import type { KeyBinding } from '../inputrc/binding';
import type { LineOptions } from '../line/options';
import type { EditorOptions, ReadOptions } from './options';
import * as is from '../errors/shapes';

const line: Record<keyof LineOptions, is.Shape> = {
  complete: is.callback,
  menu: is.oneOf('tab', 'typing', false),
  match: is.oneOf('prefix', 'substring', 'fuzzy'),
  isComplete: is.callback,
  validate: is.callback,
  onPaste: is.callback,
  onChange: is.callback,
  placeholder: is.string,
  footer: is.string,
  indent: is.callback,
  highlight: is.callback,
  hint: is.or(
    is.satisfying("'history', a function or false", (value) => typeof value === 'function'),
    'history',
    false,
  ),
  continuationPrompt: is.satisfying('a string or a function', (value) =>
    ['string', 'function'].includes(typeof value),
  ),
  rightPrompt: is.string,
  transientPrompt: is.string,
  extendedKeys: is.boolean,
};

function withEither(one: string, other: string, shape: is.Shape): is.Shape {
  return (value, name) => {
    shape(value, name);
    if (is.isObject(value) && (value[one] === undefined) === (value[other] === undefined)) {
      throw is.mismatch(name, `an object with either ${one} or ${other}`, value);
    }
  };
}

const history = is.object<HistoryOptions>({
  file: is.satisfying('a path', (value) => typeof value === 'string' && value !== ''),
  format: is.oneOf('plain', 'zsh', 'libedit', 'psql'),
  share: is.boolean,
  entries: is.arrayOf(is.string),
  keepDuplicates: is.boolean,
  filter: is.callback,
});

const binding = is.object<KeyBinding>(
  { keys: is.string, keymap: is.string, command: is.string, macro: is.string },
  'keys',
);

export const readOptions = is.object<ReadOptions>({
  ...line,
  secret: is.or(is.object<{ mask: string }>({ mask: is.string }, 'mask'), true, false),
  initial: is.string,
  history: is.or(is.satisfying('a boolean', is.isObject), true, false),
  signal: is.withMethods('an AbortSignal', 'addEventListener', 'throwIfAborted'),
});

export const editorOptions = is.object<EditorOptions>({
  ...line,
  input: is.withMethods('a readable stream', 'on', 'pause', 'resume'),
  output: is.withMethods('a writable stream', 'on', 'write'),
  terminal: is.boolean,
  name: (value, name) => (Array.isArray(value) ? is.arrayOf(is.string) : is.string)(value, name),
  env: is.recordOf(is.or(is.string, undefined)),
  inputrc: is.or(withEither('text', 'path', is.object({ text: is.string, path: is.string })), false),
  history: is.or(history, false),
  commands: is.recordOf(is.callback),
  bindings: is.arrayOf(withEither('command', 'macro', binding)),
  variables: is.satisfying('an object', is.isObject),
  captureConsole: is.boolean,
  onError: is.callback,
});
