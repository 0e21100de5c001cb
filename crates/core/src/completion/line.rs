//! One row of a menu or of the history list, with matched letters marked and an ellipsis where text is cut.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::filter::{MARK, is_marked};
use crate::render::{Ambiguous, Certainty, Markup, Style, Width, visible, width_of};

pub const ELLIPSIS: &str = "…";

/// A row being filled. Text lines up by its usual width, and must fit the window at its widest.
pub struct Line {
    pub markup: Markup,
    used: Width,
    columns: usize,
    ambiguous: Ambiguous,
}

/// The columns that a row needs. With doubtful text it leaves the last one free, for joining it to the next row.
pub fn reach(width: Width) -> usize {
    width.widest + usize::from(width.certainty == Certainty::Doubtful)
}

/// A tab's width would depend on its column.
fn untabbed(cluster: &str) -> &str {
    if cluster == "\t" { " " } else { cluster }
}

impl Line {
    pub fn new(columns: usize, ambiguous: Ambiguous) -> Self {
        Self { markup: Markup::default(), used: Width::sure(0), columns, ambiguous }
    }

    /// Where to start `text`, after an ellipsis, for `wanted` to be in view. 0 if it is in view anyway.
    fn start_showing(&self, text: &str, wanted: Range<usize>) -> usize {
        let ellipsis = width_of(ELLIPSIS, self.ambiguous);
        // How far back from `end` the text fits in `columns`, beside `others`.
        let back = |end: usize, columns: usize, others: Width| {
            let mut total = self.used + others;
            let fitting = text[..end].grapheme_indices(true).rev().take_while(|(_, cluster)| {
                total = total + width_of(cluster, self.ambiguous);
                reach(total) <= columns
            });
            fitting.last().map_or(end, |(at, _)| at)
        };
        if back(wanted.end, self.columns, ellipsis) == 0
            || back(text.len(), self.columns, Width::sure(0)) == 0
        {
            return 0;
        }
        let lead = back(wanted.start, self.columns / 3, ellipsis);
        let start = lead.max(back(wanted.end, self.columns, ellipsis + ellipsis)).min(wanted.start);
        start.min(back(text.len(), self.columns, ellipsis))
    }

    /// Fills the row with `text`. If its marked letters lie too far in, its start is cut as well.
    pub fn write_around(&mut self, style: Style, text: &str, marks: &[Range<usize>]) {
        let first = marks.iter().map(|mark| mark.start).min().unwrap_or(0);
        let start = self.start_showing(text, first..marks.iter().map(|mark| mark.end).max().unwrap_or(0));
        if start > 0 {
            self.write(style, ELLIPSIS, &[], self.columns);
        }
        let marks: Vec<_> = marks.iter().map(|mark| mark.start - start..mark.end - start).collect();
        self.write(style, &text[start..], &marks, self.columns);
    }

    pub fn pad(&mut self, style: Style, column: usize) {
        let cells = column.saturating_sub(self.used.usual).min(self.columns.saturating_sub(reach(self.used)));
        self.push(style, &" ".repeat(cells), Width::sure(cells));
    }

    fn push(&mut self, style: Style, text: &str, width: Width) {
        self.markup.push(style, text);
        self.used = self.used + width;
    }

    /// Adds `text` within `cells`, with the bytes in `marks` marked, and an ellipsis if it is cut.
    pub fn write(&mut self, style: Style, text: &str, marks: &[Range<usize>], cells: usize) {
        let (used, columns) = (self.used, self.columns);
        let fits = |width: Width| width.usual <= cells && reach(used + width) <= columns;
        let ellipsis = width_of(ELLIPSIS, self.ambiguous);
        // Each cluster with the width up to its end, as far as the first that does not fit.
        let (mut clusters, mut total) = (Vec::new(), Width::sure(0));
        for (at, cluster) in text.grapheme_indices(true) {
            let width = width_of(untabbed(cluster), self.ambiguous);
            total = total + width;
            if !fits(total) {
                break;
            }
            clusters.push((at..at + cluster.len(), width, total));
        }
        let is_cut = !fits(total);
        for (bytes, width, _) in clusters.into_iter().take_while(|&(.., end)| !is_cut || fits(end + ellipsis))
        {
            let style = if is_marked(marks, &bytes) { style.after(MARK) } else { style };
            self.push(style, &visible(untabbed(&text[bytes])), width);
        }
        if is_cut && fits(ellipsis) {
            self.push(style, ELLIPSIS, ellipsis);
        }
    }
}
