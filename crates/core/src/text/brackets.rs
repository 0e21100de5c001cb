//! Pairs of brackets.

use super::{Direction, Text};

#[derive(Clone, Copy)]
pub struct Pair {
    pub open: char,
    pub close: char,
}

impl Pair {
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
