//! Inserting, deleting and changing text.

use super::motion::{WordMotion, over_words};
use super::{Bell, Call, Chain, Outcome, kill, require, vi};
use crate::editor::{Editor, Event, State};
use crate::input::Paste;
use crate::text::words::{is_blank, is_word};
use crate::text::{Direction, Text, between, case};

pub fn self_insert(editor: &mut Editor, call: Call) -> Outcome {
    if call.count <= 0 {
        return Ok(());
    }
    let call = Call { key: editor.folds.escape_char(call.key), ..call };
    if editor.vi.is_overstriking() {
        return vi::overstrike::type_over(editor, call);
    }
    let (buffer, mut bytes) = (&mut editor.buffer, [0; 4]);
    let key = call.key.encode_utf8(&mut bytes);
    if editor.overwrites {
        let text = buffer.repeated(key, call.times());
        buffer.replace(buffer.ahead(call.times()), &text);
    } else if call.count == 1 {
        buffer.type_text(key);
    } else {
        let text = buffer.repeated(key, call.times());
        buffer.insert(&text);
    }
    editor.chain = Chain::Typing;
    Ok(())
}

/// As [`self_insert`], but emacs's overwrite mode does not apply.
pub fn insert_key(editor: &mut Editor, call: Call) -> Outcome {
    let overwrites = std::mem::take(&mut editor.overwrites);
    let outcome = self_insert(editor, call);
    editor.overwrites = overwrites;
    outcome
}

pub fn quoted_insert(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_quoted(call, |editor, call, key| {
        insert_key(editor, Call { count: call.count.max(1), key, ..call })?;
        if call.count < -1 { quoted_insert(editor, Call { count: call.count + 1, ..call }) } else { Ok(()) }
    })
}

pub fn insert_newline(editor: &mut Editor, _: Call) -> Outcome {
    if editor.options.indents {
        editor.emit(Event::Newline)
    } else {
        editor.insert_newline("");
        Ok(())
    }
}

pub fn begin_paste(editor: &mut Editor, _: Call) -> Outcome {
    editor.state = State::Pasting(Paste::default());
    Ok(())
}

pub fn delete_char(editor: &mut Editor, call: Call) -> Outcome {
    let (point, direction) = (editor.buffer.point(), call.direction(Direction::Forward));
    if direction == Direction::Backward && editor.vi.is_overstriking() {
        return vi::overstrike::take_back(editor, call);
    }
    let leaves_blanks = editor.overwrites && direction == Direction::Backward && !editor.buffer.is_at_end();
    let text = editor.buffer.text();
    let target = match direction {
        Direction::Backward if !leaves_blanks => text.repeat(point, call.times(), Text::before_backspace),
        _ => text.step(point, direction, call.times()),
    };
    require(target != point)?;
    editor.buffer.begin_group();
    if call.explicit {
        kill::between_points(editor, point, target);
    } else {
        editor.buffer.delete(between(point, target));
    }
    if leaves_blanks {
        editor.buffer.insert(&" ".repeat(call.times().min(point - target)));
        editor.buffer.set_point(target);
    }
    editor.buffer.end_group();
    if direction == Direction::Backward && !call.explicit {
        editor.chain = Chain::Erasing;
    }
    Ok(())
}

pub fn forward_backward_delete_char(editor: &mut Editor, call: Call) -> Outcome {
    delete_char(editor, if editor.buffer.is_at_end() { call.negated() } else { call })
}

pub fn delete_horizontal_space(editor: &mut Editor, _: Call) -> Outcome {
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    editor.buffer.delete(text.skip_back(point, is_blank)..text.skip(point, is_blank));
    Ok(())
}

pub fn transpose_chars(editor: &mut Editor, call: Call) -> Outcome {
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    let at_line_end = text.char_at(point).is_none_or(|c| c == '\n');
    let (middle, distance) = if at_line_end { (text.before(point), 1) } else { (point, call.times()) };
    require(middle > 0 && call.count != 0)?;
    if call.count < 0 && !at_line_end {
        return Ok(());
    }
    let (start, end) = (text.before(middle), text.step(middle, Direction::Forward, distance));
    let dragged = text.slice(start..middle).into_owned();
    // Taken out and put back, so that undo leaves the cursor after the character that was dragged.
    editor.buffer.begin_group();
    editor.buffer.delete(start..middle);
    editor.buffer.replace(end - dragged.len()..end - dragged.len(), &dragged);
    editor.buffer.end_group();
    Ok(())
}

pub fn transpose_words(editor: &mut Editor, call: Call, over: WordMotion) -> Outcome {
    let (text, one) = (editor.buffer.text(), Call::once(call.key));
    let second_end = over(text, editor.buffer.point(), call);
    let second_start = over(text, second_end, one.negated());
    let first_start = over(text, second_start, call.negated());
    let first_end = over(text, first_start, one);
    require(call.count > 0 && first_start != second_start && first_end <= second_start)?;
    let parts = [second_start..second_end, first_end..second_start, first_start..first_end];
    let swapped = parts.map(|part| text.slice(part)).concat();
    editor.buffer.replace(first_start..second_end, &swapped);
    Ok(())
}

/// `convert` is told whether the character starts a word.
fn change_case(editor: &mut Editor, call: Call, convert: fn(char, bool) -> char) -> Outcome {
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    let range = between(point, over_words(text, point, call));
    let (mut converted, mut in_word) = (String::new(), false);
    let mut at = range.start;
    while let Some(first) = text.char_at(at).filter(|_| at < range.end) {
        let end = text.after(at).min(range.end);
        converted.push(convert(first, !in_word));
        converted.push_str(&text.slice(at + first.len_utf8()..end));
        (at, in_word) = (end, is_word(first));
    }
    editor.buffer.replace(range, &converted);
    Ok(())
}

pub fn upcase_word(editor: &mut Editor, call: Call) -> Outcome {
    change_case(editor, call, |c, _| case::upper(c))
}

pub fn downcase_word(editor: &mut Editor, call: Call) -> Outcome {
    change_case(editor, call, |c, _| case::lower(c))
}

pub fn capitalize_word(editor: &mut Editor, call: Call) -> Outcome {
    change_case(editor, call, |c, starts_word| if starts_word { case::upper(c) } else { case::lower(c) })
}

pub fn overwrite_mode(editor: &mut Editor, call: Call) -> Outcome {
    editor.overwrites = if call.explicit { call.count > 0 } else { !editor.overwrites };
    Ok(())
}

pub fn undo(editor: &mut Editor, call: Call) -> Outcome {
    (0..call.count).try_for_each(|_| require(editor.buffer.undo()))
}

pub fn redo(editor: &mut Editor, call: Call) -> Outcome {
    (0..call.count).try_for_each(|_| require(editor.buffer.redo()))
}

pub fn revert_line(editor: &mut Editor, _: Call) -> Outcome {
    if !editor.buffer.is_modified() {
        return Err(Bell);
    }
    while editor.buffer.undo() {}
    if editor.is_vi() {
        editor.buffer.set_point(0);
    }
    Ok(())
}
