//! A frame: the grid of cells that the editor occupies on screen.

use std::ops::Range;

use super::flow::{Break, Flow};
use super::markup::{Markup, Piece};
use super::palette::{Cell, Look, Palette, certainty};
use super::{Ambiguous, Certainty, Width};

/// A sequence that takes no width, and the column before which it is sent.
pub type Escape = (usize, String);

/// A glyph has a cell for each column of its widest reading, so a terminal may show the row shorter.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub cells: Vec<Cell>,
    /// Whether the terminal should hold the next row as the rest of this one.
    pub wraps: bool,
    /// Whether its line goes on in the next row, perhaps sooner than the terminal would have wrapped it.
    pub breaks_early: bool,
    /// The blank columns between the text and a right prompt.
    pub gap: Option<Range<usize>>,
    pub escapes: Vec<Escape>,
}

impl Row {
    /// Adds a run of ASCII, or one cluster.
    pub fn push(&mut self, palette: &mut Palette, look: Look, shown: &str, width: Width) {
        if shown.is_ascii() && width.certainty == Certainty::Sure {
            let blank = palette.blank(look);
            return self.cells.extend(shown.bytes().map(|byte| blank.with_ascii(byte)));
        }
        let cell = palette.cell(look, without_open_joiner(shown), width.certainty);
        self.cells.push(cell);
        self.cells.extend((1..width.widest).map(|column| cell.continuation(column >= width.usual)));
    }

    pub fn append(&mut self, other: &Self) {
        let offset = self.cells.len();
        self.escapes.extend(other.escapes.iter().map(|(column, escape)| (offset + column, escape.clone())));
        self.cells.extend_from_slice(&other.cells);
    }

    /// Ends a row whose line goes on. A terminal wraps only at its margin, which doubtful text may not reach.
    pub fn wrap(&mut self, width: usize, cause: Break) {
        self.wraps = cause != Break::DoubtfulWrap && certainty(&self.cells) < Certainty::Doubtful;
        self.breaks_early = !self.wraps || self.cells.len() < width;
        if self.wraps {
            self.cells.resize(width, Cell::BLANK);
        }
    }

    /// The cells before the gap.
    pub fn text(&self) -> &[Cell] {
        &self.cells[..self.gap.as_ref().map_or(self.cells.len(), |gap| gap.start)]
    }

    /// The escape sequences of the text, and those of the right prompt.
    pub fn split_escapes(&self) -> (&[Escape], &[Escape]) {
        self.escapes.split_at(self.escapes.partition_point(|(column, _)| *column <= self.text().len()))
    }

    /// The column at which the glyph that covers `column` starts.
    pub fn glyph_start(&self, column: usize) -> usize {
        let up_to = self.cells.get(..=column).unwrap_or_default();
        column - up_to.iter().rev().take_while(|cell| cell.is_continuation()).count()
    }

    /// The column at which the glyph that covers `column` ends.
    pub fn glyph_end(&self, column: usize) -> usize {
        column + 1 + self.cells.iter().skip(column + 1).take_while(|cell| cell.is_continuation()).count()
    }

    /// As much of the first line of `markup` as fits in `width`.
    pub fn clipped(palette: &mut Palette, markup: &Markup, width: usize, ambiguous: Ambiguous) -> Self {
        let mut frame = Frame::default();
        frame.new_row();
        frame.write(palette, markup, Flow { width: width.max(2), breaks_lines: false, ambiguous }, 1);
        let mut row = frame.rows.pop().unwrap_or_default();
        row.cells.truncate(row.glyph_start(width));
        row.escapes.iter_mut().for_each(|(column, _)| *column = row.cells.len().min(*column));
        (row.wraps, row.breaks_early) = (false, false);
        row
    }
}

/// An emoji that is being typed may end in a joiner. tmux would join it to whatever is written next, wherever that is.
fn without_open_joiner(cluster: &str) -> &str {
    let is_symbol = cluster.starts_with(|c| matches!(c, '\u{2190}'..='\u{2bff}' | '\u{1f000}'..));
    if is_symbol { cluster.trim_end_matches('\u{200d}') } else { cluster }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub row: usize,
    pub column: usize,
}

#[derive(Debug, Default)]
pub struct Frame {
    pub rows: Vec<Row>,
    pub caret: Position,
    /// Rows of earlier frames, kept so that a key allocates nothing.
    spare: Vec<Row>,
}

impl Frame {
    pub fn clear(&mut self) {
        self.spare.append(&mut self.rows);
        self.caret = Position::default();
    }

    pub fn new_row(&mut self) -> &mut Row {
        let mut row = self.spare.pop().unwrap_or_default();
        row.cells.clear();
        row.escapes.clear();
        (row.wraps, row.breaks_early, row.gap) = (false, false, None);
        let index = self.rows.len();
        self.rows.push(row);
        &mut self.rows[index]
    }

    /// The frame as a terminal is taken to hold it, for working out how it is rewrapped. The cursor's line has
    /// the usual widths, which a report of the cursor can confirm. Other lines have the narrowest, since
    /// counting too many rows would erase output.
    pub fn as_drawn(&self) -> Self {
        let Position { row: caret_row, column } = self.caret;
        let above = self.rows.get(..caret_row).unwrap_or_default();
        let caret_line = above.iter().rposition(|row| !row.wraps).map_or(0, |row| row + 1)..=caret_row;
        let rows = self.rows.iter().enumerate().map(|(index, row)| {
            // A right prompt stays in its column, however narrow the text is.
            let fixed = row.gap.as_ref().map_or(0, |gap| gap.end);
            let cells =
                row.cells.iter().enumerate().filter(|&(column, cell)| match caret_line.contains(&index) {
                    true => !cell.is_spare(),
                    false => column < fixed || cell.is_sure() || !cell.is_continuation(),
                });
            Row { cells: cells.map(|(_, &cell)| cell).collect(), wraps: row.wraps, ..Row::default() }
        });
        let before_caret = self.rows.get(caret_row).into_iter().flat_map(|row| &row.cells).take(column);
        let column = column - before_caret.filter(|cell| cell.is_spare()).count();
        Self { rows: rows.collect(), caret: Position { row: caret_row, column }, spare: Vec::new() }
    }

    /// Continues the last row with `markup`, in a frame of at most `height` rows.
    pub fn write(&mut self, palette: &mut Palette, markup: &Markup, flow: Flow, height: usize) {
        let (flow, mut link) = (Flow { breaks_lines: false, ..flow }, None);
        for piece in &markup.pieces {
            let mut at = 0;
            while let Some(row) = self.rows.last_mut() {
                let wraps = match piece {
                    Piece::Escape(escape) => {
                        row.escapes.push((row.cells.len(), escape.clone()));
                        break;
                    }
                    Piece::Link(opening) => {
                        link = opening.as_deref().map(|opening| palette.link(opening));
                        break;
                    }
                    Piece::Newline => false,
                    Piece::Text(style, text) => {
                        let (column, look) = (row.cells.len(), Look { style: *style, link });
                        let end =
                            flow.row(text, at, column, |run| row.push(palette, look, run.shown, run.width));
                        at = end.next;
                        if at == text.len() {
                            break;
                        }
                        row.wrap(flow.width, end.cause);
                        true
                    }
                };
                if self.rows.len() >= height {
                    return;
                }
                self.new_row();
                if !wraps {
                    break;
                }
            }
        }
    }
}
