//! Folded pastes. In the buffer each is one character from a plane that Unicode leaves unassigned, so
//! every command, undo and the kill ring take it whole without knowing.

use std::collections::VecDeque;
use std::ops::Range;

use crate::limits::{MAX_FOLDED, MAX_LINE};

const FIRST_TOKEN: usize = 0xd_0000;
const TOKENS: usize = 0xfffe;
const TOKEN_LENGTH: usize = 4;
/// The first byte of every token, and of hardly anything else.
const TOKEN_LEAD: u8 = 0xf3;
/// How many folds are looked for in vain, each at the cost of a pass over the text.
const MAX_MISSES: usize = 8;

#[derive(Debug)]
struct Fold {
    text: String,
    display: String,
}

/// What stands for a fold when text is unfolded.
#[derive(Clone, Copy)]
pub enum Part {
    Text,
    Display,
}

/// They outlast their line, since a kill or an edited history entry may still hold one.
#[derive(Debug, Default)]
pub struct Folds {
    folds: VecDeque<Fold>,
    forgotten: usize,
    size: usize,
}

impl Folds {
    pub fn is_empty(&self) -> bool {
        self.folds.is_empty() && self.forgotten == 0
    }

    /// The character that stands for it, unless there is no room for another.
    pub fn add(&mut self, text: &str, display: &str) -> Option<char> {
        let size = self.size + text.len() + display.len();
        if self.folds.len() == TOKENS || size > MAX_FOLDED {
            return None;
        }
        let token = FIRST_TOKEN + (self.forgotten + self.folds.len()) % TOKENS;
        self.folds.push_back(Fold { text: text.to_owned(), display: display.to_owned() });
        self.size = size;
        char::from_u32(token as u32)
    }

    /// Between lines, forgets the oldest until half the room is free.
    pub fn make_room(&mut self) {
        while (self.size > MAX_FOLDED / 2 || self.folds.len() > TOKENS / 2)
            && let Some(oldest) = self.folds.pop_front()
        {
            self.size -= oldest.text.len() + oldest.display.len();
            self.forgotten += 1;
        }
    }

    fn get(&self, token: char, part: Part) -> Option<&str> {
        let number = (token as usize).checked_sub(FIRST_TOKEN).filter(|&number| number < TOKENS)?;
        match (self.folds.get((number + TOKENS - self.forgotten % TOKENS) % TOKENS), part) {
            (Some(fold), Part::Text) => Some(&fold.text),
            (Some(fold), Part::Display) => Some(&fold.display),
            (None, _) if number >= self.forgotten => None,
            (None, Part::Text) => Some(""),
            (None, Part::Display) => Some("[forgotten paste]"),
        }
    }

    /// Folds again those of the folds in `old` that `text` holds, in their order.
    pub fn refold(&self, mut text: &str, old: &str) -> String {
        let (mut folded, mut misses) = (String::new(), 0);
        for (token, unfolded) in old.chars().filter_map(|c| Some((c, self.get(c, Part::Text)?))) {
            match text.split_once(unfolded) {
                Some((before, after)) => {
                    folded.push_str(before);
                    folded.push(token);
                    text = after;
                }
                None if misses == MAX_MISSES => break,
                None => misses += 1,
            }
        }
        folded + text
    }

    /// `None` if `folded` holds no fold.
    pub fn unfold(&self, folded: &str, part: Part) -> Option<Unfolded> {
        let (mut text, mut stops, mut copied, mut is_whole) = (String::new(), Vec::new(), 0, true);
        for at in memchr::memchr_iter(TOKEN_LEAD, folded.as_bytes()) {
            let Some(unfolded) = folded[at..].chars().next().and_then(|c| self.get(c, part)) else {
                continue;
            };
            if text.len() + folded.len() - copied - TOKEN_LENGTH + unfolded.len() > MAX_LINE {
                is_whole = false;
                break;
            }
            text.extend([&folded[copied..at], unfolded]);
            stops.push((at, text.len() - unfolded.len()..text.len()));
            copied = at + TOKEN_LENGTH;
        }
        (copied > 0 || !is_whole).then(|| Unfolded { text: text + &folded[copied..], stops, is_whole })
    }
}

pub struct Unfolded {
    pub text: String,
    /// Where each token is, and what stands for it.
    stops: Vec<(usize, Range<usize>)>,
    /// False if it would be longer than a line may be. Some tokens are then left in it.
    pub is_whole: bool,
}

impl Unfolded {
    /// Where an offset in the folded text is in this one.
    pub fn offset(&self, folded: usize) -> usize {
        let before = &self.stops[..self.stops.partition_point(|(at, _)| *at < folded)];
        before.last().map_or(folded, |(at, range)| range.end + folded.saturating_sub(at + TOKEN_LENGTH))
    }

    /// Where the last fold up to `offset` ends, or 0.
    pub fn end_of_fold_before(&self, offset: usize) -> usize {
        self.stops.iter().map(|(_, range)| range.end).rfind(|&end| end <= offset).unwrap_or(0)
    }

    /// The way back. An offset within a fold gives both its ends, and any other an empty range.
    pub fn folded(&self, offset: usize) -> Range<usize> {
        let before = &self.stops[..self.stops.partition_point(|(_, range)| range.start < offset)];
        let folded = match before.last() {
            Some((at, range)) if offset < range.end => return *at..at + TOKEN_LENGTH,
            Some((at, range)) => at + TOKEN_LENGTH + offset - range.end,
            None => offset,
        };
        folded..folded
    }
}
