//! The commands that keys run, a file per family. `table.rs` names them all.

pub mod argument;
pub mod complete;
mod dump;
pub mod edit;
pub mod history;
pub mod history_list;
pub mod isearch;
pub mod kill;
pub mod macros;
pub mod menu;
pub mod minibuffer;
mod motion;
pub mod search;
pub mod selection;
pub mod session;
mod table;
pub mod tilde;
pub mod vi;

use std::ops::Range;

pub use table::{ALIASES, COMMANDS, Command, Family, Name};

use crate::text::Direction;

/// A command could not do its job, and the bell should say so.
#[derive(Clone, Copy, Debug)]
pub struct Bell;

pub type Outcome = Result<(), Bell>;

pub fn require(condition: bool) -> Outcome {
    if condition { Ok(()) } else { Err(Bell) }
}

/// How a command was called.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    /// The numeric argument, or 1.
    pub count: i32,
    /// Whether there was a numeric argument.
    pub explicit: bool,
    /// The last key of the sequence. Many vi commands take their variant from it.
    pub key: char,
}

impl Call {
    pub fn once(key: char) -> Self {
        Self { count: 1, explicit: false, key }
    }

    /// The count without its sign.
    pub fn times(self) -> usize {
        self.count.unsigned_abs() as usize
    }

    /// `usual`, or its reverse if the count is negative.
    pub fn direction(self, usual: Direction) -> Direction {
        usual.reversed_if(self.count < 0)
    }

    #[must_use]
    pub fn negated(self) -> Self {
        Self { count: -self.count, ..self }
    }
}

/// What a command leaves for the very next one to continue.
#[derive(Debug, Default)]
pub enum Chain {
    #[default]
    None,
    Typing,
    /// Backspace, which a menu follows as it does typing.
    Erasing,
    Kill,
    Yank(Range<usize>),
    YankArg(history::ArgYank),
    /// Moving between lines, with the column to keep.
    Vertical(usize),
    /// Moving between the rows of the screen, likewise.
    Rows(usize),
    Search(Box<search::LineSearch>),
    /// A completion that was ambiguous and added nothing.
    Ambiguous,
    Cycle(Box<complete::Cycle>),
    /// vi's `p` found no kill, and has left the cursor where the text would have gone.
    NothingPut,
}
