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
/// How many bytes of output a step gathers before the host has to take them.
pub const MAX_OUTPUT: usize = 1 << 20;

/// A bound that some input ran into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Line,
    Count,
    MacroDepth,
    MacroKeys,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line => write!(f, "a line cannot be longer than {} MiB", MAX_LINE >> 20),
            Self::Count => write!(f, "a count cannot be more than 1,000,000"),
            Self::MacroDepth => write!(f, "a macro calls itself, or macros nest over {MAX_MACRO_DEPTH} deep"),
            Self::MacroKeys => write!(f, "a macro cannot play more than {} Mi keys", MAX_MACRO_KEYS >> 20),
        }
    }
}
