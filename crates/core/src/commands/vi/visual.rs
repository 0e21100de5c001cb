//! Visual mode: command mode with an anchor. The selection runs from there to the cursor.

use super::change::{self, Change};
use super::end_insertion;
use super::insertion::Entry;
use super::marks::Place;
use super::motion::{self, LAST_COLUMN};
use super::objects::Object;
use super::operator::{self, Operator};
use super::range::{End, Extent, Span, Target};
use crate::commands::{Bell, Call, Outcome};
use crate::editor::Editor;
use crate::input::Mode;
use crate::text::{Direction, between};

#[derive(Clone, Copy, Debug)]
pub struct Visual {
    anchor: usize,
    is_lines: bool,
    /// The text's revision, since the anchor means nothing in another.
    revision: u64,
}

/// A selection that has ended, for `gv`.
#[derive(Clone, Copy, Debug)]
pub struct Former {
    anchor: Place,
    point: Place,
    is_lines: bool,
}

pub fn span(editor: &Editor) -> Option<Span> {
    let Visual { anchor, is_lines, .. } = editor.vi.line.visual?;
    Some(Span::selected(editor.buffer.text(), anchor, editor.buffer.point(), is_lines))
}

fn select(editor: &mut Editor, anchor: usize, point: usize, is_lines: bool) {
    if editor.mode != Mode::ViCommand {
        end_insertion(editor);
        editor.set_mode(Mode::ViCommand);
    }
    let anchor = editor.buffer.text().floor(anchor);
    editor.vi.line.visual = Some(Visual { anchor, is_lines, revision: editor.buffer.revision() });
    editor.buffer.set_point(point);
}

pub fn leave(editor: &mut Editor) {
    if let Some(Visual { anchor, is_lines, .. }) = editor.vi.line.visual.take() {
        let text = editor.buffer.text();
        let [anchor, point] = [text.floor(anchor), editor.buffer.point()].map(|at| Place::of(text, at));
        editor.vi.line.last_visual = Some(Former { anchor, point, is_lines });
        editor.vi.line.goal = None;
    }
}

/// Ends a selection whose text or mode the program has changed.
pub fn settle(editor: &mut Editor) {
    let holds =
        |visual: Visual| visual.revision == editor.buffer.revision() && editor.mode == Mode::ViCommand;
    editor.vi.line.visual = editor.vi.line.visual.filter(|&visual| holds(visual));
}

/// Starts a selection of this kind, changes one of the other kind, or ends one of the same.
fn toggle(editor: &mut Editor, is_lines: bool, call: Call) -> Outcome {
    let (text, point, further) =
        (editor.buffer.text(), editor.buffer.point(), call.times().saturating_sub(1));
    match editor.vi.line.visual {
        Some(visual) if visual.is_lines == is_lines => leave(editor),
        Some(visual) => select(editor, visual.anchor, point, is_lines),
        None if is_lines => {
            let last = text.nth_line(point, Direction::Forward, further).unwrap_or(point);
            select(editor, point, last.max(point), true);
        }
        None => select(editor, point, editor.buffer.ahead(further).end, false),
    }
    Ok(())
}

pub fn characters(editor: &mut Editor, call: Call) -> Outcome {
    toggle(editor, false, call)
}

pub fn lines(editor: &mut Editor, call: Call) -> Outcome {
    toggle(editor, true, call)
}

pub fn other_end(editor: &mut Editor, _: Call) -> Outcome {
    let Visual { anchor, is_lines, .. } = editor.vi.line.visual.ok_or(Bell)?;
    select(editor, editor.buffer.point(), anchor, is_lines);
    editor.vi.line.goal = None;
    Ok(())
}

pub fn reselect(editor: &mut Editor, _: Call) -> Outcome {
    let Former { anchor, point, is_lines } = editor.vi.line.last_visual.ok_or(Bell)?;
    let [anchor, point] = [anchor, point].map(|place| place.within(editor.buffer.text()));
    leave(editor);
    select(editor, anchor, point, is_lines);
    Ok(())
}

pub fn take_in(editor: &mut Editor, object: Object, count: usize) -> Outcome {
    let anchor = editor.vi.line.visual.ok_or(Bell)?.anchor;
    let (anchor, point, is_lines) = object.select(editor, anchor, count).ok_or(Bell)?;
    select(editor, anchor, point, is_lines);
    editor.vi.line.goal = None;
    Ok(())
}

fn extent(editor: &Editor, visual: Visual) -> Extent {
    let (text, ends) = (editor.buffer.text(), between(visual.anchor, editor.buffer.point()));
    let further_lines = text.newlines_in(ends.clone());
    let end = match further_lines {
        _ if visual.is_lines => End::WholeLine,
        _ if motion::goal_column(editor) == LAST_COLUMN => End::Column(LAST_COLUMN),
        0 => End::Further(text.count_clusters(ends)),
        _ => End::Column(motion::column_of(editor, ends.end)),
    };
    Extent { further_lines, end }
}

/// Ends a selection that is about to be put over. As in Vim, `.` then repeats only the deletion.
pub fn leave_for_put(editor: &mut Editor, call: Call) {
    if let Some(visual) = editor.vi.line.visual {
        let deletion = Change::Operate(Operator::Delete, Target::Extent(extent(editor, visual)));
        leave(editor);
        change::remember(editor, deletion, call, Ok(()));
    }
}

/// Applies `operator` to the selection, which ends.
pub fn operate(editor: &mut Editor, operator: Operator, call: Call) -> Outcome {
    match operator {
        Operator::Shift(steps) => operate_on_lines(editor, Operator::Shift(steps * call.count), call),
        _ => apply(editor, operator, editor.vi.line.visual.ok_or(Bell)?, call),
    }
}

/// As [`operate`], on all of each line that the selection touches.
pub fn operate_on_lines(editor: &mut Editor, operator: Operator, call: Call) -> Outcome {
    apply(editor, operator, Visual { is_lines: true, ..editor.vi.line.visual.ok_or(Bell)? }, call)
}

fn apply(editor: &mut Editor, operator: Operator, visual: Visual, call: Call) -> Outcome {
    let span = Span::selected(editor.buffer.text(), visual.anchor, editor.buffer.point(), visual.is_lines);
    let target = Target::Extent(extent(editor, visual));
    leave(editor);
    let outcome = operator::apply(editor, operator, &span);
    change::remember(editor, Change::Operate(operator, target), call, outcome);
    outcome
}

/// `I` and `A`: inserts before the selection's first line, or after its end.
pub fn insert_beside(editor: &mut Editor, side: Direction, call: Call) -> Outcome {
    let range = span(editor).ok_or(Bell)?.range;
    leave(editor);
    let text = editor.buffer.text();
    editor.buffer.set_point(if side == Direction::Forward {
        range.end
    } else {
        text.line_start(range.start)
    });
    change::perform(editor, Change::Insert(Entry::Before), call)
}
