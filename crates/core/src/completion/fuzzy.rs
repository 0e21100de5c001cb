//! Fuzzy matching: a text matches if it holds the query's letters in order. It scores more where they
//! stand together or start words. Time is linear in the text and the query.

use std::iter;
use std::ops::Range;

use memchr::memchr2;

use crate::text::case;

/// Higher is better. Only scores for the same query compare.
pub type Score = i32;

const TEXT_START: Score = 10;
/// Also for a capital or a digit after a small letter.
const WORD_START: Score = 8;
const ADJACENT: Score = 8;
/// What skipping any text between two letters costs, besides one for each byte.
const GAP: Score = 3;

/// Each letter is tried in this many places, within this many bytes of the first. That bounds the time, and
/// can only cost a text some of its score, never its match.
const MAX_PLACES: usize = 32;
const REACH: usize = 1024;

/// A letter of the query, as the two characters that match it.
#[derive(Clone, Copy, Debug)]
struct Letter([char; 2]);

impl Letter {
    /// Its first place within `within`, which starts at a character.
    fn find(self, text: &str, within: Range<usize>) -> Option<Range<usize>> {
        let Self([one, other]) = self;
        if one.is_ascii() && other.is_ascii() {
            let start = within.start + memchr2(one as u8, other as u8, text.as_bytes().get(within)?)?;
            return Some(start..start + 1);
        }
        let part = text.get(within.start..text.floor_char_boundary(within.end))?;
        let (offset, found) = part.match_indices(self.0).next()?;
        Some(within.start + offset..within.start + offset + found.len())
    }

    fn places(self, text: &str, from: usize) -> impl Iterator<Item = Range<usize>> {
        let first = self.find(text, from..text.len());
        let limit = first.as_ref().map_or(0, |first| text.len().min(first.end + REACH));
        iter::successors(first, move |last| self.find(text, last.end..limit)).take(MAX_PLACES)
    }
}

/// The best way to match the query up to one letter, with that letter in one place.
#[derive(Clone, Debug)]
struct Cell {
    place: Range<usize>,
    score: Score,
    /// The cell of the letter before.
    previous: Option<usize>,
}

/// A query. It keeps its working memory, so scoring many texts does not allocate.
#[derive(Clone, Debug)]
pub struct Fuzzy {
    letters: Vec<Letter>,
    cells: Vec<Cell>,
}

/// What a match earns by starting at `offset`.
pub(super) fn start_bonus(text: &str, offset: usize) -> Score {
    let (before, after) = text.split_at(offset);
    match (before.chars().next_back(), after.chars().next()) {
        (None, _) => TEXT_START,
        (Some(last), _) if !last.is_alphanumeric() => WORD_START,
        (Some(last), Some(next)) if last.is_lowercase() && (next.is_uppercase() || next.is_numeric()) => {
            WORD_START
        }
        _ => 0,
    }
}

impl Fuzzy {
    /// A small letter matches either case. A capital matches only itself, unless `ignores_case`.
    pub fn new(query: &str, ignores_case: bool) -> Self {
        Self::with(query, |c| if ignores_case { case::toggle(c) } else { case::upper(c) })
    }

    /// Each letter matches itself, and what `alternative` makes of it.
    pub fn with(query: &str, alternative: impl Fn(char) -> char) -> Self {
        Self { letters: query.chars().map(|c| Letter([c, alternative(c)])).collect(), cells: Vec::new() }
    }

    pub fn matches(&self, text: &str) -> bool {
        self.letters
            .iter()
            .try_fold(0, |from, letter| Some(letter.find(text, from..text.len())?.end))
            .is_some()
    }

    /// `None` if the text does not match. An empty query matches every text equally.
    pub fn score(&mut self, text: &str) -> Option<Score> {
        self.matches(text).then(|| self.align(text).map_or(0, |last| self.cells[last].score))
    }

    /// The bytes of the letters that earned the score, in order, with neighbours joined.
    pub fn positions(&mut self, text: &str) -> Vec<Range<usize>> {
        let mut runs: Vec<Range<usize>> = Vec::new();
        for index in iter::successors(self.align(text), |&index| self.cells[index].previous) {
            let place = &self.cells[index].place;
            match runs.last_mut() {
                Some(run) if run.start == place.end => run.start = place.start,
                _ => runs.push(place.clone()),
            }
        }
        runs.reverse();
        runs
    }

