//! What passes between the editor and its host.

use std::time::Duration;

use crate::completion::Matching;
use crate::limits::Limit;

/// Why the editor stopped. After an event that is not the line's end, the host answers through the
/// method named here, if any, and calls [`step`](super::Editor::step) again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Line(String),
    EndOfInput,
    Interrupt,
    /// Stop the process until it is continued.
    Suspend,
    /// Enter was pressed: `accept` or `insert_newline`.
    Enter,
    /// A newline wants its indentation: `insert_newline`.
    Newline,
    /// `offer` candidates, now or later. Keys wait for them, unless they are wanted in the `background`.
    Complete {
        word: String,
        background: bool,
    },
    /// Ctrl+C, or too many keys, ended the wait for candidates, a verdict or a command.
    WaitCancelled,
    /// `set_highlight` or `set_spans`.
    Highlight,
    /// Bring `history_mut` up to date.
    History,
    /// `set_hint`.
    Hint,
    /// `paste` this text, or what the program makes of it.
    Paste(String),
    /// `set_verdict` on this text, now or later. Keys wait for it.
    Validate(String),
    /// The text, the cursor or the mode may have changed since the last frame.
    Change,
    /// `add_continuations`, until there are this many.
    Continuations(usize),
    /// Run one of the program's own commands, up to `end_command`.
    Command {
        name: String,
        count: i32,
    },
    /// Let the user's editor change the line: `set_line`, then `accept`.
    EditExternally,
    RereadInitFile,
    /// `expand_tilde`. An empty name means the current user.
    FindHome {
        user: String,
    },
    /// Much output has gathered, and keys still wait: write it.
    Flush,
}

#[derive(Debug, Default)]
pub struct Step {
    pub event: Option<Event>,
    /// If no input comes for this long, call [`time_out`](super::Editor::time_out).
    pub wait: Option<Duration>,
    /// A limit that the input ran into. The user has been told.
    pub refusal: Option<Limit>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Hints {
    #[default]
    Off,
    FromHistory,
    FromHost,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MenuMode {
    #[default]
    Off,
    OnTab,
    WhileTyping,
}

/// How lines are read. Every feature is off by default, and then raises no event.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub continuation_prompt: String,
    /// The host gives each line a continuation prompt of its own.
    pub numbers_lines: bool,
    pub right_prompt: String,
    /// Shown while the line is empty.
    pub placeholder: String,
    /// Replaces the prompt once the line is finished.
    pub transient_prompt: Option<String>,
    /// The line is a secret, shown as this once per character.
    pub mask: Option<String>,
    pub completes: bool,
    pub checks_completeness: bool,
    pub validates: bool,
    pub filters_pastes: bool,
    /// The host is told of changes.
    pub watches: bool,
    pub indents: bool,
    pub highlights: bool,
    pub hints: Hints,
    pub menu: MenuMode,
    pub matching: Matching,
    pub extended_keys: bool,
    pub can_suspend: bool,
    pub colored: bool,
    /// The SGR sequence for colored-completion-prefix.
    pub prefix_style: String,
    /// Start the prompt where the cursor is, without first making sure of a fresh row.
    pub starts_in_place: bool,
    /// Switch no terminal mode on: the program reads keys too, or may drop what is written.
    pub leaves_modes_alone: bool,
    /// The program draws the prompt itself, so no mode string is added to it.
    pub has_foreign_prompt: bool,
    /// Ctrl+C, Ctrl+D and Ctrl+Z only raise their events, and leave the screen as it is.
    pub passes_signal_keys: bool,
    /// While paste markers are off, a tab that has more input behind it is text.
    pub keeps_pasted_tabs: bool,
    /// The user cannot see what the editor draws, since the program draws or hides the line itself. No key
    /// starts anything that would have to be seen, and nothing typed is remembered after the line.
    pub is_hidden: bool,
}
