//! The `Core` class, and the life of a line.

use keyline_core::{ColorDepth, Editor, Event, Mode, Size, TerminalKind};
use keyline_history_file::HistoryFile;
use napi::JsString;
use napi::bindgen_prelude::{BufferSlice, Either3, Env, Result};
use napi_derive::napi;

use crate::protocol::{Accepted, CoreOptions, Step};
use crate::utf16;

/// Output beyond this many bytes is not worth keeping room for.
const USUAL_OUTPUT: usize = 64 << 10;

/// The editor's state machine. Methods that return a string return what to write to the terminal.
#[napi]
pub struct Core {
    pub(crate) editor: Editor,
    pub(crate) history_file: Option<HistoryFile>,
    /// `history-size` was given something like `20,000`, so its value is no ground to delete entries from a file.
    pub(crate) is_history_size_misread: bool,
}

#[napi(object, object_from_js = false)]
pub struct CursorPosition {
    pub rows: u32,
    pub cols: u32,
}

fn size(columns: u32, rows: u32) -> Size {
    let cells = |count| u16::try_from(count).unwrap_or(u16::MAX);
    Size::new(cells(columns), cells(rows))
}

impl Core {
    pub(crate) fn take_output<'env>(&mut self, env: &'env Env) -> Result<JsString<'env>> {
        let output = self.editor.output();
        let taken = env.create_string(&output);
        output.clear();
        output.shrink_to(USUAL_OUTPUT);
        taken
    }
}

#[napi]
impl Core {
    #[napi(constructor, catch_unwind)]
    pub fn new(
        #[napi(ts_arg_type = "'rewrapping' | 'multiplexer' | 'fixed-lines' | 'dumb'")] kind: String,
        has_only_256_colors: Option<bool>,
    ) -> Self {
        let kind = match kind.as_str() {
            "dumb" => TerminalKind::Dumb,
            "multiplexer" => TerminalKind::Multiplexer,
            "fixed-lines" => TerminalKind::FixedLines,
            _ => TerminalKind::Rewrapping,
        };
        let mut editor = Editor::new(kind, size(0, 0));
        editor.set_color_depth(if has_only_256_colors == Some(true) {
            ColorDepth::Indexed
        } else {
            ColorDepth::Full
        });
        Self { editor, history_file: None, is_history_size_misread: false }
    }

    #[napi(catch_unwind)]
    pub fn set_options(&mut self, options: CoreOptions) {
        self.editor.set_options(options.into());
    }

    #[napi(catch_unwind)]
    pub fn begin(&mut self, prompt: String, initial: String) {
        self.editor.begin(&prompt, &initial);
    }

