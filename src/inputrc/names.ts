// Generated from the core's tables by `npm run generate`.

export type KeymapName =
  | 'emacs'
  | 'vi-insert'
  | 'vi'
  | 'emacs-standard'
  | 'emacs-ctlx'
  | 'emacs-meta'
  | 'vi-command'
  | 'vi-move';

/** The variables that an init file sets. */
export interface Variables {
  /** The escape sequence that styles the plain text after the active region. */
  'active-region-end-color': string;
  /** The escape sequence that styles the active region. */
  'active-region-start-color': string;
  /** How to ring the bell: `none`, `visible` (a flash of the screen) or `audible`. */
  'bell-style': 'none' | 'visible' | 'audible';
  /** No effect: keys never come from the tty's settings, so your bindings of `C-w`, `C-u` and `C-v` hold. */
  'bind-tty-special-chars': boolean;
  /** After a closing bracket is typed, show the cursor on its partner for half a second. */
  'blink-matching-paren': boolean;
  /** No effect: the line is always Unicode text. */
  'byte-oriented': boolean;
  /** Colour the prefix that listed completions share, by `LS_COLORS`. */
  'colored-completion-prefix': boolean;
  /** Colour listed file names by their type, by `LS_COLORS`. */
  'colored-stats': boolean;
  /** What `insert-comment` puts before the line. */
  'comment-begin': string;
  /** The columns that a list of completions may use. 0 lists one per row; negative is the whole width. */
  'completion-display-width': number;
  /** Complete without regard to case. */
  'completion-ignore-case': boolean;
  /** With `completion-ignore-case`, also take `-` and `_` as the same. */
  'completion-map-case': boolean;
  /** In a list of completions, a shared prefix longer than this becomes an ellipsis. 0 keeps it. */
  'completion-prefix-display-length': number;
  /** Ask before listing this many completions or more. 0 never asks. */
  'completion-query-items': number;
  /** Read a byte of 128 or more as ESC and its low seven bits. This rules out typing beyond ASCII. */
  'convert-meta': boolean;
  /** Make the completion keys insert themselves. */
  'disable-completion': boolean;
  /** Show `^C` and `^Z` when they interrupt or suspend. */
  'echo-control-characters': boolean;
  /** `emacs` or `vi`. Also sets `keymap`. */
  'editing-mode': 'emacs' | 'vi';
  /** What `show-mode-in-prompt` shows in emacs mode. */
  'emacs-mode-string': string;
  /** Mark pasted text and search matches. */
  'enable-active-region': boolean;
  /** Ask the terminal to bracket pastes, so that nothing in them runs as a command. Also sets `enable-active-region`. */
  'enable-bracketed-paste': boolean;
  /** Let a program ask the terminal for kitty and modifyOtherKeys codes, which tell Shift+Enter from Enter. */
  'enable-extended-keys': boolean;
  /** Put the keypad and arrows in application mode while a line is read. */
  'enable-keypad': boolean;
  /** No effect: a terminal's eight-bit Meta would be taken for UTF-8 text. */
  'enable-meta-key': boolean;
  /** Replace `~` with the home directory when completing a file name. */
  'expand-tilde': boolean;
  /** No effect: Meta always means an ESC prefix. */
  'force-meta-prefix': boolean;
  /** Keep the cursor's position when walking through history. */
  'history-preserve-point': boolean;
  /** How many history entries to keep. 0 keeps none, negative is unlimited, and anything but a number is 500. */
  'history-size': number;
  /** Scroll a long line sideways on one row instead of wrapping it. */
  'horizontal-scroll-mode': boolean;
  /** No effect: input is always read as UTF-8. */
  'input-meta': boolean;
  /** The keys that end an incremental search without running as commands. */
  'isearch-terminators': string;
  /** The keymap that later bindings go to. */
  'keymap': KeymapName;
  /** Milliseconds to wait when the keys so far are both a binding and the start of a longer one. Zero, negative or not a number waits for the next key, but ESC then leaves vi's insert mode at once. */
  'keyseq-timeout': number;
  /** Add a slash to a completed directory. */
  'mark-directories': boolean;
  /** Show `*` before a history line that has been changed. */
  'mark-modified-lines': boolean;
  /** Add a slash to a completed link to a directory. */
  'mark-symlinked-directories': boolean;
  /** Complete names that start with a dot even when the word does not. */
  'match-hidden-files': boolean;
  /** Make `menu-complete` offer the shared prefix before the first match. */
  'menu-complete-display-prefix': boolean;
  /** No effect: another name for `input-meta`. */
  'meta-flag': boolean;
  /** No effect: output is always UTF-8. */
  'output-meta': boolean;
  /** Show a long list of completions a screen at a time. */
  'page-completions': boolean;
  /** Setting it sets `bell-style`: to `visible` if on, to `audible` if off. */
  'prefer-visible-bell': boolean;
  /** List completions across the screen rather than down it. */
  'print-completions-horizontally': boolean;
  /** Forget all edits of history lines when a line is accepted. */
  'revert-all-at-newline': boolean;
  /** Search history without regard to case. */
  'search-ignore-case': boolean;
  /** List several completions at once instead of ringing the bell. */
  'show-all-if-ambiguous': boolean;
  /** List several completions at once when they add nothing to the word. */
  'show-all-if-unmodified': boolean;
  /** Show the mode's string just before the prompt's last line. */
  'show-mode-in-prompt': boolean;
  /** When completing inside a word, do not repeat the part that follows the cursor. */
  'skip-completed-text': boolean;
  /** What `show-mode-in-prompt` shows in vi command mode. */
  'vi-cmd-mode-string': string;
  /** `readline` or `vim`: whose meaning a vi key has where the two differ. */
  'vi-dialect': 'readline' | 'vim';
  /** What `show-mode-in-prompt` shows in vi insert mode. */
  'vi-ins-mode-string': string;
  /** How many spaces vi's `>` adds and `<` takes away. */
  'vi-shift-width': number;
  /** What `show-mode-in-prompt` shows in vi visual mode. */
  'vi-visual-mode-string': string;
  /** Add a character that tells each listed file's type. */
  'visible-stats': boolean;
  /** Measure East Asian Ambiguous characters, such as `→`, `é` and `я`, as two cells, for a terminal that draws them so. */
  'wide-ambiguous-characters': boolean;
}

