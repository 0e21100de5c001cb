//! Works out where a frame's top went when the window changed width.
//!
//! Most terminals rewrap every line. xterm.js rewraps all but the cursor's, and xterm none. They also
//! differ on the width of some text. Going up too far would erase earlier output, so the editor repaints
//! from the lowest guess at once, asks where the cursor was, and corrects itself if an answer comes.

use std::ops::Range;

use super::flow::Break;
use super::frame::{Frame, Position, Row};
use super::palette::{Cell, Palette};
use super::width::Reading;
use super::{Certainty, TerminalKind};

/// Where one kind of terminal has the cursor, counted from the frame's top.
#[derive(Clone, Copy, Debug)]
struct Guess {
    cursor: Position,
    rewraps_cursor_line: bool,
}

#[derive(Debug, Default)]
pub struct Reflow {
    /// Whether the terminal rewraps the cursor's line, once it has shown that.
    rewraps_cursor_line: Option<bool>,
    /// The guesses behind the question that is out.
    question: Option<Vec<Guess>>,
    /// Whether the frame painted on a guess is still the one on screen.
    can_correct: bool,
}

/// Where the frame's top is after a resize.
pub struct Estimate {
    /// How far the cursor surely is below it.
    pub rows: usize,
    /// Whether every kind of terminal has it there. If not, stale rows may be left above the next frame.
    pub is_exact: bool,
    /// Whether to ask for the cursor's position.
    pub asks: bool,
}

impl Reflow {
    pub fn estimate(
        &mut self,
        shown: &Frame,
        palette: &Palette,
        width: usize,
        kind: TerminalKind,
        may_ask: bool,
    ) -> Estimate {
        self.can_correct = false;
        if kind == TerminalKind::FixedLines {
            return Estimate { rows: shown.caret.row, is_exact: true, asks: false };
        }
        let mut guesses = guesses(shown, palette, width);
        if let Some(known) = self.rewraps_cursor_line {
            guesses.retain(|guess| guess.rewraps_cursor_line == known);
        }
        let rows = fewest_rows(&guesses);
        let is_exact = guesses.iter().all(|guess| guess.cursor.row == rows);
        let asks = may_ask
            && self.question.is_none()
            && guesses.iter().any(|guess| fewest_rows(in_column(&guesses, guess.cursor.column)) > rows);
        if asks {
            (self.question, self.can_correct) = (Some(guesses), true);
        }
        Estimate { rows, is_exact, asks }
    }

    pub fn awaits_answer(&self) -> bool {
        self.question.is_some()
    }

    pub fn frame_moved(&mut self) {
        self.can_correct = false;
    }

    /// Takes the cursor's reported column, and returns how many stale rows are left above the frame.
    pub fn answer(&mut self, column: usize) -> usize {
        let guesses = self.question.take().unwrap_or_default();
        let Some(&Guess { rewraps_cursor_line, .. }) = in_column(&guesses, column).next() else { return 0 };
        if in_column(&guesses, column).all(|guess| guess.rewraps_cursor_line == rewraps_cursor_line) {
            self.rewraps_cursor_line = Some(rewraps_cursor_line);
        }
        if self.can_correct { fewest_rows(in_column(&guesses, column)) - fewest_rows(&guesses) } else { 0 }
    }
}

fn in_column(guesses: &[Guess], column: usize) -> impl Iterator<Item = &Guess> {
    guesses.iter().filter(move |guess| guess.cursor.column == column)
}

fn fewest_rows<'a>(guesses: impl IntoIterator<Item = &'a Guess>) -> usize {
    guesses.into_iter().map(|guess| guess.cursor.row).min().unwrap_or(0)
}

