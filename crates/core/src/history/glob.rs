//! Shell patterns, which vi's `/` and `?` take: `*`, `?`, `[...]`, and `\` to quote any of them.

use std::ops::RangeInclusive;

use super::needle::Needle;
use crate::text::{Direction, case};

type Class = fn(char) -> bool;

const CLASSES: [(&str, Class); 12] = [
    ("[:alnum:]", char::is_alphanumeric),
    ("[:alpha:]", char::is_alphabetic),
    ("[:blank:]", |c| matches!(c, ' ' | '\t')),
    ("[:cntrl:]", char::is_control),
    ("[:digit:]", |c| c.is_ascii_digit()),
    ("[:graph:]", |c| !c.is_control() && !c.is_whitespace()),
    ("[:lower:]", char::is_lowercase),
    ("[:print:]", |c| !c.is_control()),
    ("[:punct:]", |c| c.is_ascii_punctuation()),
    ("[:space:]", char::is_whitespace),
    ("[:upper:]", char::is_uppercase),
    ("[:xdigit:]", |c| c.is_ascii_hexdigit()),
];

/// What stands between brackets.
#[derive(Clone, Debug, Default)]
struct Set {
    is_negated: bool,
    ranges: Vec<RangeInclusive<char>>,
    classes: Vec<Class>,
}

impl Set {
    /// Reads what follows a `[`, and gives the rest. `None` if no `]` closes it.
    fn parse(source: &str) -> Option<(Self, &str)> {
        let negated = source.strip_prefix(['!', '^']);
        let (mut set, mut rest) =
            (Self { is_negated: negated.is_some(), ..Self::default() }, negated.unwrap_or(source));
        loop {
            if let Some(&(name, class)) = CLASSES.iter().find(|(name, _)| rest.starts_with(name)) {
                set.classes.push(class);
                rest = &rest[name.len()..];
            } else {
                let (first, after) = literal(rest)?;
                let last = after.strip_prefix('-').filter(|end| !end.starts_with(']')).and_then(literal);
                let (last, after) = last.unwrap_or((first, after));
                set.ranges.push(first..=last);
                rest = after;
            }
            if let Some(after) = rest.strip_prefix(']') {
                return Some((set, after));
            }
        }
    }

    fn lists(&self, c: char) -> bool {
        self.ranges.iter().any(|range| range.contains(&c)) || self.classes.iter().any(|class| class(c))
    }
}

/// The first character, without the backslash that may quote it, and the rest.
fn literal(source: &str) -> Option<(char, &str)> {
    let mut chars = source.strip_prefix('\\').filter(|quoted| !quoted.is_empty()).unwrap_or(source).chars();
    Some((chars.next()?, chars.as_str()))
}

/// What matches one character.
#[derive(Clone, Debug)]
enum Atom {
    Char(char),
    Any,
    Set(Set),
}

impl Atom {
    fn char(&self) -> Option<char> {
        if let Self::Char(c) = self { Some(*c) } else { None }
    }
}

#[derive(Clone, Debug)]
pub struct Glob {
    /// The stretches between stars. One that is plain text has a faster way to be found.
    pieces: Vec<(Vec<Atom>, Option<Needle>)>,
    anchored: bool,
    ignores_case: bool,
}

impl Glob {
    pub fn new(mut source: &str, anchored: bool, ignores_case: bool) -> Self {
        let (mut pieces, mut piece, mut may_close) = (Vec::new(), Vec::new(), true);
        while let Some((c, mut rest)) = literal(source) {
            match source.as_bytes()[0] {
                b'*' => pieces.push(std::mem::take(&mut piece)),
                b'?' => piece.push(Atom::Any),
                b'[' if may_close => match Set::parse(rest) {
                    Some((set, after)) => {
                        piece.push(Atom::Set(set));
                        rest = after;
                    }
                    None => {
                        piece.push(Atom::Char(c));
                        may_close = false;
                    }
                },
                _ => piece.push(Atom::Char(c)),
            }
            source = rest;
        }
        pieces.push(piece);
        let with_needle = |piece: Vec<Atom>| {
            let text: Option<String> = piece.iter().map(Atom::char).collect();
            (piece, text.map(|text| Needle::new(&text, ignores_case)))
        };
        Self { pieces: pieces.into_iter().map(with_needle).collect(), anchored, ignores_case }
    }

    /// Text that every match holds, by which most lines can be ruled out quickly.
    pub fn longest_literal(&self) -> String {
        let runs = self.pieces.iter().flat_map(|(piece, _)| piece.split(|atom| atom.char().is_none()));
        runs.max_by_key(|run| run.len()).into_iter().flatten().filter_map(Atom::char).collect()
    }

    /// The earliest place for each piece leaves the most room for the others, so none is tried twice.
    pub fn occurs_in(&self, line: &str) -> bool {
        let rest =
            self.pieces.iter().enumerate().try_fold(line, |rest, (index, (piece, needle))| match needle {
                _ if self.anchored && index == 0 => self.strip(piece, rest),
                Some(needle) => rest.get(needle.find_from(rest, 0, Direction::Forward)?.end..),
                None => (0..=rest.len()).find_map(|start| self.strip(piece, rest.get(start..)?)),
            });
        rest.is_some()
    }

    /// What follows `piece`, if `text` starts with it.
    fn strip<'a>(&self, piece: &[Atom], text: &'a str) -> Option<&'a str> {
        let mut chars = text.chars();
        piece.iter().all(|atom| chars.next().is_some_and(|c| self.matches(atom, c))).then_some(chars.as_str())
    }

    fn matches(&self, atom: &Atom, c: char) -> bool {
        let forms = if self.ignores_case { &[c, case::lower(c), case::upper(c)][..] } else { &[c] };
        match atom {
            Atom::Char(wanted) => forms.contains(wanted),
            Atom::Any => true,
            Atom::Set(set) => forms.iter().any(|&form| set.lists(form)) != set.is_negated,
        }
    }
}
