//! Folded pastes. In the buffer each is one character from a plane that Unicode leaves unassigned, so
//! every command, undo and the kill ring take it whole without knowing.
//!
//! Text may hold those characters too. So all text is [escaped](Folds::escape) on its way into the buffer,
//! and [unfolded](Folds::unfold) on its way out.

use std::borrow::Cow;
use std::collections::{HashMap, VecDeque};
use std::mem;
use std::ops::Range;

use crate::limits::{MAX_FOLDED, MAX_FOLDED_LINES, MAX_LINE};

const FIRST_TOKEN: usize = 0xd_0000;
const TOKENS: usize = 0xfffe;
const TOKEN_LENGTH: usize = 4;
/// The first byte of every token, and of hardly anything else.
const TOKEN_LEAD: u8 = 0xf3;
/// How many folds are looked for in vain, each at the cost of a pass over the text.
const MAX_MISSES: usize = 8;

fn token(number: usize) -> Option<char> {
    char::from_u32((FIRST_TOKEN + number % TOKENS) as u32)
}

fn is_token(c: char) -> bool {
    (FIRST_TOKEN..FIRST_TOKEN + TOKENS).contains(&(c as usize))
}

/// The characters of `text` that are in the range of tokens, with their offsets.
fn tokens_in(text: &str) -> impl Iterator<Item = (usize, char)> {
    let leads = memchr::memchr_iter(TOKEN_LEAD, text.as_bytes());
    let chars = leads.filter_map(|at| Some((at, text[at..].chars().next()?)));
    chars.filter(|&(_, c)| is_token(c))
}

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
    /// The number of the fold that stands for each escaped character.
    escapes: HashMap<char, usize>,
    /// Earlier lines that held folds, oldest first, each with the length of its unfolded text.
    lines: VecDeque<(usize, String)>,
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
        self.folds.push_back(Fold { text: text.to_owned(), display: display.to_owned() });
        self.size = size;
        token(self.forgotten + self.folds.len() - 1)
    }

    /// `text` as the buffer holds it: each character that could be taken for a fold becomes a fold of itself.
    pub fn escape<'a>(&mut self, text: &'a str) -> Cow<'a, str> {
        let (mut escaped, mut copied) = (String::new(), 0);
        for (at, c) in tokens_in(text) {
            escaped.push_str(&text[copied..at]);
            // Before the tokens run out, all the rest becomes one fold.
            if self.folds.len() > TOKENS / 4 * 3 {
                escaped.push(self.add(&text[at..], &text[at..]).unwrap_or(char::REPLACEMENT_CHARACTER));
                return escaped.into();
            }
            escaped.push(self.escape_char(c));
            copied = at + TOKEN_LENGTH;
        }
        if copied == 0 { text.into() } else { (escaped + &text[copied..]).into() }
    }

    /// A character keeps its token, so that it can be searched for in the line.
    pub fn escape_char(&mut self, c: char) -> char {
        if !is_token(c) {
            return c;
        }
        let mut bytes = [0; TOKEN_LENGTH];
        let text = &*c.encode_utf8(&mut bytes);
        let escaped = match self.escapes.get(&c) {
            Some(&number) if number >= self.forgotten => token(number),
            _ => {
                let number = self.forgotten + self.folds.len();
                self.add(text, text).inspect(|_| _ = self.escapes.insert(c, number))
            }
        };
        escaped.unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// Keeps the folds of a line that has ended, for when its text is [recalled](Self::recall).
    pub fn remember(&mut self, folded: &str) {
        let text = self.text_of(folded.into());
        let mut lines = mem::take(&mut self.lines);
        lines.retain(|(length, line)| *length != text.len() || self.text_of(line.into()) != text);
        lines.extend((text != folded).then(|| (text.len(), folded.to_owned())));
        self.lines = lines;
        let size =
            |lines: &VecDeque<(usize, String)>| lines.iter().map(|(_, line)| line.len()).sum::<usize>();
        while self.lines.len() > MAX_FOLDED_LINES || size(&self.lines) > MAX_LINE {
            self.lines.pop_front();
        }
    }

    /// The latest earlier line whose text was `text`, as the buffer held it.
    pub fn recall(&self, text: &str) -> Option<&str> {
        let lines = self.lines.iter().rev().filter(|(length, _)| *length == text.len());
        lines.map(|(_, line)| line.as_str()).find(|&line| self.text_of(line.into()) == text)
    }

    /// A whole line as the buffer holds it, with the folds that it had before.
    pub fn fold<'a>(&mut self, line: &'a str) -> Cow<'a, str> {
        match self.recall(line) {
            Some(folded) => folded.to_owned().into(),
            None => self.escape(line),
        }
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

    fn get(&self, token: char, part: Part) -> &str {
        let number = token as usize - FIRST_TOKEN;
        match (self.folds.get((number + TOKENS - self.forgotten % TOKENS) % TOKENS), part) {
            (Some(fold), Part::Text) => &fold.text,
            (Some(fold), Part::Display) => &fold.display,
            (None, Part::Text) => "",
            (None, Part::Display) => "[forgotten paste]",
        }
    }

    /// Escapes `text`, and folds again those of the folds in `old` that it holds, in their order.
    pub fn refold(&mut self, mut text: &str, old: &str) -> String {
        let (mut folded, mut misses) = (String::new(), 0);
        for (_, token) in tokens_in(old) {
            match text.split_once(self.get(token, Part::Text)) {
                Some((before, after)) => {
                    folded.push_str(&self.escape(before));
                    folded.push(token);
                    text = after;
                }
                None if misses == MAX_MISSES => break,
                None => misses += 1,
            }
        }
        folded + &self.escape(text)
    }

    /// `folded` with the text of each fold in its place.
    pub fn text_of<'a>(&self, folded: Cow<'a, str>) -> Cow<'a, str> {
        self.unfold(&folded, Part::Text).map_or(folded, |unfolded| unfolded.text.into())
    }

    /// `None` if `folded` holds no fold.
    pub fn unfold(&self, folded: &str, part: Part) -> Option<Unfolded> {
        let (mut text, mut stops, mut copied, mut is_whole) = (String::new(), Vec::new(), 0, true);
        for (at, token) in tokens_in(if self.is_empty() { "" } else { folded }) {
            let unfolded = self.get(token, part);
            is_whole &= text.len() + folded.len() - copied - TOKEN_LENGTH + unfolded.len() <= MAX_LINE;
            let unfolded = if is_whole { unfolded } else { "" };
            text.extend([&folded[copied..at], unfolded]);
            stops.push((at, text.len() - unfolded.len()..text.len()));
            copied = at + TOKEN_LENGTH;
        }
        (copied > 0).then(|| Unfolded { text: text + &folded[copied..], stops, is_whole })
    }
}

pub struct Unfolded {
    pub text: String,
    /// Where each token is, and what stands for it.
    stops: Vec<(usize, Range<usize>)>,
    /// False if it would be longer than a line may be. The folds that do not fit are then left out.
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
