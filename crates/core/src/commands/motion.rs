//! Moving point and mark.

use super::{Bell, Call, Chain, Command, Outcome, require};
use crate::editor::Editor;
use crate::input::Mode;
use crate::render::{offset_at_column, width_of};
use crate::text::shell::ShellWords;
use crate::text::{Direction, Text, words};

pub fn beginning_of_line(editor: &mut Editor, _: Call) -> Outcome {
    editor.buffer.set_point(editor.buffer.text().line_start(editor.buffer.point()));
    Ok(())
}

pub fn end_of_line(editor: &mut Editor, _: Call) -> Outcome {
    if !editor.accept_hint(Text::len) {
        editor.buffer.set_point(editor.buffer.text().line_end(editor.buffer.point()));
    }
    Ok(())
}

pub fn forward_char(editor: &mut Editor, call: Call) -> Outcome {
    if call.count > 0 && editor.accept_hint(Text::len) {
        return Ok(());
    }
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    let mut target = text.step(point, call.direction(Direction::Forward), call.times());
    if editor.mode == Mode::ViCommand {
        target = text.within_line(point, target);
    }
    editor.buffer.set_point(target);
    require(target != point || call.count == 0)
}

pub fn forward_code_point(editor: &mut Editor, call: Call) -> Outcome {
    let point = editor.buffer.point();
    let target = editor.buffer.text().repeat(point, call.times(), |text, at| {
        match call.direction(Direction::Forward) {
            Direction::Forward => at + text.char_at(at).map_or(0, char::len_utf8),
            Direction::Backward => at - text.char_before(at).map_or(0, char::len_utf8),
        }
    });
    editor.buffer.set_point(target);
    require(target != point)
}

/// Where the call's count of emacs words leads from `from`.
pub fn over_words(text: &Text, from: usize, call: Call) -> usize {
    text.repeat(from, call.times(), if call.count < 0 { words::previous_start } else { words::next_end })
}

/// Where the call's count of Bash's words leads from `from`.
pub fn over_shell_words(text: &Text, from: usize, call: Call) -> usize {
    let words = ShellWords::of(&text.whole());
    text.repeat(from, call.times(), |_, at| {
        if call.count < 0 { words.previous_start(at) } else { words.next_end(at) }
    })
}

/// One kind of word: [`over_words`] or [`over_shell_words`].
pub type WordMotion = fn(&Text, usize, Call) -> usize;

pub fn forward_word(editor: &mut Editor, call: Call, over: WordMotion) -> Outcome {
    if !(call.count > 0 && editor.accept_hint(|hint| over(hint, 0, call))) {
        editor.buffer.set_point(over(editor.buffer.text(), editor.buffer.point(), call));
    }
    Ok(())
}

pub fn next_screen_line(editor: &mut Editor, call: Call) -> Outcome {
    let (target, _) = editor.offset_below(call.count as isize, None);
    editor.buffer.set_point(target);
    Ok(())
}

/// Up and Down within the text. Where entries have several lines they go by rows, as in a text area, but vi's
/// letters still go by lines. False if the text ends that way.
pub fn next_row(editor: &mut Editor, call: Call) -> bool {
    let is_vi_letter = editor.mode == Mode::ViCommand && editor.matcher.keys().len() == 1;
    if editor.options.checks_completeness && !is_vi_letter {
        by_rows(editor, call)
    } else {
        next_line(editor, call)
    }
}

/// Moves between the rows of the screen, keeping the column. False if there is no row that way.
pub fn by_rows(editor: &mut Editor, call: Call) -> bool {
    if editor.scrolls_sideways() {
        return next_line(editor, call);
    }
    let goal = if let Chain::Rows(column) = editor.previous { Some(column) } else { None };
    let (target, Some(column)) = editor.offset_below(call.count as isize, goal) else { return false };
    editor.buffer.set_point(target);
    editor.chain = Chain::Rows(column);
    true
}

/// Moves between the lines of the buffer, keeping the column. False if there is no line that way.
pub fn next_line(editor: &mut Editor, call: Call) -> bool {
    let text = editor.buffer.text();
    let from = text.line_start(editor.buffer.point());
    let start = text.repeat(from, call.times(), |text, start| match call.direction(Direction::Forward) {
        Direction::Forward => {
            Some(text.line_end(start) + 1).filter(|&next| next <= text.len()).unwrap_or(start)
        }
        Direction::Backward => text.line_start(start.saturating_sub(1)),
    });
    if start == from {
        return false;
    }
    let ambiguous = editor.variables.ambiguous();
    let column = match editor.previous {
        Chain::Vertical(column) => column,
        _ => width_of(&text.slice(from..editor.buffer.point()), ambiguous).usual,
    };
    editor.buffer.set_point(offset_at_column(text, start, column, ambiguous));
    editor.chain = Chain::Vertical(column);
    true
}

pub fn character_search(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, wanted| {
        for _ in 0..call.times() {
            let found =
                editor.buffer.text().find(editor.buffer.point(), call.direction(Direction::Forward), wanted);
            editor.buffer.set_point(found.ok_or(Bell)?);
        }
        Ok(())
    })
}

pub fn set_mark(editor: &mut Editor, call: Call) -> Outcome {
    let at =
        if call.explicit { usize::try_from(call.count).map_err(|_| Bell)? } else { editor.buffer.point() };
    require(at <= editor.buffer.len())?;
    editor.buffer.set_mark(at);
    Ok(())
}

pub fn exchange_point_and_mark(editor: &mut Editor, _: Call) -> Outcome {
    editor.buffer.select(editor.buffer.mark(), editor.buffer.point());
    Ok(())
}

pub fn arrow_key_prefix(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, letter| {
        let command = match letter.to_ascii_uppercase() {
            'A' => Command::PreviousHistory,
            'B' => Command::NextHistory,
            'C' => Command::ForwardChar,
            'D' => Command::BackwardChar,
            _ => return Err(Bell),
        };
        editor.run(command, call)
    })
}
