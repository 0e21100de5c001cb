//! The user's place in history, and their edits of the lines they have passed.

use std::borrow::Cow;
use std::ops::Range;

use super::{Drafts, History, Pattern};
use crate::text::folds::Folds;
use crate::text::{Buffer, Direction, Draft};

/// The new line counts as the entry after the last.
#[derive(Debug, Default)]
pub struct Walk {
    pub history: History,
    /// The entry in the buffer, or `None` for the new line.
    visiting: Option<usize>,
    new_line: Draft,
    pub drafts: Drafts,
    /// Where history-preserve-point puts the cursor, if not at the end. As in GNU Readline, the first step from
    /// the middle of a line sets it, and it holds until a line is accepted, which sets it anew.
    pub kept_point: Option<usize>,
}

impl Walk {
    pub fn new_line_number(&self) -> usize {
        self.history.numbers().end
    }

    /// The number of the line in the buffer.
    pub fn position(&self) -> usize {
        self.visiting.unwrap_or(self.new_line_number())
    }

    pub fn is_on_new_line(&self) -> bool {
        self.visiting.is_none()
    }

    /// Starts a new line. The entry that was in the buffer is as it was before any edits.
    pub fn restart(&mut self, revert_all: bool) {
        (self.visiting, self.new_line) = (None, Draft::default());
        self.drafts.remove_below(if revert_all { usize::MAX } else { self.history.numbers().start });
    }

    /// Stays as far from the newest entry as before `count` were added.
    pub fn pass_over(&mut self, count: usize) {
        self.visiting = self.visiting.map(|number| number + count);
    }

    pub fn keep_point(&mut self, buffer: &Buffer) {
        self.kept_point = (!buffer.is_at_end() && !buffer.is_secret()).then(|| buffer.point());
    }

    /// Brings line `number`, or the nearest there is, into the buffer.
    pub fn go_to(&mut self, number: usize, buffer: &mut Buffer, folds: &mut Folds) {
        let goes_back = number <= self.position();
        let number = number.clamp(self.history.numbers().start, self.new_line_number());
        // The program may have removed the entry in the buffer, and with it all before.
        if number == self.position() || (goes_back && number > self.position()) {
            return;
        }
        let (entry, mark) = (self.history.get(number), buffer.mark());
        let left = buffer.swap(match entry {
            Some(entry) => self.drafts.remove(number).unwrap_or_else(|| Draft::new(&folds.fold(entry))),
            None => std::mem::take(&mut self.new_line),
        });
        // As in GNU Readline, an entry starts with the mark at 0, but the new line takes over the entry's.
        buffer.set_mark(if entry.is_some() { 0 } else { mark });
        match std::mem::replace(&mut self.visiting, entry.map(|_| number)) {
            None => self.new_line = left,
            Some(number) if left.is_modified() => self.drafts.insert(number, left),
            Some(_) => {}
        }
    }

    /// The new line's text, while another line is in the buffer.
    pub fn new_line(&self, folds: &Folds) -> Option<Cow<'_, str>> {
        self.visiting.map(|_| folds.text_of(self.new_line.text.as_str().into()))
    }

    /// Entry `number` as the user last left it.
    pub fn entry(&self, number: usize, folds: &Folds) -> Option<Cow<'_, str>> {
        let edited = self.drafts.text(number).map(|folded| folds.text_of(folded.into()));
        edited.or_else(|| self.history.get(number).map(Cow::Borrowed))
    }

    /// The nearest entry beyond `from` that matches and is not `except`, and where it matches.
    pub fn find(
        &self,
        pattern: &Pattern,
        from: usize,
        direction: Direction,
        except: Option<&str>,
        folds: &Folds,
    ) -> Option<(usize, Range<usize>)> {
        let numbers = if direction == Direction::Forward { from + 1..usize::MAX } else { 0..from };
        let found = |number: usize| {
            let line = self.entry(number, folds).filter(|line| Some(&**line) != except)?;
            Some((number, pattern.find(&line, direction)?))
        };
        let listed = self.history.matches(pattern, numbers.clone(), direction).find_map(found);
        let limit = listed.as_ref().map(|&(number, _)| number);
        let edited = match direction {
            Direction::Forward => {
                self.drafts.among(numbers.start..limit.unwrap_or(numbers.end)).find_map(found)
            }
            Direction::Backward => self.drafts.among(limit.unwrap_or(0)..numbers.end).rev().find_map(found),
        };
        edited.or(listed)
    }
}
