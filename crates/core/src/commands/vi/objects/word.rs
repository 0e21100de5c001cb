//! `iw`, `aw`, `iW` and `aW`.

use super::{Found, Object, Reach};
use crate::text::between;
use crate::text::vim_words::VimWords;
use crate::text::words::is_blank;

impl Object {
    pub(super) fn words(self, words: VimWords, point: usize, count: usize) -> Found {
        let (text, mut start) = (words.text, words.run_start(point));
        let first = match self.word_from(words, start)? {
            (end, Reach::Exclusive) => text.on_text(text.before(end)),
            (end, _) => end,
        };
        let (end, reach) =
            (1..count).try_fold((first, Reach::Inclusive), |(end, _), _| self.next_word(words, end))?;
        // With no blanks after the word, `aw` takes those before it, unless they indent the line.
        if !self.inner && !words.is_space(start) && (!words.is_space(end) || reach == Reach::Exclusive) {
            start =
                Some(text.skip_back(start, is_blank)).filter(|&at| !text.is_line_start(at)).unwrap_or(start);
        }
        Some((between(start, end), reach))
    }

    /// The end of the one object that starts at `start`.
    fn word_from(self, words: VimWords, start: usize) -> Option<(usize, Reach)> {
        let text = words.text;
        if words.is_space(start) != self.inner {
            return Some((words.last(start), Reach::Inclusive)).filter(|&(end, _)| end < text.len());
        }
        Some(match words.next_start_in_line(start) {
            next if text.is_line_start(next) => (next, Reach::Exclusive),
            next => (text.before(next), Reach::Inclusive),
        })
    }

    pub(super) fn next_word(self, words: VimWords, end: usize) -> Option<(usize, Reach)> {
        let text = words.text;
        let next = text.after(end);
        let start = if text.is_line_end(next) && !text.is_line_start(next) { next + 1 } else { next };
        self.word_from(words, Some(start).filter(|&start| start > end && start <= text.len())?)
    }

    pub(super) fn previous_word(self, words: VimWords, start: usize) -> Option<usize> {
        let text = words.text;
        let last = text.on_text(text.before(Some(start).filter(|&start| start > 0)?));
        Some(match (self.inner, words.is_space(last)) {
            (true, _) => words.run_start(last),
            (false, true) => words.previous_start(last),
            (false, false) => text.skip_back(words.run_start(last), is_blank),
        })
    }
}
