//! A frame: the grid of cells that the editor occupies on screen.

use std::collections::HashMap;
use std::hash::Hash;

use super::Style;
use super::flow::{Flow, RowEnd};
use super::markup::{Markup, Piece};

/// One column of a row. Small and flat, so that rows compare quickly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// A character, or from `FIRST_CLUSTER` on a cluster in the palette.
    glyph: u32,
    style: u32,
}

const FIRST_CLUSTER: u32 = char::MAX as u32 + 1;
const RIGHT_HALF: u32 = u32::MAX;

impl Cell {
    pub const BLANK: Self = Self { glyph: ' ' as u32, style: 0 };

    /// Whether this is the second column of a wide glyph.
    pub fn is_right_half(&self) -> bool {
        self.glyph == RIGHT_HALF
    }

    pub fn is_cluster(self) -> bool {
        (FIRST_CLUSTER..RIGHT_HALF).contains(&self.glyph)
    }
}

#[derive(Debug, Default)]
struct Interner<T> {
    values: Vec<T>,
    indexes: HashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    fn index(&mut self, value: T) -> u32 {
        *self.indexes.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}

/// The styles and clusters that cells refer to.
#[derive(Debug, Default)]
pub struct Palette {
    styles: Interner<Style>,
    clusters: Interner<String>,
}

impl Palette {
    pub fn len(&self) -> usize {
        self.styles.values.len() + self.clusters.values.len()
    }

    pub fn style(&self, cell: Cell) -> Style {
        let index = (cell.style as usize).checked_sub(1);
        index.and_then(|index| self.styles.values.get(index)).copied().unwrap_or_default()
    }

    pub fn write_glyph(&self, cell: Cell, output: &mut String) {
        match char::from_u32(cell.glyph) {
            Some(c) => output.push(c),
            None => output
                .extend(self.clusters.values.get((cell.glyph - FIRST_CLUSTER) as usize).map(String::as_str)),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub cells: Vec<Cell>,
    /// Whether the terminal should hold the next row as the rest of this one.
    pub wraps: bool,
    /// Sequences that take no width, each with the column before which it is sent.
    pub escapes: Vec<(usize, String)>,
}

impl Row {
    /// Adds a run of ASCII, or one cluster.
    pub fn push(&mut self, palette: &mut Palette, style: Style, shown: &str, width: usize) {
        let style = if style == Style::PLAIN { 0 } else { palette.styles.index(style) + 1 };
        if shown.is_ascii() {
            return self.cells.extend(shown.bytes().map(|byte| Cell { glyph: byte.into(), style }));
        }
        let glyph = match shown.chars().next() {
            Some(c) if c.len_utf8() == shown.len() => c.into(),
            _ => FIRST_CLUSTER + palette.clusters.index(shown.to_owned()),
        };
        self.cells.push(Cell { glyph, style });
        self.cells.extend((width > 1).then_some(Cell { glyph: RIGHT_HALF, style }));
    }

    pub fn append(&mut self, other: &Self) {
        let offset = self.cells.len();
        self.escapes.extend(other.escapes.iter().map(|(column, escape)| (offset + column, escape.clone())));
        self.cells.extend_from_slice(&other.cells);
    }

    pub fn wrap(&mut self, width: usize) {
        self.cells.resize(width, Cell::BLANK);
        self.wraps = true;
    }

    /// The column at which the glyph that covers `column` starts.
    pub fn glyph_start(&self, column: usize) -> usize {
        column - usize::from(self.cells.get(column).is_some_and(Cell::is_right_half))
    }

    /// The column at which the glyph that covers `column` ends.
    pub fn glyph_end(&self, column: usize) -> usize {
        column + 1 + usize::from(self.cells.get(column + 1).is_some_and(Cell::is_right_half))
    }

    /// As much of the first line of `markup` as fits in `width`.
    pub fn clipped(palette: &mut Palette, markup: &Markup, width: usize) -> Self {
        let mut frame = Frame::default();
        frame.new_row();
        frame.write(palette, markup, width.max(2), 1);
        let mut row = frame.rows.pop().unwrap_or_default();
        row.cells.truncate(row.glyph_start(width));
        row.escapes.iter_mut().for_each(|(column, _)| *column = width.min(*column));
        row.wraps = false;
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
        row.escapes.clear();
        row.wraps = false;
        let index = self.rows.len();
        self.rows.push(row);
        &mut self.rows[index]
    }

    /// Continues the last row with `markup`, in a frame of at most `height` rows.
    pub fn write(&mut self, palette: &mut Palette, markup: &Markup, width: usize, height: usize) {
        let flow = Flow { width, breaks_lines: false };
        for piece in &markup.pieces {
            let mut at = 0;
            while let Some(row) = self.rows.last_mut() {
                let wraps = match piece {
                    Piece::Escape(escape) => {
                        row.escapes.push((row.cells.len(), escape.clone()));
                        break;
                    }
                    Piece::Newline => false,
                    Piece::Text(style, text) => {
                        let column = row.cells.len();
                        RowEnd { next: at, .. } =
                            flow.row(text, at, column, |run| row.push(palette, *style, run.shown, run.width));
                        if at == text.len() {
                            break;
                        }
                        row.wrap(width);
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
