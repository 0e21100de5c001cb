//! The N-API binding: conversions between the core's types and JavaScript's, the blocking tty loop, and signals.
//!
//! Every export catches unwinding, so a panic is an exception and never ends the process. Buffers are
//! copied, never external, since Electron refuses those.

// The class comes first: napi-rs must see it before the blocks that add methods to it.
mod editor;

mod answers;
mod blocking;
pub mod exec;
pub mod guard;
mod history;
mod program;
mod protocol;
mod settings;
#[cfg(unix)]
mod signals;
pub mod tables;
pub mod tty;
mod utf16;
