//! Works out where text and control sequences leave the terminal's cursor.

use std::mem;

use unicode_segmentation::UnicodeSegmentation;

use super::{Line, Margin, Page, Tail, go_to_column};
use crate::render::markup::complete_escape_length;
use crate::render::{Ambiguous, Certainty, Width};
use crate::text::MAX_CLUSTER;

/// How many bytes of a line are kept. A longer one is not wrapped again.
const MAX_KEPT: usize = 64 << 10;
/// How many bytes of an escape sequence wait for its end.
const MAX_HELD: usize = 8 << 10;
const TAB_STOP: usize = 8;

impl Line {
    /// The length of the cluster that the text ends with once `piece` is added, and the columns that this adds.
    fn measure(&self, piece: &str, ambiguous: Ambiguous) -> (usize, usize, Certainty) {
        let last = self.text.get(self.text.len().saturating_sub(self.last_cluster)..).unwrap_or_default();
        if !piece.is_ascii() && (1..MAX_CLUSTER).contains(&last.len()) {
            let joined = [last, piece].concat();
            if joined.graphemes(true).nth(1).is_none() {
                let Width { widest, certainty, .. } = Width::of(&joined, ambiguous);
                return (joined.len(), widest.saturating_sub(Width::of(last, ambiguous).widest), certainty);
            }
        }
        // Some terminals give a cell to a mark that has no letter.
        let Width { widest, certainty, .. } = Width::of(piece, ambiguous);
        (piece.len(), widest.max(1), certainty)
    }
}

impl Tail {
    fn margin(&self) -> Margin {
        Margin { at: self.line.text.len(), rendition: self.rendition.clone() }
    }

    /// Passes on text with no newline in it. True if the cursor has stayed in its row.
    pub(super) fn follow(&mut self, mut rest: &str, page: Page, output: &mut String) -> bool {
        if !self.is_open() && !rest.is_empty() {
            self.restart_at(0);
            (self.line.start, self.line.rows_above, self.line.was_broken_early) =
                (Some(self.margin()), 0, false);
        }
        let mut stays = true;
        while let Some(first) = rest.chars().next() {
            let length = match first {
                '\x1b' => complete_escape_length(rest),
                _ if first.is_control() => Some(first.len_utf8()),
                _ => Some(rest.find(char::is_control).unwrap_or(rest.len())),
            };
            if length.is_none() && rest.len() < MAX_HELD {
                rest.clone_into(&mut self.held);
                break;
            }
            let (part, after) = rest.split_at(length.unwrap_or(rest.len()));
            if first.is_control() {
                output.push_str(part);
                stays &= self.follow_control(part, page.width);
                self.line.last_cluster = 0;
                self.line.is_column_lost |= length.is_none();
            } else {
                for cluster in part.graphemes(true) {
                    stays &= self.add_cluster(cluster, page, output);
                }
            }
            if self.line.text.len() > MAX_KEPT {
                self.forget_earlier_rows();
            }
            rest = after;
        }
        stays && !self.line.is_column_lost
    }

    /// True if it fits in the row.
    fn add_cluster(&mut self, cluster: &str, page: Page, output: &mut String) -> bool {
        let (length, widest, certainty) = self.line.measure(cluster, page.ambiguous);
        let fits = self.line.column + widest <= page.width || self.rendition.modes.is_wrap_off;
        if !fits {
            let (margin, line) = (self.margin(), &mut self.line);
            if line.certainty.max(certainty) == Certainty::Doubtful {
                line.is_column_lost |= !page.breaks_early;
                if !line.is_column_lost {
                    output.push_str("\r\n");
                    (line.was_broken_early, line.paragraph) = (true, Some(margin.clone()));
                }
            }
            (line.row, line.column, line.certainty) = (margin, 0, Certainty::Sure);
            line.rows_above += 1;
        }
        let line = &mut self.line;
        (line.column, line.certainty, line.has_text) =
            (page.width.min(line.column + widest), line.certainty.max(certainty), true);
        line.text.push_str(cluster);
        line.last_cluster = length;
        output.push_str(cluster);
        fits
    }

    /// Follows what spinners and progress bars do. True if it touches nothing but the row.
    fn follow_control(&mut self, control: &str, width: usize) -> bool {
        let (column, last_column) = (self.line.column.min(width - 1), width - 1);
        let parameters = control.strip_prefix("\x1b[").unwrap_or_default();
        let number = |index| {
            let field = parameters.trim_end_matches(char::is_alphabetic).split(';').nth(index);
            field.and_then(|digits| digits.parse::<u16>().ok()).map_or(0, usize::from)
        };
        match (control, parameters.chars().next_back()) {
            _ if self.rendition.follow(control) => {}
            ("\t", _) => {
                self.line.column =
                    self.line.column.max(last_column.min((column + 1).next_multiple_of(TAB_STOP)))
            }
            ("\x08", _) | (_, Some('D')) => self.line.column = column.saturating_sub(number(0).max(1)),
            (_, Some('C')) => self.line.column = last_column.min(column + number(0).max(1)),
            (_, Some('K')) => self.line.has_text &= !(number(0) == 2 || number(0) == 0 && column == 0),
            ("\r", _) | (_, Some('G')) => {
                self.restart_at(last_column.min(number(0).saturating_sub(1)));
                return true;
            }
            // Other modes, titles and the bell move nothing, and must not be sent twice.
            (_, Some('h' | 'l' | 'q')) => return true,
            _ if control.starts_with("\x1b]")
                || control.len() == 1 && !matches!(control, "\x0b" | "\x0c") =>
            {
                return true;
            }
            (_, last) => {
                let column = match last {
                    Some('H' | 'f') => last_column.min(number(1).saturating_sub(1)),
                    Some('E' | 'F') => 0,
                    _ => column,
                };
                self.restart_at(column);
                self.line.has_text =
                    !(last == Some('J') && (number(0) == 2 || number(0) == 0 && column == 0));
                return false;
            }
        }
        self.line.text.push_str(control);
        true
    }

    /// The cursor has been put at a column, so what was written before no longer leads to it.
    fn restart_at(&mut self, column: usize) {
        self.line.text.clear();
        let (margin, line) = (self.margin(), &mut self.line);
        (line.start, line.paragraph, line.row) = (None, Some(margin.clone()), margin);
        (line.column, line.certainty) = (column, Certainty::Sure);
        go_to_column(column, &mut line.text);
    }

    fn forget_earlier_rows(&mut self) {
        let line = &mut self.line;
        line.text.drain(..mem::take(&mut line.row.at));
        (line.start, line.paragraph) = (None, None);
        if line.text.len() > MAX_KEPT / 2 {
            line.text.clear();
            line.is_column_lost = true;
        }
    }
}
