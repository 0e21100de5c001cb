//! Numeric arguments.

use super::{Call, Outcome, edit};
use crate::editor::Editor;
use crate::limits::{Limit, MAX_COUNT};

/// The argument being typed, or waiting for its command.
#[derive(Clone, Copy, Debug)]
pub struct Argument {
    size: i32,
    negative: bool,
    has_digits: bool,
    /// Whether a plain digit continues it.
    open: bool,
}

impl Default for Argument {
    fn default() -> Self {
        Self { size: 1, negative: false, has_digits: false, open: true }
    }
}

impl Argument {
    pub fn of(count: i32) -> Self {
        Self { size: count.saturating_abs(), negative: count < 0, has_digits: true, open: false }
    }

    pub fn count(self) -> i32 {
        if self.negative { -self.size } else { self.size }
    }

    /// Whether `key` is more of the argument, whatever it is bound to.
    pub fn takes(self, key: u8) -> bool {
        self.open && (key.is_ascii_digit() || (key == b'-' && !self.has_digits))
    }
}

fn keep(editor: &mut Editor, argument: Argument) -> Outcome {
    if argument.size > MAX_COUNT {
        return editor.refuse(Limit::Count);
    }
    editor.argument = Some(argument);
    Ok(())
}

pub fn digit(editor: &mut Editor, call: Call) -> Outcome {
    let so_far = editor.argument.take().filter(|argument| argument.open).unwrap_or_default();
    match call.key.to_digit(10) {
        Some(digit) => {
            let tens = if so_far.has_digits { so_far.size * 10 } else { 0 };
            keep(editor, Argument { size: tens + digit as i32, has_digits: true, ..so_far })
        }
        None if so_far.has_digits => edit::self_insert(editor, Call { count: so_far.count(), ..call }),
        None => keep(editor, Argument { size: 1, negative: call.key == '-', ..so_far }),
    }
}

pub fn universal(editor: &mut Editor, _: Call) -> Outcome {
    match editor.argument.take().unwrap_or_default() {
        so_far if so_far.has_digits => keep(editor, Argument { open: false, ..so_far }),
        so_far => keep(editor, Argument { size: so_far.size * 4, ..so_far }),
    }
}
