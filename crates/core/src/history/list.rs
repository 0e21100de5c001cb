//! The history list, in one arena so that a million entries load and search at the speed of memory.

use std::ops::Range;

use super::Pattern;
use crate::text::Direction;

/// Entries are searched in blocks of this many, since a vectorised search only runs forwards.
const BLOCK: usize = 256;

/// Entries are numbered as they are added, and keep their numbers when older ones are dropped.
#[derive(Debug, Default)]
pub struct History {
    /// Each entry, followed by a newline.
    arena: String,
    starts: Vec<usize>,
    /// The number of the entry at `starts[0]`.
    base: usize,
    /// How many entries at the front are dropped but not yet cut from the arena.
    dropped: usize,
    limit: Option<usize>,
    longest: usize,
}

impl History {
    /// The numbers of the entries, oldest first.
    pub fn numbers(&self) -> Range<usize> {
        self.base + self.dropped..self.base + self.starts.len()
    }

    fn span(&self, numbers: Range<usize>) -> &str {
        let start = |number: usize| self.starts.get(number - self.base).copied().unwrap_or(self.arena.len());
        &self.arena[start(numbers.start)..start(numbers.end) - 1]
    }

    pub fn get(&self, number: usize) -> Option<&str> {
        self.numbers().contains(&number).then(|| self.span(number..number + 1))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.numbers().map(|number| self.span(number..number + 1))
    }

    /// No entry is longer than this.
    pub(crate) fn longest(&self) -> usize {
        self.longest
    }

    pub fn limit(&self) -> Option<usize> {
        self.limit
    }

    pub fn set_limit(&mut self, limit: Option<usize>) {
        self.limit = limit;
        self.keep_newest(limit.unwrap_or(usize::MAX));
    }

    pub fn push(&mut self, entry: &str) {
        self.longest = self.longest.max(entry.len());
        self.starts.push(self.arena.len());
        self.arena.push_str(entry);
        self.arena.push('\n');
        if let Some(limit) = self.limit {
            self.keep_newest(limit);
        }
    }

    /// Gives the newest entry the number before `end`.
    pub fn renumber(&mut self, end: usize) {
        self.base = end.saturating_sub(self.starts.len());
    }

    pub fn clear(&mut self) {
        self.keep_newest(0);
    }

    pub fn keep_newest(&mut self, count: usize) {
        self.dropped = self.dropped.max(self.starts.len().saturating_sub(count));
        if self.dropped > self.starts.len() / 2 {
            let cut = self.starts.get(self.dropped).copied().unwrap_or(self.arena.len());
            self.arena.drain(..cut);
            self.starts.drain(..self.dropped);
            self.starts.iter_mut().for_each(|start| *start -= cut);
            self.base += std::mem::take(&mut self.dropped);
        }
    }

    /// The entries among `numbers` that match, nearest first.
    pub fn matches<'a>(
        &'a self,
        pattern: &'a Pattern,
        numbers: Range<usize>,
        direction: Direction,
    ) -> impl Iterator<Item = usize> + 'a {
        let (first, end) = (numbers.start.max(self.numbers().start), numbers.end.min(self.numbers().end));
        in_order(0..end.saturating_sub(first).div_ceil(BLOCK), direction)
            .map(move |block| first + block * BLOCK..end.min(first + (block + 1) * BLOCK))
            .filter(|block| pattern.may_occur_in(self.span(block.clone())))
            .flat_map(move |block| in_order(block, direction))
            .filter(move |&number| pattern.find(self.span(number..number + 1), direction).is_some())
    }
}

fn in_order(mut range: Range<usize>, direction: Direction) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || if direction == Direction::Forward { range.next() } else { range.next_back() })
}

#[cfg(test)]
mod tests {
    use super::{Direction, History, Pattern};

    #[test]
    fn entries_keep_their_numbers_under_a_limit() {
        let mut history = History::default();
        history.set_limit(Some(2));
        (0..9).for_each(|number| history.push(&number.to_string()));
        assert_eq!((history.numbers(), history.get(7), history.get(6)), (7..9, Some("7"), None));
    }

    #[test]
    fn a_search_crosses_blocks_but_not_entries() {
        let mut history = History::default();
        (0..1000).for_each(|number| history.push(&format!("<{number}>")));
        let found = |needle, direction| {
            history.matches(&Pattern::new(needle, false, false), 0..1000, direction).collect::<Vec<_>>()
        };
        assert_eq!(found("00>", Direction::Backward), [900, 800, 700, 600, 500, 400, 300, 200, 100]);
        assert_eq!(found("<25", Direction::Forward), [25, 250, 251, 252, 253, 254, 255, 256, 257, 258, 259]);
        assert_eq!(found(">\n<", Direction::Forward), []);
    }
}
