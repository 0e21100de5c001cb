//! The control sequences that move the cursor and erase, as ECMA-48 and xterm spell them.

use std::fmt::Write;

#[derive(Clone, Copy, Debug)]
pub enum Control {
    Up(usize),
    Down(usize),
    Right(usize),
    Left(usize),
    /// Counted from 0.
    ToColumn(usize),
    ToCorner,
    InsertCells(usize),
    DeleteCells(usize),
    EraseCells(usize),
    EraseRestOfRow,
    EraseRestOfScreen,
    EraseScreen,
    EraseScrollback,
    DefaultCursorShape,
    /// The terminal shows nothing new until the update ends.
    BeginUpdate,
    EndUpdate,
}

impl Control {
    pub fn write(self, output: &mut String) {
        _ = match self {
            Self::Up(rows) => write!(output, "\x1b[{rows}A"),
            Self::Down(rows) => write!(output, "\x1b[{rows}B"),
            Self::Right(columns) => write!(output, "\x1b[{columns}C"),
            Self::Left(columns) => write!(output, "\x1b[{columns}D"),
            Self::ToColumn(column) => write!(output, "\x1b[{}G", column + 1),
            Self::ToCorner => output.write_str("\x1b[1;1H"),
            Self::InsertCells(count) => write!(output, "\x1b[{count}@"),
            Self::DeleteCells(count) => write!(output, "\x1b[{count}P"),
            Self::EraseCells(count) => write!(output, "\x1b[{count}X"),
            Self::EraseRestOfRow => output.write_str("\x1b[K"),
            Self::EraseRestOfScreen => output.write_str("\x1b[J"),
            Self::EraseScreen => output.write_str("\x1b[2J"),
            Self::EraseScrollback => output.write_str("\x1b[3J"),
            Self::DefaultCursorShape => output.write_str("\x1b[0 q"),
            Self::BeginUpdate => output.write_str("\x1b[?2026h"),
            Self::EndUpdate => output.write_str("\x1b[?2026l"),
        };
    }
}
