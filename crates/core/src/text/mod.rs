//! The text being edited, and what remembers it: undo and the kill ring.

pub mod brackets;
mod buffer;
pub mod case;
mod clusters;
pub mod folds;
mod gap;
mod kill_ring;
mod lines;
pub mod paragraphs;
pub mod shell;
mod undo;
pub mod vim_words;
pub mod words;

pub use buffer::{Buffer, Draft};
pub use clusters::MAX_CLUSTER;
pub use gap::Text;
pub use kill_ring::KillRing;

/// Which way a motion, kill or search goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Backward,
    Forward,
}

impl Direction {
    #[must_use]
    pub fn reversed(self) -> Self {
        self.reversed_if(true)
    }

    #[must_use]
    pub fn reversed_if(self, condition: bool) -> Self {
        if (self == Self::Forward) == condition { Self::Backward } else { Self::Forward }
    }
}

/// The range between two offsets given in either order.
pub fn between(one: usize, other: usize) -> std::ops::Range<usize> {
    one.min(other)..one.max(other)
}
