//! `f`, `F`, `t` and `T`: going to a character in the cursor's line.

use std::iter;

use super::is_vim;
use super::motion::{Motion, travel};
use super::range::Reach;
use crate::commands::{Call, Outcome, require};
use crate::editor::Editor;
use crate::text::Direction::{self, Forward};

#[derive(Clone, Copy, Debug)]
pub struct Find {
    wanted: char,
    direction: Direction,
    /// Stops just short of the character.
    till: bool,
}

impl Find {
    /// With too few occurrences for the count, GNU Readline goes to the last there is, and Vim stays.
    pub fn destination(self, editor: &Editor, from: usize, count: usize) -> Option<(usize, Reach)> {
        let text = editor.buffer.text();
        let next = |&at: &usize| {
            let found = text.find(at, self.direction, self.wanted)?;
            (text.within_line(at, found) == found && !text.is_line_end(found)).then_some(found)
        };
        let mut all = iter::successors(Some(from), next).skip(1);
        let found = if is_vim(editor) { all.nth(count.checked_sub(1)?) } else { all.take(count).last() }?;
        let reach = if self.direction == Forward { Reach::Inclusive } else { Reach::Exclusive };
        Some((text.step(found, self.direction.reversed(), usize::from(self.till)), reach))
    }

    /// Vim does not find again the character that `t` has just stopped at.
    pub fn again(self, editor: &Editor, reversed: bool, count: usize) -> Option<(usize, Reach)> {
        let (text, point) = (editor.buffer.text(), editor.buffer.point());
        let direction = self.direction.reversed_if(reversed);
        let passed = usize::from(is_vim(editor) && self.till && count == 1);
        let from = text.within_line(point, text.step(point, direction, passed));
        Self { direction, ..self }.destination(editor, from, count)
    }
}

pub fn char_search(editor: &mut Editor, call: Call) -> Outcome {
    if matches!(call.key, ';' | ',') {
        return travel(editor, Motion::FindAgain { reversed: call.key == ',' }, call);
    }
    editor.read_char(call, |editor, call, wanted| {
        require(wanted != '\x1b' || !is_vim(editor))?;
        let direction = Forward.reversed_if(call.key.is_uppercase());
        let find = Find { wanted, direction, till: call.key.eq_ignore_ascii_case(&'t') };
        if !editor.is_secret() {
            editor.vi.memory.last_find = Some(find);
        }
        travel(editor, Motion::Find(find), call)
    })
}
