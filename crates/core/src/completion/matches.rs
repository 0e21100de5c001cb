//! The candidates that match a word, and putting one of them into the line.

use std::ops::Range;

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
}

/// Never empty.
#[derive(Debug)]
pub struct Matches {
    pub candidates: Vec<Candidate>,
    /// What is certain: the prefix that all candidates share, or else the word as typed.
    pub prefix: String,
    pub word: String,
    /// What the word, or whatever has replaced it, occupies in the buffer.
    pub range: Range<usize>,
    skips_completed_text: bool,
}

pub fn word_start(text: &Text, point: usize) -> usize {
    text.skip_back(point, |c| !WORD_BREAKS.contains(c))
}

/// How characters are compared under the variables about case.
pub fn folding(variables: &Variables) -> fn(char) -> char {
    match (variables.completion_ignore_case, variables.completion_map_case) {
        (false, _) => |c| c,
        (true, false) => case::lower,
        (true, true) => |c| if c == '_' { '-' } else { case::lower(c) },
    }
}

/// The start of the first text that all the others share.
pub fn common_prefix<'a>(texts: impl Iterator<Item = &'a str>, fold: impl Fn(char) -> char) -> &'a str {
    let shared = texts.reduce(|prefix, text| {
        let same = prefix.chars().zip(text.chars()).take_while(|&(one, other)| fold(one) == fold(other));
        &prefix[..same.map(|(c, _)| c.len_utf8()).sum()]
    });
    shared.unwrap_or_default()
}

impl Matches {
    pub fn new(offer: Offer, buffer: &Buffer, variables: &Variables) -> Option<Self> {
        let (text, point, fold) = (buffer.text(), buffer.point(), folding(variables));
        let start = text.floor(offer.start.unwrap_or_else(|| word_start(text, point))).min(point);
        let word = text.slice(start..point).into_owned();
        let mut candidates = offer.candidates;
        if !offer.is_filtered {
            candidates.retain(|candidate| case::folded_prefix(&candidate.text, &word, fold).is_some());
            candidates.sort_unstable_by(|one, other| one.text.cmp(&other.text));
            candidates.dedup_by(|one, other| one.text == other.text);
        }
        let texts = || candidates.iter().map(|candidate| candidate.text.as_str());
        // The prefix takes its case from a candidate that agrees with what was typed, if there is one.
        let model = texts().find(|text| text.starts_with(&word)).or_else(|| texts().next())?;
        let shared = common_prefix([model].into_iter().chain(texts()), fold);
        let prefix =
            if shared.chars().count() < word.chars().count() { word.clone() } else { shared.to_owned() };
        Some(Self {
            candidates,
            prefix,
            word,
            range: start..text.floor(offer.end.unwrap_or(point)).max(point),
            skips_completed_text: variables.skip_completed_text,
        })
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
