//! Pairs of brackets.

use super::{Direction, Text};

#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub open: char,
    pub close: char,
}

impl Pair {
    pub const ANGLE: Self = Self { open: '<', close: '>' };

    /// The round, square or curly pair that `c` belongs to.
    pub fn of(c: char) -> Option<Self> {
        let (open, close) =
            [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|&(a, b)| c == a || c == b)?;
        Some(Self { open, close })
    }

    /// The nearest bracket beyond `from` that has no partner on the way there.
    pub fn unmatched(self, text: &Text, from: usize, direction: Direction) -> Option<usize> {
        let (wanted, nested) =
            if direction == Direction::Forward { (self.close, self.open) } else { (self.open, self.close) };
        let (mut at, mut depth) = (from, 0_usize);
        loop {
            at = Some(text.step(at, direction, 1)).filter(|&next| next != at)?;
            match text.char_at(at)? {
                c if c == wanted && depth == 0 => return Some(at),
                c if c == wanted => depth -= 1,
                c if c == nested => depth += 1,
                _ => {}
            }
        }
    }
}

/// The partner of the bracket at `at`.
pub fn partner(text: &Text, at: usize) -> Option<usize> {
    let c = text.char_at(at)?;
    let pair = Pair::of(c)?;
    pair.unmatched(text, at, Direction::Forward.reversed_if(c == pair.close))
}

/// As [`partner`], but passing over strings and character literals, as Vim does.
pub fn partner_in_code(text: &Text, at: usize) -> Option<usize> {
    let c = text.char_at(at)?;
    let pair = Pair::of(c).unwrap_or(Pair::ANGLE);
    let direction = Direction::Forward.reversed_if(c == pair.close);
    let is_escaped = |at| (at - text.skip_back(at, |c| c == '\\')) % 2 == 1;
    let starts_escaped = is_escaped(at);
    let is_literal = |at| text.char_before(at) == Some('\'') && text.char_at(at + 1) == Some('\'');
    let is_quote = |at| !is_escaped(at) && !is_literal(at);
    // Where a line's quotes do not pair up, nobody knows which side of one is the string.
    let has_strings = |at| {
        let line = text.whole_lines(at..at);
        text.slice(line.clone()).match_indices('"').filter(|(i, _)| is_quote(line.start + i)).count() % 2 == 0
    };
    let (mut here, mut depth, mut is_in_string, mut reads_strings) = (at, 0_usize, false, has_strings(at));
    loop {
        here = Some(text.step(here, direction, 1)).filter(|&next| next != here)?;
        match text.char_at(here)? {
            '\n' => {
                let entered = here + usize::from(direction == Direction::Forward);
                (is_in_string, reads_strings) = (false, has_strings(entered));
            }
            '"' if reads_strings && is_quote(here) => is_in_string = !is_in_string,
            other if other != pair.open && other != pair.close => {}
            _ if is_in_string || is_literal(here) || is_escaped(here) != starts_escaped => {}
            other if other == c => depth += 1,
            _ if depth == 0 => return Some(here),
            _ => depth -= 1,
        }
    }
}
