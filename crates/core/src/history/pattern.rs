//! What a history search looks for.

use std::ops::Range;

use super::glob::Glob;
use super::needle::Needle;
use crate::text::Direction;

#[derive(Clone, Debug)]
pub struct Pattern {
    /// Text that every match holds. Without a glob, it is the whole match.
    needle: Needle,
    glob: Option<Glob>,
    /// Matches only at the start of a line.
    anchored: bool,
}

impl Pattern {
    pub fn new(needle: &str, anchored: bool, ignores_case: bool) -> Self {
        Self { needle: Needle::new(needle, ignores_case), glob: None, anchored }
    }

    /// A shell pattern. It matches a line as a whole, or not at all.
    pub fn glob(source: &str, anchored: bool, ignores_case: bool) -> Self {
        let glob = Glob::new(source, anchored, ignores_case);
        let literal = Self::new(&glob.longest_literal(), anchored, ignores_case);
        Self { glob: (literal.needle() != source).then_some(glob), ..literal }
    }

    pub fn needle(&self) -> &str {
        self.needle.text()
    }

    pub fn is_anchored(&self) -> bool {
        self.anchored
    }

    /// A quick test of many lines at once.
    pub(super) fn may_occur_in(&self, lines: &str) -> bool {
        self.needle.may_occur_in(lines)
    }

    /// The first match in `line` going in `direction`.
    pub fn find(&self, line: &str, direction: Direction) -> Option<Range<usize>> {
        self.find_from(line, if direction == Direction::Forward { 0 } else { line.len() }, direction)
    }

    /// The match that starts at `from`, or else the nearest one to start beyond it in `direction`.
    pub fn find_from(&self, line: &str, from: usize, direction: Direction) -> Option<Range<usize>> {
        match &self.glob {
            Some(glob) => (self.may_occur_in(line) && glob.occurs_in(line)).then_some(0..line.len()),
            None if self.anchored => self.needle.find_at_start(line),
            None => self.needle.find_from(line, from, direction),
        }
    }
}
