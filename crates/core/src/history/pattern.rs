//! What a history search looks for.

use std::ops::Range;

use memchr::memmem::{self, Finder};

use super::glob::Glob;
use crate::text::{Direction, case};

#[derive(Clone, Debug)]
pub struct Pattern {
    /// Text that every match holds. Without a glob, it is the whole match.
    needle: String,
    glob: Option<Glob>,
    finder: Finder<'static>,
    /// Matches only at the start of a line.
    anchored: bool,
    ignores_case: bool,
}

impl Pattern {
    pub fn new(needle: &str, anchored: bool, ignores_case: bool) -> Self {
        let finder = Finder::new(needle).into_owned();
        Self { needle: needle.to_owned(), glob: None, finder, anchored, ignores_case }
    }

    /// A shell pattern. It matches a line as a whole, or not at all.
    pub fn glob(source: &str, anchored: bool, ignores_case: bool) -> Self {
        let glob = Glob::new(source, anchored, ignores_case);
        let literal = Self::new(&glob.longest_literal(), anchored, ignores_case);
        Self { glob: (literal.needle != source).then_some(glob), ..literal }
    }

    pub fn needle(&self) -> &str {
        &self.needle
    }

    pub fn is_anchored(&self) -> bool {
        self.anchored
    }

    /// A quick test of many lines at once.
    pub(super) fn may_occur_in(&self, lines: &str) -> bool {
        if !self.ignores_case {
            return self.finder.find(lines.as_bytes()).is_some();
        }
        let is_ascii = lines.is_ascii() && self.needle.is_ascii();
        !is_ascii || lines.to_ascii_lowercase().contains(&self.needle.to_ascii_lowercase())
    }

    /// The first match in `line` going in `direction`.
    pub fn find(&self, line: &str, direction: Direction) -> Option<Range<usize>> {
        self.find_from(line, if direction == Direction::Forward { 0 } else { line.len() }, direction)
    }

    /// The match that starts at `from`, or else the nearest one to start beyond it in `direction`.
    pub fn find_from(&self, line: &str, from: usize, direction: Direction) -> Option<Range<usize>> {
        if let Some(glob) = &self.glob {
            return (self.may_occur_in(line) && glob.occurs_in(line)).then_some(0..line.len());
        }
        let match_at = |start: usize| {
            let fold = |c| if self.ignores_case { case::lower(c) } else { c };
            Some(start..start + case::folded_prefix(line.get(start..)?, &self.needle, fold)?)
        };
        let (bytes, length) = (line.as_bytes(), self.needle.len());
        let exact = |start: usize| Some(start..start + length);
        match direction {
            _ if self.anchored => match_at(0),
            Direction::Forward if self.ignores_case => (from..=line.len()).find_map(match_at),
            Direction::Backward if self.ignores_case => (0..=from.min(line.len())).rev().find_map(match_at),
            Direction::Forward => exact(from + self.finder.find(bytes.get(from..)?)?),
            Direction::Backward => {
                exact(memmem::rfind(&bytes[..bytes.len().min(from + length)], self.needle.as_bytes())?)
            }
        }
    }
}
