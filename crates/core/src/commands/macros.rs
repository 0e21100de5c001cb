//! Keyboard macros.

use super::{Bell, Call, Outcome, require};
use crate::editor::Editor;
use crate::input::spell;

/// Records keys as they run, so a macro that is played while recording is recorded as its keys.
#[derive(Debug, Default)]
pub struct Recorder {
    recording: Option<Vec<u8>>,
    last: Vec<u8>,
}

impl Recorder {
    pub fn record(&mut self, keys: &[u8]) {
        if let Some(recording) = &mut self.recording {
            recording.extend_from_slice(keys);
        }
    }

    /// Takes back the last `length` bytes recorded.
    pub fn unrecord(&mut self, length: usize) {
        if let Some(recording) = &mut self.recording {
            recording.truncate(recording.len().saturating_sub(length));
        }
    }

    pub fn cancel(&mut self) {
        self.recording = None;
    }
}

pub fn start(editor: &mut Editor, call: Call) -> Outcome {
    require(editor.recorder.recording.take().is_none())?;
    if call.explicit {
        editor.play(&editor.recorder.last.clone(), 1)?;
    }
    editor.recorder.recording = Some(Vec::new());
    Ok(())
}

pub fn end(editor: &mut Editor, call: Call) -> Outcome {
    editor.recorder.unrecord(editor.matcher.keys().len());
    editor.recorder.last = editor.recorder.recording.take().ok_or(Bell)?;
    editor.play(&editor.recorder.last.clone(), call.times().saturating_sub(1))
}

pub fn call_last(editor: &mut Editor, call: Call) -> Outcome {
    editor.recorder.unrecord(editor.matcher.keys().len());
    require(editor.recorder.recording.is_none() && !editor.recorder.last.is_empty())?;
    editor.play(&editor.recorder.last.clone(), call.count.max(0) as usize)
}

pub fn print_last(editor: &mut Editor, _: Call) -> Outcome {
    require(!editor.recorder.last.is_empty())?;
    editor.print_below(&spell(&editor.recorder.last));
    Ok(())
}
