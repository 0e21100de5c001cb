//! The last few killed texts, ready to be yanked.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::{Direction, Text};
use crate::limits::{MAX_KILLED, MAX_KILLS, MAX_LINE};

#[derive(Debug, Default)]
pub struct KillRing {
    /// Oldest first. Gap buffers, since backward kills grow an entry at its front.
    entries: VecDeque<Text>,
    top: usize,
    revision: u64,
}

impl KillRing {
    pub fn push(&mut self, text: &str) {
        self.entries.push_back(text.to_owned().into());
        self.trim();
    }

    /// Adds to the newest entry, at the end that a kill in `direction` continues.
    pub fn extend(&mut self, text: &str, direction: Direction) {
        let Some(newest) = self.entries.back_mut().filter(|entry| entry.len() + text.len() <= MAX_LINE)
        else {
            return self.push(text);
        };
        let at = if direction == Direction::Forward { newest.len() } else { 0 };
        newest.splice(at..at, text);
        self.trim();
    }

    /// Forgets the oldest kills if there are too many, and brings the newest to the top.
    fn trim(&mut self) {
        while self.entries.len() > MAX_KILLS || self.entries.iter().map(Text::len).sum::<usize>() > MAX_KILLED
        {
            self.entries.pop_front();
        }
        self.top = self.entries.len() - 1;
        self.revision += 1;
    }

    /// A number that changes whenever the top does.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// What a yank inserts.
    pub fn top(&self) -> Option<Cow<'_, str>> {
        self.entries.get(self.top).map(Text::whole)
    }

    /// Brings the next older entry to the top.
    pub fn rotate(&mut self) {
        self.top = self.top.checked_sub(1).unwrap_or(self.entries.len().saturating_sub(1));
        self.revision += 1;
    }
}
