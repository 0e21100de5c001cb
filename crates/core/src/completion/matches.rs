//! The candidates that match a word, and putting one of them into the line.

use std::mem;
use std::ops::Range;

use super::{Filter, Matching};
use crate::text::{Buffer, Text, case};
use crate::variables::Variables;

const WORD_BREAKS: &str = " \t\n\"\\'`@$><=;|&{(";

#[derive(Clone, Debug, Default)]
pub struct Candidate {
    pub text: String,
    /// What lists and menus show, if not the text.
    pub display: Option<String>,
    pub description: Option<String>,
    /// What follows the text when it is the one chosen, if not a space.
    pub suffix: Option<String>,
    /// SGR sequences that style it in lists and menus.
    pub style: Option<String>,
}

impl Candidate {
    pub fn shown(&self) -> &str {
        self.display.as_ref().unwrap_or(&self.text)
    }
}

/// A completer's answer.
#[derive(Clone, Debug, Default)]
pub struct Offer {
    pub candidates: Vec<Candidate>,
    /// Where the replaced text starts, if not at the word's start.
    pub start: Option<usize>,
    /// Where the replaced text ends, if not at point.
    pub end: Option<usize>,
    /// The completer has chosen and ordered the candidates itself.
    pub is_filtered: bool,
    /// The row that a menu opens on.
    pub selected: Option<usize>,
    pub prefix_rule: PrefixRule,
}

/// When the prefix that all candidates share may take the word's place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PrefixRule {
    /// If it holds all that was typed.
    #[default]
    KeepsWord,
    /// The candidates are the word's own continuations, quoted afresh for a shell. No escape is cut in two.
    Requoted,
    /// Whenever it is as long as the word, as in node:readline.
    ReplacesWord,
}

/// Empty only once it has been [narrowed](Self::narrow).
#[derive(Debug)]
pub struct Matches {
    pub candidates: Vec<Candidate>,
    /// What is certain: the prefix that all candidates share, or else the word as typed.
    pub prefix: String,
    pub word: String,
    /// What the word, or whatever has replaced it, occupies in the buffer.
    pub range: Range<usize>,
    /// What `range` held at first: the word, and any text after point that a candidate replaces too.
    typed: String,
    filter: Filter,
    is_filtered: bool,
    selected: Option<usize>,
    skips_completed_text: bool,
}

pub fn word_start(text: &Text, point: usize) -> usize {
    text.skip_back(point, |c| !WORD_BREAKS.contains(c))
}

/// How characters are compared under the variables about case.
pub fn folding(variables: &Variables) -> fn(char) -> char {
    Filter::new(Matching::Prefix, variables).folding()
}

/// The start of the first text that all the others share.
pub fn common_prefix<'a>(texts: impl Iterator<Item = &'a str>, fold: impl Fn(char) -> char) -> &'a str {
    let shared = texts.reduce(|prefix, text| {
        let same = prefix.chars().zip(text.chars()).take_while(|&(one, other)| fold(one) == fold(other));
        &prefix[..same.map(|(c, _)| c.len_utf8()).sum()]
    });
    shared.unwrap_or_default()
}

/// The prefix that all candidates share, unless putting it in the word's place would lose something.
fn certain_prefix<'a>(offer: &'a Offer, word: &str, typed: &str, filter: Filter) -> Option<&'a str> {
    let texts = || offer.candidates.iter().map(|candidate| candidate.text.as_str());
    // The prefix takes its case from a candidate that agrees with what was typed, if there is one.
    let model = texts().find(|text| text.starts_with(word)).or_else(|| texts().next())?;
    let mut shared = common_prefix([model].into_iter().chain(texts()), filter.folding());
    if offer.prefix_rule == PrefixRule::Requoted {
        let backslashes = shared.len() - shared.trim_end_matches('\\').len();
        shared = &shared[..shared.len() - backslashes % 2];
    }
    let keeps_typed = match (offer.prefix_rule, filter.matching) {
        (PrefixRule::ReplacesWord, _) | (PrefixRule::Requoted, Matching::Prefix) => true,
        (_, Matching::Prefix) if offer.is_filtered => filter.loosened().query(typed).matches(shared),
        _ => case::folded_prefix(shared, typed, filter.folding()).is_some(),
    };
    (keeps_typed && shared.chars().count() >= word.chars().count()).then_some(shared)
}

impl Matches {
    /// `None` if there are none.
    pub fn new(mut offer: Offer, buffer: &Buffer, matching: Matching, variables: &Variables) -> Option<Self> {
        let (text, point, filter) = (buffer.text(), buffer.point(), Filter::new(matching, variables));
        let start = text.floor(offer.start.unwrap_or_else(|| word_start(text, point))).min(point);
        let range = start..text.floor(offer.end.unwrap_or(point)).max(point);
        let (word, typed) = (text.slice(start..point).into_owned(), text.slice(range.clone()).into_owned());
        if !offer.is_filtered {
            offer.candidates = filter.rank(&word, offer.candidates, |candidate| &candidate.text);
        }
        (!offer.candidates.is_empty()).then(|| Self {
            prefix: certain_prefix(&offer, &word, &typed, filter).unwrap_or(&word).to_owned(),
            candidates: offer.candidates,
            word,
            range,
            typed,
            filter,
            is_filtered: offer.is_filtered,
            selected: offer.selected,
            skips_completed_text: variables.skip_completed_text,
        })
    }

