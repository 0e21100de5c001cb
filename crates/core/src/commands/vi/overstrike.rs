//! vi's replace mode: typing overwrites, and backspace brings back what was there.

use std::collections::VecDeque;

use crate::commands::{Bell, Call, Outcome, require};
use crate::editor::Editor;
use crate::limits::MAX_OVERSTRUCK;

pub fn begin(editor: &mut Editor) {
    editor.vi.line.overstruck = Some(VecDeque::new());
    editor.buffer.begin_group();
}

pub fn type_over(editor: &mut Editor, call: Call) -> Outcome {
    for _ in 0..call.count {
        let range = editor.buffer.ahead(1);
        let replaced = editor.buffer.text().slice(range.clone()).into_owned();
        require(editor.buffer.has_room(call.key.len_utf8()))?;
        let overstruck = editor.vi.line.overstruck.get_or_insert_default();
        if overstruck.len() == MAX_OVERSTRUCK {
            overstruck.pop_front();
        }
        overstruck.push_back(replaced);
        // Inserted first, so that undo leaves the cursor where the overwriting began.
        editor.buffer.insert(call.key.encode_utf8(&mut [0; 4]));
        let point = editor.buffer.point();
        editor.buffer.delete(point..point + range.len());
    }
    Ok(())
}

pub fn take_back(editor: &mut Editor, call: Call) -> Outcome {
    for _ in 0..call.times() {
        let replaced = editor.vi.line.overstruck.as_mut().and_then(VecDeque::pop_back).ok_or(Bell)?;
        let end = editor.buffer.point();
        let start = end - editor.buffer.text().char_before(end).map_or(0, char::len_utf8);
        editor.buffer.replace(start..end, &replaced);
        editor.buffer.set_point(start);
    }
    Ok(())
}