    /// Begins an empty line and steps, in one crossing.
    #[napi(catch_unwind, ts_return_type = "ReturnType<Core['step']>")]
    pub fn begin_and_step<'env>(
        &mut self,
        env: &'env Env,
        prompt: String,
    ) -> Result<Either3<JsString<'env>, Accepted<'env>, Step<'env>>> {
        self.editor.begin(&prompt, "");
        self.step(env)
    }

    /// Queues input without running it.
    #[napi(catch_unwind)]
    pub fn queue(&mut self, bytes: &[u8]) {
        self.notice_loaded_history();
        self.editor.feed(bytes);
    }

    /// Queues input and steps, in one crossing.
    #[napi(catch_unwind, ts_return_type = "ReturnType<Core['step']>")]
    pub fn feed<'env>(
        &mut self,
        env: &'env Env,
        bytes: &[u8],
    ) -> Result<Either3<JsString<'env>, Accepted<'env>, Step<'env>>> {
        self.queue(bytes);
        self.step(env)
    }

    /// Runs queued keys. An object is slow to make here, so the two usual steps come back as less: one that has
    /// nothing but output as a string, and an accepted line as its output, its text and whether another waits.
    #[napi(catch_unwind, ts_return_type = "string | [string, string, boolean] | Step")]
    pub fn step<'env>(
        &mut self,
        env: &'env Env,
    ) -> Result<Either3<JsString<'env>, Accepted<'env>, Step<'env>>> {
        let step = self.editor.step();
        let output = self.take_output(env)?;
        Ok(match step {
            keyline_core::Step { event: None, wait: None, refusal: None } => Either3::A(output),
            keyline_core::Step { event: Some(Event::Line(line)), refusal: None, .. } => {
                Either3::B((output, line, self.editor.has_line_ahead()))
            }
            _ => Either3::C(Step::new(output, step)),
        })
    }

    #[napi(catch_unwind)]
    pub fn time_out(&mut self) {
        self.editor.time_out();
    }

    #[napi(catch_unwind)]
    pub fn end_input(&mut self, accept_unfinished_line: bool) {
        self.editor.end_input(accept_unfinished_line);
    }

    #[napi(catch_unwind)]
    pub fn awaits_answer(&mut self) -> bool {
        self.editor.awaits_answer()
    }

    #[napi(catch_unwind)]
    pub fn has_typed_ahead(&self) -> bool {
        self.editor.has_typed_ahead()
    }

    #[napi(catch_unwind, ts_return_type = "Uint8Array")]
    pub fn take_typed_ahead<'env>(&mut self, env: &'env Env) -> Result<BufferSlice<'env>> {
        BufferSlice::copy_from(env, self.editor.take_typed_ahead())
    }

    /// Null unless a secret's paste is unfinished. Otherwise the input from which on its rest is to be dropped.
    #[napi(catch_unwind, ts_return_type = "Uint8Array | null")]
    pub fn abandon_private_paste<'env>(&mut self, env: &'env Env) -> Result<Option<BufferSlice<'env>>> {
        self.editor.abandon_private_paste().map(|rest| BufferSlice::copy_from(env, rest)).transpose()
    }

    #[napi(catch_unwind)]
    pub fn cancel<'env>(&mut self, env: &'env Env) -> Result<JsString<'env>> {
        self.editor.cancel();
        self.take_output(env)
    }

    #[napi(catch_unwind)]
    pub fn step_aside<'env>(&mut self, env: &'env Env) -> Result<JsString<'env>> {
        self.editor.step_aside();
        self.take_output(env)
    }

    #[napi(catch_unwind)]
    pub fn hide<'env>(&mut self, env: &'env Env) -> Result<JsString<'env>> {
        self.editor.hide();
        self.take_output(env)
    }

    #[napi(catch_unwind)]
    pub fn print<'env>(&mut self, env: &'env Env, text: String) -> Result<JsString<'env>> {
        self.editor.print(&text);
        self.take_output(env)
    }

    #[napi(catch_unwind)]
    pub fn write<'env>(&mut self, env: &'env Env, text: String) -> Result<JsString<'env>> {
        self.editor.write(&text);
        self.take_output(env)
    }

    #[napi(catch_unwind)]
    pub fn is_showing(&self) -> bool {
        self.editor.rows_below_cursor().is_some()
    }

    #[napi(catch_unwind)]
    pub fn note_foreign_output(&mut self) {
        self.editor.note_foreign_output();
    }

    #[napi(catch_unwind)]
    pub fn forget_screen<'env>(&mut self, env: &'env Env) -> Result<JsString<'env>> {
        self.editor.forget_screen();
        self.take_output(env)
    }

    /// What leaves the screen sound if the process ends now.
    #[napi(catch_unwind)]
    pub fn reset_sequence(&self) -> String {
        let leave_frame = match self.editor.rows_below_cursor() {
            None => String::new(),
            Some(0) => "\r\n".to_owned(),
            Some(rows) => format!("\x1b[{rows}B\r\n"),
        };
        leave_frame + &self.editor.reset_sequence()
    }

    #[napi(catch_unwind)]
    pub fn hold_frames(&mut self, hold: bool) {
        self.editor.hold_frames(hold);
    }

    #[napi(catch_unwind)]
    pub fn resize(&mut self, columns: u32, rows: u32, is_overheard: Option<bool>) {
        self.editor.resize(size(columns, rows), is_overheard.unwrap_or_default());
    }

    #[napi(catch_unwind)]
    pub fn set_prompt(&mut self, prompt: String) {
        self.editor.set_prompt(&prompt);
    }

    #[napi(catch_unwind)]
    pub fn set_footer(&mut self, footer: String) {
        self.editor.set_footer(&footer);
    }

    #[napi(catch_unwind)]
    pub fn retire(&mut self) {
        self.editor.retire();
    }

    #[napi(catch_unwind)]
    pub fn line<'env>(&self, env: &'env Env) -> Result<JsString<'env>> {
        env.create_string(self.editor.line())
    }

    /// What has been added to the line's end since this was last asked, unless the line has changed otherwise.
    #[napi(catch_unwind)]
    pub fn take_appended(&mut self) -> Option<String> {
        self.editor.take_appended()
    }

    /// In UTF-16 units.
    #[napi(catch_unwind)]
    pub fn cursor(&self) -> u32 {
        utf16::length(&self.editor.before_cursor())
    }

    /// In UTF-16 units. At the end of a long line this is much quicker than `cursor`.
    #[napi(catch_unwind)]
    pub fn length_after_cursor(&self) -> u32 {
        self.editor.line().get(self.editor.before_cursor().len()..).map_or(0, utf16::length)
    }

    #[napi(catch_unwind)]
    pub fn cursor_position(&mut self) -> CursorPosition {
        let (rows, cols) = self.editor.cursor_position();
        CursorPosition { rows: rows as u32, cols: cols as u32 }
    }

    #[napi(catch_unwind, ts_return_type = "'emacs' | 'vi-insert' | 'vi-command'")]
    pub fn mode(&self) -> &'static str {
        match self.editor.mode() {
            Mode::Emacs => "emacs",
            Mode::ViInsert => "vi-insert",
            Mode::ViCommand => "vi-command",
        }
    }
}
