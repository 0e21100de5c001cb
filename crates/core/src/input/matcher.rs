//! Matches waiting keys against a keymap, and decides when keyseq-timeout applies.

use super::extended::{Key, application_keypad};
use super::reply;
use super::token::{LONE_ESCAPE, Token};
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
    /// A reply was dropped or a key translated, and there is more to read.
    Again,
    Pending(Wait),
}

/// More input is needed. This tells what pause would settle it too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wait {
    Forever,
    KeyseqTimeout,
    /// One too short for a person to mind, since the keys are a reply only if the rest is on its way.
    Moment,
}

impl Wait {
    fn after(token: Token, is_timed: bool) -> Self {
        match token {
            Token::UnendedString => Self::Moment,
            _ if is_timed => Self::KeyseqTimeout,
            _ => Self::Forever,
        }
    }
}

/// One key, whatever it is bound to.
#[derive(Debug, PartialEq, Eq)]
pub enum Literal {
    Char(char),
    /// A key that sends several characters, such as an arrow. They are in [`Matcher::keys`].
    Special,
    PasteStart,
    CursorReport(usize),
    Pending(Wait),
}

#[derive(Debug, Default)]
pub struct Matcher {
    keys: Vec<u8>,
    /// Whether `keys` is a finished sequence rather than the start of one.
    settled: bool,
    /// The LF or NUL that came with the CR in `keys`.
    rest_of_enter: Option<u8>,
    /// Set when the wait has run out, until more input comes.
    pub expired: bool,
    pub convert_meta: bool,
    /// Whether the keypad is in application mode.
    pub reads_keypad: bool,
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
        (self.settled, self.rest_of_enter) = (true, None);
    }

    /// Puts the sequence last matched back in the queue, as it came.
    pub fn reread(&mut self, queue: &mut Queue) {
        queue.put_back(self.rest_of_enter.take().as_slice());
        queue.put_back(&self.keys);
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

    /// Whether ESC is all that there is of the sequence under way.
    pub fn holds_lone_escape(&self, queue: &Queue) -> bool {
        let partial = if queue.is_in_reply() { &[] } else { queue.peek() };
        self.keys.iter().chain(partial).eq(&[ESC])
    }

    /// Whether all that waits is a first part of `sequence`.
    pub fn holds_start_of(&self, sequence: &[u8], queue: &Queue) -> bool {
        let held = if self.is_idle() { &[][..] } else { &self.keys };
        let rest = sequence.strip_prefix(held).and_then(|rest| rest.strip_prefix(queue.peek()));
        rest.is_some_and(|rest| rest.len() < sequence.len())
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
                Token::Escape => self.extend(queue, keymap, 1).or_else(|| {
                    let is_whole = self.is_bound(keymap, &[]) || (escape_is_key && self.keys == [ESC]);
                    is_whole.then(|| self.longest_binding(queue, keymap).unwrap_or(Match::Unbound))
                }),
                Token::Sequence(length) => self.extend_by_sequence(queue, keymap, length),
                Token::Reply(_) => Some(Match::Again),
                _ => self.wait(queue, keymap, token, escape_is_key),
            };
            if let Some(found) = step {
                break found;
            }
        };
        if matches!(found, Match::Bound(_) | Match::Unbound | Match::Ignored) {
            self.settle(queue);
        }
        found
    }

    fn settle(&mut self, queue: &mut Queue) {
        self.settled = true;
        self.rest_of_enter = if self.keys.ends_with(b"\r") { queue.take_rest_of_enter() } else { None };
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
        if let Some(column) = self.take_cursor_report(queue, length) {
            return Some(Match::CursorReport(column));
        }
        let sequence = &queue.peek()[..length];
        if self.lookup(keymap, sequence) != Lookup::None {
            return self.extend(queue, keymap, length);
        }
        let key = Key::parse(sequence).filter(|key| !key.is_silent());
        let is_bound = |name: &Vec<u8>| self.lookup(keymap, name) != Lookup::None;
        let translation =
            key.and_then(|key| key.names().find(is_bound)).or_else(|| self.legacy_form(sequence));
        if let Some(translation) = translation.filter(|translation| translation != sequence) {
            queue.translate(length, &translation);
            return Some(Match::Again);
        }
        // A binding of `\eO` or `\e[` takes the start of any sequence that has none of its own.
        match (2..length).rev().find(|&shorter| self.is_bound(keymap, &sequence[..shorter])) {
            Some(shorter) => {
                self.take(queue, shorter);
                self.longest_binding(queue, keymap)
            }
            // A macro's `\eOtext` is vi's Escape and `O`, since nobody writes the code of a key that does nothing.
            None if queue.is_in_macro() && sequence[1] == b'O' && self.is_bound(keymap, &[ESC]) => {
                self.extend(queue, keymap, 1)
            }
            None => self.extend(queue, keymap, length),
        }
    }

    fn take_cursor_report(&self, queue: &mut Queue, length: usize) -> Option<usize> {
        let (_, column) =
            reply::cursor_position(&queue.peek()[..length]).filter(|_| self.expects_cursor_report)?;
        queue.consume(length);
        Some(column)
    }

    /// What a terminal in its plainest mode sends for `sequence`. Empty for what is no key press.
    fn legacy_form(&self, sequence: &[u8]) -> Option<Vec<u8>> {
        match Key::parse(sequence) {
            key if reply::is_report(sequence) || key.is_some_and(Key::is_silent) => Some(Vec::new()),
            Some(key) => key.legacy(),
            None => application_keypad(sequence).filter(|_| self.reads_keypad).map(|key| vec![key]),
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
        token: Token,
        escape_is_key: bool,
    ) -> Option<Match> {
        let maybe_reply = matches!(token, Token::MaybeReply | Token::UnendedString);
        let partial = if queue.is_in_reply() { &[] } else { queue.peek() };
        let lone_escape = escape_is_key && self.holds_lone_escape(queue);
        // ESC O opens the codes of special keys, but in vi it is also Escape and then a command.
        let maybe_escape = self.keys.iter().chain(partial).take(2).eq(b"\x1bO")
            && (escape_is_key || keymap.get(&[ESC]).is_some());
        let partial_is_typed =
            partial.first() == Some(&ESC) && (maybe_reply || self.is_bound(keymap, partial));
        let timed = lone_escape || maybe_escape || partial_is_typed || self.is_bound(keymap, &[]);
        if !(timed && self.expired) {
            Some(Match::Pending(Wait::after(token, timed)))
        } else if maybe_escape && !partial_is_typed && !self.is_bound(keymap, &[]) {
            self.unread(queue);
            queue.translate(1, &[ESC]);
            Some(Match::Again)
        } else if partial_is_typed || (lone_escape && self.keys.is_empty()) {
            self.extend(queue, keymap, 1)
        } else {
            Some(self.longest_binding(queue, keymap).unwrap_or(Match::Unbound))
        }
    }

    /// Reads one whole key. With `reads_meta`, ESC and the character after it are one.
    pub fn next_literal(&mut self, queue: &mut Queue, reads_meta: bool) -> Literal {
        let length = loop {
            match queue.next_token(false) {
                LONE_ESCAPE => break queue.escape_length(reads_meta),
                Token::Char(c) => break c.len_utf8(),
                Token::Escape => break 1,
                Token::Reply(_) => {}
                Token::Sequence(length) if queue.peek()[..length] == *PASTE_START => {
                    queue.consume(length);
                    return Literal::PasteStart;
                }
                Token::Sequence(length) => {
                    if let Some(column) = self.take_cursor_report(queue, length) {
                        return Literal::CursorReport(column);
                    }
                    let sequence = &queue.peek()[..length];
                    match self.legacy_form(sequence) {
                        Some(legacy) if legacy != sequence => queue.translate(length, &legacy),
                        None if Key::parse(sequence).is_some() => queue.consume(length),
                        _ => break length,
                    }
                }
                token => {
                    // A control sequence that has come as far as its parameters was not typed.
                    let may_be_typed = !queue.is_in_reply()
                        && (token != Token::Incomplete || matches!(queue.peek(), [ESC] | [ESC, _]));
                    if may_be_typed && self.expired {
                        break queue.escape_length(reads_meta);
                    }
                    return Literal::Pending(Wait::after(token, may_be_typed));
                }
            }
        };
        self.keys.clear();
        self.take(queue, length);
        self.settle(queue);
        if matches!(self.keys[..], [ESC, _, ..]) { Literal::Special } else { Literal::Char(self.last_char()) }
    }
}
