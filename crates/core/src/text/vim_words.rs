//! Words as Vim sees them: an empty line is one, and a change of script starts one.

use super::Text;
use super::words::{ViWord, is_word};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Space,
    Identifier,
    Punctuation,
    Emoji,
    Han,
    Hiragana,
    Katakana,
    Hangul,
}

#[derive(Clone, Copy)]
pub struct VimWords<'a> {
    pub text: &'a Text,
    pub size: ViWord,
}

impl VimWords<'_> {
    fn class(self, c: char) -> Class {
        match c {
            _ if c.is_whitespace() => Class::Space,
            _ if self.size == ViWord::Big => Class::Identifier,
            '\u{3040}'..='\u{309f}' => Class::Hiragana,
            '\u{30a0}'..='\u{30ff}' => Class::Katakana,
            '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{2fa1f}' => Class::Han,
            '\u{ac00}'..='\u{d7a3}' => Class::Hangul,
            '\u{2600}'..='\u{27bf}' | '\u{1f000}'..='\u{1faff}' => Class::Emoji,
            _ if c == '_' || is_word(c) => Class::Identifier,
            _ => Class::Punctuation,
        }
    }

    fn class_at(self, at: usize) -> Class {
        self.text.char_at(at).map_or(Class::Space, |c| self.class(c))
    }

    pub fn is_space(self, at: usize) -> bool {
        self.class_at(at) == Class::Space
    }

    /// The start of the word, or of the blanks within a line, at `at`.
    pub fn run_start(self, at: usize) -> usize {
        let class = self.class_at(at);
        self.text.skip_back(at, |c| c != '\n' && self.class(c) == class)
    }

    fn run_end(self, at: usize) -> usize {
        let class = self.class_at(at);
        self.text.skip(at, |c| c != '\n' && self.class(c) == class)
    }

    /// The first word or empty line from `at` on, or the end of the text.
    fn over_space(self, mut at: usize) -> usize {
        while at < self.text.len() && self.is_space(at) && !self.text.is_empty_line(at) {
            at = self.text.after(at);
        }
        at
    }

    /// The last cluster of a word, or the empty line, that is nearest before `at`.
    fn back_over_space(self, mut at: usize) -> usize {
        loop {
            at = self.text.before(at);
            if at == 0 || !self.is_space(at) || self.text.is_empty_line(at) {
                return at;
            }
        }
    }

    /// `w`.
    pub fn next_start(self, at: usize) -> usize {
        self.over_space(self.run_end(at).max(self.text.after(at)))
    }

    /// `w` as the last step of an operator, which does not run on into the next line.
    pub fn next_start_in_line(self, at: usize) -> usize {
        if self.text.is_line_end(at) {
            self.text.after(at)
        } else {
            self.text.within_line(at, self.next_start(at))
        }
    }

    /// `b`.
    pub fn previous_start(self, at: usize) -> usize {
        self.run_start(self.back_over_space(at))
    }

    /// `ge`.
    pub fn previous_last(self, at: usize) -> usize {
        self.back_over_space(self.run_start(at))
    }

    /// `e`, which passes empty lines.
    pub fn next_last(self, at: usize) -> usize {
        self.last(self.text.skip(self.text.after(at), char::is_whitespace))
    }

    /// The last cluster of the word at `at`, or of the next word or empty line.
    pub fn last(self, at: usize) -> usize {
        let start = if self.is_space(at) { self.next_start(at) } else { at };
        if self.is_space(start) { start } else { self.text.before(self.run_end(start)) }
    }
}
