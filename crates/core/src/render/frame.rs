//! A frame: the grid of cells that the editor occupies on screen.

use std::ops::Range;

use super::flow::{Break, Flow};
use super::markup::{Markup, Piece};
use super::palette::{Cell, Look, Palette, are_sure};
use super::width::{JOINER, joins_backward};
use super::{Ambiguous, Certainty, Width};

/// A sequence that takes no width, and the column before which it is sent.
pub type Escape = (usize, String);

/// A glyph has a cell for each column of its widest reading, so a terminal may show the row shorter.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub cells: Vec<Cell>,
    /// That of its least certain glyph.
    pub certainty: Certainty,
    /// Whether the terminal should hold the next row as the rest of this one.
    pub wraps: bool,
    /// Whether its line goes on in the next row, perhaps sooner than the terminal would have wrapped it.
    pub breaks_early: bool,
    /// The blank columns between the text and a right prompt.
    pub gap: Option<Range<usize>>,
    pub escapes: Vec<Escape>,
    /// The columns before which the text has a joiner that is not shown.
    pub omitted_joiners: Vec<usize>,
}

impl Row {
    /// Adds a run of ASCII, or one cluster.
    #[inline]
    pub fn push(&mut self, palette: &mut Palette, look: Look, shown: &str, width: Width) {
        if width == Width::sure(shown.len()) {
            let blank = palette.blank(look);
            return self.cells.extend(shown.bytes().map(|byte| blank.with_ascii(byte)));
        }
        self.certainty = self.certainty.max(width.certainty);
        let cell = match width.certainty {
            Certainty::Doubtful => self.doubtful_cell(palette, look, shown, width),
            certainty => palette.cell(look, shown, certainty),
        };
        self.cells.push(cell);
        for column in 1..width.widest {
            self.cells.push(cell.continuation(column >= width.usual));
        }
    }

    /// tmux joins a joiner to whatever is written next, wherever that is. So one that ends a cluster is left
    /// out, unless the next letter of its word follows to carry it.
    fn doubtful_cell(&mut self, palette: &mut Palette, look: Look, shown: &str, width: Width) -> Cell {
        let (glyph, column, previous) = (shown.trim_end_matches(JOINER), self.cells.len(), self.cells.last());
        let continues_word = self.omitted_joiners.last() == Some(&column)
            && glyph.starts_with(char::is_alphabetic)
            && previous.is_some_and(|&cell| !cell.is_continuation() && palette.look(cell) == look);
        let cell = if continues_word {
            self.omitted_joiners.pop();
            palette.cell(look, &format!("{JOINER}{glyph}"), width.certainty).joined()
        } else if previous.is_some_and(Cell::is_sure) && joins_backward(glyph) {
            palette.cell(look, glyph, width.certainty).joined()
        } else {
            palette.cell(look, glyph, width.certainty)
        };
        self.omitted_joiners.extend((glyph.len() < shown.len()).then_some(column + width.widest));
        cell
    }

    /// Whether it is what the terminal would make of its text, and so may stay on screen for good.
    pub fn is_faithful(&self) -> bool {
        !self.breaks_early && self.omitted_joiners.is_empty()
    }

    pub fn append(&mut self, other: &Self) {
        let offset = self.cells.len();
        self.escapes.extend(other.escapes.iter().map(|(column, escape)| (offset + column, escape.clone())));
        self.certainty = self.certainty.max(other.certainty);
        self.cells.extend_from_slice(&other.cells);
    }

    /// Ends a row whose line goes on. A terminal wraps only at its margin, which doubtful text may not reach.
    pub fn wrap(&mut self, width: usize, cause: Break) {
        self.wraps = cause != Break::DoubtfulWrap && self.certainty < Certainty::Doubtful;
        self.breaks_early = !self.wraps || self.cells.len() < width;
        if self.wraps {
            self.cells.resize(width, Cell::BLANK);
        }
    }

    pub fn is_sure(&self, columns: Range<usize>) -> bool {
        self.certainty == Certainty::Sure || are_sure(self.cells.get(columns).unwrap_or_default())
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
        row.certainty = Certainty::Sure;
        row.escapes.clear();
        row.omitted_joiners.clear();
        (row.wraps, row.breaks_early, row.gap) = (false, false, None);
        let index = self.rows.len();
        // Most frames have one row, and a server has many editors.
        self.rows.reserve_exact(usize::from(index == 0));
        self.rows.push(row);
        &mut self.rows[index]
    }

    /// Continues the last row with `markup`, in a frame of at most `height` rows.
    pub fn write(&mut self, palette: &mut Palette, markup: &Markup, flow: Flow, height: usize) {
        let last_line = markup.pieces.iter().rposition(|piece| matches!(piece, Piece::Newline)).unwrap_or(0);
        let mut link = None;
        for (index, piece) in markup.pieces.iter().enumerate() {
            // A prompt's upper lines are often filled up with dots, and the cursor never stands in them.
            let is_fitted = index < last_line && flow.ambiguous == Ambiguous::Narrow;
            let ambiguous = if is_fitted { Ambiguous::Fitted } else { flow.ambiguous };
            let flow = Flow { breaks_lines: false, ambiguous, ..flow };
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
