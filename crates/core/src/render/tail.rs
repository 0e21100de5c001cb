//! The unfinished last line of the program's own output. It is followed as a terminal would draw it, so
//! that more can be added after the cursor has been away.

use std::fmt::Write;
use std::mem;

use unicode_segmentation::UnicodeSegmentation;

use super::markup::complete_escape_length;
use super::rendition::{Modes, Rendition};
use super::{Ambiguous, Certainty, Width};
use crate::text::MAX_CLUSTER;

/// How many bytes of a line are kept. A longer one is not wrapped again.
const MAX_KEPT: usize = 64 << 10;
/// How many bytes of an escape sequence wait for its end.
const MAX_HELD: usize = 8 << 10;
const TAB_STOP: usize = 8;

/// A place in the kept text that is at the left margin, from which the rest can be written again.
#[derive(Clone, Debug, Default)]
struct Margin {
    at: usize,
    rendition: Rendition,
}

/// What the text is wrapped by.
#[derive(Clone, Copy, Debug)]
pub struct Page {
    pub width: usize,
    pub ambiguous: Ambiguous,
    /// Whether a row may be ended early, where nobody knows if the terminal would wrap.
    pub breaks_early: bool,
}

#[derive(Debug, Default)]
pub struct Tail {
    rendition: Rendition,
    /// Whether the terminal has it. It is taken off only for a frame, since a change would part a letter from its mark.
    is_rendition_on: bool,
    /// The start of an escape sequence.
    held: String,
    line: Line,
}

#[derive(Debug, Default)]
struct Line {
    text: String,
    /// Where the line starts, while `text` is all of it.
    start: Option<Margin>,
    /// The last row that the terminal did not wrap into, while it is kept.
    paragraph: Option<Margin>,
    row: Margin,
    /// On the widest reading. Equal to the width, it means that a wrap is pending.
    column: usize,
    certainty: Certainty,
    /// The length of the cluster that `text` ends with, or 0.
    last_cluster: usize,
    has_text: bool,
    is_column_lost: bool,
    rows_above: usize,
    was_broken_early: bool,
    /// The most rows that it and a frame below it have taken.
    reach: usize,
}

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
    pub fn is_open(&self) -> bool {
        self.line.has_text || self.line.column > 0
    }

    /// Whether the cursor could find its way back to the end.
    pub fn can_resume(&self) -> bool {
        self.is_open() && !self.line.is_column_lost
    }

    /// What comes next starts a row.
    pub fn close(&mut self) {
        self.line = Line::default();
    }

    /// The program may take its modes back unseen, so they are not set again. It must be paused.
    pub fn forget_modes(&mut self) {
        self.rendition.modes = Modes::default();
    }

    /// Others have written, so what comes next starts at some unknown column.
    pub fn lose_column(&mut self) {
        self.line = Line { is_column_lost: true, ..Line::default() };
    }

    pub fn note_frame(&mut self, rows: usize) {
        self.line.reach = self.line.reach.max(self.line.rows_above + 1 + rows);
    }

    /// Brings the cursor from the margin of the last row to the end, where `next` is to follow.
    pub fn resume(&mut self, next: &str, width: usize, output: &mut String) {
        let Line { text, row, column, certainty, .. } = &self.line;
        // Only writing leaves a wrap pending, or lets a mark join the glyph before it.
        if *certainty == Certainty::Sure && *column < width && next.starts_with(|c: char| c.is_ascii()) {
            go_to_column(*column, output);
        } else {
            row.rendition.switch_on(output);
            output.push_str(&text[row.at..]);
            self.is_rendition_on = true;
        }
    }

    /// Writes `text` at the end, on a screen of `height` rows. True if the cursor has stayed in its row.
    pub fn write(&mut self, text: &str, page: Page, height: usize, output: &mut String) -> bool {
        let joined = (!self.held.is_empty()).then(|| mem::take(&mut self.held) + text);
        let text = joined.as_deref().unwrap_or(text);
        let (whole_lines, rest) = text.split_at(text.rfind('\n').map_or(0, |newline| newline + 1));
        if !whole_lines.is_empty() {
            self.rewrite(page, height, output);
        }
        if !mem::replace(&mut self.is_rendition_on, true) {
            self.rendition.switch_on(output);
        }
        for line in whole_lines.split_terminator('\n') {
            for escape in line.match_indices('\x1b').map(|(at, _)| &line[at..]) {
                let Some(length) = complete_escape_length(escape) else { break };
                self.rendition.follow(&escape[..length]);
            }
            output.extend([line, "\r\n"]);
            self.close();
        }
        self.follow(rest, page, output) && whole_lines.is_empty()
    }

    /// Takes the program's style off the terminal, until the next write.
    pub fn pause(&mut self, output: &mut String) {
        if mem::take(&mut self.is_rendition_on) {
            self.rendition.switch_off(output);
        }
    }

    /// Writes a line with rows that ended early again in one pass, so that the terminal wraps it.
    fn rewrite(&mut self, page: Page, height: usize, output: &mut String) {
        let line = &self.line;
        let is_in_view = line.reach.max(line.rows_above + 1) <= height;
        let is_wanted = page.breaks_early && line.was_broken_early && !line.is_column_lost && is_in_view;
        let Some(start) = line.start.as_ref().filter(|_| is_wanted) else { return };
        self.rendition.switch_off(output);
        output.push_str("\r\x1b[K");
        output.push_str(&"\x1b[A\x1b[K".repeat(line.rows_above));
        start.rendition.switch_on(output);
        output.push_str(&line.text);
        self.is_rendition_on = true;
    }

    /// The window has another width. A terminal that `rewraps` has laid the line out again.
    pub fn resize(&mut self, page: Page, rewraps: bool) {
        self.line.start = None;
        if !rewraps || !self.can_resume() {
            self.line.is_column_lost |= self.line.column > page.width;
            return;
        }
        let old = mem::take(&mut self.line);
        let Some(paragraph) = old.paragraph else {
            self.line = Line { is_column_lost: true, ..old };
            return;
        };
        self.rendition = paragraph.rendition;
        self.follow(&old.text[paragraph.at..], page, &mut String::new());
        (self.line.start, self.line.has_text) = (None, old.has_text);
    }

    fn margin(&self) -> Margin {
        Margin { at: self.line.text.len(), rendition: self.rendition.clone() }
    }

    /// Passes on text with no newline in it. True if the cursor has stayed in its row.
    fn follow(&mut self, mut rest: &str, page: Page, output: &mut String) -> bool {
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

fn go_to_column(column: usize, output: &mut String) {
    if column > 0 {
        _ = write!(output, "\x1b[{}G", column + 1);
    }
}
