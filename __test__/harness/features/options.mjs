// The options of an editor that has some features on.

import { RAW } from './plan.mjs';

const WORDS = [
  ...'alpha alps beta bet'.split(' '),
  { text: 'also', description: `d${RAW}` },
  `al${RAW}`,
  '漢字語',
  '/help',
  '@file',
  ...Array.from({ length: 12 }, (_, index) => `a${index}`),
];
const VARIABLES = `show-all-if-ambiguous mark-modified-lines blink-matching-paren colored-completion-prefix
  history-preserve-point revert-all-at-newline skip-completed-text`.split(/\s+/);

function inputrcFor(on) {
  const lines = [
    on.vi && 'set editing-mode vi',
    on.vim && 'set vi-dialect vim',
    on.mode && 'set show-mode-in-prompt on',
    on.sideways && 'set horizontal-scroll-mode on',
    on.variables && [
      ...VARIABLES.map((name) => `set ${name} on`),
      'set history-size 5',
      '"\\C-t": menu-complete',
    ],
    on.list && '"\\C-r": search-history-list',
    // Its default would start a text editor.
    !on.vim && ['set keymap vi-command', 'v: vi-insertion-mode'],
  ];
  return lines.flat().filter(Boolean).join('\n');
}

/**
 * `see` is given all text that reaches the program. `later` holds an answer back if it is slow, and `fold` gives a
 * paste's display.
 */
export function optionsFor(on, { file, see, later, verdict, fold }) {
  const spansOf = (text) =>
    Array.from(text.matchAll(/[a-f]+/g), ({ index, 0: run }) => ({
      start: index,
      end: index + run.length,
      style: 'red',
    }));
  const bind = (command, ...all) => all.map((keys) => ({ keys, command }));
  return {
    inputrc: { text: inputrcFor(on) },
    history: {
      entries: ['alpha one', 'two\nlines;', `be${RAW}`, 'foo bar '.repeat(15)],
      ...(on.share && { file, share: true }),
    },
    footer: on.footer && 'footer\n\x1b[2mrow two',
    placeholder: on.placeholder && 'type here',
    validate: on.validate && ((text) => verdict(see(text))),
    onChange: on.onChange && (({ line }) => void see(line)),
    onPaste: on.fold && ((text) => ({ text: see(text), display: fold(text) })),
    complete:
      (on.complete || on.slowComplete) && (({ line }) => (see(line), later(on.slowComplete, () => WORDS))),
    menu: (on.typingMenu && 'typing') || (on.tabMenu && 'tab'),
    match: on.fuzzy && 'fuzzy',
    hint: on.hint && (on.fuzzy ? 'history' : (text) => (see(text).endsWith('a') ? `fter${RAW}` : '')),
    highlight: on.highlight && ((text) => spansOf(see(text))),
    ...(on.multiLine && {
      isComplete: (text) => /[;a ]$/.test(see(text)),
      indent: () => '  ',
      continuationPrompt: (number) => '⋮'.repeat(1 + (number % 2)),
    }),
    rightPrompt: on.right && '‹›',
    transientPrompt: on.transient && '% ',
    commands: {
      slow: (context) => later(true, () => context.insert(see(context.line).slice(0, 2).toWellFormed())),
      wrap: (context) => void (context.line = `(${see(context.line)})`),
      pass: (context) => (see(context.line), context.pass()),
    },
    bindings: [
      ...(on.commands ? [...bind('slow', '\\C-]'), ...bind('wrap', '\\C-\\\\')] : []),
      ...(on.passedKeys ? bind('pass', '\\C-c', '\\C-d', '\\d', '\\r', '\\e[A', '\\C-k', '/') : []),
    ],
  };
}
