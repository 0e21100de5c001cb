//! Bytes waiting to be read as keys: what was typed, behind any macros being played.

use super::interrupt::InterruptScan;
use super::token::{self, LONE_ESCAPE, Token};
use super::{ESC, PASTE_START, burst, reply};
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
    /// How many bytes at the front are the legacy form of one key, and so form no sequence with what follows.
    translated: usize,
    is_indented: bool,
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
        self.is_indented = (self.is_indented && !self.is_empty()) || burst::is_indented(typed);
        if self.start >= self.peek().len() {
            self.bytes.drain(..self.start);
            self.start = 0;
        }
        self.bytes.extend_from_slice(typed);
        self.macros.iter_mut().for_each(|behind| *behind += typed.len());
    }

    pub fn consume(&mut self, length: usize) {
        self.start = (self.start + length).min(self.bytes.len());
        self.translated = self.translated.saturating_sub(length);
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
        if self.translated > 0 {
            self.translated += keys.len();
        }
        self.interrupt_scan.put_back(keys.len());
    }

    /// Whether Ctrl+C waits in the queue, outside any paste.
    pub fn holds_interrupt(&mut self) -> bool {
        self.interrupt_scan.finds_in(&self.bytes[self.start..])
    }

    /// Whether the burst being read brings its own indentation.
    pub fn is_indented(&self) -> bool {
        self.is_indented
    }

    fn replace_front(&mut self, length: usize, keys: &[u8]) {
        self.consume(length);
        self.put_back(keys);
    }

    /// Puts `key` in place of the `length` bytes that stood for it.
    pub(super) fn translate(&mut self, length: usize, key: &[u8]) {
        self.replace_front(length, key);
        self.translated = self.translated.max(key.len());
    }

    /// The next key, left in the queue, with invalid bytes mended. A reply has been dropped when it is returned.
    pub(super) fn next_token(&mut self, convert_meta: bool) -> Token {
        loop {
            if self.in_reply {
                let (length, ended) = reply::string_body(self.peek());
                self.consume(length);
                self.in_reply = !ended;
                return if ended { Token::Reply(length) } else { Token::Incomplete };
            }
            if convert_meta && let Some(&byte @ 0x80..) = self.peek().first() {
                self.replace_front(1, &[ESC, byte & 0x7f]);
            }
            match self.scan() {
                Token::Reply(length) => {
                    self.consume(length);
                    self.in_reply = true;
                }
                Token::Invalid(length) => self.replace_front(length, "\u{fffd}".as_bytes()),
                token => return token,
            }
        }
    }

    fn scan(&self) -> Token {
        let key = &self.peek()[..self.translated];
        match token::scan(if key.is_empty() { self.peek() } else { key }) {
            _ if key == [ESC] => Token::Escape,
            Token::Incomplete if key.first() == Some(&ESC) => LONE_ESCAPE,
            Token::Reply(_) | Token::MaybeReply | Token::UnendedString
                if !key.is_empty() || self.is_in_macro() =>
            {
                LONE_ESCAPE
            }
            token => token,
        }
    }

    /// The length of the key at the front, whose ESC opens no sequence. A translated key is known to be whole.
    pub(super) fn escape_length(&self, reads_meta: bool) -> usize {
        match token::scan(self.peek().get(1..).unwrap_or_default()) {
            _ if self.translated > 0 => self.translated,
            Token::Char(c @ ' '..) if reads_meta => 1 + c.len_utf8(),
            // rxvt and macOS's terminals send Alt with an arrow so.
            Token::Sequence(length) if reads_meta && !self.peek()[1..].starts_with(PASTE_START) => 1 + length,
            _ => 1,
        }
    }

    /// Takes the LF or NUL that came with the CR just read.
    pub(super) fn take_rest_of_enter(&mut self) -> Option<u8> {
        let is_typed = self.macros.first().is_none_or(|&typed| typed > self.peek().len());
        let byte = self.peek().first().copied().filter(|byte| is_typed && matches!(byte, b'\n' | 0))?;
        self.consume(1);
        Some(byte)
    }

    /// Takes the first cursor report from among the keys, and gives its column.
    pub fn take_cursor_report(&mut self) -> Option<usize> {
        let waiting = self.peek();
        let (at, length, column) = memchr::memchr_iter(ESC, waiting).find_map(|at| {
            let Token::Sequence(length) = token::scan(&waiting[at..]) else { return None };
            Some((at, length, reply::cursor_position(&waiting[at..][..length])?.1))
        })?;
        self.bytes.drain(self.start + at..self.start + at + length);
        self.macros.iter_mut().for_each(|behind| *behind = behind.saturating_sub(length));
        (self.translated, self.interrupt_scan) = (self.translated.min(at), InterruptScan::default());
        Some(column)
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

    /// Whether the next byte is a macro's.
    pub fn is_in_macro(&self) -> bool {
        self.macros.first().is_some_and(|&typed| typed < self.peek().len())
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
