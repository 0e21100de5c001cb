//! Input that has come but has not run, and how it is given back for another reader.

use std::mem;

use super::{Editor, State};
use crate::input::{PASTE_START, Pasted};

impl Editor {
    pub fn has_typed_ahead(&self) -> bool {
        !self.queue.is_empty()
            || matches!(self.state, State::Pasting(_))
            || !(self.matcher.is_idle() || self.is_secret())
    }

    /// Whether what waits would end another line.
    pub fn has_line_ahead(&self) -> bool {
        memchr::memchr2(b'\r', b'\n', self.queue.peek()).is_some()
    }

    /// Whether the terminal has yet to answer a question. An answer that waits among the keys is taken out.
    pub fn awaits_answer(&mut self) -> bool {
        if self.screen.awaits_cursor_report()
            && let Some(column) = self.queue.take_cursor_report()
        {
            self.screen.cursor_reported(column);
        }
        self.screen.awaits_cursor_report()
    }

    /// Gives back the input that no line has used, with any half-matched keys or unfinished paste.
    /// A secret keeps what it has read of those, and gives back only the paste's start marker.
    pub fn take_typed_ahead(&mut self) -> Vec<u8> {
        self.unread_paste();
        if !self.is_secret() {
            self.matcher.unread(&mut self.queue);
        }
        self.queue.stop_macros();
        mem::take(&mut self.queue).peek().to_vec()
    }

    /// Gives up the unfinished paste of a secret or hidden line, if there is one. The host then has to drop input up to
    /// the paste's end. The bytes returned start with the paste's marker, or are as much of that as has come.
    pub fn abandon_private_paste(&mut self) -> Option<Vec<u8>> {
        if mem::take(&mut self.has_interrupted_private_paste) {
            self.queue.put_back(PASTE_START);
        } else if self.is_secret()
            && self.is_reading()
            && self.matcher.holds_start_of(PASTE_START, &self.queue)
        {
            self.matcher.unread(&mut self.queue);
        } else if !(self.is_private() && matches!(self.state, State::Pasting(_))) {
            return None;
        }
        Some(self.take_typed_ahead())
    }

    /// Puts an unfinished paste back in the queue, so that its rest is never taken for keys.
    pub(super) fn unread_paste(&mut self) {
        let State::Pasting(paste) = &mut self.state else { return };
        let mut paste = mem::take(paste);
        self.state = State::Editing;
        if !self.is_private() {
            self.queue.put_back(paste.bytes());
        } else if let Pasted::Text(text) = paste.finish() {
            self.buffer.insert(&self.folds.escape(&text));
        }
        self.recorder.unrecord(PASTE_START.len());
        self.queue.put_back(PASTE_START);
    }
}
