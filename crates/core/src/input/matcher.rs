//! Matches waiting keys against a keymap, and decides when keyseq-timeout applies.

use super::extended::legacy_form;
use super::token::{self, Token};
use super::trie::Lookup;
use super::{Binding, CTRL_C, ESC, Keymap, PASTE_START, Queue};
use crate::commands::Command;

/// What the waiting keys come to. Unless pending, the keys are in [`Matcher::keys`].
#[derive(Debug, PartialEq, Eq)]
pub enum Match {
    Bound(Binding),
    Unbound,
    /// An unbound escape sequence, which is dropped without a bell.
    Ignored,
    /// The terminal's answer to a question about the cursor's column.
    CursorReport(usize),
    /// More input is needed. If `timed`, a pause would also settle it.
    Pending {
        timed: bool,
    },
}

/// One key taken as a character, whatever it is bound to.
#[derive(Debug, PartialEq, Eq)]
pub enum Literal {
    Char(char),
    PasteStart,
    Pending { timed: bool },
}

#[derive(Debug, Default)]
pub struct Matcher {
    keys: Vec<u8>,
    /// Whether `keys` is a finished sequence rather than the start of one.
    settled: bool,
    /// Set when the wait has run out, until more input comes.
    pub expired: bool,
    pub convert_meta: bool,
    /// A cursor report looks like a modified F3, so it counts as one only while it is expected.
    pub expects_cursor_report: bool,
    /// A prefix key that leads nowhere is dropped alone, and the key after it runs. ESC still makes Meta keys.
    pub drops_stray_prefix: bool,
}

impl Matcher {
    /// The sequence last matched.
    pub fn keys(&self) -> &[u8] {
        &self.keys
    }

    /// Takes `keys` as matched, in place of any sequence under way.
    pub fn assume(&mut self, keys: &[u8]) {
        keys.clone_into(&mut self.keys);
        self.settled = true;
    }

    /// Puts a sequence that is under way back in the queue.
    pub fn unread(&mut self, queue: &mut Queue) {
        if !self.is_idle() {
            queue.put_back(&self.keys);
            self.keys.clear();
        }
    }

