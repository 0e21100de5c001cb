//! The line being edited: its text, point and mark, and how to undo it.

use std::borrow::Cow;
use std::mem;
use std::ops::Range;

use super::undo::{Kind, Reverted, UndoList};
use super::{Direction, Text, between};
use crate::limits::MAX_LINE;

/// A line put aside with its undo list, as when walking through history.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub text: String,
    undo: UndoList,
}

impl Draft {
    pub fn new(text: &str) -> Self {
        Self { text: text.to_owned(), undo: UndoList::default() }
    }

    /// The bytes that it takes.
    pub fn size(&self) -> usize {
        size_of::<Self>() + self.text.len() + self.undo.size()
    }

    pub fn is_modified(&self) -> bool {
        self.undo.has_changes()
    }
}

#[derive(Debug, Default)]
pub struct Buffer {
    text: Text,
    point: usize,
    mark: usize,
    /// Whether the text between point and mark is shown as selected.
    pub region_is_active: bool,
    undo: UndoList,
    secret: bool,
    revision: u64,
    first_changed: Option<usize>,
    /// The length of the text that the host has a copy of, while that much is unchanged.
    copied: Option<usize>,
    overflowed: bool,
}

impl Buffer {
    pub fn text(&self) -> &Text {
        &self.text
    }

    pub fn len(&self) -> usize {
        self.text.len()
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn is_secret(&self) -> bool {
        self.secret
    }

    pub fn point(&self) -> usize {
        self.point
    }

    pub fn set_point(&mut self, at: usize) {
        self.point = self.text.floor(at);
    }

    pub fn is_at_end(&self) -> bool {
        self.point == self.len()
    }

    /// As in GNU Readline the mark is a plain offset: edits before it do not move it.
    pub fn mark(&self) -> usize {
        self.text.floor(self.mark)
    }

    pub fn set_mark(&mut self, at: usize) {
        self.mark = at;
    }

    /// Sets point and mark, and shows the region between them.
    pub fn select(&mut self, point: usize, mark: usize) {
        self.set_point(point);
        (self.mark, self.region_is_active) = (mark, true);
    }

    pub fn region(&self) -> Range<usize> {
        between(self.point, self.mark())
    }

    /// The line that point is on, without its newline.
    pub fn line(&self) -> Range<usize> {
        self.text.line_start(self.point)..self.text.line_end(self.point)
    }

    /// Up to `count` clusters from point on, within its line.
    pub fn ahead(&self, count: usize) -> Range<usize> {
        self.point..self.text.within_line(self.point, self.text.step(self.point, Direction::Forward, count))
    }

    /// A number that changes whenever the text does.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The lowest offset changed since the last call.
    pub fn take_first_changed(&mut self) -> Option<usize> {
        self.first_changed.take()
    }

    /// What follows the text of the last call, if that text is unchanged.
    pub fn take_appended(&mut self) -> Option<Cow<'_, str>> {
        let copied = self.copied.replace(self.len())?;
        Some(self.text.slice(copied..self.len()))
    }

    /// Whether an edit was refused for length since the last call.
    pub fn take_overflow(&mut self) -> bool {
        mem::take(&mut self.overflowed)
    }

    /// Starts an empty line. A secret one keeps no undo list.
    pub fn reset(&mut self, secret: bool) {
        self.text.splice(0..self.len(), "");
        self.undo.clear();
        (self.point, self.mark, self.region_is_active, self.secret) = (0, 0, false, secret);
        self.changed(0);
    }

    /// Puts `draft` in the buffer, with point at its end, and returns what was there.
    pub fn swap(&mut self, draft: Draft) -> Draft {
        let mut text = String::from(mem::replace(&mut self.text, draft.text.into()));
        let mut undo = mem::replace(&mut self.undo, draft.undo);
        // Room that a draft does not use would escape the bound on their size.
        text.shrink_to_fit();
        undo.shrink_to_fit();
        (self.point, self.mark) = (self.len(), 0);
        self.changed(0);
        Draft { text, undo }
    }

