//! From bytes to bindings: the queue, escape sequences, keymaps and the matcher.

mod burst;
mod console;
mod defaults;
mod extended;
mod interrupt;
mod keymap;
mod keymaps;
mod matcher;
mod paste;
mod queue;
mod reply;
mod spelling;
mod token;
mod trie;

pub use console::KeyRecord;
pub use defaults::Defaults;
pub use keymap::{Binding, Keymap, KeymapName, Mode};
pub use keymaps::{KeymapPool, Keymaps, Layers};
pub use matcher::{Literal, Match, Matcher, Wait};
pub use paste::{PASTE_END, PASTE_START, Paste, Pasted};
pub use queue::Queue;
pub use spelling::spell;

pub const ESC: u8 = 0x1b;
pub const CTRL_C: u8 = 0x03;
pub const CTRL_D: u8 = 0x04;
