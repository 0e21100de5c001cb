//! Writes to the terminal, keeping track of where its cursor is and what style it has.

use std::fmt::Write;
use std::ops::Range;

use crossterm::Command;
use crossterm::cursor::{MoveDown, MoveLeft, MoveRight, MoveToColumn, MoveUp};
use crossterm::terminal::{Clear, ClearType};

use super::Style;
use super::frame::{Palette, Position, Row};

#[derive(Debug, Default)]
pub struct Pen {
    pub output: String,
    /// Counted from the frame's top left. A column equal to the width means that a wrap is pending.
    pub position: Position,
    pub width: usize,
    /// The lowest row of the frame that exists on screen.
    pub bottom: usize,
    /// Whether a prompt has changed the cursor's shape.
    pub shaped_cursor: bool,
    style: Style,
}

/// Sizes come from the terminal as 16 bits, and no move is longer than the screen.
fn distance(cells: usize) -> u16 {
    u16::try_from(cells).unwrap_or(u16::MAX)
}

impl Pen {
    pub fn send(&mut self, command: impl Command) {
        _ = command.write_ansi(&mut self.output);
    }

    /// Takes the cursor's row as the top of a new frame.
    pub fn restart(&mut self) {
        (self.position, self.bottom) = (Position::default(), 0);
    }

    pub fn set_style(&mut self, style: Style) {
        if style != self.style {
            style.write(&mut self.output);
            self.style = style;
        }
    }

    pub fn move_to(&mut self, Position { row, column }: Position) {
        if self.position == (Position { row, column }) {
            return;
        }
        // Terminals disagree on where a cursor with a pending wrap stands.
        if self.position.column >= self.width {
            self.move_to_column(0);
        }
        let existing = row.min(self.bottom);
        if existing < self.position.row {
            self.send(MoveUp(distance(self.position.row - existing)));
        } else if existing > self.position.row {
            // Not a line feed, which makes some terminals forget that the row above wraps.
            self.send(MoveDown(distance(existing - self.position.row)));
        }
        self.position.row = existing;
        for _ in existing..row {
            self.newline();
        }
        self.move_to_column(column);
    }

    fn move_to_column(&mut self, column: usize) {
        let from = std::mem::replace(&mut self.position.column, column);
        match from.checked_sub(column) {
            Some(0) => {}
            Some(_) if column == 0 => self.output.push('\r'),
            Some(back @ ..4) => self.output.push_str(&"\x08\x08\x08"[..back]),
            Some(back) => self.send(MoveLeft(distance(back))),
            None => self.send(MoveRight(distance(column - from))),
        }
    }

    pub fn newline(&mut self) {
        self.set_style(Style::PLAIN);
        self.output.push_str("\r\n");
        self.wrap();
    }

    /// Notes that the cursor is, or with the next glyph will be, at the start of the next row.
    pub fn wrap(&mut self) {
        self.position = Position { row: self.position.row + 1, column: 0 };
        self.bottom = self.bottom.max(self.position.row);
    }

    pub fn write_escape(&mut self, escape: &str) {
        self.shaped_cursor |= escape.ends_with(" q");
        self.output.push_str(escape);
    }

    /// Writes some of a row's cells at the cursor.
    pub fn write(&mut self, palette: &Palette, row: &Row, columns: Range<usize>) {
        let cells = row.cells.get(columns.clone()).unwrap_or_default();
        for (column, &cell) in columns.zip(cells).filter(|(_, cell)| !cell.is_right_half()) {
            self.set_style(palette.style(cell));
            palette.write_glyph(cell, &mut self.output);
            // Terminals disagree on the width of joined emoji, so say where the next glyph goes.
            if cell.is_cluster() && row.glyph_end(column) == column + 2 && column + 2 < self.width {
                self.send(MoveToColumn(distance(column + 2)));
            }
        }
        self.position.column += cells.len();
    }

    /// Writes a row's first `length` cells at the cursor, with all its escape sequences.
    pub fn write_from_start(&mut self, palette: &Palette, row: &Row, length: usize) {
        let mut written = 0;
        for (column, escape) in &row.escapes {
            self.write(palette, row, written..*column);
            self.write_escape(escape);
            written = *column;
        }
        self.write(palette, row, written..length);
    }

    /// Opens `count` blank cells at the cursor. crossterm has no command for it.
    pub fn insert_cells(&mut self, count: usize) {
        self.set_style(Style::PLAIN);
        _ = write!(self.output, "\x1b[{count}@");
    }

    pub fn delete_cells(&mut self, count: usize) {
        self.set_style(Style::PLAIN);
        _ = write!(self.output, "\x1b[{count}P");
    }

    pub fn erase_rest_of_row(&mut self) {
        self.set_style(Style::PLAIN);
        self.send(Clear(ClearType::UntilNewLine));
    }

    /// Erases the frame from `row` down.
    pub fn erase_from(&mut self, row: usize) {
        self.move_to(Position { row, column: 0 });
        self.erase_rest_of_row();
        // From the second column, since tmux copies a screen erased from its corner into scrollback.
        self.send(MoveRight(1));
        self.send(Clear(ClearType::FromCursorDown));
        self.output.push('\r');
    }
}