    /// The last character of the sequence last matched.
    pub fn last_char(&self) -> char {
        let last = self.keys.utf8_chunks().last().and_then(|chunk| chunk.valid().chars().next_back());
        last.unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// Whether no sequence is under way.
    pub fn is_idle(&self) -> bool {
        self.settled || self.keys.is_empty()
    }

    /// Reads the next key sequence. With `escape_is_key`, a lone ESC times out even where it is only a prefix.
    pub fn next(&mut self, queue: &mut Queue, keymap: &Keymap, escape_is_key: bool) -> Match {
        if std::mem::take(&mut self.settled) {
            self.keys.clear();
        }
        let found = loop {
            let token = queue.next_token(self.convert_meta);
            let step = match token {
                Token::Char(c) => self.extend(queue, keymap, c.len_utf8()),
                Token::Sequence(length) => self.extend_by_sequence(queue, keymap, length),
                _ => self.wait(queue, keymap, token == Token::MaybeReply, escape_is_key),
            };
            if let Some(found) = step {
                break found;
            }
        };
        self.settled = !matches!(found, Match::Pending { .. } | Match::CursorReport(_));
        found
    }

    /// Looks up the keys so far followed by `more`.
    fn lookup<'a>(&mut self, keymap: &'a Keymap, more: &[u8]) -> Lookup<'a, Binding> {
        self.keys.extend_from_slice(more);
        let found = keymap.lookup(&self.keys);
        self.keys.truncate(self.keys.len() - more.len());
        found
    }

    fn is_bound(&mut self, keymap: &Keymap, more: &[u8]) -> bool {
        matches!(self.lookup(keymap, more), Lookup::Match(_) | Lookup::Both(_))
    }

    fn take(&mut self, queue: &mut Queue, length: usize) {
        self.keys.extend_from_slice(&queue.peek()[..length]);
        queue.consume(length);
    }

    /// Adds the next `length` bytes to the sequence. `None` means that it goes on.
    fn extend(&mut self, queue: &mut Queue, keymap: &Keymap, length: usize) -> Option<Match> {
        match self.lookup(keymap, &queue.peek()[..length]) {
            Lookup::None => Some(self.dead_end(queue, keymap, length)),
            found => {
                self.take(queue, length);
                if let Lookup::Match(binding) = found { Some(Match::Bound(binding.clone())) } else { None }
            }
        }
    }

    fn extend_by_sequence(&mut self, queue: &mut Queue, keymap: &Keymap, length: usize) -> Option<Match> {
        let sequence = &queue.peek()[..length];
        if self.expects_cursor_report
            && let Some(column) = token::reported_column(sequence)
        {
            queue.consume(length);
            return Some(Match::CursorReport(column));
        }
        if self.lookup(keymap, sequence) != Lookup::None {
            return self.extend(queue, keymap, length);
        }
        if let Some(legacy) = legacy_form(sequence) {
            queue.replace_front(length, &legacy);
            return None;
        }
        // A binding of `\eO` or `\e[` takes the start of any sequence that has none of its own.
        match (2..length).rev().find(|&shorter| self.is_bound(keymap, &sequence[..shorter])) {
            Some(shorter) => {
                self.take(queue, shorter);
                self.longest_binding(queue, keymap)
            }
            None => self.extend(queue, keymap, length),
        }
    }

    /// The next `length` bytes continue no binding.
    fn dead_end(&mut self, queue: &mut Queue, keymap: &Keymap, length: usize) -> Match {
        if let Some(shorter) = self.longest_binding(queue, keymap) {
            return shorter;
        }
        let (key, is_first) = (&queue.peek()[..length], self.keys.is_empty());
        // A stray prefix key must not swallow Ctrl+C, nor let a paste run as commands.
        let is_spared =
            key == [CTRL_C] || key == PASTE_START || (self.drops_stray_prefix && self.keys != [ESC]);
        if !is_first && is_spared {
            return Match::Ignored;
        }
        let outcome = match key {
            [ESC, _, ..] => Match::Ignored,
            [0x80..=0xff, ..] if is_first && keymap.inserts_text() => {
                Match::Bound(Command::SelfInsert.into())
            }
            _ => Match::Unbound,
        };
        self.take(queue, length);
        outcome
    }

    /// Falls back to the longest binding that the keys so far begin with, and puts the rest back.
    fn longest_binding(&mut self, queue: &mut Queue, keymap: &Keymap) -> Option<Match> {
        let (length, binding) = keymap.longest_match(&self.keys)?;
        queue.put_back(&self.keys[length..]);
        self.keys.truncate(length);
        Some(Match::Bound(binding.clone()))
    }

    /// The queue holds no whole key.
    fn wait(
        &mut self,
        queue: &mut Queue,
        keymap: &Keymap,
        maybe_reply: bool,
        escape_is_key: bool,
    ) -> Option<Match> {
        let partial = if queue.is_in_reply() { &[] } else { queue.peek() };
        let lone_escape = escape_is_key
            && self.keys.len() + partial.len() == 1
            && partial.iter().chain(&self.keys).eq(&[ESC]);
        let partial_is_typed =
            partial.first() == Some(&ESC) && (maybe_reply || self.is_bound(keymap, partial));
        let timed = lone_escape || partial_is_typed || self.is_bound(keymap, &[]);
        if !(timed && self.expired) {
            Some(Match::Pending { timed })
        } else if partial_is_typed || (lone_escape && self.keys.is_empty()) {
            self.extend(queue, keymap, 1)
        } else {
            Some(self.longest_binding(queue, keymap).unwrap_or(Match::Unbound))
        }
    }

    /// Reads one character. An escape sequence gives its ESC and leaves the rest.
    pub fn next_literal(&mut self, queue: &mut Queue) -> Literal {
        let c = loop {
            match token::scan(queue.peek()) {
                Token::Char(c) => break c,
                Token::Invalid(length) => queue.replace_front(length, "\u{fffd}".as_bytes()),
                Token::Sequence(length) if queue.peek()[..length] == *PASTE_START => {
                    queue.consume(length);
                    return Literal::PasteStart;
                }
                Token::Sequence(length) => match legacy_form(&queue.peek()[..length]) {
                    Some(legacy) => queue.replace_front(length, &legacy),
                    None => break char::from(ESC),
                },
                Token::Reply(_) | Token::MaybeReply => break char::from(ESC),
                Token::Incomplete => match queue.peek().first() == Some(&ESC) {
                    true if self.expired => break char::from(ESC),
                    timed => return Literal::Pending { timed },
                },
            }
        };
        self.keys.clear();
        self.take(queue, c.len_utf8());
        self.settled = true;
        Literal::Char(c)
    }
}
