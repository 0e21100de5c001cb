//! Writes to the terminal, keeping track of where its cursor is and what style it has.
//!
//! After a glyph whose width is not sure, the cursor's true column is unknown. It is only ever moved
//! past such a glyph by writing it, and back over one by returning to the margin.

use std::collections::HashSet;
use std::ops::Range;

use super::frame::{Escape, Position, Row};
use super::markup::{is_prompt_mark, link_closing};
use super::palette::{Cell, Link, Look, Palette, group};
use super::{Certainty, ColorDepth, Control, Style};

#[derive(Debug, Default)]
pub struct Pen {
    pub output: String,
    /// Counted from the frame's top left. A column equal to the width means that a wrap is pending.
    pub position: Position,
    pub width: usize,
    pub color_depth: ColorDepth,
    /// The lowest row of the frame that exists on screen.
    pub bottom: usize,
    /// Whether a prompt has changed the cursor's shape.
    pub shaped_cursor: bool,
    style: Style,
    /// The link that is open, and the sequence that ends it.
    link: Option<(Link, &'static str)>,
    /// Where the last unsure glyph before the cursor ends, or 0. From there on, columns can be counted.
    sure_from: usize,
    /// The prompt marks that the terminal has for this frame, each with its row.
    marks: HashSet<(usize, String)>,
}

impl Pen {
    pub fn send(&mut self, control: Control) {
        control.write(&mut self.output);
    }

    /// Takes the cursor's row as the top of a new frame.
    pub fn restart(&mut self) {
        (self.position, self.bottom, self.sure_from) = (Position::default(), 0, 0);
        self.marks.clear();
    }

    /// Also ends any link.
    pub fn set_style(&mut self, style: Style) {
        self.end_link();
        self.switch_style(style);
    }

    fn switch_style(&mut self, style: Style) {
        if style != self.style {
            style.reduced_to(self.color_depth).write(&mut self.output);
            self.style = style;
        }
    }

    fn end_link(&mut self) {
        self.output.extend(self.link.take().map(|(_, closing)| closing));
    }

    fn set_look(&mut self, palette: &Palette, Look { style, link }: Look) {
        if link != self.link.map(|(open, _)| open) {
            self.end_link();
            if let Some(link) = link {
                self.output.push_str(palette.opening(link));
                self.link = Some((link, link_closing(palette.opening(link))));
            }
        }
        self.switch_style(style);
    }

    /// Goes to where the terminal has put the cell at `to`. The screen must show `row` up to there.
    pub fn move_in(&mut self, palette: &Palette, row: &Row, to: Position) {
        if row.certainty == Certainty::Sure {
            return self.move_to(to);
        }
        // Writing part of a group would wipe the rest, so within one the columns are counted after all.
        let cells = &row.text()[..group(row.text(), to.column).start.min(row.text().len())];
        let next_unsure = |from: usize| (from..cells.len()).find(|&column| !cells[column].is_sure());
        let can_count = self.position.row == to.row
            && (1..=to.column).contains(&self.sure_from)
            && (self.position.column < self.width || self.position == to);
        if !can_count {
            self.move_to(Position { column: next_unsure(0).unwrap_or(to.column), ..to });
        }
        while let Some(column) = next_unsure(self.position.column) {
            let columns = group(cells, column);
            self.move_to_column(columns.start);
            self.write(palette, row, columns);
        }
        self.move_to_column(to.column);
    }

    /// Goes to a column of the screen, whatever the row holds.
    pub fn move_to(&mut self, Position { row, column }: Position) {
        if self.position == (Position { row, column }) && self.sure_from == 0 {
            return;
        }
        // Terminals also disagree on where a cursor with a pending wrap stands.
        if self.sure_from > 0 || self.position.column >= self.width {
            self.output.push('\r');
            (self.position.column, self.sure_from) = (0, 0);
        }
        let existing = row.min(self.bottom);
        if existing < self.position.row {
            self.send(Control::Up(self.position.row - existing));
        } else if existing > self.position.row {
            // Not a line feed, which makes some terminals forget that the row above wraps.
            self.send(Control::Down(existing - self.position.row));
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
            Some(back) => self.send(Control::Left(back)),
            None => self.send(Control::Right(column - from)),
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
        self.sure_from = 0;
        self.bottom = self.bottom.max(self.position.row);
    }

    fn write_escape(&mut self, escape: &str) {
        // A terminal would take a second mark for a second prompt.
        if is_prompt_mark(escape) && !self.marks.insert((self.position.row, escape.to_owned())) {
            return;
        }
        self.shaped_cursor |= escape.ends_with(" q");
        self.output.push_str(escape);
    }

    /// Writes some of a row's cells at the cursor.
    pub fn write(&mut self, palette: &Palette, row: &Row, columns: Range<usize>) {
        let cells = row.cells.get(columns).unwrap_or_default();
        for alike in cells.chunk_by(Cell::looks_like) {
            self.set_look(palette, palette.look(alike[0]));
            alike.iter().for_each(|&cell| palette.write_glyph(cell, &mut self.output));
        }
        if row.certainty != Certainty::Sure
            && let Some(last) = cells.iter().rposition(|cell| !cell.is_sure())
        {
            self.sure_from = self.position.column + last + 1;
        }
        self.position.column += cells.len();
    }

    /// Writes some of a row's cells at the cursor, and the `escapes` among them.
    pub fn write_with(&mut self, palette: &Palette, row: &Row, columns: Range<usize>, escapes: &[Escape]) {
        let mut written = columns.start;
        for (column, escape) in escapes {
            self.write(palette, row, written..*column);
            self.write_escape(escape);
            written = *column;
        }
        self.write(palette, row, written..columns.end);
    }

    /// Writes `text` from the margin of the row above the frame, and comes back to the margin of the cursor's row.
    pub fn write_above(&mut self, text: &str) {
        let rows = self.position.row + 1;
        self.set_style(Style::PLAIN);
        self.output.push('\r');
        self.send(Control::Up(rows));
        self.output.extend([text, "\r"]);
        self.send(Control::Down(rows));
        (self.position.column, self.sure_from) = (0, 0);
    }

    /// Opens `count` blank cells at the cursor.
    pub fn insert_cells(&mut self, count: usize) {
        self.set_style(Style::PLAIN);
        self.send(Control::InsertCells(count));
    }

    pub fn delete_cells(&mut self, count: usize) {
        self.set_style(Style::PLAIN);
        self.send(Control::DeleteCells(count));
    }

    pub fn erase_cells(&mut self, count: usize) {
        self.set_style(Style::PLAIN);
        self.send(Control::EraseCells(count));
    }

    pub fn erase_rest_of_row(&mut self) {
        self.set_style(Style::PLAIN);
        self.send(Control::EraseRestOfRow);
    }

    /// Erases a frame of `rows` rows one by one, which leaves the terminal its prompt marks.
    pub fn erase_rows(&mut self, rows: usize) {
        for row in (0..rows).rev() {
            self.move_to(Position { row, column: 0 });
            self.erase_rest_of_row();
        }
    }

    /// Erases the frame from `row` down.
    pub fn erase_from(&mut self, row: usize) {
        self.move_to(Position { row, column: 0 });
        self.erase_rest_of_row();
        // From the second column, since tmux copies a screen erased from its corner into scrollback.
        self.send(Control::Right(1));
        self.send(Control::EraseRestOfScreen);
        self.output.push('\r');
    }
}
