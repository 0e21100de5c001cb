//! The program's own output, which goes above the frame.

use super::{Screen, TerminalKind};
use crate::render::Ambiguous;
use crate::render::tail::Page;

impl Screen {
    /// Writes whole lines where the frame was.
    pub fn print(&mut self, text: &str) {
        self.erase();
        self.end_tail();
        for line in text.strip_suffix('\n').unwrap_or(text).split('\n') {
            self.pen.output.extend([line, "\r\n"]);
        }
    }

    /// Continues the last row of earlier writes. The frame stays, as long as the text stays in that row.
    pub fn write(&mut self, text: &str, ambiguous: Ambiguous, has_frame: bool) {
        self.catch_up();
        let page = Page { width: self.size.columns, ambiguous, breaks_early: has_frame && !self.is_dumb() };
        let mut written = String::new();
        if self.is_below_tail {
            self.tail.resume(text, page.width, &mut written);
        }
        let stays = self.tail.write(text, page, self.size.rows, &mut written) && self.tail.is_open();
        if stays && self.is_below_tail && self.is_showing() {
            let caret = self.shown.caret;
            self.tail.pause(&mut written);
            self.pen.write_above(&written);
            if let Some(row) = self.shown.rows.get(caret.row) {
                self.pen.move_in(&self.layout.palette, row, caret);
            }
            return;
        }
        self.erase();
        if self.is_below_tail {
            self.pen.output.push_str("\x1b[A");
        }
        self.pen.output.push_str(&written);
        self.is_below_tail = false;
    }

    /// Whether the cursor is still at the end of an unfinished row of output.
    pub fn is_in_tail(&self) -> bool {
        self.tail.is_open() && !self.is_below_tail
    }

    /// The rows that the next frame may fill, which leaves an unfinished row of output in view.
    pub fn rows_for_frame(&self) -> usize {
        self.size.rows - usize::from(self.tail.is_open() && self.tail.can_resume() && self.has_rows_below())
    }

    /// Others have written since the last [`write`](Self::write).
    pub fn lose_tail(&mut self) {
        self.tail.lose_column();
        self.is_below_tail = false;
    }

    /// Leaves an unfinished row of output for good. The cursor must be at its end, or at the margin below it.
    pub fn end_tail(&mut self) {
        self.go_below_tail();
        self.close_tail();
        self.tail.forget_modes();
    }

    pub(super) fn close_tail(&mut self) {
        self.tail.close();
        self.is_below_tail = false;
    }

    /// Makes room for a frame under an unfinished row of output.
    pub(super) fn go_below_tail(&mut self) {
        self.tail.pause(&mut self.pen.output);
        if self.is_in_tail() {
            self.pen.output.push_str("\r\n");
            (self.is_below_tail, self.may_be_mid_row) = (true, false);
        }
        if !self.tail.can_resume() || self.is_dumb() || self.size.rows < 2 {
            self.close_tail();
        }
    }

    /// The window has changed from `old_width` to its present size.
    pub(super) fn resize_tail(&mut self, old_width: usize, ambiguous: Ambiguous) {
        if self.size.columns != old_width {
            let page = Page { width: self.size.columns, ambiguous, breaks_early: false };
            self.tail.resize(page, self.kind != TerminalKind::FixedLines);
        }
        // How far a resize scrolls is not known, so the row may have left the screen.
        self.tail.note_frame(usize::from(u16::MAX));
        let frame_rows = (self.pen.bottom + 1) * old_width.div_ceil(self.size.columns);
        if self.is_below_tail && (!self.tail.can_resume() || frame_rows >= self.size.rows) {
            self.close_tail();
        }
    }
}
