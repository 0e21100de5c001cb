//! The host's answers to events, and its own changes to the line.

use std::mem;

use super::{Editor, Ending, Modal, State};
use crate::commands::{Chain, complete, menu, tilde, vi};
use crate::completion::Offer;
use crate::input::Mode;

impl Editor {
    pub(super) fn is_reading(&self) -> bool {
        !matches!(self.state, State::Idle)
    }

    pub(super) fn is_editing(&self) -> bool {
        matches!(self.state, State::Editing)
    }

    pub fn accept(&mut self) {
        if self.is_reading() {
            self.unread_paste();
            self.state = State::Finishing(Ending::Accept);
        }
    }

    pub fn insert_newline(&mut self, indentation: &str) {
        if !self.is_reading() {
            return;
        }
        if self.mode == Mode::ViCommand {
            self.buffer.set_point(self.buffer.line().end);
            vi::begin_insertion(self);
        }
        self.next_entry = None;
        let indentation = if self.queue.is_indented() { "" } else { indentation };
        self.buffer.insert(&["\n", &self.folds.escape(indentation)].concat());
        self.settle(Ok(()));
    }

    /// Changes the line as one step of undo. `cursor` is a byte offset.
    pub fn set_line(&mut self, line: &str, cursor: usize) {
        if !self.is_reading() {
            return;
        }
        if matches!(self.state, State::AwaitingCompletions(_)) {
            self.state = State::Editing;
        }
        self.replace_line(line);
        self.buffer.set_point(self.folded_offset(cursor));
        (self.chain, self.buffer.region_is_active) = (Chain::None, false);
        if !self.modal.reads_text() {
            self.modal = Modal::None;
        }
        self.settle(Ok(()));
    }

    /// Closes a search or the history list, which [`set_line`](Self::set_line) leaves open.
    pub fn close_search(&mut self) {
        if self.modal.reads_text() {
            self.modal = Modal::None;
            self.vi.cancel_operator();
        }
    }

    /// Runs what `keys` mean in emacs mode, which is what a program that presses them expects.
    pub fn press(&mut self, keys: &[u8]) {
        if !matches!(self.state, State::Editing) {
            return;
        }
        if self.mode == Mode::ViCommand {
            self.buffer.set_point(self.buffer.ahead(1).end);
            vi::begin_insertion(self);
        }
        self.matcher.assume(keys);
        self.dispatch(self.keymaps.get(Mode::Emacs, self.layers()).binding(keys));
    }

    /// Answers the last [`Event::Complete`](super::Event::Complete). An answer that the line has outrun is dropped.
    pub fn offer(&mut self, mut offer: Offer) {
        let names_start = offer.start.is_some();
        self.fold_offer(&mut offer);
        match mem::replace(&mut self.state, State::Editing) {
            State::AwaitingCompletions(purpose) => {
                let outcome = complete::resume(self, purpose, offer);
                self.settle(outcome);
            }
            State::Editing if self.awaits_menu() => menu::refresh(self, offer, names_start),
            other => self.state = other,
        }
    }

    pub fn expand_tilde(&mut self, home: Option<&str>) {
        let outcome = tilde::resume(self, home);
        self.settle(outcome);
    }
}
