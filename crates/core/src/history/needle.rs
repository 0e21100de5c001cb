//! Finding a text in a line in linear time, forwards or backwards, and in either case.

use std::ops::Range;

use memchr::memmem::{self, Finder};

use crate::text::{Direction, case};

#[derive(Clone, Debug)]
pub struct Needle {
    text: String,
    finder: Finder<'static>,
    /// For each direction, if case is ignored.
    caseless: Option<[Caseless; 2]>,
}

impl Needle {
    pub fn new(text: &str, ignores_case: bool) -> Self {
        let caseless = ignores_case.then(|| [Caseless::new(text.chars()), Caseless::new(text.chars().rev())]);
        Self { text: text.to_owned(), finder: Finder::new(text).into_owned(), caseless }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// A quick test of many lines at once.
    pub fn may_occur_in(&self, lines: &str) -> bool {
        if self.caseless.is_none() {
            return self.finder.find(lines.as_bytes()).is_some();
        }
        let is_ascii = lines.is_ascii() && self.text.is_ascii();
        !is_ascii || lines.to_ascii_lowercase().contains(&self.text.to_ascii_lowercase())
    }

    /// The match at the start of `line`.
    pub fn find_at_start(&self, line: &str) -> Option<Range<usize>> {
        let fold = |c| if self.caseless.is_some() { case::lower(c) } else { c };
        Some(0..case::folded_prefix(line, &self.text, fold)?)
    }

    /// The match that starts at `from`, or else the nearest one to start beyond it in `direction`.
    pub fn find_from(&self, line: &str, from: usize, direction: Direction) -> Option<Range<usize>> {
        let (bytes, length) = (line.as_bytes(), self.text.len());
        let start = match (&self.caseless, direction) {
            (None, Direction::Forward) => from + self.finder.find(bytes.get(from..)?)?,
            (None, Direction::Backward) => {
                memmem::rfind(&bytes[..bytes.len().min(from + length)], self.text.as_bytes())?
            }
            (Some([forward, _]), Direction::Forward) => {
                let from = (from..=line.len()).find(|&at| line.is_char_boundary(at))?;
                let mut rest = line[from..].chars();
                forward.pass_match(&mut rest)?;
                let matched = line[..line.len() - rest.as_str().len()].char_indices().rev();
                matched.take(forward.chars.len()).last().map_or(from, |(at, _)| at)
            }
            (Some([_, backward]), Direction::Backward) => {
                let from = line.floor_char_boundary(from);
                let reach: usize = line[from..].chars().take(backward.chars.len()).map(char::len_utf8).sum();
                let mut before = line[..from + reach].chars();
                backward.pass_match(&mut before.by_ref().rev())?;
                before.as_str().len()
            }
        };
        let length = if self.caseless.is_some() { self.find_at_start(&line[start..])?.end } else { length };
        Some(start..start + length)
    }
}

/// A Knuth-Morris-Pratt search over small letters.
#[derive(Clone, Debug)]
struct Caseless {
    chars: Vec<char>,
    /// For each prefix of `chars`, the length of the longest shorter prefix that it ends with.
    borders: Vec<usize>,
}

impl Caseless {
    fn new(chars: impl Iterator<Item = char>) -> Self {
        let mut search = Self { chars: chars.map(case::lower).collect(), borders: vec![0] };
        for index in 1..search.chars.len() {
            search.borders.push(search.advance(search.borders[index - 1], search.chars[index]));
        }
        search
    }

    /// How many characters match once `c` follows `matched` of them.
    fn advance(&self, mut matched: usize, c: char) -> usize {
        while matched > 0 && self.chars[matched] != c {
            matched = self.borders[matched - 1];
        }
        matched + usize::from(self.chars[matched] == c)
    }

    /// Takes from `line` up to the end of the first match.
    fn pass_match(&self, line: &mut impl Iterator<Item = char>) -> Option<()> {
        let mut matched = 0;
        while matched < self.chars.len() {
            matched = self.advance(matched, case::lower(line.next()?));
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{Direction, Needle};

    proptest! {
        #![proptest_config(crate::seeded())]

        // The Kelvin sign is longer than its small letter.
        #[test]
        fn it_finds_what_trying_each_place_finds(
            text in "[akK\u{212a}]{0,4}",
            line in "[aAkK\u{212a}]{0,12}",
            from in 0..20_usize,
            ignores_case: bool,
        ) {
            let needle = Needle::new(&text, ignores_case);
            let match_at = |start: usize| Some(start..start + needle.find_at_start(line.get(start..)?)?.end);
            // An empty text is only ever looked for from the start of a character.
            prop_assume!(!text.is_empty() || line.is_char_boundary(from));
            prop_assert_eq!(needle.find_from(&line, from, Direction::Forward), (from..=line.len()).find_map(match_at));
            prop_assert_eq!(needle.find_from(&line, from, Direction::Backward), (0..=from).rev().find_map(match_at));
        }
    }
}
