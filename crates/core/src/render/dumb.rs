//! Painting for `TERM=dumb`, with nothing but text, backspaces, returns and newlines.

use std::iter::repeat_n;

use super::frame::Frame;
use super::palette::{Cell, Palette, are_sure, first_change};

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
    if shown != row.cells {
        let start = first_change(shown, &row.cells);
        move_cursor(output, palette, shown, column, start);
        let mut leftovers = shown.len().saturating_sub(row.cells.len());
        if !(are_sure(&shown[start..]) && are_sure(&row.cells[start..])) {
            // Which text is the longer is unknown.
            blank(output, shown.len() - start);
            leftovers = 0;
        }
        write(output, palette, &row.cells[start..]);
        blank(output, leftovers);
        column = row.cells.len();
    }
    move_cursor(output, palette, &row.cells, column, new.caret.column);
}

/// Blanks `count` columns, and comes back.
fn blank(output: &mut String, count: usize) {
    output.extend(repeat_n(' ', count).chain(repeat_n('\x08', count)));
}

fn move_cursor(output: &mut String, palette: &Palette, cells: &[Cell], from: usize, to: usize) {
    if are_sure(cells.get(to..from).unwrap_or_default()) {
        output.extend(repeat_n('\x08', from.saturating_sub(to)));
        write(output, palette, cells.get(from..to).unwrap_or_default());
    } else {
        output.push('\r');
        write(output, palette, &cells[..to]);
    }
}

pub fn erase(output: &mut String, shown: &Frame) {
    output.push('\r');
    output.extend(repeat_n(' ', shown.rows.last().map_or(0, |row| row.cells.len())));
    output.push('\r');
}
