//! The distinct entries that match a fuzzy query, best first, and newest first among equals.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;

use super::History;
use crate::completion::fuzzy::{Fuzzy, Score};

#[derive(Debug, Default)]
pub struct Ranking {
    /// The numbers that the history had. Any change to it changes them.
    numbers: Range<usize>,
    /// The newest of each set of equal entries, newest first.
    distinct: Vec<usize>,
    query: String,
    /// The query's words, which may match in any order.
    words: Vec<Fuzzy>,
    /// Those of `distinct` that match, in that order.
    matching: Vec<(Score, usize)>,
    ranked: Vec<(Score, usize)>,
}

impl Ranking {
    pub fn query(&self) -> &str {
        &self.query
    }

    pub fn count(&self) -> usize {
        self.ranked.len()
    }

    /// The number of the entry at `rank`.
    pub fn get(&self, rank: usize) -> Option<usize> {
        self.ranked.get(rank).map(|&(_, number)| number)
    }

    pub fn rank_of(&self, number: usize) -> Option<usize> {
        self.ranked.iter().position(|&(_, ranked)| ranked == number)
    }

    pub fn is_for(&self, history: &History, query: &str) -> bool {
        self.numbers == history.numbers() && self.query == query
    }

    pub fn search(&mut self, history: &History, query: &str) {
        let has_changed = self.numbers != history.numbers();
        if has_changed {
            self.numbers = history.numbers();
            let mut met = HashSet::with_capacity(self.numbers.len());
            let newest_first = history.numbers().rev().zip(history.iter().rev());
            self.distinct = newest_first
                .filter(|&(_, entry)| !entry.is_empty() && met.insert(entry))
                .map(|(number, _)| number)
                .collect();
        }
        // A query that has only grown can only lose matches.
        if has_changed || !query.starts_with(&self.query) {
            self.matching = self.distinct.iter().map(|&number| (0, number)).collect();
        }
        query.clone_into(&mut self.query);
        let mut met = HashSet::new();
        self.words = query
            .split_whitespace()
            .filter(|&word| met.insert(word))
            .map(|word| Fuzzy::new(word, false))
            .collect();
        self.matching.retain_mut(|(total, number)| {
            let entry = history.get(*number).unwrap_or_default();
            let sum = self
                .words
                .iter_mut()
                .try_fold(0, |sum: Score, word| Some(sum.saturating_add(word.score(entry)?)));
            sum.inspect(|&sum| *total = sum).is_some()
        });
        self.ranked.clone_from(&self.matching);
        self.ranked.sort_by_key(|&(score, _)| Reverse(score));
    }

    /// The bytes of `entry` that match, in order.
    pub fn positions(&mut self, entry: &str) -> Vec<Range<usize>> {
        let mut runs: Vec<_> = self.words.iter_mut().flat_map(|word| word.positions(entry)).collect();
        runs.sort_by_key(|run| run.start);
        runs.dedup_by(|next, run| {
            let overlaps = next.start <= run.end;
            if overlaps {
                run.end = run.end.max(next.end);
            }
            overlaps
        });
        runs
    }
}
