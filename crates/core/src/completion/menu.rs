//! Completions as a menu below the line. One that the user moves to stands in the line meanwhile.

use std::ops::Range;

use super::Matches;
use super::grid::Grid;
use crate::render::{Ambiguous, Markup, Size};
use crate::text::Buffer;

#[derive(Debug)]
pub struct Menu {
    matches: Matches,
    grid: Grid,
    /// The room that it was last shown in, which a footer makes less than the window.
    room: Option<Size>,
    selected: Option<usize>,
    /// Whether the selected match stands in the line. The one that a menu opens on does not.
    is_placed: bool,
    has_prefix: bool,
    typed: Typed,
    /// Whether the buffer's last change is the menu's. Each takes back the one before, so all are one step of undo.
    has_edited: bool,
    /// The revision and point of the buffer that the matches are for.
    state: (u64, usize),
    /// Whether the user asked for it, rather than merely typed.
    pub was_requested: bool,
}

/// The line as it is without the menu's change.
#[derive(Debug)]
struct Typed {
    range: Range<usize>,
    point: usize,
    len: usize,
}

impl Typed {
    fn new(matches: &Matches, buffer: &Buffer) -> Self {
        Self { range: matches.range.clone(), point: buffer.point(), len: buffer.len() }
    }
}

impl Menu {
    pub fn new(matches: Matches, buffer: &Buffer, ambiguous: Ambiguous, was_requested: bool) -> Self {
        Self {
            grid: Grid::new(&matches.candidates, ambiguous),
            room: None,
            selected: matches.selected(),
            is_placed: false,
            has_prefix: false,
            typed: Typed::new(&matches, buffer),
            has_edited: false,
            state: (buffer.revision(), buffer.point()),
            matches,
            was_requested,
        }
    }

    pub fn is_for(&self, buffer: &Buffer) -> bool {
        self.state == (buffer.revision(), buffer.point())
    }

    pub fn has_selection(&self) -> bool {
        self.selected.is_some()
    }

    pub fn is_placed(&self) -> bool {
        self.is_placed
    }

    /// Whether the user is working with it, rather than typing past it.
    pub fn is_engaged(&self) -> bool {
        self.was_requested || self.has_selection()
    }

    pub fn len(&self) -> usize {
        self.matches.candidates.len()
    }

    /// An empty menu is not shown. It only waits for Backspace to bring matches back.
    pub fn is_empty(&self) -> bool {
        self.matches.candidates.is_empty()
    }

    /// Where the completed word starts in the buffer.
    pub fn start(&self) -> usize {
        self.matches.range.start
    }

    /// Catches up with typing before the completer has, by dropping the matches that are ruled out.
    pub fn narrow(&mut self, buffer: &Buffer) {
        if !self.is_for(buffer) {
            let after_word = self.typed.len - self.typed.range.end;
            self.matches.narrow(buffer, buffer.len().saturating_sub(after_word));
            self.restart(buffer);
        }
    }

    pub fn clear(&mut self, buffer: &Buffer) {
        self.matches.candidates = Vec::new();
        self.restart(buffer);
    }

    fn restart(&mut self, buffer: &Buffer) {
        (self.selected, self.typed) = (self.matches.selected(), Typed::new(&self.matches, buffer));
        (self.is_placed, self.has_prefix, self.has_edited) = (false, false, false);
        self.state = (buffer.revision(), buffer.point());
    }

    /// Makes `change` to the line as it was typed.
    fn edit(&mut self, buffer: &mut Buffer, change: impl FnOnce(&mut Matches, &mut Buffer)) {
        if self.has_edited {
            buffer.retract();
        }
        buffer.set_point(self.typed.point);
        self.matches.range = self.typed.range.clone();
        let revision = buffer.revision();
        change(&mut self.matches, buffer);
        self.has_edited = buffer.revision() != revision;
        self.state = (buffer.revision(), buffer.point());
    }

    pub fn insert_prefix(&mut self, buffer: &mut Buffer) {
        self.has_prefix = true;
        self.edit(buffer, Matches::insert_prefix);
    }

    fn place(&mut self, buffer: &mut Buffer, index: usize) {
        let Some(text) = self.matches.candidates.get(index).map(|found| found.text.clone()) else { return };
        (self.selected, self.is_placed) = (Some(index), true);
        self.edit(buffer, |matches, buffer| matches.replace(buffer, &text));
    }

    /// Moves the selection down by `step`, wrapping round.
    pub fn select(&mut self, buffer: &mut Buffer, step: isize) {
        let from = self.selected.map_or(if step > 0 { -1 } else { 0 }, |index| index as isize);
        self.place(buffer, (from + step).rem_euclid(self.len().max(1) as isize) as usize);
    }

    /// As [`select`](Self::select), but the first step down only puts the row that it opened on in the line.
    pub fn cycle(&mut self, buffer: &mut Buffer, step: isize) {
        self.select(buffer, step - isize::from(step > 0 && self.has_selection() && !self.is_placed));
    }

    /// Moves the selection by pages, or by columns if there are several, and stops at the ends.
    pub fn leap(&mut self, buffer: &mut Buffer, pages: isize, size: Size) {
        let rows = self.grid.shape(self.len(), self.room.unwrap_or(size)).rows as isize;
        let index = self.selected.unwrap_or(0).saturating_add_signed(pages * rows);
        self.grid.scroll(pages * rows);
        self.place(buffer, index.min(self.len().saturating_sub(1)));
    }

    pub fn has_columns(&self, size: Size) -> bool {
        self.grid.shape(self.len(), self.room.unwrap_or(size)).columns > 1
    }

    pub fn confirm(mut self, buffer: &mut Buffer) {
        let index = self.selected.unwrap_or(0);
        self.edit(buffer, |matches, buffer| matches.choose(buffer, index));
    }

    /// Leaves the line as it was when the menu appeared.
    pub fn dismiss(mut self, buffer: &mut Buffer) {
        self.edit(buffer, if self.has_prefix { Matches::insert_prefix } else { |_: &mut _, _: &mut _| {} });
    }

    /// The rows in view, which start at column `indent` if there is room.
    pub fn rows(&mut self, size: Size, indent: usize, colored: bool) -> Vec<Markup> {
        self.room = Some(size);
        self.grid.rows(&self.matches, self.selected, size, indent, colored)
    }
}
