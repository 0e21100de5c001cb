//! A gap buffer made of two strings, so that an edit costs its own size and needs no `unsafe`.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr_iter, memrchr};

/// UTF-8 text addressed by byte offset. An offset past the end or inside a character is rounded down.
#[derive(Clone, Debug, Default)]
pub struct Text {
    head: String,
    /// Only `tail[tail_start..]` is text. What precedes it is room for the gap to move left into.
    tail: String,
    tail_start: usize,
}

impl From<String> for Text {
    fn from(head: String) -> Self {
        Self { head, ..Self::default() }
    }
}

impl From<Text> for String {
    fn from(mut text: Text) -> Self {
        text.move_gap(text.len());
        text.head
    }
}

impl Text {
    pub fn len(&self) -> usize {
        self.head.len() + self.tail.len() - self.tail_start
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    fn tail(&self) -> &str {
        &self.tail[self.tail_start..]
    }

    /// The nearest character boundary at or before `at`.
    pub fn floor(&self, at: usize) -> usize {
        match at.checked_sub(self.head.len()) {
            Some(in_tail) => self.head.len() + self.tail().floor_char_boundary(in_tail),
            None => self.head.floor_char_boundary(at),
        }
    }

    /// The text from `at` as far as it lies in one piece; empty only at the end.
    pub fn chunk(&self, at: usize) -> &str {
        let (piece, start) = match at.checked_sub(self.head.len()) {
            Some(in_tail) => (self.tail(), in_tail),
            None => (self.head.as_str(), at),
        };
        &piece[piece.floor_char_boundary(start)..]
    }

    /// The parts of `range` before and after the gap.
    fn pieces(&self, range: Range<usize>) -> (&str, &str) {
        let (end, gap) = (self.floor(range.end), self.head.len());
        let start = self.floor(range.start).min(end);
        let in_tail = start.saturating_sub(gap)..end.saturating_sub(gap);
        (&self.head[start.min(gap)..end.min(gap)], &self.tail()[in_tail])
    }

    /// Copies only when the range spans the gap.
    pub fn slice(&self, range: Range<usize>) -> Cow<'_, str> {
        match self.pieces(range) {
            (whole, "") | ("", whole) => Cow::Borrowed(whole),
            (head, tail) => Cow::Owned([head, tail].concat()),
        }
    }

    pub fn whole(&self) -> Cow<'_, str> {
        self.slice(0..self.len())
    }

    pub fn char_at(&self, at: usize) -> Option<char> {
        self.chunk(at).chars().next()
    }

    pub fn char_before(&self, at: usize) -> Option<char> {
        self.char_at(at.min(self.len()).checked_sub(1)?)
    }

    /// The offset after the last newline before `at`.
    pub fn line_start(&self, at: usize) -> usize {
        let (head, tail) = self.pieces(0..at);
        let in_tail = memrchr(b'\n', tail.as_bytes()).map(|found| head.len() + found);
        in_tail.or_else(|| memrchr(b'\n', head.as_bytes())).map_or(0, |newline| newline + 1)
    }

    /// The offset of the first newline from `at` on, or the end.
    pub fn line_end(&self, at: usize) -> usize {
        let (head, tail) = self.pieces(at..self.len());
        let in_tail = || memchr(b'\n', tail.as_bytes()).map(|found| head.len() + found);
        memchr(b'\n', head.as_bytes()).or_else(in_tail).map_or(self.len(), |found| self.floor(at) + found)
    }

    pub fn count_newlines(&self) -> usize {
        [self.head.as_str(), self.tail()]
            .iter()
            .map(|piece| memchr_iter(b'\n', piece.as_bytes()).count())
            .sum()
    }

    /// `to`, or as near to it as `from`'s line reaches.
    pub fn within_line(&self, from: usize, to: usize) -> usize {
        if to < from {
            self.slice(to..from).rfind('\n').map_or(to, |newline| to + newline + 1)
        } else {
            self.slice(from..to).find('\n').map_or(to, |newline| from + newline)
        }
    }

    pub fn splice(&mut self, range: Range<usize>, text: &str) {
        let end = self.floor(range.end);
        let start = self.floor(range.start).min(end);
        self.move_gap(self.head.len().clamp(start, end));
        self.tail_start += end - self.head.len();
        self.head.truncate(start);
        self.head.push_str(text);
    }

    fn move_gap(&mut self, to: usize) {
        if let Some(distance) = to.checked_sub(self.head.len()) {
            self.head.push_str(&self.tail[self.tail_start..][..distance]);
            self.tail_start += distance;
            return;
        }
        let moved = &self.head[to..];
        if let Some(start) = self.tail_start.checked_sub(moved.len()) {
            // The spare room holds stale text, and a `String` must stay valid throughout.
            let boundary = self.tail.floor_char_boundary(start);
            let padded = if boundary == start {
                Cow::Borrowed(moved)
            } else {
                Cow::Owned(" ".repeat(start - boundary) + moved)
            };
            self.tail.replace_range(boundary..self.tail_start, &padded);
            self.tail_start = start;
        } else {
            let room = (moved.len() + self.tail().len()) / 2 + 64;
            self.tail = [&" ".repeat(room), moved, self.tail()].concat();
            self.tail_start = room;
        }
        self.head.truncate(to);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Text;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn edits_as_a_string_does(edits in prop::collection::vec((0..90usize, 0..6usize, "[aé日😀\n]{0,9}"), 0..60)) {
            let (mut text, mut model) = (Text::default(), String::new());
            for (at, length, inserted) in edits {
                text.splice(at..at + length, &inserted);
                let start = model.floor_char_boundary(at);
                model.replace_range(start..model.floor_char_boundary(at + length), &inserted);
                prop_assert_eq!(text.whole(), model.as_str());
                let probe = model.floor_char_boundary(at / 2 + length);
                prop_assert_eq!(text.line_start(probe), model[..probe].rfind('\n').map_or(0, |i| i + 1));
                prop_assert_eq!(text.line_end(probe), model[probe..].find('\n').map_or(model.len(), |i| probe + i));
            }
        }
    }
}
