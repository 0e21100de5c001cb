//! `q` and `@`: keys recorded into a register, and played from one.

use super::registers::{self, Register};
use crate::commands::{Bell, Call, Outcome, require};
use crate::editor::Editor;

/// The code that kitty has for Escape. Played with no pause, a plain ESC and an `O` would read as one key.
const ESCAPE_KEY: &str = "\x1b[27u";

/// A register is being played.
#[derive(Clone, Copy, Debug)]
pub struct Playback {
    /// How much had been recorded by then. A recording holds the `@a`, and not the keys that it played.
    recorded: usize,
}

/// The register that keys are being recorded into.
pub fn register(editor: &Editor) -> Option<char> {
    editor.recorder.recorded().and(editor.vi.memory.recording_into)
}

pub fn record(editor: &mut Editor, call: Call) -> Outcome {
    require(editor.vi.playback.is_none())?;
    if let Some(name) = editor.vi.memory.recording_into.take() {
        editor.recorder.unrecord(editor.matcher.keys().len());
        let keys = editor.recorder.finish().ok_or(Bell)?;
        let text = plain_escapes(&editor.folds.escape(&String::from_utf8_lossy(&keys)));
        let register = Register { text, ..Register::default() };
        return editor.vi.memory.registers.write(name, register).or_else(|limit| editor.refuse(limit));
    }
    editor.read_char(call, |editor, _, name| {
        require(name.is_ascii_alphanumeric() && editor.recorder.recorded().is_none())?;
        editor.recorder.begin();
        editor.vi.memory.recording_into = Some(name);
        Ok(())
    })
}

/// Spells Escape as plain ESC wherever that cannot be misread, for one who puts the register to edit it.
fn plain_escapes(keys: &str) -> String {
    let mut parts = keys.split(ESCAPE_KEY);
    let first = parts.next().unwrap_or_default();
    let rest = parts.flat_map(|part| [if part.starts_with(['O', '[']) { ESCAPE_KEY } else { "\x1b" }, part]);
    std::iter::once(first).chain(rest).collect()
}

pub fn play(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, name| {
        let name = if name == '@' { editor.vi.memory.last_played.ok_or(Bell)? } else { name };
        let mut keys = editor.folds.text_of(registers::fetch(editor, Some(name))?.text.into()).into_owned();
        editor.vi.memory.last_played = Some(name);
        if keys.ends_with('\x1b') {
            keys.push_str(&ESCAPE_KEY[1..]);
        }
        let recorded = editor.recorder.recorded().map_or(0, <[u8]>::len);
        editor.vi.playback.get_or_insert(Playback { recorded });
        editor.play(keys.as_bytes(), call.times())
    })
}

/// Ends a playback at its last key or its first failure, and keeps a recording in step.
pub fn settle(editor: &mut Editor, outcome: Outcome) {
    if let Some(Playback { recorded }) = editor.vi.playback {
        if outcome.is_err() {
            editor.queue.stop_macros();
        }
        let played = editor.recorder.recorded().map_or(0, |keys| keys.len().saturating_sub(recorded));
        editor.recorder.unrecord(played);
        editor.vi.playback = editor.vi.playback.filter(|_| editor.queue.is_in_macro());
    }
    match editor.recorder.recorded() {
        None => editor.vi.memory.recording_into = None,
        Some([.., b'\x1b']) if editor.vi.memory.recording_into.is_some() => {
            editor.recorder.record(&ESCAPE_KEY.as_bytes()[1..]);
        }
        Some(_) => {}
    }
}
