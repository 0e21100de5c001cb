//! The N-API binding: conversions between the core's types and JavaScript's, the blocking tty loop, and signals.
//!
//! Every export catches unwinding, so a panic is an exception and never ends the process. Buffers are
//! copied, never external, since Electron refuses those.

// The class comes first: napi-rs must see it before the blocks that add methods to it.
mod editor;

mod answers;
mod blocking;
mod history;
mod protocol;
mod settings;
pub mod tables;
mod utf16;
pub mod witness;

pub use blocking::{read_standard_input, waiting_input};
