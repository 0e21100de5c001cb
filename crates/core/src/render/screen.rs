//! The editor's part of the screen: painting it, leaving it behind, and writing above it.

mod above;

use std::iter::repeat_n;
use std::mem;

use super::control::Control;
use super::frame::{Frame, Position, Row};
use super::layout::Layout;
use super::palette::Cell;
use super::pen::Pen;
use super::reflow::{self, Reflow};
use super::tail::Tail;
use super::{Ambiguous, ColorDepth, Modes, Scene, Style, diff, dumb, transcript};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub columns: usize,
    pub rows: usize,
}

impl Size {
    /// Zero means unknown, and is taken as the classic 80 by 24.
    pub fn new(columns: u16, rows: u16) -> Self {
        let known = |cells: u16, usual| if cells == 0 { usual } else { usize::from(cells) };
        Self { columns: known(columns, 80), rows: known(rows, 24) }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TerminalKind {
    /// Rewraps its lines when resized, as most do.
    #[default]
    Rewrapping,
    /// Rewraps too, and scrolls by the rows that this adds, even with room below: tmux and screen.
    Multiplexer,
    /// Keeps its rows as they are when resized: xterm itself, and the Linux console.
    FixedLines,
    /// Knows no escape sequences.
    Dumb,
}

/// How much a key asks to have cleared. Each takes in the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wipe {
    Frame,
    Screen,
    Scrollback,
}

#[derive(Debug)]
pub struct Screen {
    kind: TerminalKind,
    size: Size,
    layout: Layout,
    /// Has no rows while nothing is shown.
    shown: Frame,
    wanted: Frame,
    pen: Pen,
    modes: Modes,
    reflow: Reflow,
    /// Whether the program may have left the cursor in the middle of a row.
    may_be_mid_row: bool,
    tail: Tail,
    /// Whether the frame's place is right under the tail's last row, so that the cursor has left its end.
    is_below_tail: bool,
    /// After a resize rows are broken by hand: no terminal joins those, so widening needs no guess.
    hard_wraps: bool,
    /// While the terminal cannot take more, only what must stay on screen is written.
    pub holds_frames: bool,
    /// What was to be cleared while frames were held. It is, before anything else is drawn.
    held_wipe: Option<Wipe>,
}

impl Screen {
    pub fn new(kind: TerminalKind, size: Size) -> Self {
        let mut pen = Pen::default();
        pen.width = size.columns;
        Self {
            kind,
            size,
            layout: Layout::default(),
            shown: Frame::default(),
            wanted: Frame::default(),
            pen,
            modes: Modes::default(),
            reflow: Reflow::default(),
            may_be_mid_row: true,
            tail: Tail::default(),
            is_below_tail: false,
            hard_wraps: false,
            holds_frames: false,
            held_wipe: None,
        }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn color_depth(&self) -> ColorDepth {
        self.pen.color_depth
    }

    pub fn set_color_depth(&mut self, depth: ColorDepth) {
        self.pen.color_depth = depth;
    }

    pub fn is_dumb(&self) -> bool {
        self.kind == TerminalKind::Dumb
    }

    pub fn is_showing(&self) -> bool {
        !self.shown.rows.is_empty()
    }

    pub fn rows_below_cursor(&self) -> Option<usize> {
        let last = self.shown.rows.len().checked_sub(1)?;
        Some(if self.is_dumb() { 0 } else { last.saturating_sub(self.pen.position.row) })
    }

    /// The bytes that wait to be written.
    pub fn output(&mut self) -> &mut String {
        &mut self.pen.output
    }

    pub fn set_modes(&mut self, modes: Modes) {
        if !self.is_dumb() {
            self.modes.switch(modes, &mut self.pen.output);
        }
    }

    /// Undoes every mode, and expects anyone to write next.
    pub fn release(&mut self) {
        self.pen.output.push_str(&self.reset_sequence());
        (self.modes, self.pen.shaped_cursor) = (Modes::default(), false);
        self.expect_foreign_output();
        if self.is_below_tail {
            self.close_tail();
        }
    }

    /// What undoes every mode that is on.
    pub fn reset_sequence(&self) -> String {
        let (mut modes, mut sequence) = (self.modes, String::new());
        modes.switch(Modes::default(), &mut sequence);
        if self.pen.shaped_cursor {
            Control::DefaultCursorShape.write(&mut sequence);
        }
        sequence
    }

    pub fn modes_stamp(&self) -> u8 {
        self.modes.bits() << 1 | u8::from(self.pen.shaped_cursor)
    }

    pub fn expect_foreign_output(&mut self) {
        self.may_be_mid_row = true;
    }

    pub fn assume_fresh_row(&mut self) {
        self.may_be_mid_row = false;
    }

    /// See [`Layout::offset_below`].
    pub fn offset_below(
        &mut self,
        scene: &Scene,
        rows: isize,
        goal: Option<usize>,
    ) -> (usize, Option<usize>) {
        self.layout.update(scene, self.size.columns);
        self.layout.offset_below(scene, rows, goal)
    }

    /// The row and column of the scene's point, counted from the start of the prompt.
    pub fn locate_point(&mut self, scene: &Scene) -> (usize, usize) {
        self.layout.update(scene, self.size.columns);
        let Position { row, column } = self.layout.locate(scene);
        (self.layout.prompts.head.len() + row, column)
    }

    /// Whether anything can be drawn below the line.
    pub fn has_rows_below(&self) -> bool {
        !self.is_dumb() && self.size.rows > 1
    }

    pub fn paint(&mut self, scene: &Scene) {
        self.catch_up();
        if self.layout.is_full() {
            self.erase();
            self.layout.restart();
        }
        self.go_below_tail();
        self.layout.update(scene, self.size.columns);
        // The tail's last row has to stay in view, or the cursor could not go back to it.
        let rows = self.size.rows - usize::from(self.is_below_tail);
        self.layout.build(scene, Size { rows, ..self.size }, &mut self.wanted);
        self.show_wanted(scene);
        if self.is_below_tail {
            self.tail.note_frame(self.shown.rows.len());
        }
    }

    fn show_wanted(&mut self, scene: &Scene) {
        if self.hard_wraps {
            self.wanted.rows.iter_mut().for_each(|row| row.wraps = false);
        }
        if self.kind == TerminalKind::Rewrapping {
            reflow::protect_cursor(&mut self.wanted, self.size.columns, !scene.below.is_empty());
        }
        if self.is_dumb() {
            dumb::update(&mut self.pen.output, &self.layout.palette, &self.shown, &self.wanted);
        } else {
            if !self.is_showing() {
                self.start_fresh_row();
            }
            diff::update(&mut self.pen, &self.layout.palette, &self.shown, &self.wanted);
        }
        mem::swap(&mut self.shown, &mut self.wanted);
    }

    /// A row's worth of spaces wraps only if the cursor was in mid-row. So output that did not end in
    /// a newline survives, and the terminal need not be asked.
    fn start_fresh_row(&mut self) {
        if mem::take(&mut self.may_be_mid_row) {
            self.pen.output.extend(repeat_n(' ', self.size.columns).chain(['\r']));
            self.pen.erase_rest_of_row();
        }
    }

    /// Shows the whole scene for good, then `suffix`, and moves to the row below.
    pub fn leave(&mut self, scene: &Scene, suffix: &str) {
        self.catch_up();
        self.end_tail();
        // tmux keeps the blanks before a right prompt as part of the line, unless the whole row is erased.
        let needs_erasing = self.hard_wraps || !self.layout.prompts.right.cells.is_empty();
        self.layout.update(scene, self.size.columns);
        let may_fit =
            scene.sideways || (!needs_erasing && scene.text.len() <= self.size.columns * self.size.rows);
        let mut is_on_spare_row = false;
        if self.is_showing()
            && may_fit
            && self.layout.build(scene, self.size, &mut self.wanted)
            && self.wanted.rows.iter().all(Row::is_faithful)
        {
            self.show_wanted(scene);
            let wrapped_to_nothing = matches!(&self.shown.rows[..], [.., Row { wraps: true, .. }, last] if last.cells == [Cell::BLANK]);
            is_on_spare_row = wrapped_to_nothing && self.shown.caret.column == 0 && suffix.is_empty();
        } else {
            let escapes = !self.is_dumb();
            if escapes {
                self.pen.erase_rows(self.shown.rows.len())
            } else {
                self.erase()
            }
            transcript::write(&mut self.pen, &self.layout, scene, escapes);
        }
        self.pen.set_style(Style::PLAIN);
        self.pen.output.push_str(suffix);
        if is_on_spare_row {
            self.pen.erase_rest_of_row()
        } else {
            self.pen.newline()
        }
        self.forget();
        self.layout.restart();
        self.hard_wraps = false;
    }

    /// Removes the frame, and leaves the cursor where it began.
    pub fn erase(&mut self) {
        self.catch_up();
        match self.kind {
            _ if !self.is_showing() => return,
            TerminalKind::Dumb => dumb::erase(&mut self.pen.output, &self.shown),
            _ => self.pen.erase_from(0),
        }
        self.forget();
    }

    /// Takes it that no frame is on screen.
    pub fn forget(&mut self) {
        self.shown.clear();
        self.pen.restart();
        self.reflow.frame_moved();
    }

    pub fn wipe(&mut self, wipe: Wipe) {
        self.held_wipe = self.held_wipe.max(Some(wipe));
        if !self.holds_frames {
            self.catch_up();
        }
    }

    fn catch_up(&mut self) {
        match self.held_wipe.take() {
            None => {}
            Some(Wipe::Frame) => self.erase(),
            Some(wipe) => self.clear(wipe == Wipe::Scrollback),
        }
    }

    fn clear(&mut self, scrollback_too: bool) {
        self.tail.pause(&mut self.pen.output);
        if self.is_dumb() {
            self.pen.newline();
        } else {
            self.pen.send(Control::ToCorner);
            self.pen.send(Control::EraseScreen);
            if scrollback_too {
                self.pen.send(Control::EraseScrollback);
            }
        }
        self.close_tail();
        self.forget();
    }

    pub fn resize(&mut self, size: Size, may_ask: bool, ambiguous: Ambiguous) {
        if size == self.size {
            return;
        }
        let is_rewrapped = size.columns != self.size.columns && self.is_showing() && !self.is_dumb();
        let old_width = mem::replace(&mut self.pen.width, size.columns);
        self.size = size;
        self.resize_tail(old_width, ambiguous);
        if !is_rewrapped {
            return self.erase();
        }
        let top = self.reflow.estimate(&self.shown, &self.layout.palette, size.columns, self.kind, may_ask);
        if !top.is_exact {
            // The row above the frame may be a stale one of its own.
            self.close_tail();
        }
        self.pen.output.push_str(if top.asks { "\x1b[6n\r" } else { "\r" });
        self.erase_from_rows_above(Position { row: top.rows, column: 0 });
        self.hard_wraps = true;
    }

    fn erase_from_rows_above(&mut self, cursor: Position) {
        (self.pen.position, self.pen.bottom) = (cursor, cursor.row);
        self.pen.erase_from(0);
        self.pen.restart();
        self.shown.clear();
    }

    pub fn awaits_cursor_report(&self) -> bool {
        self.reflow.awaits_answer()
    }

    pub fn cursor_reported(&mut self, column: usize) {
        let stale_rows = self.reflow.answer(column.min(self.size.columns - 1));
        if stale_rows > 0 {
            self.erase_from_rows_above(Position {
                row: self.pen.position.row + stale_rows,
                ..self.pen.position
            });
        }
    }
}
