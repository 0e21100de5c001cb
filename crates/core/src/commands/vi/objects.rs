//! vi's text objects: words, quotes and brackets, inner or with what surrounds them.

use std::ops::Range;

use crate::text::brackets::Pair;
use crate::text::words::{ViWord, is_blank, is_space};
use crate::text::{Direction, Text};

#[derive(Clone, Copy, Debug)]
pub struct Object {
    /// The key after `i` or `a`.
    pub name: char,
    pub inner: bool,
}

impl Object {
    pub fn range(self, text: &Text, point: usize, count: usize) -> Option<Range<usize>> {
        match self.name {
            'w' => self.words(text, point, count, ViWord::Small),
            'W' => self.words(text, point, count, ViWord::Big),
            '"' | '\'' | '`' => self.quoted(text, point),
            'b' => self.bracketed(text, point, count, Pair::of('(')?),
            'B' => self.bracketed(text, point, count, Pair::of('{')?),
            '<' | '>' => self.bracketed(text, point, count, Pair { open: '<', close: '>' }),
            bracket => self.bracketed(text, point, count, Pair::of(bracket)?),
        }
    }

    fn words(self, text: &Text, point: usize, count: usize, word: ViWord) -> Option<Range<usize>> {
        let starts_on_space = is_space(text.char_at(point)?);
        let start = word.run(text, point).start;
        if self.inner {
            return Some(start..text.repeat(point, count, |text, at| word.run(text, at).end));
        }
        let end = text.repeat(point, count, |text, at| word.run(text, text.skip(at, is_space)).end);
        Some(if starts_on_space { start..end } else { with_blanks(text, start..end) })
    }

    /// Quotes pair up from the start of the line. The pair around point wins, or else the next.
    fn quoted(self, text: &Text, point: usize) -> Option<Range<usize>> {
        let line_start = text.line_start(point);
        let line = text.slice(line_start..text.line_end(point));
        let mut escaped = false;
        let mut quotes = line.char_indices().filter_map(|(at, c)| {
            let is_quote = c == self.name && !escaped;
            escaped = c == '\\' && !escaped;
            is_quote.then_some(line_start + at)
        });
        let (open, close) =
            std::iter::from_fn(|| quotes.next().zip(quotes.next())).find(|&(_, close)| close >= point)?;
        Some(if self.inner { open + 1..close } else { with_blanks(text, open..close + 1) })
    }

    fn bracketed(self, text: &Text, point: usize, count: usize, pair: Pair) -> Option<Range<usize>> {
        let outward = |from| pair.unmatched(text, from, Direction::Backward);
        let innermost = if text.char_at(point) == Some(pair.open) { point } else { outward(point)? };
        let open = (1..count).try_fold(innermost, |open, _| outward(open))?;
        let close = pair.unmatched(text, open, Direction::Forward)?;
        Some(if self.inner { open + 1..close } else { open..close + 1 })
    }
}

/// Takes in the blanks after the range, or if there are none those before it.
fn with_blanks(text: &Text, range: Range<usize>) -> Range<usize> {
    match text.skip(range.end, is_blank) {
        end if end > range.end => range.start..end,
        end => text.skip_back(range.start, is_blank)..end,
    }
}
