//! The N-API binding: conversions between the core's types and JavaScript's, the blocking tty loop, and signals.
//!
//! Every export catches unwinding, so a panic is an exception and never ends the process. Buffers are
//! copied, never external, since Electron refuses those.
//!
//! As WebAssembly it has no ttys or signals, and a panic is a trap. `src/platform/wasm` is its host.

// The class comes first: napi-rs must see it before the blocks that add methods to it.
mod editor;

mod answers;
#[cfg(not(target_family = "wasm"))]
mod blocking;
#[cfg(not(target_family = "wasm"))]
pub mod exec;
#[cfg(not(target_family = "wasm"))]
pub mod guard;
mod history;
mod program;
mod protocol;
mod settings;
#[cfg(unix)]
mod signals;
pub mod tables;
#[cfg(not(target_family = "wasm"))]
pub mod tty;
mod utf16;
#[cfg(target_family = "wasm")]
mod wasm;
