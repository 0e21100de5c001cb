//! Writes the least that turns the frame on screen into the wanted one.

use super::control::Control;
use super::frame::{Escape, Frame, Position, Row};
use super::markup::is_prompt_mark;
use super::palette::{Cell, Palette, first_change, group};
use super::pen::Pen;
use super::{Certainty, Style};

/// Shifting a row's tail costs about this many bytes, so a shorter tail is simply written again.
const SHIFT_COST: usize = 10;
/// The longest shift looked for. A key inserts or deletes few cells.
const MAX_SHIFT: usize = 4;

static EMPTY: Row = Row {
    cells: Vec::new(),
    certainty: Certainty::Sure,
    wraps: false,
    breaks_early: false,
    gap: None,
    escapes: Vec::new(),
    omitted_joiners: Vec::new(),
};

pub fn update(pen: &mut Pen, palette: &Palette, old: &Frame, new: &Frame) {
    let first_byte = pen.output.len();
    let mut touched_rows = 0;
    // Whether the row above wrapped, and whether it wraps now.
    let mut link = (false, false);
    for (index, row) in new.rows.iter().enumerate() {
        let before = pen.output.len();
        let shown = old.rows.get(index).unwrap_or(&EMPTY);
        let mut painter = RowPainter { pen, palette, index, old: shown, new: row };
        match link {
            (false, true) => painter.paint_across_wrap(&new.rows[index - 1]),
            (true, false) => {
                // The only way to tell a terminal that a row no longer continues the one above.
                painter.erase();
                painter.paint();
            }
            _ => painter.paint(),
        }
        link = (shown.wraps, row.wraps);
        touched_rows += usize::from(pen.output.len() > before);
    }
    if old.rows.len() > new.rows.len() {
        pen.erase_from(new.rows.len());
        touched_rows += old.rows.len() - new.rows.len();
    }
    pen.move_in(palette, new.rows.get(new.caret.row).unwrap_or(&EMPTY), new.caret);
    pen.set_style(Style::PLAIN);
    if touched_rows > 1 {
        let change = pen.output.len() - first_byte;
        pen.send(Control::BeginUpdate);
        // Only now is it known that the change spans rows, so the opening marker moves to its front.
        let marker = pen.output.split_off(first_byte + change);
        pen.output.insert_str(first_byte, &marker);
        pen.send(Control::EndUpdate);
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
    fn at(&self, column: usize) -> Position {
        Position { row: self.index, column }
    }

    fn move_to(&mut self, column: usize) {
        self.pen.move_in(self.palette, self.new, self.at(column));
    }

    fn write(&mut self, start: usize, end: usize) {
        if start < end {
            self.move_to(start);
            self.pen.write(self.palette, self.new, start..end);
        }
    }

    fn erase(&mut self) {
        self.move_to(0);
        self.pen.erase_rest_of_row();
        self.old = &EMPTY;
    }

    /// Writes over the margin, which is the only way to tell a terminal that two rows are one line.
    fn paint_across_wrap(&mut self, above: &Row) {
        // Until a glyph has been written in this row, nothing can be erased in it.
        let is_simple =
            self.old.gap.is_none() && self.old.certainty.max(self.new.certainty) == Certainty::Sure;
        if !is_simple && !self.old.cells.is_empty() {
            self.erase();
        }
        let margin = Position { row: self.index - 1, column: above.cells.len() };
        if self.pen.position != margin {
            let column = above.glyph_start(margin.column - 1);
            match above.certainty {
                Certainty::Doubtful => self.pen.move_to(Position { column, ..margin }),
                _ => self.pen.move_in(self.palette, above, Position { column, ..margin }),
            }
            self.pen.write(self.palette, above, column..margin.column);
        }
        self.pen.wrap();
        self.rewrite_from(0, None);
        self.paint_right_prompt();
    }

    fn paint(&mut self) {
        let (old, new) = (self.old, self.new);
        if old.cells == new.cells && old.escapes == new.escapes {
            return;
        }
        match (right_prompt(old), right_prompt(new)) {
            (Some(shown @ (start, ..)), wanted) if wanted == Some(shown) => self.paint_text(Some(start)),
            (shown, _) => {
                if let Some((start, ..)) = shown {
                    self.pen.move_to(self.at(start));
                    self.pen.erase_rest_of_row();
                }
                self.paint_text(None);
                self.paint_right_prompt();
            }
        }
    }

    fn paint_right_prompt(&mut self) {
        if let Some((start, _, escapes)) = right_prompt(self.new) {
            self.pen.move_to(self.at(start));
            self.pen.write_with(self.palette, self.new, start..self.new.cells.len(), escapes);
        }
    }

    /// The screen is left as it is from the column `kept` on.
    fn paint_text(&mut self, kept: Option<usize>) {
        let (old, new) = (self.old.text(), self.new.text());
        let start = first_change(old, new);
        let escapes = self.new.split_escapes().0;
        // A sequence that is not known here may change how the text around it is drawn.
        let is_before_escape =
            escapes.iter().any(|(column, escape)| start < *column && !is_prompt_mark(escape));
        if is_before_escape || self.old.split_escapes().0 != escapes {
            return self.rewrite_from(0, kept);
        }
        let same_tail = match old.len() == new.len() {
            true => old[start..].iter().zip(&new[start..]).rev().take_while(|(old, new)| old == new).count(),
            false => 0,
        };
        let end = (new.len() - same_tail).checked_sub(1).map_or(0, |last| group(new, last).end).max(start);
        if !self.old.is_sure(start..old.len() - same_tail) || !self.new.is_sure(start..end) {
            return self.rewrite_from(start, kept);
        }
        let may_shift = end - start > SHIFT_COST && kept.is_none() && self.new.is_sure(end..new.len());
        if !(may_shift && self.shift_tail(start)) {
            self.write(start, end);
            self.erase_leftovers(kept);
        }
    }

    fn rewrite_from(&mut self, start: usize, kept: Option<usize>) {
        let (old, new) = (self.old.text(), self.new.text());
        // Which text is the longer may be unknown, and so may whether the new one ends at the margin.
        let erases_first = start < old.len()
            && (!self.new.wraps || self.new.certainty == Certainty::Doubtful)
            && !(self.old.is_sure(start..old.len()) && self.new.is_sure(start..new.len()));
        if erases_first {
            if start == 0 && !new.is_empty() {
                // Erasing all of a row would part it from the one above.
                self.pen.move_to(self.at(1));
            } else {
                self.move_to(start);
            }
            self.erase_up_to(kept);
        }
        let escapes = if start == 0 { self.new.split_escapes().0 } else { &[] };
        self.move_to(start);
        self.pen.write_with(self.palette, self.new, start..new.len(), escapes);
        if !erases_first {
            self.erase_leftovers(kept);
        }
    }

    fn erase_leftovers(&mut self, kept: Option<usize>) {
        if self.old.text().len() > self.new.text().len() {
            self.move_to(self.new.text().len());
            self.erase_up_to(kept);
        }
    }

    fn erase_up_to(&mut self, kept: Option<usize>) {
        match kept {
            Some(column) => self.pen.erase_cells(column.saturating_sub(self.pen.position.column)),
            None => self.pen.erase_rest_of_row(),
        }
    }

    /// Has the terminal slide the cells from `start` on, if that is all that happened to them.
    fn shift_tail(&mut self, start: usize) -> bool {
        let (old, new) = (&self.old.text()[start..], &self.new.text()[start..]);
        // Cells can be pushed off the row only where its margin is known.
        let room = if self.new.is_sure(0..start) { self.pen.width - start } else { usize::MAX };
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

/// The column at which a row's right prompt starts, its cells and its escape sequences.
fn right_prompt(row: &Row) -> Option<(usize, &[Cell], &[Escape])> {
    row.gap.as_ref().map(|gap| (gap.end, &row.cells[gap.end..], row.split_escapes().1))
}