/** The built-in commands, under GNU Readline's names and Reline's. */
export type CommandName =
  | 'beginning-of-line'
  | 'end-of-line'
  | 'forward-char'
  | 'backward-char'
  | 'forward-byte'
  | 'backward-byte'
  | 'forward-word'
  | 'backward-word'
  | 'shell-forward-word'
  | 'shell-backward-word'
  | 'next-screen-line'
  | 'previous-screen-line'
  | 'character-search'
  | 'character-search-backward'
  | 'set-mark'
  | 'exchange-point-and-mark'
  | 'arrow-key-prefix'
  | 'select-forward-char'
  | 'select-backward-char'
  | 'select-forward-word'
  | 'select-backward-word'
  | 'select-next-line'
  | 'select-previous-line'
  | 'select-to-beginning-of-line'
  | 'select-to-end-of-line'
  | 'self-insert'
  | 'quoted-insert'
  | 'tab-insert'
  | 'insert-newline'
  | 'bracketed-paste-begin'
  | 'delete-char'
  | 'backward-delete-char'
  | 'forward-backward-delete-char'
  | 'delete-horizontal-space'
  | 'transpose-chars'
  | 'transpose-words'
  | 'shell-transpose-words'
  | 'upcase-word'
  | 'downcase-word'
  | 'capitalize-word'
  | 'overwrite-mode'
  | 'undo'
  | 'redo'
  | 'revert-line'
  | 'kill-line'
  | 'backward-kill-line'
  | 'unix-line-discard'
  | 'kill-whole-line'
  | 'kill-word'
  | 'backward-kill-word'
  | 'shell-kill-word'
  | 'shell-backward-kill-word'
  | 'unix-word-rubout'
  | 'unix-filename-rubout'
  | 'kill-region'
  | 'copy-region-as-kill'
  | 'copy-forward-word'
  | 'copy-backward-word'
  | 'yank'
  | 'yank-pop'
  | 'previous-history'
  | 'next-history'
  | 'beginning-of-history'
  | 'end-of-history'
  | 'fetch-history'
  | 'operate-and-get-next'
  | 'reverse-search-history'
  | 'forward-search-history'
  | 'search-history-list'
  | 'non-incremental-reverse-search-history'
  | 'non-incremental-forward-search-history'
  | 'non-incremental-reverse-search-history-again'
  | 'non-incremental-forward-search-history-again'
  | 'history-search-backward'
  | 'history-search-forward'
  | 'history-substring-search-backward'
  | 'history-substring-search-forward'
  | 'yank-nth-arg'
  | 'yank-last-arg'
  | 'vi-fetch-history'
  | 'vi-search'
  | 'vi-search-again'
  | 'vi-yank-arg'
  | 'complete'
  | 'possible-completions'
  | 'insert-completions'
  | 'menu-complete'
  | 'menu-complete-backward'
  | 'old-menu-complete'
  | 'delete-char-or-list'
  | 'export-completions'
  | 'vi-complete'
  | 'tilde-expand'
  | 'vi-tilde-expand'
  | 'digit-argument'
  | 'universal-argument'
  | 'vi-arg-digit'
  | 'start-kbd-macro'
  | 'end-kbd-macro'
  | 'call-last-kbd-macro'
  | 'print-last-kbd-macro'
  | 'vi-record-macro'
  | 'vi-play-macro'
  | 'vi-movement-mode'
  | 'vi-insertion-mode'
  | 'vi-append-mode'
  | 'vi-insert-beg'
  | 'vi-append-eol'
  | 'vi-open-line-below'
  | 'vi-open-line-above'
  | 'vi-replace'
  | 'vi-overstrike'
  | 'vi-overstrike-delete'
  | 'vi-next-word'
  | 'vi-prev-word'
  | 'vi-end-word'
  | 'vi-prev-end-word'
  | 'vi-next-paragraph'
  | 'vi-prev-paragraph'
  | 'vi-first-line'
  | 'vi-last-line'
  | 'vi-current-line'
  | 'vi-last-print'
  | 'vi-first-print'
  | 'vi-column'
  | 'vi-char-search'
  | 'vi-match'
  | 'vi-set-mark'
  | 'vi-goto-mark'
  | 'vi-goto-mark-line'
  | 'vi-visual-mode'
  | 'vi-visual-line-mode'
  | 'vi-visual-other-end'
  | 'vi-reselect'
  | 'vi-set-register'
  | 'vi-delete-to'
  | 'vi-change-to'
  | 'vi-yank-to'
  | 'vi-downcase-to'
  | 'vi-upcase-to'
  | 'vi-change-case-to'
  | 'vi-indent-to'
  | 'vi-dedent-to'
  | 'vi-subst'
  | 'vi-delete'
  | 'vi-rubout'
  | 'vi-unix-word-rubout'
  | 'vi-put'
  | 'vi-yank-pop'
  | 'vi-change-char'
  | 'vi-change-case'
  | 'vi-join-lines'
  | 'vi-join-lines-as-is'
  | 'vi-redo'
  | 'vi-undo'
  | 'vi-eof-maybe'
  | 'accept-line'
  | 'accept-line-now'
  | 'insert-comment'
  | 'edit-and-execute-command'
  | 'interrupt'
  | 'suspend'
  | 'abort'
  | 'clear-screen'
  | 'clear-display'
  | 'redraw-current-line'
  | 're-read-init-file'
  | 'emacs-editing-mode'
  | 'vi-editing-mode'
  | 'execute-named-command'
  | 'do-lowercase-version'
  | 'skip-csi-sequence'
  | 'do-nothing'
  | 'dump-functions'
  | 'dump-variables'
  | 'dump-macros'
  | 'tty-status'
  | 'ed_newline'
  | 'ed_force_submit'
  | 'ed_prev_char'
  | 'em_delete_prev_char'
  | 'vi_delete_prev_char'
  | 'ed_delete_prev_word'
  | 'ed_prev_word'
  | 'ed_beginning_of_history'
  | 'ed_move_to_beg'
  | 'vi_zero'
  | 'em_capitol_case'
  | 'search_next_char'
  | 'search_prev_char'
  | 'ed_clear_screen'
  | 'em_delete'
  | 'key_delete'
  | 'em_delete_or_list'
  | 'ed_argument_digit'
  | 'ed_ignore'
  | 'ed_unassigned'
  | 'process_key'
  | 'run_for_operators'
  | 'em_lower_case'
  | 'vi_histedit'
  | 'emacs_editing_mode'
  | 'ed_end_of_history'
  | 'ed_move_to_end'
  | 'em_exchange_mark'
  | 'ed_next_char'
  | 'vi_search_next'
  | 'em_next_word'
  | 'ed_search_prev_history'
  | 'ed_search_next_history'
  | 'vi_comment_out'
  | 'key_newline'
  | 'ed_kill_line'
  | 'em_kill_line'
  | 'em_delete_next_word'
  | 'completion_journey_up'
  | 'ed_next_history'
  | 'ed_prev_history'
  | 'ed_quoted_insert'
  | 'incremental_search_history'
  | 'vi_search_prev'
  | 'ed_digit'
  | 'ed_insert'
  | 'em_set_mark'
  | 'ed_transpose_chars'
  | 'ed_transpose_words'
  | 'vi_kill_line_prev'
  | 'em_kill_region'
  | 'em_upper_case'
  | 'vi_add_at_eol'
  | 'vi_add'
  | 'vi_replace_char'
  | 'vi_change_meta'
  | 'vi_change_to_eol'
  | 'vi_next_char'
  | 'vi_prev_char'
  | 'vi_to_next_char'
  | 'vi_to_prev_char'
  | 'vi_to_column'
  | 'ed_delete_next_char'
  | 'vi_delete_meta'
  | 'vi_editing_mode'
  | 'vi-eword'
  | 'vi_end_word'
  | 'vi-eWord'
  | 'vi-end-bigword'
  | 'vi_end_big_word'
  | 'vi_end_of_transmission'
  | 'vi_list_or_eof'
  | 'vi_to_history_line'
  | 'vi-back-to-indent'
  | 'vi_first_print'
  | 'vi_insert_at_bol'
  | 'vi_insert'
  | 'vi_join_lines'
  | 'vi_command_mode'
  | 'vi-fword'
  | 'vi-forward-word'
  | 'vi_next_word'
  | 'vi-fWord'
  | 'vi-forward-bigword'
  | 'vi_next_big_word'
  | 'vi_alias'
  | 'vi-bword'
  | 'vi-backward-word'
  | 'vi_prev_word'
  | 'vi-bWord'
  | 'vi-backward-bigword'
  | 'vi_prev_big_word'
  | 'vi_paste_next'
  | 'vi_paste_prev'
  | 'ed_delete_prev_char'
  | 'vi_yank'
  | 'em_yank'
  | 'em_yank_pop';
