//! Keyboard macros.

use std::mem;
use std::sync::Arc;

use super::{Bell, Call, Outcome, require};
use crate::editor::Editor;
use crate::input::spell;
use crate::limits::MAX_RECORDING;

/// Records keys as they run, so a macro that is played while recording is recorded as its keys.
#[derive(Debug, Default)]
pub struct Recorder {
    recording: Option<Vec<u8>>,
    last: Arc<[u8]>,
    overflowed: bool,
}

impl Recorder {
    /// A recording that would grow too long is given up.
    pub fn record(&mut self, keys: &[u8]) {
        match &mut self.recording {
            Some(recording) if recording.len() + keys.len() <= MAX_RECORDING => {
                recording.extend_from_slice(keys)
            }
            Some(_) => (self.recording, self.overflowed) = (None, true),
            None => {}
        }
    }

    /// Whether a recording was given up for its length since the last call.
    pub fn take_overflow(&mut self) -> bool {
        mem::take(&mut self.overflowed)
    }

    /// Takes back the last `length` bytes recorded.
    pub fn unrecord(&mut self, length: usize) {
        if let Some(recording) = &mut self.recording {
            recording.truncate(recording.len().saturating_sub(length));
        }
    }

    pub fn begin(&mut self) {
        self.recording = Some(Vec::new());
    }

    /// The keys so far, if any are being recorded.
    pub fn recorded(&self) -> Option<&[u8]> {
        self.recording.as_deref()
    }

    pub fn finish(&mut self) -> Option<Vec<u8>> {
        self.recording.take()
    }

    pub fn cancel(&mut self) {
        self.recording = None;
    }
}

/// Drops the macros being played and the one being recorded.
///
/// Most failures only ring. This is for those after which the rest of a macro would act on a line that it was not
/// written for: a key that is bound to nothing, a yank of nothing, and a macro command out of place.
pub fn abort(editor: &mut Editor) -> Bell {
    editor.queue.stop_macros();
    // A slip does not cost a vi user the recording.
    if super::vi::recording::register(editor).is_none() {
        editor.recorder.cancel();
    }
    Bell
}

pub fn start(editor: &mut Editor, call: Call) -> Outcome {
    if editor.recorder.recording.is_some() {
        return Err(abort(editor));
    }
    if call.explicit {
        editor.play(&editor.recorder.last.clone(), 1)?;
    }
    editor.recorder.recording = Some(Vec::new());
    Ok(())
}

pub fn end(editor: &mut Editor, call: Call) -> Outcome {
    editor.recorder.unrecord(editor.matcher.keys().len());
    editor.recorder.last = editor.recorder.recording.take().ok_or_else(|| abort(editor))?.into();
    editor.play(&editor.recorder.last.clone(), call.times().saturating_sub(1))
}

pub fn call_last(editor: &mut Editor, call: Call) -> Outcome {
    editor.recorder.unrecord(editor.matcher.keys().len());
    if editor.recorder.last.is_empty() {
        return Err(abort(editor));
    }
    require(editor.recorder.recording.is_none())?;
    editor.play(&editor.recorder.last.clone(), call.count.max(0) as usize)
}

pub fn print_last(editor: &mut Editor, _: Call) -> Outcome {
    require(!editor.recorder.last.is_empty())?;
    editor.print_below(&spell(&editor.recorder.last));
    Ok(())
}
