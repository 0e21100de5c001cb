//! Which candidates match a word, in what order, and by which of their letters.

use std::cmp::Reverse;
use std::ops::Range;

use super::fuzzy::{Fuzzy, Score, start_bonus};
use crate::text::case;
use crate::variables::Variables;

/// Matched letters are bold and underlined, which shows in any colour and in a selected row.
pub const MARK: &str = "\x1b[1;4m";

/// Whether any of a cluster's `bytes` are among the sorted `marks`.
pub fn is_marked(marks: &[Range<usize>], bytes: &Range<usize>) -> bool {
    marks
        .get(marks.partition_point(|mark| mark.end <= bytes.start))
        .is_some_and(|mark| mark.start < bytes.end)
}

/// How a candidate has to hold the word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Matching {
    #[default]
    Prefix,
    Substring,
    Fuzzy,
}

/// A way of matching, under the variables about case.
#[derive(Clone, Copy, Debug)]
pub struct Filter {
    pub matching: Matching,
    ignores_case: bool,
    maps_case: bool,
}

/// A word, ready to be tried on many texts.
pub enum Query<'a> {
    Prefix(&'a str, fn(char) -> char),
    Substring(Substring),
    Fuzzy(Fuzzy),
}

pub struct Substring {
    word: String,
    fold: fn(char) -> char,
    /// The last text, folded.
    text: String,
}

impl Filter {
    pub fn new(matching: Matching, variables: &Variables) -> Self {
        let ignores_case = variables.completion_ignore_case;
        Self { matching, ignores_case, maps_case: ignores_case && variables.completion_map_case }
    }

    /// How characters are compared.
    pub fn folding(self) -> fn(char) -> char {
        match (self.ignores_case, self.maps_case) {
            (false, _) => |c| c,
            (true, false) => case::lower,
            (true, true) => |c| if c == '_' { '-' } else { case::lower(c) },
        }
    }

    /// The most lenient filter, for candidates that a completer chose by rules of its own.
    pub fn loosened(self) -> Self {
        Self { matching: Matching::Fuzzy, ignores_case: true, ..self }
    }

    pub fn query(self, word: &str) -> Query<'_> {
        let fold = self.folding();
        match self.matching {
            Matching::Prefix => Query::Prefix(word, fold),
            Matching::Substring => Query::Substring(Substring {
                word: word.chars().map(fold).collect(),
                fold,
                text: String::new(),
            }),
            Matching::Fuzzy => Query::Fuzzy(Fuzzy::with(word, |c| match c {
                '-' if self.maps_case => '_',
                '_' if self.maps_case => '-',
                _ if self.ignores_case => case::toggle(c),
                _ => case::upper(c),
            })),
        }
    }

    /// The items that match, without repeats: the best first, and of equals the shortest. Matches of a
    /// prefix, or of no word, are all alike and come in alphabetical order.
    pub fn rank<T>(self, word: &str, mut items: Vec<T>, text: impl Fn(&T) -> &str) -> Vec<T> {
        let mut query = self.query(word);
        if self.matching == Matching::Prefix || word.is_empty() {
            items.retain(|item| query.matches(text(item)));
            items.sort_unstable_by(|one, other| text(one).cmp(text(other)));
        } else {
            let mut ranked: Vec<_> = (items.iter().map(&text).enumerate())
                .filter_map(|(index, text)| Some((Reverse(query.score(text)?), text.len(), text, index)))
                .collect();
            ranked.sort_unstable();
            let order: Vec<_> = ranked.into_iter().map(|(.., index)| index).collect();
            let mut unranked: Vec<_> = items.into_iter().map(Some).collect();
            items = order.into_iter().filter_map(|index| unranked[index].take()).collect();
        }
        items.dedup_by(|one, other| text(one) == text(other));
        items
    }
}

impl Query<'_> {
    pub fn matches(&mut self, text: &str) -> bool {
        match self {
            Self::Fuzzy(fuzzy) => fuzzy.matches(text),
            _ => self.score(text).is_some(),
        }
    }

    fn score(&mut self, text: &str) -> Option<Score> {
        match self {
            Self::Prefix(word, fold) => case::folded_prefix(text, word, *fold).map(|_| 0),
            Self::Substring(substring) => substring.find(text).map(|(score, _)| score),
            Self::Fuzzy(fuzzy) => fuzzy.score(text),
        }
    }

    /// The bytes of `text` to mark. A prefix is plain to see, and gets no mark.
    pub fn positions(&mut self, text: &str) -> Vec<Range<usize>> {
        match self {
            Self::Prefix(..) => Vec::new(),
            Self::Substring(substring) => substring.find(text).map(|(_, place)| place).into_iter().collect(),
            Self::Fuzzy(fuzzy) => fuzzy.positions(text),
        }
    }
}

impl Substring {
    /// The best place of the word in `text`, and the first of equals.
    fn find(&mut self, text: &str) -> Option<(Score, Range<usize>)> {
        self.text.clear();
        self.text.extend(text.chars().map(self.fold));
        // Folding keeps the number of characters, but not always of bytes.
        let mut offsets = (self.text.char_indices().zip(text.char_indices()))
            .map(|((folded, _), (original, _))| (folded, original))
            .chain([(self.text.len(), text.len())])
            .peekable();
        let mut original = |offset: usize| {
            while offsets.next_if(|&(folded, _)| folded < offset).is_some() {}
            offsets.peek().map_or(text.len(), |&(_, original)| original)
        };
        let places =
            self.text.match_indices(&self.word).map(|(at, word)| original(at)..original(at + word.len()));
        places.map(|place| (start_bonus(text, place.start), place)).min_by_key(|&(score, _)| Reverse(score))
    }
}
