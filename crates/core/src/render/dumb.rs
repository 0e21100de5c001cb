//! Painting for `TERM=dumb`, with nothing but text, backspaces and newlines.

use std::iter::repeat_n;

use super::diff::common_length;
use super::frame::{Cell, Frame, Palette};

fn write(output: &mut String, palette: &Palette, cells: &[Cell]) {
    cells.iter().for_each(|&cell| palette.write_glyph(cell, output));
}

/// Both frames scroll sideways, so only their last rows can differ, unless the prompt has changed.
pub fn update(output: &mut String, palette: &Palette, old: &Frame, new: &Frame) {
    let Some((row, head)) = new.rows.split_last() else { return };
    let (mut shown, mut column): (&[Cell], usize) = (&[], 0);
    match old.rows.split_last() {
        Some((last, old_head))
            if old_head.iter().map(|row| &row.cells).eq(head.iter().map(|row| &row.cells)) =>
        {
            (shown, column) = (&last.cells, old.caret.column);
        }
        outdated => {
            output.extend(outdated.map(|_| "\r\n"));
            for row in head {
                write(output, palette, &row.cells);
                output.push_str("\r\n");
            }
        }
    }
    let mut move_to = |output: &mut String, to: usize, after_writing_to: usize| {
        output.extend(repeat_n('\x08', column.saturating_sub(to)));
        write(output, palette, row.cells.get(column..to).unwrap_or_default());
        column = after_writing_to;
    };
    if shown != row.cells {
        let start = row.glyph_start(common_length(shown.iter(), row.cells.iter()));
        move_to(output, start, row.cells.len().max(shown.len()));
        write(output, palette, &row.cells[start..]);
        output.extend(repeat_n(' ', shown.len().saturating_sub(row.cells.len())));
    }
    move_to(output, new.caret.column, new.caret.column);
}

pub fn erase(output: &mut String, shown: &Frame) {
    output.push('\r');
    output.extend(repeat_n(' ', shown.rows.last().map_or(0, |row| row.cells.len())));
    output.push('\r');
}
