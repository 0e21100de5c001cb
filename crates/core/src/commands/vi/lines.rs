//! The operators that reshape whole lines: shifting and joining.

use std::ops::Range;

use super::operator::rewrite;
use crate::commands::{Bell, Outcome, require};
use crate::editor::Editor;
use crate::text::Direction;
use crate::text::words::is_blank;

const TAB_STOP: usize = 8;

fn indentation_width(line: &str) -> usize {
    let blanks = line.chars().take_while(|&c| is_blank(c));
    blanks.fold(0, |width, c| if c == '\t' { (width / TAB_STOP + 1) * TAB_STOP } else { width + 1 })
}

/// Indents the lines that `range` touches, with spaces. Empty lines stay empty.
pub fn shift(editor: &mut Editor, range: Range<usize>, steps: i32) -> Outcome {
    let text = editor.buffer.text();
    let range = text.whole_lines(range);
    let old = text.slice(range.clone()).into_owned();
    let columns = (steps as isize).saturating_mul(editor.variables.vi_shift_width as isize);
    let mut shifted = String::new();
    for line in old.split_inclusive('\n') {
        let rest = line.trim_start_matches(is_blank);
        let width = if line == "\n" { 0 } else { indentation_width(line).saturating_add_signed(columns) };
        require(editor.buffer.has_room(shifted.len().saturating_add(width).saturating_sub(old.len())))?;
        shifted.extend(std::iter::repeat_n(' ', width));
        shifted.push_str(rest);
    }
    rewrite(editor, range.clone(), &shifted);
    editor.buffer.set_point(editor.buffer.text().indentation_end(range.start));
    Ok(())
}

/// Joins the lines that `range` touches, or one line with the next. The cursor goes to the last joint.
pub fn join(editor: &mut Editor, range: Range<usize>, adds_space: bool) -> Outcome {
    let text = editor.buffer.text();
    let start = text.line_end(range.start);
    let last_line = text.line_start(range.end).max(text.next_line(start, Direction::Forward).ok_or(Bell)?);
    // The last line may be long, and only its first character decides the joint.
    let end = text.after_in_line(text.skip(last_line, is_blank));
    let (mut joined, mut joint) = (String::new(), 0);
    let mut is_after_text = !text.is_line_start(start);
    let mut last = text.char_before(start);
    for line in text.slice(start + 1..end).split('\n') {
        let line = if adds_space { line.trim_start_matches(is_blank) } else { line };
        joint = joined.len();
        if adds_space
            && is_after_text
            && !last.is_some_and(is_blank)
            && !line.is_empty()
            && !line.starts_with(')')
        {
            joined.push(' ');
        }
        joined.push_str(line);
        is_after_text |= !line.is_empty();
        last = line.chars().next_back();
    }
    editor.buffer.replace(start..end, &joined);
    editor.buffer.set_point(start + joint);
    Ok(())
}