    /// Inserts at point as typing, which undo takes back in runs.
    pub fn type_text(&mut self, text: &str) {
        self.edit(self.point..self.point, text, Kind::Typed);
    }

    /// Inserts at point as one step of undo.
    pub fn insert(&mut self, text: &str) {
        self.edit(self.point..self.point, text, if text.len() == 1 { Kind::Typed } else { Kind::Inserted });
    }

    /// `text` repeated `count` times, or nothing if that would make the line too long.
    pub fn repeated(&mut self, text: &str, count: usize) -> String {
        if self.has_room(text.len().saturating_mul(count)) { text.repeat(count) } else { String::new() }
    }

    /// Leaves point at the start of the range.
    pub fn delete(&mut self, range: Range<usize>) {
        self.replace(range, "");
    }

    /// Leaves point after the new text.
    pub fn replace(&mut self, range: Range<usize>, text: &str) {
        self.edit(range, text, Kind::Edited);
    }

    /// If the line cannot grow by that much, the edit counts as refused.
    pub fn has_room(&mut self, growth: usize) -> bool {
        let fits = self.len().saturating_add(growth) <= MAX_LINE;
        self.overflowed |= !fits;
        fits
    }

    fn edit(&mut self, range: Range<usize>, text: &str, kind: Kind) {
        let end = self.text.floor(range.end);
        let start = self.text.floor(range.start).min(end);
        if text.len() > end - start && !self.has_room(text.len() - (end - start)) {
            return;
        }
        self.point = start + text.len();
        if start == end && text.is_empty() {
            return;
        }
        if !self.secret {
            self.undo.record(start, self.text.slice(start..end).into_owned(), text, kind);
        }
        self.text.splice(start..end, text);
        self.changed(start);
    }

    fn changed(&mut self, at: usize) {
        self.revision += 1;
        self.copied = self.copied.filter(|&copied| copied <= at);
        self.mark = self.mark.min(self.len());
        self.first_changed = Some(self.first_changed.map_or(at, |first| first.min(at)));
    }

    /// Makes the edits up to the matching [`end_group`](Self::end_group) one step of undo.
    pub fn begin_group(&mut self) {
        self.undo.begin_group();
    }

    pub fn end_group(&mut self) {
        self.undo.end_group();
    }

    /// Makes the edits since the last call one step of undo, which began with point at `origin`.
    pub fn close_undo_step(&mut self, origin: Option<usize>) {
        self.undo.close_step(origin);
    }

    pub fn is_modified(&self) -> bool {
        self.undo.has_changes()
    }

    /// The line of the last change, and its text before the run of changes that stayed within it.
    pub fn last_changed_line(&self) -> Option<(Range<usize>, String)> {
        self.undo.last_changed_line(&self.text)
    }

    pub fn forget_undo(&mut self) {
        self.undo.clear();
    }

    /// Returns false if there was nothing to undo.
    pub fn undo(&mut self) -> bool {
        let reverted = self.undo.undo(&mut self.text);
        self.follow(reverted)
    }

    /// Takes back the last edit as if it had never been made. Point goes to where it started.
    pub fn retract(&mut self) {
        if let Some(at) = self.undo.retract(&mut self.text) {
            self.point = at;
            self.changed(at);
        }
    }

    /// Returns false if there was nothing to redo.
    pub fn redo(&mut self) -> bool {
        let reverted = self.undo.redo(&mut self.text);
        self.follow(reverted)
    }

    /// Undoes or redoes a step, and leaves point where it began. Returns false if there was none.
    pub fn revisit(&mut self, direction: Direction) -> bool {
        let reverted = match direction {
            Direction::Backward => self.undo.undo(&mut self.text),
            Direction::Forward => self.undo.redo(&mut self.text),
        };
        self.follow(reverted.map(|reverted| Reverted { point: reverted.origin, ..reverted }))
    }

    fn follow(&mut self, reverted: Option<Reverted>) -> bool {
        let Some(Reverted { point, first_changed, .. }) = reverted else { return false };
        self.set_point(point);
        self.changed(first_changed);
        true
    }
}
