//! vi mode. An operator takes a motion, a text object or the selection, and `range.rs` says what text that is.

pub mod change;
pub mod find;
pub mod insertion;
mod keys;
mod lines;
pub mod marks;
pub mod motion;
mod objects;
pub mod operator;
pub mod overstrike;
pub mod put;
mod range;
pub mod recording;
pub mod registers;
pub mod undo;
pub mod visual;

use std::collections::VecDeque;

pub use insertion::{begin_insertion, end_insertion};
pub use keys::run;

use super::{Call, Chain, Outcome};
use crate::editor::{Editor, State};
use crate::input::Mode;
use crate::limits::MAX_COUNT;
use crate::text::Direction;
use crate::variables::ViDialect;

#[derive(Debug)]
pub struct Vi {
    pub memory: Memory,
    pub search_direction: Direction,
    playback: Option<recording::Playback>,
    line: LineState,
}

/// The typed text that lasts from line to line.
#[derive(Debug, Default)]
pub struct Memory {
    /// What `.` repeats.
    last_change: Option<change::Repeatable>,
    /// What was typed in the last change that inserted.
    inserted: String,
    last_find: Option<find::Find>,
    registers: registers::Registers,
    recording_into: Option<char>,
    last_played: Option<char>,
}

#[derive(Debug, Default)]
struct LineState {
    /// A register that was named for the next command, with the count before it.
    named: Option<(char, Call)>,
    /// The register of the command under way.
    register: Option<char>,
    /// An operator that waits for its motion, with its own count.
    operator: Option<(operator::Operator, Call)>,
    insertion: insertion::Insertion,
    /// In replace mode, what each typed character replaced.
    overstruck: Option<VecDeque<String>>,
    visual: Option<visual::Visual>,
    last_visual: Option<visual::Former>,
    goal: Option<motion::Goal>,
    /// Where undoing the step under way will leave the cursor, if not where its text starts.
    undo_cursor: Option<usize>,
    marks: marks::Marks,
    has_left_insert_mode: bool,
}

impl Default for Vi {
    fn default() -> Self {
        Self {
            memory: Memory::default(),
            search_direction: Direction::Backward,
            playback: None,
            line: LineState::default(),
        }
    }
}

impl Vi {
    pub fn begin_line(&mut self) {
        self.line = LineState::default();
    }

    pub fn is_overstriking(&self) -> bool {
        self.line.overstruck.is_some()
    }

    pub fn is_selecting(&self) -> bool {
        self.line.visual.is_some()
    }

    pub fn awaits_motion(&self) -> bool {
        self.line.operator.is_some()
    }

    pub fn cancel_operator(&mut self) {
        (self.line.operator, self.line.named) = (None, None);
    }
}

fn is_vim(editor: &Editor) -> bool {
    editor.variables.vi_dialect == ViDialect::Vim
}

/// `call`, with its count multiplied by the one that came before its operator or register.
fn multiplied(call: Call, earlier: Call) -> Call {
    let count = earlier.count.saturating_mul(call.count).clamp(-MAX_COUNT, MAX_COUNT);
    Call { count, explicit: call.explicit || earlier.explicit, ..call }
}

fn step_back(editor: &mut Editor) {
    editor.buffer.set_point(editor.buffer.text().before_in_line(editor.buffer.point()));
}

/// What follows every command.
pub fn settle(editor: &mut Editor, outcome: Outcome) {
    if outcome.is_err() {
        editor.vi.cancel_operator();
    }
    recording::settle(editor, outcome);
    visual::settle(editor);
    insertion::settle(editor);
    if editor.mode != Mode::ViCommand || !matches!(editor.state, State::Editing) {
        return;
    }
    // In Vim all that one key did is one step of undo, be it an insertion or a macro.
    if is_vim(editor) && !editor.queue.is_in_macro() {
        editor.buffer.close_undo_step(editor.vi.line.undo_cursor.take());
    }
    // The cursor is on a character, never after a line's last. Only a selection can take in the newline.
    if !(matches!(editor.chain, Chain::NothingPut) || editor.vi.awaits_motion() || editor.vi.is_selecting()) {
        editor.buffer.set_point(editor.buffer.text().on_text(editor.buffer.point()));
    }
}
