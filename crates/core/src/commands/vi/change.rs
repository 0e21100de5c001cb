//! vi's changes, as data, so that `.` can perform the last one again.

use super::insertion::{self, Entry};
use super::motion::Motion;
use super::operator::{self, Case, Operator, rewrite};
use super::range::{self, Span, Target};
use super::{is_vim, lines, put, step_back, visual};
use crate::commands::{Bell, Call, Outcome, kill, require};
use crate::editor::Editor;
use crate::input::Mode;
use crate::text::Direction::{self, Backward, Forward};

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Insert(Entry),
    Operate(Operator, Target),
    Put(Direction),
    ReplaceChar(char),
    ToggleCase,
    Join { adds_space: bool },
}

#[derive(Clone, Copy, Debug)]
pub struct Repeatable {
    pub change: Change,
    pub call: Call,
    pub register: Option<char>,
}

macro_rules! performers {
    ($($name:ident => $change:expr;)*) => {
        $(pub fn $name(editor: &mut Editor, call: Call) -> Outcome {
            perform(editor, $change, call)
        })*
    };
}

performers! {
    insert => Change::Insert(Entry::Before);
    append => Change::Insert(Entry::After);
    insert_at_start => Change::Insert(Entry::LineStart);
    append_at_end => Change::Insert(Entry::LineEnd);
    open_below => Change::Insert(Entry::Open(Forward));
    open_above => Change::Insert(Entry::Open(Backward));
    replace => Change::Insert(Entry::Overstrike);
    yank_arg => Change::Insert(Entry::YankArg);
    toggle_case => Change::ToggleCase;
}

pub fn delete(editor: &mut Editor, call: Call) -> Outcome {
    let motion = Motion::Char(call.direction(Forward));
    perform(editor, Change::Operate(Operator::Delete, Target::Motion(motion)), call)
}

pub fn join(editor: &mut Editor, call: Call, adds_space: bool) -> Outcome {
    if editor.vi.is_selecting() {
        return visual::operate_on_lines(editor, Operator::Join { adds_space }, call);
    }
    // `.` joins as many lines as there were, not as were asked for.
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    let last = text.nth_line(point, Forward, call.times().saturating_sub(1)).unwrap_or(point);
    let lines = text.newlines_in(point..last) + 1;
    let count = call.count.min(lines.try_into().unwrap_or(i32::MAX));
    perform(editor, Change::Join { adds_space }, Call { count, ..call })
}

pub fn replace_char(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, c| match if c == '\r' { '\n' } else { c } {
        // Backspace takes the command back, as in Vim.
        '\x1b' | '\x7f' => Ok(()),
        c if editor.vi.is_selecting() => visual::operate(editor, Operator::Fill(c), call),
        c => perform(editor, Change::ReplaceChar(c), call),
    })
}

pub fn perform(editor: &mut Editor, change: Change, call: Call) -> Outcome {
    let outcome = make(editor, change, call, false);
    remember(editor, change, call, outcome);
    outcome
}

/// Keeps a change for `.`. Vim leaves out one that failed, and a yank.
pub fn remember(editor: &mut Editor, change: Change, call: Call, outcome: Outcome) {
    editor.vi.line.goal = None;
    let is_idle = outcome.is_err() || matches!(change, Change::Operate(Operator::Yank, _));
    if editor.is_secret() || (is_idle && is_vim(editor)) {
        return;
    }
    editor.vi.memory.last_change = Some(Repeatable { change, call, register: editor.vi.line.register });
    editor.vi.line.insertion.is_repeatable = editor.mode == Mode::ViInsert;
}

fn make(editor: &mut Editor, change: Change, call: Call, is_repeat: bool) -> Outcome {
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    if matches!(change, Change::Insert(Entry::Open(_)) | Change::Put(_) | Change::Join { .. }) {
        editor.vi.line.undo_cursor.get_or_insert(point);
    }
    match change {
        Change::Insert(entry) => insertion::enter(editor, entry, call, is_repeat),
        Change::Operate(operator, target) => {
            let mut span = range::resolve(editor, operator, target, call).ok_or(Bell)?;
            if operator == Operator::Yank && !is_vim(editor) && !span.is_lines {
                // GNU Readline does not move the cursor.
                require(!span.range.is_empty())?;
                span = Span { origin: point, ..span };
            }
            operator::apply(editor, operator, &span)
        }
        Change::Put(side) => put::beside_cursor(editor, side, call),
        Change::ReplaceChar(c) if is_vim(editor) => {
            let range = editor.buffer.ahead(call.times());
            require(text.count_clusters(range.clone()) == call.times())?;
            editor.buffer.replace(range, &c.to_string().repeat(if c == '\n' { 1 } else { call.times() }));
            step_back(editor);
            Ok(())
        }
        Change::ReplaceChar(c) => {
            editor.buffer.begin_group();
            let outcome = convert_clusters(editor, call, |_| Some(c.into()));
            editor.buffer.end_group();
            outcome.map(|()| step_back(editor))
        }
        Change::ToggleCase if is_vim(editor) => {
            let range = editor.buffer.ahead(call.times());
            let toggled = Case::Toggle.convert(&text.slice(range.clone()));
            rewrite(editor, range, &toggled);
            require(!toggled.is_empty())
        }
        Change::ToggleCase => convert_clusters(editor, call, |cluster| {
            Some(Case::Toggle.convert(cluster)).filter(|toggled| toggled != cluster)
        }),
        Change::Join { adds_space } => {
            let last = text.nth_line(point, Forward, call.times().max(2) - 1).ok_or(Bell)?;
            lines::join(editor, point..last, adds_space)
        }
    }
}

/// Changes the call's count of clusters one by one. As in GNU Readline, each that changes is killed.
fn convert_clusters(editor: &mut Editor, call: Call, convert: impl Fn(&str) -> Option<String>) -> Outcome {
    require(!editor.buffer.ahead(1).is_empty())?;
    for _ in 0..call.times() {
        let range = editor.buffer.ahead(1);
        match convert(&editor.buffer.text().slice(range.clone())) {
            _ if range.is_empty() => break,
            None => editor.buffer.set_point(range.end),
            Some(converted) => {
                kill::copy(editor, range.start, range.end);
                editor.buffer.replace(range, &converted);
            }
        }
    }
    Ok(())
}

pub fn repeat(editor: &mut Editor, call: Call) -> Outcome {
    let Repeatable { change, call: last, register } = editor.vi.memory.last_change.ok_or(Bell)?;
    let call = if call.explicit { Call { key: last.key, ..call } } else { last };
    // `"1p` and then `.` go back through the deleted lines.
    let register =
        register.map(|name| if matches!(name, '1'..='8') { char::from(name as u8 + 1) } else { name });
    editor.vi.line.register = editor.vi.line.register.or(register);
    let outcome = make(editor, change, call, true);
    remember(editor, change, call, outcome);
    if outcome.is_ok() && editor.mode == Mode::ViInsert {
        insertion::retype(editor, change);
    }
    outcome
}
