//! The one table of commands. Their names, dispatch, TypeScript types and reference page all come from it.

use super::motion::{over_shell_words, over_words};
use super::{
    Call, Outcome, argument, complete, dump, edit, history, history_list, isearch, kill, macros, motion,
    search, selection, session, tilde, vi,
};
use crate::editor::Editor;

/// A name that a key can be bound to.
#[derive(Debug, PartialEq, Eq)]
pub struct Name {
    pub name: &'static str,
    pub command: Command,
    /// The key that the command acts as if it was called by.
    pub key: Option<char>,
}

impl Name {
    /// Case matters only where it tells two names apart, as in `vi-bWord` and `vi-bword`.
    pub fn find(name: &str) -> Option<&'static Self> {
        let all = || COMMANDS.iter().chain(ALIASES);
        let find = |name: &str| {
            let exact = all().find(|known| known.name == name);
            exact.or_else(|| all().find(|known| known.name.eq_ignore_ascii_case(name)))
        };
        // Reline reads GNU's names with underscores too.
        find(name).or_else(|| find(&name.replace('_', "-")))
    }
}

macro_rules! commands {
    ($($family:ident { $($(#[doc = $summary:literal])+ $name:literal $command:ident => $run:expr;)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Family { $($family),* }

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command { $($($(#[doc = $summary])+ $command,)*)* }

        /// Each command under its own name, in the order of [`Command`].
        pub static COMMANDS: &[Name] = &[$($(Name { name: $name, command: Command::$command, key: None },)*)*];

        impl Command {
            pub fn name(self) -> &'static Name {
                &COMMANDS[self as usize]
            }

            pub fn summary(self) -> &'static str {
                match self { $($(Self::$command => concat!($($summary),+).trim_ascii(),)*)* }
            }

            pub fn family(self) -> Family {
                match self { $($(Self::$command => Family::$family,)*)* }
            }

            pub(crate) fn run(self, editor: &mut Editor, call: Call) -> Outcome {
                let run: fn(&mut Editor, Call) -> Outcome = match self { $($(Self::$command => $run,)*)* };
                run(editor, call)
            }
        }
    };
}

commands! {
    Moving {
        /// Go to the start of the line.
        "beginning-of-line" BeginningOfLine => motion::beginning_of_line;
        /// Go to the end of the line, or there accept the hint.
        "end-of-line" EndOfLine => motion::end_of_line;
        /// Go one character forward, or at the end accept the hint.
        "forward-char" ForwardChar => motion::forward_char;
        /// Go one character back.
        "backward-char" BackwardChar => |editor, call| motion::forward_char(editor, call.negated());
        /// Go one code point forward, even into a cluster. The cursor never stands inside a code point.
        "forward-byte" ForwardByte => motion::forward_code_point;
        /// Go one code point back, even into a cluster.
        "backward-byte" BackwardByte => |editor, call| motion::forward_code_point(editor, call.negated());
        /// Go to the end of the word, or at the end accept a word of the hint.
        "forward-word" ForwardWord => |editor, call| motion::forward_word(editor, call, over_words);
        /// Go to the start of the word.
        "backward-word" BackwardWord => |editor, call| motion::forward_word(editor, call.negated(), over_words);
        /// As `forward-word`, by Bash's words: quotes hold one together, and blanks and operators end it.
        "shell-forward-word" ShellForwardWord => |editor, call| motion::forward_word(editor, call, over_shell_words);
        /// As `backward-word`, by Bash's words.
        "shell-backward-word" ShellBackwardWord => |editor, call| motion::forward_word(editor, call.negated(), over_shell_words);
        /// Go one row down on the screen.
        "next-screen-line" NextScreenLine => motion::next_screen_line;
        /// Go one row up on the screen.
        "previous-screen-line" PreviousScreenLine => |editor, call| motion::next_screen_line(editor, call.negated());
        /// Read a character and go to where it next occurs.
        "character-search" CharacterSearch => motion::character_search;
        /// Read a character and go to where it last occurred.
        "character-search-backward" CharacterSearchBackward => |editor, call| motion::character_search(editor, call.negated());
        /// Set the mark at the cursor, or at the offset that the argument gives.
        "set-mark" SetMark => motion::set_mark;
        /// Swap the cursor and the mark.
        "exchange-point-and-mark" ExchangePointAndMark => motion::exchange_point_and_mark;
        /// Read a letter, and act as the arrow key whose sequence ends in it.
        "arrow-key-prefix" ArrowKeyPrefix => motion::arrow_key_prefix;
    }
    Selecting {
        /// Select one more character forward.
        "select-forward-char" SelectForwardChar => selection::chars;
        /// Select one more character back.
        "select-backward-char" SelectBackwardChar => |editor, call| selection::chars(editor, call.negated());
        /// Select to the end of the word.
        "select-forward-word" SelectForwardWord => selection::words;
        /// Select to the start of the word.
        "select-backward-word" SelectBackwardWord => |editor, call| selection::words(editor, call.negated());
        /// Select one more line down, or on the last line to the end.
        "select-next-line" SelectNextLine => selection::lines;
        /// Select one more line up, or on the first line to the start.
        "select-previous-line" SelectPreviousLine => |editor, call| selection::lines(editor, call.negated());
        /// Select to the start of the line.
        "select-to-beginning-of-line" SelectToBeginningOfLine => selection::to_line_start;
        /// Select to the end of the line.
        "select-to-end-of-line" SelectToEndOfLine => selection::to_line_end;
    }
    Editing {
        /// Insert the key.
        "self-insert" SelfInsert => edit::self_insert;
        /// Insert the next key, whatever it is. A negative argument quotes that many keys.
        "quoted-insert" QuotedInsert => edit::quoted_insert;
        /// Insert a tab.
        "tab-insert" TabInsert => |editor, call| edit::insert_key(editor, Call { key: '\t', ..call });
        /// Insert a newline without accepting the line.
        "insert-newline" InsertNewline => edit::insert_newline;
        /// Insert everything up to the end of a bracketed paste as one piece of text.
        "bracketed-paste-begin" BracketedPasteBegin => edit::begin_paste;
        /// Delete the character at the cursor. With an argument, kill.
        "delete-char" DeleteChar => edit::delete_char;
        /// Delete the character before the cursor. With an argument, kill.
        "backward-delete-char" BackwardDeleteChar => |editor, call| edit::delete_char(editor, call.negated());
        /// Delete the character at the cursor, or at the end the one before it.
        "forward-backward-delete-char" ForwardBackwardDeleteChar => edit::forward_backward_delete_char;
        /// Delete the spaces and tabs around the cursor.
        "delete-horizontal-space" DeleteHorizontalSpace => edit::delete_horizontal_space;
        /// Drag the character before the cursor over the next one.
        "transpose-chars" TransposeChars => edit::transpose_chars;
        /// Drag the word before the cursor over the next one.
        "transpose-words" TransposeWords => |editor, call| edit::transpose_words(editor, call, over_words);
        /// As `transpose-words`, by Bash's words.
        "shell-transpose-words" ShellTransposeWords => |editor, call| edit::transpose_words(editor, call, over_shell_words);
        /// Put the rest of the word in upper case.
        "upcase-word" UpcaseWord => edit::upcase_word;
        /// Put the rest of the word in lower case.
        "downcase-word" DowncaseWord => edit::downcase_word;
        /// Capitalise the rest of the word.
        "capitalize-word" CapitalizeWord => edit::capitalize_word;
        /// Switch between inserting and overwriting, for this line.
        "overwrite-mode" OverwriteMode => edit::overwrite_mode;
        /// Undo the last change.
        "undo" Undo => edit::undo;
        /// Bring back what was last undone.
        "redo" Redo => edit::redo;
        /// Undo every change to this line.
        "revert-line" RevertLine => edit::revert_line;
    }
    Killing {
        /// Kill to the end of the line.
        "kill-line" KillLine => kill::line;
        /// Kill to the start of the line.
        "backward-kill-line" BackwardKillLine => |editor, call| kill::line(editor, call.negated());
        /// Kill to the start of the line, whatever the argument.
        "unix-line-discard" UnixLineDiscard => |editor, call| kill::line(editor, Call { count: -1, ..call });
        /// Kill the whole line.
        "kill-whole-line" KillWholeLine => kill::whole_line;
        /// Kill to the end of the word.
        "kill-word" KillWord => |editor, call| kill::word(editor, call, over_words);
        /// Kill to the start of the word.
        "backward-kill-word" BackwardKillWord => |editor, call| kill::word(editor, call.negated(), over_words);
        /// As `kill-word`, by Bash's words.
        "shell-kill-word" ShellKillWord => |editor, call| kill::word(editor, call, over_shell_words);
        /// As `backward-kill-word`, by Bash's words.
        "shell-backward-kill-word" ShellBackwardKillWord => |editor, call| kill::word(editor, call.negated(), over_shell_words);
        /// Kill back to white space.
        "unix-word-rubout" UnixWordRubout => kill::unix_word;
        /// Kill back to white space or a slash.
        "unix-filename-rubout" UnixFilenameRubout => kill::unix_filename;
        /// Kill between the cursor and the mark.
        "kill-region" KillRegion => kill::region;
        /// Copy what lies between the cursor and the mark to the kill ring.
        "copy-region-as-kill" CopyRegionAsKill => kill::copy_region;
        /// Copy the word at or after the cursor to the kill ring.
        "copy-forward-word" CopyForwardWord => kill::copy_word;
        /// Copy the word before the cursor to the kill ring.
        "copy-backward-word" CopyBackwardWord => |editor, call| kill::copy_word(editor, call.negated());
        /// Insert the last kill.
        "yank" Yank => kill::yank;
        /// Replace what was just yanked with the kill before it.
        "yank-pop" YankPop => kill::yank_pop;
    }
    History {
        /// Go up a line, or from the first line to the previous entry.
        "previous-history" PreviousHistory => |editor, call| history::next(editor, call.negated());
        /// Go down a line, or from the last line to the next entry.
        "next-history" NextHistory => history::next;
        /// Go to the oldest entry.
        "beginning-of-history" BeginningOfHistory => history::beginning;
        /// Go back to the new line.
        "end-of-history" EndOfHistory => history::end;
        /// Go to the entry that the argument numbers, or else to the oldest.
        "fetch-history" FetchHistory => history::fetch;
        /// Accept the line, and start the next one with the entry after it.
        "operate-and-get-next" OperateAndGetNext => history::operate_and_get_next;
        /// Search back as you type.
        "reverse-search-history" ReverseSearchHistory => |editor, call| isearch::begin(editor, call.negated());
        /// Search forward as you type.
        "forward-search-history" ForwardSearchHistory => isearch::begin;
        /// List the entries that match as you type, and take one into the line.
        "search-history-list" SearchHistoryList => history_list::open;
        /// Read a text, then search back for it.
        "non-incremental-reverse-search-history" NonIncrementalReverseSearchHistory => search::ask_backward;
        /// Read a text, then search forward for it.
        "non-incremental-forward-search-history" NonIncrementalForwardSearchHistory => search::ask_forward;
        /// Search back for the text last read.
        "non-incremental-reverse-search-history-again" NonIncrementalReverseSearchHistoryAgain => search::again_backward;
        /// Search forward for the text last read.
        "non-incremental-forward-search-history-again" NonIncrementalForwardSearchHistoryAgain => search::again_forward;
        /// Search back for an entry that starts with the text before the cursor.
        "history-search-backward" HistorySearchBackward => |editor, call| search::prefix(editor, call.negated());
        /// Search forward for an entry that starts with the text before the cursor.
        "history-search-forward" HistorySearchForward => search::prefix;
        /// Search back for an entry that holds the text before the cursor.
        "history-substring-search-backward" HistorySubstringSearchBackward => |editor, call| search::substring(editor, call.negated());
        /// Search forward for an entry that holds the text before the cursor.
        "history-substring-search-forward" HistorySubstringSearchForward => search::substring;
        /// Insert the previous entry's second word, or the word that the argument numbers from 0.
        "yank-nth-arg" YankNthArg => history::yank_nth_arg;
        /// Insert the previous entry's last word. Again, take it from the entry before.
        "yank-last-arg" YankLastArg => history::yank_last_arg;
        /// vi's `G`: go to the entry that the count numbers, or else to the oldest.
        "vi-fetch-history" ViFetchHistory => history::fetch;
        /// vi's `/` and `?`: read a text, then search for it. It is a shell pattern, and a leading `^` anchors it.
        "vi-search" ViSearch => search::vi_ask;
        /// vi's `n` and `N`: search again, back or forward.
        "vi-search-again" ViSearchAgain => search::vi_again;
        /// vi's `_`: append the previous entry's last word, or the word that the count numbers from 1.
        "vi-yank-arg" ViYankArg => vi::change::yank_arg;
    }
    Completion {
        /// Complete the word as far as it is certain. Again, list the matches.
        "complete" Complete => complete::complete;
        /// List the matches.
        "possible-completions" PossibleCompletions => complete::list;
        /// Insert all the matches.
        "insert-completions" InsertCompletions => complete::insert_all;
        /// Replace the word with each match in turn.
        "menu-complete" MenuComplete => complete::cycle;
        /// Replace the word with each match in turn, from the last.
        "menu-complete-backward" MenuCompleteBackward => |editor, call| complete::cycle(editor, call.negated());
        /// As `menu-complete`, but never listing the matches or offering their prefix first.
        "old-menu-complete" OldMenuComplete => complete::cycle_quietly;
        /// Delete the character at the cursor, or at the end list the matches.
        "delete-char-or-list" DeleteCharOrList => complete::delete_char_or_list;
        /// Write the matches for a program to read: their number, the word, `start:end`, then one per line.
        "export-completions" ExportCompletions => complete::export;
        /// vi's `\`, `=` and `*`: complete, list, or insert all matches of the word at the cursor.
        "vi-complete" ViComplete => complete::vi_complete;
        /// Replace the `~` or `~user` that starts the word with that home directory.
        "tilde-expand" TildeExpand => tilde::expand;
        /// vi's `&`: `tilde-expand`, then insert.
        "vi-tilde-expand" ViTildeExpand => tilde::vi_expand;
    }
    Arguments {
        /// Start a numeric argument, or add this digit or minus sign to it.
        "digit-argument" DigitArgument => argument::digit;
        /// Start an argument of 4, or multiply it by 4. Digits that follow replace it.
        "universal-argument" UniversalArgument => argument::universal;
        /// Start a vi count, or add this digit to it.
        "vi-arg-digit" ViArgDigit => argument::digit;
    }
    Macros {
        /// Start recording keys. With an argument, replay the last recording and add to it.
        "start-kbd-macro" StartKbdMacro => macros::start;
        /// Stop recording keys.
        "end-kbd-macro" EndKbdMacro => macros::end;
        /// Replay the recorded keys.
        "call-last-kbd-macro" CallLastKbdMacro => macros::call_last;
        /// Show the recorded keys as an init file spells them.
        "print-last-kbd-macro" PrintLastKbdMacro => macros::print_last;
        /// vi's `q`: read the name of a register and record keys into it, or stop.
        "vi-record-macro" ViRecordMacro => vi::recording::record;
        /// vi's `@`: read the name of a register and play it as keys. `@@` plays the last one again.
        "vi-play-macro" ViPlayMacro => vi::recording::play;
    }
    Vi {
        /// Leave insert mode for command mode.
        "vi-movement-mode" ViMovementMode => vi::insertion::movement_mode;
        /// `i`: insert before the cursor.
        "vi-insertion-mode" ViInsertionMode => vi::change::insert;
        /// `a`: insert after the cursor.
        "vi-append-mode" ViAppendMode => vi::change::append;
        /// `I`: insert at the start of the line.
        "vi-insert-beg" ViInsertBeg => vi::change::insert_at_start;
        /// `A`: insert at the end of the line.
        "vi-append-eol" ViAppendEol => vi::change::append_at_end;
        /// `o`: insert on a new line below. In visual mode, go to the selection's other end.
        "vi-open-line-below" ViOpenLineBelow => vi::change::open_below;
        /// `O`: insert on a new line above.
        "vi-open-line-above" ViOpenLineAbove => vi::change::open_above;
        /// `R`: overwrite until ESC.
        "vi-replace" ViReplace => vi::change::replace;
        /// Overwrite the character at the cursor with the key.
        "vi-overstrike" ViOverstrike => vi::overstrike::type_over;
        /// Take back the last overwritten character.
        "vi-overstrike-delete" ViOverstrikeDelete => vi::overstrike::take_back;
        /// `w` and `W`: go to the start of the next word.
        "vi-next-word" ViNextWord => vi::motion::next_word;
        /// `b` and `B`: go to the start of the previous word.
        "vi-prev-word" ViPrevWord => vi::motion::previous_word;
        /// `e` and `E`: go to the end of the word.
        "vi-end-word" ViEndWord => vi::motion::end_of_word;
        /// `ge` and `gE`: go to the end of the previous word.
        "vi-prev-end-word" ViPrevEndWord => vi::motion::previous_end_of_word;
        /// `}`: go to the empty line after the paragraph.
        "vi-next-paragraph" ViNextParagraph => vi::motion::next_paragraph;
        /// `{`: go to the empty line before the paragraph.
        "vi-prev-paragraph" ViPrevParagraph => vi::motion::previous_paragraph;
        /// `gg`: go to the line that the count numbers, or else to the first.
        "vi-first-line" ViFirstLine => vi::motion::first_line;
        /// Vim's `G`: go to the line that the count numbers, or else to the last.
        "vi-last-line" ViLastLine => vi::motion::last_line;
        /// Vim's `_`: go to the text of this line, or of the last of the count's lines.
        "vi-current-line" ViCurrentLine => vi::motion::current_line;
        /// `g_`: go to the last character that is not blank.
        "vi-last-print" ViLastPrint => vi::motion::last_print;
        /// `^`: go to the first character that is not blank.
        "vi-first-print" ViFirstPrint => vi::motion::first_print;
        /// The bar: go to the column that the count gives.
        "vi-column" ViColumn => vi::motion::column;
        /// `f`, `F`, `t`, `T`, `;` and `,`: go to a character.
        "vi-char-search" ViCharSearch => vi::find::char_search;
        /// `%`: go to the matching bracket.
        "vi-match" ViMatch => vi::motion::bracket;
        /// `m`: read a letter and set that mark.
        "vi-set-mark" ViSetMark => vi::marks::set;
        /// The backquote: read a letter and go to that mark.
        "vi-goto-mark" ViGotoMark => vi::marks::go_to;
        /// `'`: read a letter and go to that mark's line.
        "vi-goto-mark-line" ViGotoMarkLine => vi::marks::go_to_line;
        /// Vim's `v`: select characters, or stop.
        "vi-visual-mode" ViVisualMode => vi::visual::characters;
        /// `V`: select whole lines, or stop.
        "vi-visual-line-mode" ViVisualLineMode => vi::visual::lines;
        /// Go to the selection's other end.
        "vi-visual-other-end" ViVisualOtherEnd => vi::visual::other_end;
        /// `gv`: select again what was last selected.
        "vi-reselect" ViReselect => vi::visual::reselect;
        /// `"`: read the name of a register, for the next command to use.
        "vi-set-register" ViSetRegister => vi::registers::choose;
        /// `d` and `D`: kill over a motion or text object.
        "vi-delete-to" ViDeleteTo => vi::operator::delete;
        /// `c` and `C`: kill over a motion or text object, then insert.
        "vi-change-to" ViChangeTo => vi::operator::change;
        /// `y` and `Y`: copy over a motion or text object.
        "vi-yank-to" ViYankTo => vi::operator::yank;
        /// `gu`: put a motion or text object in lower case.
        "vi-downcase-to" ViDowncaseTo => vi::operator::downcase;
        /// `gU`: put a motion or text object in upper case.
        "vi-upcase-to" ViUpcaseTo => vi::operator::upcase;
        /// `g~`: switch the case of a motion or text object.
        "vi-change-case-to" ViChangeCaseTo => vi::operator::toggle_case;
        /// `>`: indent the lines of a motion or text object by `vi-shift-width`. In insert mode, the cursor's line.
        "vi-indent-to" ViIndentTo => vi::operator::indent;
        /// `<`: take `vi-shift-width` from the indentation of those lines.
        "vi-dedent-to" ViDedentTo => vi::operator::dedent;
        /// `s` and `S`: change the character or the line.
        "vi-subst" ViSubst => vi::operator::substitute;
        /// `x`: kill the character at the cursor.
        "vi-delete" ViDelete => vi::change::delete;
        /// `X`: kill the character before the cursor.
        "vi-rubout" ViRubout => |editor, call| vi::change::delete(editor, call.negated());
        /// Kill back to the start of a word, or of a run of punctuation.
        "vi-unix-word-rubout" ViUnixWordRubout => kill::vi_word;
        /// `p` and `P`: insert a register or the last kill after or before the cursor.
        "vi-put" ViPut => vi::put::put;
        /// Replace what was just put with the kill before it.
        "vi-yank-pop" ViYankPop => vi::put::pop;
        /// `r`: read a character and put it in place of the one at the cursor.
        "vi-change-char" ViChangeChar => vi::change::replace_char;
        /// `~`: switch the case of the character at the cursor.
        "vi-change-case" ViChangeCase => vi::change::toggle_case;
        /// `J`: join the next line to this one.
        "vi-join-lines" ViJoinLines => |editor, call| vi::change::join(editor, call, true);
        /// `gJ`: join the next line to this one, and neither add nor remove a space.
        "vi-join-lines-as-is" ViJoinLinesAsIs => |editor, call| vi::change::join(editor, call, false);
        /// `.`: repeat the last change.
        "vi-redo" ViRedo => vi::change::repeat;
        /// `u`: undo the last change.
        "vi-undo" ViUndo => vi::undo::undo;
        /// End the input if the line is empty, or else accept it.
        "vi-eof-maybe" ViEofMaybe => session::eof_or_accept;
    }
    Session {
        /// Hand the line to the program.
        "accept-line" AcceptLine => session::accept_line;
        /// Accept the line, even if the program does not take it for complete.
        "accept-line-now" AcceptLineNow => session::accept_line_now;
        /// Put `comment-begin` before the line and accept it. With an argument, take it off if it is there.
        "insert-comment" InsertComment => session::insert_comment;
        /// Edit the line in `$VISUAL` or `$EDITOR`, then accept it.
        "edit-and-execute-command" EditAndExecuteCommand => session::edit_externally;
        /// Give up the line, as Ctrl+C does.
        "interrupt" Interrupt => session::interrupt;
        /// Stop the process until `fg`, as Ctrl+Z does.
        "suspend" Suspend => session::suspend;
        /// Cancel the argument, macro or recording, and ring the bell.
        "abort" Abort => session::abort;
        /// Clear the screen. With an argument, only repaint.
        "clear-screen" ClearScreen => session::clear_screen;
        /// Clear the screen and the scrollback.
        "clear-display" ClearDisplay => session::clear_display;
        /// Repaint the line.
        "redraw-current-line" RedrawCurrentLine => session::redraw;
        /// Read the init file again.
        "re-read-init-file" ReReadInitFile => session::reread_init_file;
        /// Switch to emacs mode.
        "emacs-editing-mode" EmacsEditingMode => session::emacs_mode;
        /// Switch to vi mode.
        "vi-editing-mode" ViEditingMode => session::vi_mode;
        /// Read a command's name and run it. Tab completes the name.
        "execute-named-command" ExecuteNamedCommand => session::execute_named_command;
        /// Run what the sequence is bound to with its last key in lower case.
        "do-lowercase-version" DoLowercaseVersion => session::lowercase_version;
        /// Drop the rest of a control sequence. Unbound ones are dropped whole even without this.
        "skip-csi-sequence" SkipCsiSequence => session::skip_control_sequence;
        /// Nothing, not even the bell.
        "do-nothing" DoNothing => |_, _| Ok(());
        /// List the commands and their keys. With an argument, as an init file.
        "dump-functions" DumpFunctions => dump::functions;
        /// List the variables. With an argument, as an init file.
        "dump-variables" DumpVariables => dump::variables;
        /// List the macros. With an argument, as an init file.
        "dump-macros" DumpMacros => dump::macros;
        /// Only rings the bell, as GNU Readline does on Linux: the status line is a BSD kernel's.
        "tty-status" TtyStatus => |_, _| Err(super::Bell);
    }
}

macro_rules! aliases {
    (@key) => { None };
    (@key $key:literal) => { Some($key) };
    ($($command:ident $(($key:literal))?: $names:tt)*) => { aliases!(@rows $($command [aliases!(@key $($key)?)] $names)*); };
    (@rows $($command:ident [$key:expr] [$($name:literal),+])*) => {
        /// GNU Readline's other names for the same commands, and Reline's method names.
        pub static ALIASES: &[Name] = &[$($(Name { name: $name, command: Command::$command, key: $key },)+)*];
    };
}

aliases! {
    AcceptLine: ["ed_newline"]
    AcceptLineNow: ["ed_force_submit"]
    BackwardChar: ["ed_prev_char"]
    BackwardDeleteChar: ["em_delete_prev_char", "vi_delete_prev_char"]
    BackwardKillWord: ["ed_delete_prev_word"]
    BackwardWord: ["ed_prev_word"]
    BeginningOfHistory: ["ed_beginning_of_history"]
    BeginningOfLine: ["ed_move_to_beg", "vi_zero"]
    CapitalizeWord: ["em_capitol_case"]
    CharacterSearch: ["search_next_char"]
    CharacterSearchBackward: ["search_prev_char"]
    ClearScreen: ["ed_clear_screen"]
    DeleteChar: ["em_delete", "key_delete"]
    DeleteCharOrList: ["em_delete_or_list"]
    DigitArgument: ["ed_argument_digit"]
    DoNothing: ["ed_ignore", "ed_unassigned", "process_key", "run_for_operators"]
    DowncaseWord: ["em_lower_case"]
    EditAndExecuteCommand: ["vi_histedit"]
    EmacsEditingMode: ["emacs_editing_mode"]
    EndOfHistory: ["ed_end_of_history"]
    EndOfLine: ["ed_move_to_end"]
    ExchangePointAndMark: ["em_exchange_mark"]
    ForwardChar: ["ed_next_char"]
    ForwardSearchHistory: ["vi_search_next"]
    ForwardWord: ["em_next_word"]
    HistorySearchBackward: ["ed_search_prev_history"]
    HistorySearchForward: ["ed_search_next_history"]
    InsertComment: ["vi_comment_out"]
    InsertNewline: ["key_newline"]
    KillLine: ["ed_kill_line"]
    KillWholeLine: ["em_kill_line"]
    KillWord: ["em_delete_next_word"]
    MenuCompleteBackward: ["completion_journey_up"]
    NextHistory: ["ed_next_history"]
    PreviousHistory: ["ed_prev_history"]
    QuotedInsert: ["ed_quoted_insert"]
    ReverseSearchHistory: ["incremental_search_history", "vi_search_prev"]
    SelfInsert: ["ed_digit", "ed_insert"]
    SetMark: ["em_set_mark"]
    TransposeChars: ["ed_transpose_chars"]
    TransposeWords: ["ed_transpose_words"]
    UnixLineDiscard: ["vi_kill_line_prev"]
    UnixWordRubout: ["em_kill_region"]
    UpcaseWord: ["em_upper_case"]
    ViAppendEol: ["vi_add_at_eol"]
    ViAppendMode: ["vi_add"]
    ViChangeChar: ["vi_replace_char"]
    ViChangeTo('c'): ["vi_change_meta"]
    ViChangeTo('C'): ["vi_change_to_eol"]
    ViCharSearch('f'): ["vi_next_char"]
    ViCharSearch('F'): ["vi_prev_char"]
    ViCharSearch('t'): ["vi_to_next_char"]
    ViCharSearch('T'): ["vi_to_prev_char"]
    ViColumn: ["vi_to_column"]
    ViDelete: ["ed_delete_next_char"]
    ViDeleteTo('d'): ["vi_delete_meta"]
    ViEditingMode: ["vi_editing_mode"]
    ViEndWord('e'): ["vi-eword", "vi_end_word"]
    ViEndWord('E'): ["vi-eWord", "vi-end-bigword", "vi_end_big_word"]
    ViEofMaybe: ["vi_end_of_transmission", "vi_list_or_eof"]
    ViFetchHistory: ["vi_to_history_line"]
    ViFirstPrint: ["vi-back-to-indent", "vi_first_print"]
    ViInsertBeg: ["vi_insert_at_bol"]
    ViInsertionMode: ["vi_insert"]
    ViJoinLines: ["vi_join_lines"]
    ViMovementMode: ["vi_command_mode"]
    ViNextWord('w'): ["vi-fword", "vi-forward-word", "vi_next_word"]
    ViNextWord('W'): ["vi-fWord", "vi-forward-bigword", "vi_next_big_word"]
    ViPlayMacro: ["vi_alias"]
    ViPrevWord('b'): ["vi-bword", "vi-backward-word", "vi_prev_word"]
    ViPrevWord('B'): ["vi-bWord", "vi-backward-bigword", "vi_prev_big_word"]
    ViPut('p'): ["vi_paste_next"]
    ViPut('P'): ["vi_paste_prev"]
    ViRubout: ["ed_delete_prev_char"]
    ViYankTo('y'): ["vi_yank"]
    Yank: ["em_yank"]
    YankPop: ["em_yank_pop"]
}
