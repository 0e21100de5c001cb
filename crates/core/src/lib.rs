//! Keyline's line editor, as a pure state machine.
//!
//! It does no I/O, reads no clock and has no global state. Bytes, a size or "the wait ran out" go in;
//! bytes to write, an [`Event`] and how long to wait for more come out.
//!
//! ```
//! use keyline_core::{Editor, Event, Size, TerminalKind};
//!
//! let mut editor = Editor::new(TerminalKind::default(), Size::new(80, 24));
//! editor.begin("> ", "");
//! editor.feed(b"world\x01hello \r");
//! assert_eq!(editor.step().event, Some(Event::Line("hello world".into())));
//! assert_eq!(editor.output(), "> hello world\r\n");
//! ```

#![forbid(unsafe_code)]

mod commands;
mod completion;
mod editor;
pub mod history;
mod input;
pub mod limits;
mod render;
mod text;
mod variables;

pub use commands::{ALIASES, COMMANDS, Command, Name};
pub use completion::{Candidate, Matching, Offer, PrefixRule};
pub use editor::{Editor, Event, Hints, Known, MenuMode, Options, Step};
pub use input::{Binding, KeyRecord, KeymapName, KeymapPool, Mode, spell};
pub use render::{ColorDepth, Size, Span, Style, TerminalKind, strip_escapes};
pub use text::Direction;
pub use variables::{VARIABLES, Value, Variable, Variables};

/// Property tests draw the same cases on every run.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
