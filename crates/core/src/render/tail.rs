//! The unfinished last line of the program's own output. It is followed as a terminal would draw it, so
//! that more can be added after the cursor has been away.

mod follow;

use std::fmt::Write;
use std::mem;

use super::markup::complete_escape_length;
use super::rendition::{Modes, Rendition};
use super::{Ambiguous, Certainty};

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
}

fn go_to_column(column: usize, output: &mut String) {
    if column > 0 {
        _ = write!(output, "\x1b[{}G", column + 1);
    }
}
