//! What key sequences are bound to, in each editing mode.

use std::array;
use std::sync::Arc;

use super::trie::{Lookup, Trie};
use crate::commands::{Command, Name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Binding {
    Builtin(&'static Name),
    /// A command that the program defined.
    Program(Arc<str>),
    /// Keys to play as if typed.
    Macro(Arc<[u8]>),
}

impl From<Command> for Binding {
    fn from(command: Command) -> Self {
        Self::Builtin(command.name())
    }
}

impl Binding {
    pub fn command(&self) -> Option<Command> {
        if let Self::Builtin(name) = self { Some(name.command) } else { None }
    }
}

/// Which keymap reads the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Emacs,
    ViInsert,
    ViCommand,
}

/// A keymap as an init file names it: a mode's keymap, or the part of it behind a prefix key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeymapName {
    pub name: &'static str,
    pub mode: Mode,
    prefix: &'static [u8],
}

impl KeymapName {
    /// The first three are in the order of [`Mode`].
    pub const ALL: [Self; 8] = [
        Self { name: "emacs", mode: Mode::Emacs, prefix: b"" },
        Self { name: "vi-insert", mode: Mode::ViInsert, prefix: b"" },
        Self { name: "vi", mode: Mode::ViCommand, prefix: b"" },
        Self { name: "emacs-standard", mode: Mode::Emacs, prefix: b"" },
        Self { name: "emacs-ctlx", mode: Mode::Emacs, prefix: b"\x18" },
        Self { name: "emacs-meta", mode: Mode::Emacs, prefix: b"\x1b" },
        Self { name: "vi-command", mode: Mode::ViCommand, prefix: b"" },
        Self { name: "vi-move", mode: Mode::ViCommand, prefix: b"" },
    ];

    pub fn of(mode: Mode) -> Self {
        Self::ALL[mode as usize]
    }

    pub fn parse(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|keymap| keymap.name.eq_ignore_ascii_case(name))
    }

    /// The whole sequence that `keys` in this keymap stand for.
    pub fn qualify(self, keys: &[u8]) -> Vec<u8> {
        [self.prefix, keys].concat()
    }
}

#[derive(Debug)]
pub struct Keymap {
    trie: Trie<Binding>,
    /// Whether characters beyond ASCII insert themselves unless bound.
    inserts_text: bool,
    /// The bytes that can only ever be typed text, so that runs of them skip the trie.
    plain: [bool; 256],
}

impl Keymap {
    /// A keymap with nothing bound.
    pub(super) fn new(mode: Mode) -> Self {
        let inserts_text = mode != Mode::ViCommand;
        let plain = array::from_fn(|byte| inserts_text && byte >= 0x80);
        Self { trie: Trie::default(), inserts_text, plain }
    }

    /// Binds `keys`, or with `None` unbinds them.
    pub(super) fn bind(&mut self, keys: &[u8], binding: Option<Binding>) {
        let Some(&first) = keys.first() else { return };
        match binding {
            Some(binding) => self.trie.insert(keys, binding),
            None => self.trie.remove(keys),
        }
        self.plain[usize::from(first)] = match self.trie.lookup(&[first]) {
            Lookup::None => self.inserts_text && !first.is_ascii(),
            Lookup::Match(binding) => first >= b' ' && binding.command() == Some(Command::SelfInsert),
            Lookup::Prefix | Lookup::Both(_) => false,
        };
    }

    pub fn get(&self, keys: &[u8]) -> Option<&Binding> {
        self.trie.get(keys)
    }

    /// As [`get`](Self::get), but counting the characters that insert themselves without being listed.
    pub fn binding(&self, keys: &[u8]) -> Option<Binding> {
        let is_text = || str::from_utf8(keys).is_ok_and(|text| !text.is_ascii() && text.chars().count() == 1);
        self.get(keys)
            .cloned()
            .or_else(|| (self.inserts_text && is_text()).then(|| Command::SelfInsert.into()))
    }

    pub fn entries(&self) -> Vec<(Vec<u8>, &Binding)> {
        self.trie.entries()
    }

    pub(super) fn lookup(&self, keys: &[u8]) -> Lookup<'_, Binding> {
        self.trie.lookup(keys)
    }

    pub(super) fn longest_match(&self, keys: &[u8]) -> Option<(usize, &Binding)> {
        self.trie.longest_match(keys)
    }

    pub(super) fn inserts_text(&self) -> bool {
        self.inserts_text
    }

    /// The text at the start of `bytes` that would do nothing but insert itself.
    pub fn plain_text<'a>(&self, bytes: &'a [u8]) -> &'a str {
        // Bounded, or invalid bytes that each end a run would have the rest scanned again and again.
        let window = &bytes[..bytes.len().min(4096)];
        let length = window.iter().position(|&byte| !self.plain[usize::from(byte)]).unwrap_or(window.len());
        window[..length].utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }
}
