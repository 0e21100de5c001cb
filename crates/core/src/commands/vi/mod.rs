//! vi mode: its state, and the way in and out of insert mode.

pub mod change;
pub mod motion;
mod objects;
pub mod operator;
pub mod overstrike;

use std::collections::VecDeque;

use super::{Call, Chain, Outcome};
use crate::editor::Editor;
use crate::input::Mode;
use crate::text::Direction;

#[derive(Debug)]
pub struct Vi {
    /// What `.` repeats, with its count.
    last_change: Option<(change::Change, Call)>,
    pub memory: Memory,
    pub search_direction: Direction,
    line: LineState,
}

/// The typed text that lasts from line to line.
#[derive(Debug, Default)]
pub struct Memory {
    /// What was typed in the last insertion.
    inserted: String,
    last_find: Option<motion::Find>,
}

#[derive(Debug, Default)]
struct LineState {
    /// An operator that waits for its motion, with its own count.
    operator: Option<(operator::Operator, Call)>,
    /// Where the insertion under way began.
    insertion_start: usize,
    /// In replace mode, what each typed character replaced.
    overstruck: Option<VecDeque<String>>,
    marks: [Option<usize>; 26],
    has_left_insert_mode: bool,
}

impl Default for Vi {
    fn default() -> Self {
        Self {
            last_change: None,
            memory: Memory::default(),
            search_direction: Direction::Backward,
            line: LineState::default(),
        }
    }
}

impl Vi {
    /// A line begins as if with `i`.
    pub fn begin_line(&mut self) {
        self.line = LineState::default();
        self.last_change = Some((change::Change::Insert, Call::once('i')));
    }

    pub fn is_overstriking(&self) -> bool {
        self.line.overstruck.is_some()
    }

    pub fn awaits_motion(&self) -> bool {
        self.line.operator.is_some()
    }

    pub fn cancel_operator(&mut self) {
        self.line.operator = None;
    }
}

pub fn begin_insertion(editor: &mut Editor) {
    editor.vi.line.insertion_start = editor.buffer.point();
    editor.set_mode(Mode::ViInsert);
}

pub fn end_insertion(editor: &mut Editor) {
    if editor.mode == Mode::ViInsert && !editor.is_secret() {
        editor.vi.memory.inserted =
            editor.buffer.text().slice(editor.vi.line.insertion_start..editor.buffer.point()).into();
    }
    editor.vi.line.overstruck = None;
    editor.buffer.end_group();
}

pub fn movement_mode(editor: &mut Editor, _: Call) -> Outcome {
    end_insertion(editor);
    editor.set_mode(Mode::ViCommand);
    step_back(editor);
    // As in GNU Readline, `u` and `U` go back to the line as first typed, not to an empty one.
    if !std::mem::replace(&mut editor.vi.line.has_left_insert_mode, true) && editor.walk.is_on_new_line() {
        editor.buffer.forget_undo();
    }
    Ok(())
}

fn step_back(editor: &mut Editor) {
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    editor.buffer.set_point(text.within_line(point, text.before(point)));
}

/// In command mode the cursor is on a character, never after a line's last.
pub fn keep_cursor_on_text(editor: &mut Editor) {
    let is_past_line = editor.buffer.text().char_at(editor.buffer.point()).is_none_or(|c| c == '\n');
    if is_past_line && !matches!(editor.chain, Chain::NothingPut) && !editor.vi.awaits_motion() {
        step_back(editor);
    }
}
