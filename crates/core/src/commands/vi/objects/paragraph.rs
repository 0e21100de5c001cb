//! `ip` and `ap`.

use super::{Found, Object, Reach};
use crate::text::Direction::{self, Backward, Forward};
use crate::text::{Text, paragraphs};

impl Object {
    pub(super) fn paragraphs(self, text: &Text, point: usize, count: usize) -> Found {
        let is_blank = |at| paragraphs::is_blank_line(text, at);
        let mut start = paragraphs::edge(text, point, Backward);
        let end = (1..count).try_fold(self.paragraph_from(text, start, Forward), |end, _| {
            self.next_paragraph(text, end, Forward)
        })?;
        if !self.inner && is_blank(start) && is_blank(end) {
            return None;
        }
        if !self.inner && !is_blank(start) && !is_blank(end) {
            start = text
                .next_line(start, Backward)
                .map_or(start, |above| paragraphs::edge(text, above, Backward));
        }
        Some((start..end, Reach::Lines))
    }

    /// The far line of the one object that starts in the line of `at`.
    fn paragraph_from(self, text: &Text, at: usize, direction: Direction) -> usize {
        let edge = paragraphs::edge(text, at, direction);
        let beyond = text.next_line(edge, direction).filter(|_| !self.inner);
        beyond.map_or(edge, |next| paragraphs::edge(text, next, direction))
    }

    pub(super) fn next_paragraph(self, text: &Text, at: usize, direction: Direction) -> Option<usize> {
        Some(self.paragraph_from(text, text.next_line(at, direction)?, direction))
    }
}
