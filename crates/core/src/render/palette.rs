//! Cells, and the styles, links and clusters that they refer to.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Range;

use super::{Certainty, Style};

/// One column of a row. Small and flat, so that rows compare quickly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// A character, or from `FIRST_CLUSTER` on a cluster in the palette. The top bits are flags.
    glyph: u32,
    look: u32,
}

const FIRST_CLUSTER: u32 = char::MAX as u32 + 1;
const UNSURE: u32 = 1 << 31;
const CONTINUATION: u32 = 1 << 30;
const SPARE: u32 = 1 << 29;
const JOINED: u32 = 1 << 28;
const FLAGS: u32 = JOINED | UNSURE | CONTINUATION | SPARE;

impl Cell {
    pub const BLANK: Self = Self { glyph: ' ' as u32, look: 0 };

    pub fn with_ascii(self, byte: u8) -> Self {
        Self { glyph: byte.into(), ..self }
    }

    /// A further column of this cell's glyph. A spare one is filled only on some terminals.
    pub fn continuation(self, is_spare: bool) -> Self {
        Self { glyph: self.glyph | CONTINUATION | if is_spare { SPARE } else { 0 }, ..self }
    }

    /// This cell, for a glyph that some terminals join to the one before it.
    pub fn joined(self) -> Self {
        Self { glyph: self.glyph | JOINED, ..self }
    }

    /// Whether it can only be written together with the cell before it.
    pub fn is_attached(&self) -> bool {
        self.glyph & (JOINED | CONTINUATION) != 0
    }

    pub fn is_continuation(&self) -> bool {
        self.glyph & CONTINUATION != 0
    }

    pub fn is_spare(&self) -> bool {
        self.glyph & SPARE != 0
    }

    pub fn looks_like(&self, other: &Self) -> bool {
        self.look == other.look
    }

    pub fn is_sure(&self) -> bool {
        self.glyph & UNSURE == 0
    }
}

/// The columns that must be written together with `column`.
pub fn group(cells: &[Cell], column: usize) -> Range<usize> {
    let before = cells.get(..=column).unwrap_or_default().iter().rev().take_while(|cell| cell.is_attached());
    let after = cells.iter().skip(column + 1).take_while(|cell| cell.is_attached());
    column - before.count()..column + 1 + after.count()
}

/// The first column to write again, to turn `old` into `new`.
pub fn first_change(old: &[Cell], new: &[Cell]) -> usize {
    let same = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    group(old, same).start.min(group(new, same).start)
}

pub fn are_sure(cells: &[Cell]) -> bool {
    // A fold has no early exit, so the compiler vectorises it.
    cells.iter().fold(0, |flags, cell| flags | cell.glyph) & UNSURE == 0
}

/// A link in the palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Link(u32);

/// All that a cell holds but for its glyph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Look {
    pub style: Style,
    pub link: Option<Link>,
}

impl From<Style> for Look {
    fn from(style: Style) -> Self {
        Self { style, link: None }
    }
}

#[derive(Debug, Default)]
struct Interner<T> {
    values: Vec<T>,
    indexes: HashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    #[inline(never)]
    fn index(&mut self, value: T) -> u32 {
        *self.indexes.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}

#[derive(Debug, Default)]
pub struct Palette {
    looks: Interner<Look>,
    /// The sequences that open them.
    links: Interner<String>,
    clusters: Interner<String>,
}

impl Palette {
    pub fn len(&self) -> usize {
        self.looks.values.len() + self.links.values.len() + self.clusters.values.len()
    }

    pub fn link(&mut self, opening: &str) -> Link {
        Link(self.links.index(opening.to_owned()))
    }

    pub fn opening(&self, Link(index): Link) -> &str {
        self.links.values.get(index as usize).map_or("", String::as_str)
    }

    #[inline]
    pub fn blank(&mut self, look: Look) -> Cell {
        Cell { look: if look == Look::default() { 0 } else { self.looks.index(look) + 1 }, ..Cell::BLANK }
    }

    /// The first cell of `cluster`.
    #[inline]
    pub fn cell(&mut self, look: Look, cluster: &str, certainty: Certainty) -> Cell {
        let glyph = match cluster.chars().next() {
            Some(c) if c.len_utf8() == cluster.len() => c.into(),
            _ => FIRST_CLUSTER + self.clusters.index(cluster.to_owned()),
        };
        let flags = if certainty == Certainty::Sure { 0 } else { UNSURE };
        Cell { glyph: glyph | flags, ..self.blank(look) }
    }

    pub fn look(&self, cell: Cell) -> Look {
        let index = (cell.look as usize).checked_sub(1);
        index.and_then(|index| self.looks.values.get(index)).copied().unwrap_or_default()
    }

    #[inline]
    pub fn write_glyph(&self, cell: Cell, output: &mut String) {
        let glyph = cell.glyph & !FLAGS;
        match char::from_u32(glyph) {
            _ if cell.is_continuation() => {}
            Some(c) => output.push(c),
            None => {
                output.extend(self.clusters.values.get((glyph - FIRST_CLUSTER) as usize).map(String::as_str))
            }
        }
    }
}
