//! Works out where a frame's top went when the window changed width.
//!
//! Most terminals rewrap every line. xterm.js rewraps all but the cursor's, and xterm none. Going up
//! too far would erase earlier output, so the editor repaints from the lower guess at once, asks where
//! the cursor was, and corrects itself if an answer comes.

use super::TerminalKind;
use super::flow::Break;
use super::frame::{Frame, Position, Row};
use super::palette::Cell;

/// Where the cursor is, counted from the frame's top, under each guess.
#[derive(Clone, Copy, Debug)]
struct Guesses {
    rewrapped: Position,
    untouched: Position,
}

#[derive(Debug, Default)]
pub struct Reflow {
    /// Whether the terminal rewraps the cursor's line, once it has shown that.
    rewraps_cursor_line: Option<bool>,
    /// The guesses behind the question that is out.
    question: Option<Guesses>,
    /// Whether the frame painted on a guess is still the one on screen.
    can_correct: bool,
}

impl Reflow {
    /// How far the cursor surely is below the frame's top, and whether to ask for its position.
    pub fn rows_above(
        &mut self,
        shown: &Frame,
        width: usize,
        kind: TerminalKind,
        may_ask: bool,
    ) -> (usize, bool) {
        self.can_correct = false;
        if kind == TerminalKind::FixedLines {
            return (shown.caret.row, false);
        }
        let guesses @ Guesses { rewrapped, untouched } = guess(shown, width);
        match self.rewraps_cursor_line {
            Some(true) => (rewrapped.row, false),
            Some(false) => (untouched.row, false),
            None => {
                let ask = may_ask
                    && self.question.is_none()
                    && rewrapped.row != untouched.row
                    && rewrapped.column != untouched.column;
                if ask {
                    (self.question, self.can_correct) = (Some(guesses), true);
                }
                (rewrapped.row.min(untouched.row), ask)
            }
        }
    }

    pub fn awaits_answer(&self) -> bool {
        self.question.is_some()
    }

    pub fn frame_moved(&mut self) {
        self.can_correct = false;
    }

    /// Takes the cursor's reported column, and returns how many stale rows are left above the frame.
    pub fn answer(&mut self, column: usize) -> usize {
        let Some(Guesses { rewrapped, untouched }) = self.question.take() else { return 0 };
        let Some(actual) = [rewrapped, untouched].into_iter().find(|guess| guess.column == column) else {
            return 0;
        };
        self.rewraps_cursor_line = Some(actual == rewrapped);
        if self.can_correct { actual.row - rewrapped.row.min(untouched.row) } else { 0 }
    }
}

/// Makes one line of the cursor's row and all below it, as far as their text allows. When xterm.js rewraps a line below
/// the cursor it moves the cursor down too, and tells nobody. The cursor's own line it leaves alone.
pub fn join_from_cursor(frame: &mut Frame, width: usize) {
    let Some([above @ .., last]) = frame.rows.get_mut(frame.caret.row..) else { return };
    above
        .iter_mut()
        .filter(|row| !row.wraps && !row.breaks_early)
        .for_each(|row| row.wrap(width, Break::Wrap));
    // A terminal only wraps when it is given something to put in the next row.
    if last.cells.is_empty() {
        last.cells.push(Cell::BLANK);
    }
}

fn guess(shown: &Frame, width: usize) -> Guesses {
    let Position { row, column } = shown.caret;
    let line_start = shown.rows[..row].iter().rposition(|row| !row.wraps).map_or(0, |above| above + 1);
    let lines_above = shown.rows[..line_start].split_inclusive(|row| !row.wraps);
    let above: usize = lines_above.map(|line| rewrap(line, usize::MAX, width).row + 1).sum();
    let line = &shown.rows[line_start..=row];
    let offset = line[..line.len() - 1].iter().map(|row| row.cells.len()).sum::<usize>() + column;
    let rewrapped = rewrap(line, offset, width);
    Guesses {
        rewrapped: Position { row: above + rewrapped.row, column: rewrapped.column.min(width - 1) },
        untouched: Position { row: above + row - line_start, column: column.min(width - 1) },
    }
}

/// Where the cell at `offset` in a line lands at a new width, or else the line's end.
fn rewrap(line: &[Row], offset: usize, width: usize) -> Position {
    let glyphs = line.iter().flat_map(|row| {
        (0..row.cells.len()).filter(|&at| row.glyph_start(at) == at).map(|at| row.glyph_end(at) - at)
    });
    let (mut position, mut passed) = (Position::default(), 0);
    for glyph in glyphs {
        if position.column + glyph > width {
            position = Position { row: position.row + 1, column: 0 };
        }
        if passed >= offset {
            break;
        }
        position.column += glyph;
        passed += glyph;
    }
    position
}
