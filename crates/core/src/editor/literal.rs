//! Input that bypasses the keymap: the character a command asked for, an answer to a list, a paste.

use std::iter;

use super::{CharReader, Editor, Event, State};
use crate::commands::{Bell, Call, Outcome, require};
use crate::completion::Listing;
use crate::input::{CTRL_C, Literal, PASTE_END, PASTE_START, Paste, Pasted};
use crate::limits::Limit;

/// A Ctrl+C inside a paste is text, unless this many milliseconds of silence follow it.
const PASTE_INTERRUPT_WAIT: u64 = 200;

impl Editor {
    /// Has `reader` called with the next character. A special key gives the command up.
    pub(crate) fn read_char(&mut self, call: Call, reader: CharReader) -> Outcome {
        self.state = State::ReadingChar { call, reader, quoted: false };
        Ok(())
    }

    /// As [`read_char`](Self::read_char), but Ctrl+C is only a character, and a special key is those of its code.
    pub(crate) fn read_quoted(&mut self, call: Call, reader: CharReader) -> Outcome {
        self.state = State::ReadingChar { call, reader, quoted: true };
        Ok(())
    }

    /// In vi, a character after ESC is a command of its own.
    fn next_literal(&mut self) -> Literal {
        let reads_meta = !self.is_vi();
        self.matcher.next_literal(&mut self.queue, reads_meta)
    }

    pub(super) fn read_char_for(&mut self, call: Call, reader: CharReader, quoted: bool) -> bool {
        match self.next_literal() {
            Literal::Pending(wait) => {
                self.state = State::ReadingChar { call, reader, quoted };
                return self.need_input(wait);
            }
            Literal::CursorReport(column) => {
                self.state = State::ReadingChar { call, reader, quoted };
                self.screen.cursor_reported(column);
            }
            Literal::Char('\x03') if !quoted => self.give_way_to(&[CTRL_C]),
            Literal::Special if !quoted => {
                self.recorder.record(self.matcher.keys());
                self.settle(Err(Bell));
            }
            Literal::Char(c) if !quoted => {
                self.recorder.record(self.matcher.keys());
                let c = self.folds.escape_char(c);
                let outcome = reader(self, call, c);
                self.settle(outcome);
            }
            Literal::Char(_) | Literal::Special => {
                self.recorder.record(self.matcher.keys());
                let keys = String::from_utf8_lossy(self.matcher.keys()).into_owned();
                let calls = iter::once(call).chain(iter::repeat(Call::once(call.key)));
                let outcome = keys.chars().zip(calls).try_for_each(|(c, call)| reader(self, call, c));
                self.settle(outcome);
            }
            Literal::PasteStart => self.give_way_to(PASTE_START),
        }
        true
    }

    /// Abandons the command under way, so that `keys` run as they usually do.
    fn give_way_to(&mut self, keys: &[u8]) {
        self.vi.cancel_operator();
        self.queue.put_back(keys);
    }

    pub(super) fn read_answer(&mut self, mut listing: Listing) -> bool {
        let is_done = match self.next_literal() {
            Literal::Pending(wait) => {
                self.state = State::Listing(listing);
                return self.need_input(wait);
            }
            Literal::CursorReport(column) => {
                self.screen.cursor_reported(column);
                Some(false)
            }
            Literal::Char('\x03') => {
                self.give_way_to(&[CTRL_C]);
                Some(true)
            }
            Literal::PasteStart => {
                self.give_way_to(PASTE_START);
                Some(true)
            }
            Literal::Special => listing.answer('\x1b', &mut self.screen),
            Literal::Char(key) => listing.answer(key, &mut self.screen),
        };
        if is_done != Some(true) {
            self.state = State::Listing(listing);
        }
        self.settle(require(is_done.is_some()));
        true
    }

    pub(super) fn read_paste(&mut self, mut paste: Paste) -> bool {
        paste.may_hold_key_codes |= self.modes().extended_keys;
        let mut pasted = paste.read(&mut self.queue);
        let is_interrupted = pasted == Pasted::Pending && paste.ends_with_interrupt();
        if is_interrupted && self.matcher.expired {
            self.has_interrupted_private_paste = self.is_private();
            self.queue.put_back(&[CTRL_C]);
            return true;
        }
        if pasted == Pasted::Pending && self.last_ending.is_some() {
            pasted = paste.finish();
        }
        let outcome = match pasted {
            Pasted::Text(text) => self.insert_paste(&text),
            Pasted::TooLong => self.refuse(Limit::Line),
            Pasted::Pending => {
                self.state = State::Pasting(paste);
                if is_interrupted {
                    self.wait_for(PASTE_INTERRUPT_WAIT);
                }
                return false;
            }
        };
        self.settle(outcome);
        true
    }

    fn insert_paste(&mut self, text: &str) -> Outcome {
        self.recorder.record(text.as_bytes());
        self.recorder.record(PASTE_END);
        if self.modal.reads_text() {
            return self.offer_text(text).unwrap_or(Ok(()));
        }
        if self.options.filters_pastes {
            return self.emit(Event::Paste(text.to_owned()));
        }
        self.paste(text, None);
        Ok(())
    }
}
