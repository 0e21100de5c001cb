//! History entries as the user has edited them. The list itself, like the file, keeps what was accepted.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::limits::MAX_DRAFTS;
use crate::text::Draft;

#[derive(Debug, Default)]
pub struct Drafts {
    by_number: BTreeMap<usize, Draft>,
    /// The sum of their sizes.
    size: usize,
}

impl Drafts {
    /// Keeps `draft`. If there is no room for it, the edits of the oldest entries go.
    pub fn insert(&mut self, number: usize, draft: Draft) {
        self.remove(number);
        self.size += draft.size();
        while self.size > MAX_DRAFTS
            && let Some((_, oldest)) = self.by_number.pop_first()
        {
            self.size -= oldest.size();
        }
        self.by_number.insert(number, draft);
    }

    pub fn remove(&mut self, number: usize) -> Option<Draft> {
        self.by_number.remove(&number).inspect(|draft| self.size -= draft.size())
    }

    pub fn remove_below(&mut self, number: usize) {
        while let Some(oldest) = self.by_number.first_entry().filter(|oldest| *oldest.key() < number) {
            self.size -= oldest.remove().size();
        }
    }

    pub fn text(&self, number: usize) -> Option<&str> {
        self.by_number.get(&number).map(|draft| draft.text.as_str())
    }

    /// Which of `numbers` have been edited, in order.
    pub fn among(&self, numbers: Range<usize>) -> impl DoubleEndedIterator<Item = usize> {
        self.by_number.range(numbers).map(|(&number, _)| number)
    }
}
