//! An entry as one row of the history list.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::render::{Ambiguous, Markup, Style, visible, width_of};

const ELLIPSIS: &str = "…";
const NEWLINE: &str = "↵";
/// Bold and underlined.
const MARKED: &str = "1;4";

/// How wide a row may be, and how to measure it.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    pub columns: usize,
    pub ambiguous: Ambiguous,
}

fn shown(cluster: &str) -> &str {
    match cluster {
        "\n" | "\r\n" => NEWLINE,
        "\t" => " ",
        _ => cluster,
    }
}

impl Room {
    /// How many bytes of `clusters` fit beside this many ellipses.
    fn fit<'a>(self, clusters: impl Iterator<Item = &'a str>, ellipses: usize) -> usize {
        let width = |text| width_of(text, self.ambiguous).widest;
        let mut left = self.columns.checked_sub(ellipses * width(ELLIPSIS));
        let fitting = clusters.take_while(|cluster| {
            left = left.and_then(|left| left.checked_sub(width(shown(cluster)).max(1)));
            left.is_some()
        });
        fitting.map(str::len).sum()
    }

    /// The part of `entry` to show: its start, unless that would hide some of `matched`.
    fn window(self, entry: &str, matched: Range<usize>) -> Range<usize> {
        let from = |start: usize| {
            let fit = |ellipses| {
                start + self.fit(entry[start..].graphemes(true), ellipses + usize::from(start > 0))
            };
            start..if fit(0) == entry.len() { entry.len() } else { fit(1) }
        };
        let first = from(0);
        if matched.end <= first.end {
            return first;
        }
        let back_from =
            |end: usize, room: Self, ellipses| end - room.fit(entry[..end].graphemes(true).rev(), ellipses);
        let lead = back_from(matched.start, Self { columns: self.columns / 3, ..self }, 1);
        let start = lead.max(back_from(matched.end, self, 2)).min(matched.start);
        from(start.min(back_from(entry.len(), self, 1)))
    }

    /// `entry` in `style`, with the bytes in `marks` marked. They are in the order of their starts.
    pub fn row(self, entry: &str, marks: &[Range<usize>], style: Style) -> Markup {
        let matched = marks.first().map_or(0, |first| first.start)
            ..marks.iter().map(|mark| mark.end).max().unwrap_or(0);
        let window = self.window(entry, matched);
        let mut row = Markup::default();
        if window.start > 0 {
            row.push(style, ELLIPSIS);
        }
        for (offset, cluster) in entry[window.clone()].grapheme_indices(true) {
            let start = window.start + offset;
            let is_marked = marks.iter().any(|mark| mark.start < start + cluster.len() && start < mark.end);
            row.push(if is_marked { style.with(MARKED) } else { style }, &visible(shown(cluster)));
        }
        if window.end < entry.len() {
            row.push(style, ELLIPSIS);
        }
        row
    }
}
