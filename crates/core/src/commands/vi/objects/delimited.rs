//! The objects between brackets or quotes.

use std::ops::Range;

use super::{Found, Object, Reach};
use crate::text::Direction::{Backward, Forward};
use crate::text::Text;
use crate::text::brackets::{self, Pair};
use crate::text::words::is_blank;

impl Object {
    /// With `keeps_lines`, brackets that have their lines to themselves keep them.
    pub(super) fn block(self, text: &Text, open: usize, keeps_lines: bool) -> Found {
        let close = brackets::partner_in_code(text, open)?;
        let range = match self.inner {
            false => open..close + 1,
            true if keeps_lines => {
                let start = open + 1 + usize::from(text.is_line_end(open + 1));
                start..if text.is_in_indentation(close) { text.line_start(close) } else { close }
            }
            true => open + 1..close,
        };
        Some((range, Reach::Exclusive))
    }
}

/// The bracket that opens the `count`th block around point, or if it is in none, the next block.
pub(super) fn opening(text: &Text, point: usize, count: usize, pair: Pair) -> Option<usize> {
    let point = if pair.open == '{' { point.max(text.indentation_end(point)) } else { point };
    let outward = |from| pair.unmatched(text, from, Backward);
    match if text.char_at(point) == Some(pair.open) { Some(point) } else { outward(point) } {
        Some(innermost) => (1..count).try_fold(innermost, |open, _| outward(open)),
        None => {
            let reversed = Pair { open: pair.close, close: pair.open };
            (0..count).try_fold(point, |from, _| reversed.unmatched(text, from, Forward))
        }
    }
}

/// The offsets of two quotes in the line. They pair up from its start: the pair around point wins, or else the next.
/// But Vim, unless it is on a quote, takes the nearest on either side.
pub(super) fn quotes(text: &Text, point: usize, quote: char, vim: bool) -> Option<Range<usize>> {
    let line_start = text.line_start(point);
    let line = text.slice(line_start..text.line_end(point));
    let mut escaped = false;
    let all = line.char_indices().filter_map(|(at, c)| {
        let is_quote = c == quote && !escaped;
        escaped = c == '\\' && !escaped;
        is_quote.then_some(line_start + at)
    });
    let stride = if vim && text.char_at(point) != Some(quote) { 1 } else { 2 };
    all.collect::<Vec<_>>()
        .windows(2)
        .step_by(stride)
        .map(|pair| pair[0]..pair[1])
        .find(|pair| pair.end >= point)
}

/// Takes in the blanks after the range, or if there are none those before it.
pub(super) fn with_blanks(text: &Text, range: Range<usize>) -> Range<usize> {
    match text.skip(range.end, is_blank) {
        end if end > range.end => range.start..end,
        end => text.skip_back(range.start, is_blank)..end,
    }
}
