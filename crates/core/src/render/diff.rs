//! Writes the least that turns the frame on screen into the wanted one.

use crossterm::Command;
use crossterm::terminal::{BeginSynchronizedUpdate, EndSynchronizedUpdate};

use super::Style;
use super::frame::{Cell, Frame, Palette, Position, Row};
use super::pen::Pen;

/// Shifting a row's tail costs about this many bytes, so a shorter tail is simply written again.
const SHIFT_COST: usize = 10;
/// The longest shift looked for. A key inserts or deletes few cells.
const MAX_SHIFT: usize = 4;

static EMPTY: Row = Row { cells: Vec::new(), wraps: false, escapes: Vec::new() };

pub fn update(pen: &mut Pen, palette: &Palette, old: &Frame, new: &Frame) {
    let first_byte = pen.output.len();
    let mut touched_rows = 0;
    // Whether the row above wrapped, and whether it wraps now.
    let mut link = (false, false);
    for (index, row) in new.rows.iter().enumerate() {
        let before = pen.output.len();
        let mut painter =
            RowPainter { pen, palette, index, old: old.rows.get(index).unwrap_or(&EMPTY), new: row };
        match link {
            (false, true) => painter.paint_across_wrap(&new.rows[index - 1]),
            (true, false) => painter.paint_after_erasing(),
            _ => painter.paint(),
        }
        link = (painter.old.wraps, row.wraps);
        touched_rows += usize::from(pen.output.len() > before);
    }
    if old.rows.len() > new.rows.len() {
        pen.erase_from(new.rows.len());
        touched_rows += old.rows.len() - new.rows.len();
    }
    pen.set_style(Style::PLAIN);
    pen.move_to(new.caret);
    if touched_rows > 1 {
        let change = pen.output.len() - first_byte;
        _ = BeginSynchronizedUpdate.write_ansi(&mut pen.output);
        // Only now is it known that the change spans rows, so the opening marker moves to its front.
        let marker = pen.output.split_off(first_byte + change);
        pen.output.insert_str(first_byte, &marker);
        pen.send(EndSynchronizedUpdate);
    }
}

struct RowPainter<'a> {
    pen: &'a mut Pen,
    palette: &'a Palette,
    index: usize,
    old: &'a Row,
    new: &'a Row,
}

impl RowPainter<'_> {
    fn move_to(&mut self, column: usize) {
        self.pen.move_to(Position { row: self.index, column });
    }

    fn write(&mut self, start: usize, end: usize) {
        if start < end {
            self.move_to(start);
            self.pen.write(self.palette, self.new, start..end);
        }
    }

    fn erase_leftovers(&mut self) {
        if self.old.cells.len() > self.new.cells.len() {
            self.move_to(self.new.cells.len());
            self.pen.erase_rest_of_row();
        }
    }

    fn paint_whole(&mut self) {
        self.move_to(0);
        self.pen.write_from_start(self.palette, self.new, self.new.cells.len());
        self.erase_leftovers();
    }

    /// Writes over the margin, which is the only way to tell a terminal that two rows are one line.
    fn paint_across_wrap(&mut self, above: &Row) {
        let margin = Position { row: self.index - 1, column: above.cells.len() };
        if self.pen.position != margin {
            let column = above.glyph_start(margin.column - 1);
            self.pen.move_to(Position { column, ..margin });
            self.pen.write(self.palette, above, column..margin.column);
        }
        self.pen.wrap();
        self.paint_whole();
    }

    /// Erasing a whole row is the only way to tell a terminal that it no longer continues the one above.
    fn paint_after_erasing(&mut self) {
        self.move_to(0);
        self.pen.erase_rest_of_row();
        self.old = &EMPTY;
        self.paint_whole();
    }

    fn paint(&mut self) {
        let (old, new) = (self.old.cells.as_slice(), self.new.cells.as_slice());
        let same_escapes = self.old.escapes == self.new.escapes;
        if same_escapes && old == new {
            return;
        }
        let start = self.new.glyph_start(common_length(old.iter(), new.iter()));
        if !same_escapes || self.new.escapes.last().is_some_and(|&(column, _)| start < column) {
            return self.paint_whole();
        }
        let same_tail =
            if old.len() == new.len() { common_length(old.iter().rev(), new.iter().rev()) } else { 0 };
        let end = (new.len() - same_tail).checked_sub(1).map_or(0, |last| self.new.glyph_end(last));
        if end.saturating_sub(start) <= SHIFT_COST || !self.shift_tail(start) {
            self.write(start, end);
            self.erase_leftovers();
        }
    }

    /// Has the terminal slide the cells from `start` on, if that is all that happened to them.
    fn shift_tail(&mut self, start: usize) -> bool {
        let (old, new) = (&self.old.cells[start..], &self.new.cells[start..]);
        let room = self.pen.width - start;
        for count in (1..=MAX_SHIFT).filter(|&count| count + SHIFT_COST < old.len()) {
            if new.len() == room.min(old.len() + count) && old.starts_with(&new[count..]) {
                self.move_to(start);
                self.pen.insert_cells(count);
                self.write(start, start + count);
                return true;
            }
            if new.starts_with(&old[count..]) {
                self.move_to(start);
                self.pen.delete_cells(count);
                self.write(start + old.len() - count, start + new.len());
                return true;
            }
        }
        false
    }
}

pub fn common_length<'a>(old: impl Iterator<Item = &'a Cell>, new: impl Iterator<Item = &'a Cell>) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).count()
}
