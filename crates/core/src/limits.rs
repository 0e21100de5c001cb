//! The bounds that keep hostile or mistaken input from exhausting time or memory.

use std::fmt;

/// The longest line, in bytes.
pub const MAX_LINE: usize = 64 << 20;
/// The largest numeric argument.
pub const MAX_COUNT: i32 = 1_000_000;
/// How deep macros may call macros.
pub const MAX_MACRO_DEPTH: usize = 32;
/// How many keys one typed key may expand to.
pub const MAX_MACRO_KEYS: usize = 4 << 20;
/// The longest keyboard macro, in bytes. A longer one could not be played.
pub const MAX_RECORDING: usize = MAX_MACRO_KEYS;
/// The longest text to search for, or name of a command, in bytes.
pub const MAX_QUERY: usize = 32 << 10;
/// How many bytes of keys may wait for the program.
pub const MAX_WAITING_KEYS: usize = MAX_LINE;

// What follows is never refused: the oldest part is forgotten instead.

/// How many bytes a line's undo list may take, and its redo list.
pub const MAX_UNDO: usize = 2 * MAX_LINE;
/// How many kills the kill ring holds.
pub const MAX_KILLS: usize = 10;
/// How many bytes they may take together.
pub const MAX_KILLED: usize = 2 * MAX_LINE;
/// How many bytes edited history entries may take, with their undo lists. The last one left is always kept.
pub const MAX_DRAFTS: usize = 2 * MAX_LINE;
/// How many bytes vi's registers may take together.
pub const MAX_REGISTERS: usize = 2 * MAX_LINE;
/// How many characters Backspace can bring back in vi's replace mode.
pub const MAX_OVERSTRUCK: usize = 1 << 16;
/// How many bytes folded pastes may take. Half of that is kept from earlier lines.
pub const MAX_FOLDED: usize = 2 * MAX_LINE;
/// How many earlier lines are folded again when they are recalled.
pub const MAX_FOLDED_LINES: usize = 1000;
/// How many lines get a continuation prompt of their own. Later ones repeat the last.
pub const MAX_NUMBERED_LINES: usize = 100_000;

/// How many bytes of output a step gathers before the host has to take them.
pub const MAX_OUTPUT: usize = 1 << 20;

/// A bound that some input ran into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Line,
    Count,
    MacroDepth,
    MacroKeys,
    Recording,
    Register,
    Query,
    WaitingKeys,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line => write!(f, "a line cannot be longer than {} MiB", MAX_LINE >> 20),
            Self::Count => write!(f, "a count cannot be more than 1,000,000"),
            Self::MacroDepth => write!(f, "a macro calls itself, or macros nest over {MAX_MACRO_DEPTH} deep"),
            Self::MacroKeys => write!(f, "a macro cannot play more than {} Mi keys", MAX_MACRO_KEYS >> 20),
            Self::Recording => {
                write!(f, "a keyboard macro cannot be longer than {} MiB", MAX_RECORDING >> 20)
            }
            Self::Register => write!(f, "a register cannot hold more than {} MiB", MAX_LINE >> 20),
            Self::Query => {
                write!(f, "a search or a command's name cannot be longer than {} KiB", MAX_QUERY >> 10)
            }
            Self::WaitingKeys => {
                write!(f, "no more than {} MiB of keys can wait for a completion", MAX_WAITING_KEYS >> 20)
            }
        }
    }
}
