//! Which of a shared file's entries a process has already, so that it can tell the new ones after a rewrite.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hasher};
use std::mem;

/// A hash of each entry that the file held when it was last read, in order.
#[derive(Debug, Default)]
pub struct Seen {
    hashes: Vec<u64>,
}

fn hash(entry: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(entry.as_bytes());
    hasher.finish()
}

impl Seen {
    pub fn push(&mut self, entry: &str) {
        self.hashes.push(hash(entry));
    }

    pub fn count(&self) -> usize {
        self.hashes.len()
    }

    /// Starts again from the top of a file that was rewritten. The result takes each of its entries in turn, and
    /// says whether it is new.
    ///
    /// A rewrite drops entries and keeps the order of the rest. So an entry is old if it was seen somewhere after
    /// the old one before it.
    pub fn restart(&mut self) -> impl FnMut(&str) -> bool {
        let before = mem::take(&mut self.hashes);
        let last_places: HashMap<_, _> = before.iter().copied().zip(0..).collect();
        let mut place = 0;
        move |entry| {
            let hash = hash(entry);
            self.hashes.push(hash);
            let is_old = last_places.get(&hash).is_some_and(|&last| last >= place);
            if is_old {
                place += before[place..].iter().take_while(|&&seen| seen != hash).count() + 1;
            }
            !is_old
        }
    }
}
