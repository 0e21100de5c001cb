//! Bytes waiting to be read as keys: what was typed, behind any macros being played.

use super::ESC;
use super::interrupt::InterruptScan;
use super::token::{self, Token};
use crate::limits::{Limit, MAX_MACRO_DEPTH, MAX_MACRO_KEYS};

#[derive(Debug, Default)]
pub struct Queue {
    /// Only `bytes[start..]` is waiting. What precedes it is room to put bytes back.
    bytes: Vec<u8>,
    start: usize,
    /// For each macro being played, outermost first, how many bytes wait behind it.
    macros: Vec<usize>,
    macro_keys: usize,
    in_reply: bool,
    interrupt_scan: InterruptScan,
}

impl Queue {
    pub fn peek(&self) -> &[u8] {
        &self.bytes[self.start..]
    }

    pub fn is_empty(&self) -> bool {
        self.peek().is_empty()
    }

    pub fn push(&mut self, typed: &[u8]) {
        if self.start >= self.peek().len() {
            self.bytes.drain(..self.start);
            self.start = 0;
        }
        self.bytes.extend_from_slice(typed);
        self.macros.iter_mut().for_each(|behind| *behind += typed.len());
    }

    pub fn consume(&mut self, length: usize) {
        self.start = (self.start + length).min(self.bytes.len());
        self.interrupt_scan.consumed(length);
    }

    /// Makes `keys` the next to be read.
    pub fn put_back(&mut self, keys: &[u8]) {
        if keys.len() > self.start {
            let room = keys.len() + self.peek().len() / 2;
            self.bytes.splice(..self.start, std::iter::repeat_n(0, room));
            self.start = room;
        }
        self.start -= keys.len();
        self.bytes[self.start..][..keys.len()].copy_from_slice(keys);
        self.interrupt_scan.put_back(keys.len());
    }

    /// Whether Ctrl+C waits in the queue, outside any paste.
    pub fn holds_interrupt(&mut self) -> bool {
        self.interrupt_scan.finds_in(&self.bytes[self.start..])
    }

    pub(super) fn replace_front(&mut self, length: usize, keys: &[u8]) {
        self.consume(length);
        self.put_back(keys);
    }

    /// The next key, left in the queue. Replies are dropped and invalid bytes mended on the way.
    pub(super) fn next_token(&mut self, convert_meta: bool) -> Token {
        loop {
            if self.in_reply {
                let (length, ended) = token::reply_body(self.peek());
                self.consume(length);
                self.in_reply = !ended;
                if self.in_reply {
                    return Token::Incomplete;
                }
            }
            if convert_meta && let Some(&byte @ 0x80..) = self.peek().first() {
                self.replace_front(1, &[ESC, byte & 0x7f]);
            }
            match token::scan(self.peek()) {
                Token::Reply(length) => {
                    self.consume(length);
                    self.in_reply = true;
                }
                Token::Invalid(length) => self.replace_front(length, "\u{fffd}".as_bytes()),
                token => return token,
            }
        }
    }

    /// Whether the bytes to come continue a terminal's reply.
    pub fn is_in_reply(&self) -> bool {
        self.in_reply
    }

    /// Plays `keys` `count` times, ahead of everything that waits.
    pub fn play(&mut self, keys: &[u8], count: usize) -> Result<(), Limit> {
        if self.macros.len() == MAX_MACRO_DEPTH {
            return Err(Limit::MacroDepth);
        }
        self.macros.push(self.peek().len());
        self.charge(keys.len().saturating_mul(count))?;
        self.put_back(&keys.repeat(count));
        Ok(())
    }

    pub fn is_playing(&self) -> bool {
        !self.macros.is_empty()
    }

    /// Counts work against the macros being played, if any.
    pub fn charge(&mut self, keys: usize) -> Result<(), Limit> {
        if self.is_playing() {
            self.macro_keys = self.macro_keys.saturating_add(keys);
        }
        if self.macro_keys > MAX_MACRO_KEYS { Err(Limit::MacroKeys) } else { Ok(()) }
    }

    /// Forgets macros that have been played out. Called between commands rather than on reading a
    /// macro's last key, so that a macro that ends by calling itself still counts as nested.
    pub fn retire_macros(&mut self) {
        let waiting = self.peek().len();
        while self.macros.pop_if(|behind| *behind >= waiting).is_some() {}
        if self.macros.is_empty() {
            self.macro_keys = 0;
        }
    }

    /// Drops the rest of every macro, and keeps what was typed.
    pub fn stop_macros(&mut self) {
        if let Some(&typed) = self.macros.first() {
            self.consume(self.peek().len().saturating_sub(typed));
        }
        self.macros.clear();
        self.macro_keys = 0;
    }
}