/// When xterm.js rewraps a line below the cursor's, it moves the cursor by the rows gained or lost, and tells nobody.
/// So no row below the cursor's line may wrap, or widening would take the cursor up into earlier output.
///
/// The cursor's own line it leaves alone. With `joins`, that line takes in the rows below as far as their text allows,
/// so that narrowing leaves no stale row either.
pub fn protect_cursor(frame: &mut Frame, width: usize, joins: bool) {
    let Some([above @ .., last]) = frame.rows.get_mut(frame.caret.row..) else { return };
    let mut is_in_cursors_line = true;
    for row in above {
        if is_in_cursors_line && joins && !row.wraps && !row.breaks_early {
            join_to_next(row, width);
        }
        row.wraps &= is_in_cursors_line;
        is_in_cursors_line = row.wraps;
    }
    // A terminal only wraps when it is given something to put in the next row.
    if joins && last.cells.is_empty() {
        last.cells.push(Cell::BLANK);
    }
}

fn join_to_next(row: &mut Row, width: usize) {
    if row.certainty == Certainty::Doubtful && row.gap.is_none() && row.cells.len() < width {
        // Padding might miss the margin, so a blank is put there by its column, as a right prompt is.
        (row.gap, row.wraps) = (Some(row.cells.len()..width - 1), true);
        row.cells.resize(width, Cell::BLANK);
    } else {
        row.wrap(width, Break::Wrap);
    }
}

/// A report of the cursor tells nothing of the lines above its own, so those are taken at their narrowest.
fn guesses(shown: &Frame, palette: &Palette, width: usize) -> Vec<Guess> {
    let Position { row, column } = shown.caret;
    let whole = |rows: &[Row], reading| -> Vec<usize> {
        rows.iter().flat_map(|row| widths(palette, row, 0..row.cells.len(), reading)).collect()
    };
    let line_start = shown.rows[..row].iter().rposition(|row| !row.wraps).map_or(0, |above| above + 1);
    let lines_above = shown.rows[..line_start].split_inclusive(|row| !row.wraps);
    let above: usize =
        lines_above.map(|line| rewrap(whole(line, Reading::Narrowest), 0, width).row + 1).sum();
    let guess = |Position { row, column }, rewraps_cursor_line| Guess {
        cursor: Position { row: above + row, column: column.min(width - 1) },
        rewraps_cursor_line,
    };
    let under = |reading| {
        let before = widths(palette, &shown.rows[row], 0..column, reading);
        let next = widths(palette, &shown.rows[row], column..column + 1, reading).first().copied();
        let untouched = Position { row: row - line_start, column: before.iter().sum() };
        let line = whole(&shown.rows[line_start..row], reading).into_iter().chain(before);
        [guess(rewrap(line, next.unwrap_or(0), width), true), guess(untouched, false)]
    };
    Reading::ALL.into_iter().flat_map(under).collect()
}

/// The widths of the glyphs that start in `columns`.
fn widths(palette: &Palette, row: &Row, columns: Range<usize>, reading: Reading) -> Vec<usize> {
    let (mut widths, mut cluster) = (Vec::new(), String::new());
    // A right prompt stays in its column, however narrow the text is.
    let fixed = row.gap.as_ref().map_or(0, |gap| if columns.end > gap.end { gap.end } else { 0 });
    for start in columns.filter(|&at| row.cells.get(at).is_some_and(|cell| !cell.is_continuation())) {
        let cells = &row.cells[start..row.glyph_end(start)];
        if cells[0].is_sure() || start < fixed {
            widths.push(cells.len());
        } else {
            cluster.clear();
            palette.write_glyph(cells[0], &mut cluster);
            reading.measure(&cluster, cells.iter().filter(|cell| !cell.is_spare()).count(), &mut widths);
        }
    }
    widths
}

/// Where a glyph of `next` cells lands at a new width, after those of `line`.
fn rewrap(line: impl IntoIterator<Item = usize>, next: usize, width: usize) -> Position {
    let place = |Position { row, column }, glyph| match column + glyph > width && glyph > 0 {
        true => Position { row: row + 1, column: 0 },
        false => Position { row, column },
    };
    let end = line.into_iter().fold(Position::default(), |position, glyph| {
        let start = place(position, glyph);
        Position { column: start.column + glyph, ..start }
    });
    place(end, next)
}