    /// Fills the cells, a row for each letter, and gives the best of the last row.
    fn align(&mut self, text: &str) -> Option<usize> {
        let cells = &mut self.cells;
        cells.clear();
        let mut row = 0..0;
        for letter in &self.letters {
            let from = cells.get(row.start).map_or(0, |first| first.place.end);
            // A gap costs by the byte, so one cell of those passed is the best to leap from, wherever to.
            let (mut unpassed, mut leap) = (row.start, None);
            for place in letter.places(text, from) {
                let reach = |cell: &Cell| match place.start - cell.place.end {
                    0 => cell.score.saturating_add(ADJACENT),
                    bytes => cell.score.saturating_sub(GAP).saturating_sub_unsigned(bytes as u32),
                };
                while unpassed < row.end && cells[unpassed].place.end < place.start {
                    leap = leap.into_iter().chain([unpassed]).max_by_key(|&index| reach(&cells[index]));
                    unpassed += 1;
                }
                let adjacent =
                    Some(unpassed).filter(|&at| at < row.end && cells[at].place.end == place.start);
                let previous = leap.into_iter().chain(adjacent).max_by_key(|&index| reach(&cells[index]));
                let score = previous.map_or(0, |index| reach(&cells[index])) + start_bonus(text, place.start);
                cells.push(Cell { place, score, previous });
            }
            row = row.end..cells.len();
            if row.is_empty() {
                return None;
            }
        }
        // Of equals, the first.
        row.rev().max_by_key(|&index| cells[index].score)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The text with its matched letters in brackets.
    fn marked(query: &str, text: &str) -> String {
        let mut marked = text.to_owned();
        for run in Fuzzy::new(query, false).positions(text).into_iter().rev() {
            marked.insert(run.end, ']');
            marked.insert(run.start, '[');
        }
        marked
    }

    #[test]
    fn letters_that_stand_together_or_start_words_are_preferred() {
        assert_eq!(marked("edit", "tests/credits/editor.ts"), "tests/credits/[edit]or.ts");
        assert_eq!(marked("gco", "git checkout"), "[g]it [c]heck[o]ut");
        assert_eq!(marked("rl", "curlReadLine"), "curl[R]ead[L]ine");
        assert_eq!(marked("éж", "CAFÉ Жук"), "CAF[É] [Ж]ук");
        assert_eq!(marked("x", "none"), "none");
    }

    #[test]
    fn better_matches_score_more() {
        let mut query = Fuzzy::new("user", false);
        let scores = ["users", "all_users", "abuser", "unsaved_error"].map(|text| query.score(text).unwrap());
        assert!(scores.is_sorted_by(|one, next| one > next), "{scores:?}");
    }

    #[test]
    fn a_capital_matches_only_itself_unless_case_is_ignored() {
        assert!(Fuzzy::new("readme", false).matches("README"));
        assert!(!Fuzzy::new("Readme", false).matches("readme"));
        assert!(Fuzzy::new("Readme", true).matches("readme"));
    }

    #[test]
    fn letters_match_however_far_apart_they_are() {
        let text = format!("{}{}b", "a".repeat(100), "é".repeat(REACH));
        assert!(Fuzzy::new("aéb", false).score(&text).is_some());
        assert!(marked("ab", &text).ends_with("é[b]"));
    }

    /// The best score of all the ways to match, found by trying each.
    fn best(query: &str, text: &str, from: Option<usize>) -> Option<Score> {
        let Some(letter) = query.chars().next() else { return Some(0) };
        let places = text.match_indices([letter, case::upper(letter)]).filter(|&(at, _)| Some(at) >= from);
        let scores = places.filter_map(|(at, found)| {
            let step = from.map_or(0, |from| if at == from { ADJACENT } else { -GAP - (at - from) as Score });
            let rest = best(&query[letter.len_utf8()..], text, Some(at + found.len()))?;
            Some(step + start_bonus(text, at) + rest)
        });
        scores.max()
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn the_score_is_the_best_there_is(query in "[abé_]{0,4}", text in "[abAéÉ_1]{0,16}") {
            let mut fuzzy = Fuzzy::new(&query, false);
            let score = fuzzy.score(&text);
            prop_assert_eq!(score, best(&query, &text, None));
            let letters: String = fuzzy.positions(&text).into_iter().map(|run| &text[run]).collect();
            prop_assert_eq!(letters.to_lowercase(), if score.is_some() { query } else { String::new() });
        }
    }
}
