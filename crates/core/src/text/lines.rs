//! The lines of a text. A line's end is the offset of its newline, or the end of the text.

use std::ops::Range;

use super::words::is_blank;
use super::{Direction, Text};

impl Text {
    pub fn is_line_start(&self, at: usize) -> bool {
        self.char_before(at).is_none_or(|c| c == '\n')
    }

    pub fn is_line_end(&self, at: usize) -> bool {
        self.char_at(at).is_none_or(|c| c == '\n')
    }

    pub fn is_empty_line(&self, at: usize) -> bool {
        self.is_line_start(at) && self.is_line_end(at)
    }

    pub fn has_several_lines(&self) -> bool {
        self.line_end(0) < self.len()
    }

    pub fn newlines_in(&self, range: Range<usize>) -> usize {
        self.slice(range).matches('\n').count()
    }

    /// Whether only blanks precede `at` in its line.
    pub fn is_in_indentation(&self, at: usize) -> bool {
        self.is_line_start(self.skip_back(at, is_blank))
    }

    /// The end of the blanks that start the line of `at`.
    pub fn indentation_end(&self, at: usize) -> usize {
        self.skip(self.line_start(at), is_blank)
    }

    /// The end of the cluster at `at`, unless that is a newline.
    pub fn after_in_line(&self, at: usize) -> usize {
        if self.is_line_end(at) { at } else { self.after(at) }
    }

    /// The start of the cluster before `at`, unless that is a newline.
    pub fn before_in_line(&self, at: usize) -> usize {
        if self.is_line_start(at) { at } else { self.before(at) }
    }

    /// `at`, or from a line's end its last cluster.
    pub fn on_text(&self, at: usize) -> usize {
        if self.is_line_end(at) { self.before_in_line(at) } else { at }
    }

    /// The whole lines that `range` touches, without the last one's newline.
    pub fn whole_lines(&self, range: Range<usize>) -> Range<usize> {
        self.line_start(range.start)..self.line_end(range.end)
    }

    /// The start of the line next to that of `at`.
    pub fn next_line(&self, at: usize, direction: Direction) -> Option<usize> {
        match direction {
            Direction::Forward => Some(self.line_end(at) + 1).filter(|&start| start <= self.len()),
            Direction::Backward => self.line_start(at).checked_sub(1).map(|end| self.line_start(end)),
        }
    }

    /// The start of the line `count` away, or of the farthest there is. `None` if that means staying.
    pub fn nth_line(&self, at: usize, direction: Direction, count: usize) -> Option<usize> {
        let start = self.line_start(at);
        let found = self.repeat(start, count, |text, at| text.next_line(at, direction).unwrap_or(at));
        (count == 0 || found != start).then_some(found)
    }
}
