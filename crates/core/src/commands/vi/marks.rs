//! Marks: the lettered ones, and the one that each jump leaves behind.

use std::collections::BTreeMap;

use super::motion::{Motion, travel};
use crate::commands::{Bell, Call, Outcome};
use crate::editor::Editor;
use crate::text::{Direction, Text};

/// A line and an offset within it, so that an edit of another line's text does not displace it.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    line: usize,
    offset: usize,
}

impl Place {
    pub fn of(text: &Text, at: usize) -> Self {
        let start = text.line_start(at);
        Self { line: text.newlines_in(0..start), offset: at - start }
    }

    /// The nearest offset that `text` has.
    pub fn within(self, text: &Text) -> usize {
        let start = text.nth_line(0, Direction::Forward, self.line).unwrap_or(0);
        text.floor(text.line_end(start).min(start + self.offset))
    }
}

/// The mark that a jump sets where it began.
pub const BEFORE_JUMP: usize = 26;

pub type Marks = BTreeMap<usize, Place>;

fn index(name: char) -> Result<usize, Bell> {
    match name {
        '`' | '\'' => Ok(BEFORE_JUMP),
        _ => ('a'..='z').position(|letter| letter == name).ok_or(Bell),
    }
}

pub fn set_at_point(editor: &mut Editor, index: usize) {
    editor.vi.line.marks.insert(index, Place::of(editor.buffer.text(), editor.buffer.point()));
}

pub fn set(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, _, name| index(name).map(|index| set_at_point(editor, index)))
}

pub fn go_to(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, name| travel(editor, Motion::Mark(index(name)?), call))
}

pub fn go_to_line(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, name| travel(editor, Motion::MarkLine(index(name)?), call))
}