    /// The one that the completer would have a menu open on.
    pub fn selected(&self) -> Option<usize> {
        Some(self.selected?.min(self.candidates.len().checked_sub(1)?))
    }

    /// False if the word is already the only candidate.
    pub fn add_anything(&self) -> bool {
        self.candidates.iter().any(|candidate| candidate.text != self.word)
    }

    /// Keeps those that still match, now that the word has been edited and the replaced text goes up to `end`.
    pub fn narrow(&mut self, buffer: &Buffer, end: usize) {
        let (text, start, point) = (buffer.text(), self.range.start, buffer.point());
        let mut candidates = mem::take(&mut self.candidates);
        if point < start {
            return;
        }
        let old_word = mem::replace(&mut self.word, text.slice(start..point).into_owned());
        self.range.end = text.floor(end).max(point);
        if self.is_filtered {
            // Letters only rule out a candidate that seems to have been chosen for its letters.
            let [mut old, mut new] = [&old_word, &self.word].map(|word| self.filter.loosened().query(word));
            candidates.retain(|candidate| new.matches(&candidate.text) || !old.matches(&candidate.text));
            self.candidates = candidates;
        } else {
            self.candidates = self.filter.rank(&self.word, candidates, |candidate| &candidate.text);
        }
        if !self.add_anything() {
            self.candidates.clear();
        }
    }

    /// The bytes of what is shown of `candidate` that the word matches.
    pub fn marks(&self, candidate: &Candidate) -> Vec<Range<usize>> {
        if self.filter.matching == Matching::Prefix {
            return Vec::new();
        }
        let marks = self.filter.query(&self.word).positions(candidate.shown());
        if !marks.is_empty() || candidate.display.is_none() {
            return marks;
        }
        // What is shown may leave out a folder, a sigil or quoting.
        let name = self.word.rsplit('/').next().unwrap_or_default().trim_start_matches('@');
        self.filter.query(&name.replace(['\\', '"', '\''], "")).positions(candidate.shown())
    }

    /// Puts `text` in the word's place.
    pub fn replace(&mut self, buffer: &mut Buffer, text: &str) {
        if buffer.text().slice(self.range.clone()) == text {
            buffer.set_point(self.range.end);
        } else {
            buffer.replace(self.range.clone(), text);
        }
        self.range.end = buffer.point();
    }

    pub fn insert_prefix(&mut self, buffer: &mut Buffer) {
        if self.prefix != self.word {
            self.replace(buffer, &self.prefix.clone());
        }
    }

    /// Puts the prefix in a candidate's place, or with none all that was typed.
    pub fn return_to_prefix(&mut self, buffer: &mut Buffer) {
        self.replace(buffer, &if self.prefix == self.word { &self.typed } else { &self.prefix }.clone());
    }

    /// Under skip-completed-text, takes into the word whatever after it merely repeats the rest of a
    /// candidate, or with `None` of the prefix.
    pub fn skip_completed(&mut self, buffer: &Buffer, candidate: Option<usize>) {
        if !self.skips_completed_text {
            return;
        }
        let text =
            candidate.and_then(|index| self.candidates.get(index)).map_or(&self.prefix, |found| &found.text);
        let rest = text.get(self.range.len()..).unwrap_or_default();
        let following = buffer.text().slice(self.range.end..self.range.end + rest.len());
        self.range.end += common_prefix([rest, &following].into_iter(), |c| c).len();
    }

    /// Puts a candidate in the word's place, with its suffix.
    pub fn choose(&mut self, buffer: &mut Buffer, index: usize) {
        let Some(candidate) = self.candidates.get(index) else { return };
        let (text, next) = (buffer.text(), buffer.text().char_at(self.range.end));
        let at_line_end = next.is_none_or(|c| c == '\n');
        // A quote with nothing after it more likely ends the word before than starts this one.
        let before = text.char_before(self.range.start).filter(|_| !self.word.is_empty());
        let suffix = match (candidate.suffix.as_deref(), before) {
            (Some(" ") | None, _) if !at_line_end => "",
            (Some(suffix), _) if next.is_some_and(|c| suffix.starts_with(c)) => "",
            (Some(suffix), _) => suffix,
            (None, Some('"')) => "\"",
            (None, Some('\'')) => "'",
            (None, _) => " ",
        };
        self.replace(buffer, &[&candidate.text, suffix].concat());
    }
}
