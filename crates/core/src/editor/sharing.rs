//! Sharing the terminal: with the program's output, with other processes, with the window manager.

use super::Editor;
use crate::render::{ColorDepth, Size};

impl Editor {
    pub fn set_color_depth(&mut self, depth: ColorDepth) {
        self.screen.set_color_depth(depth);
    }

    /// Switches off every terminal mode. The next frame switches them on again.
    pub fn release_terminal(&mut self) {
        self.screen.release();
    }

    /// What would switch off every terminal mode that is on now.
    pub fn reset_sequence(&self) -> String {
        self.screen.reset_sequence()
    }

    /// A number that changes exactly when [`reset_sequence`](Self::reset_sequence) does. Zero if that is empty.
    pub fn modes_stamp(&self) -> u8 {
        self.screen.modes_stamp()
    }

    /// How many of the frame's rows are below the terminal's cursor, if a frame is showing.
    pub fn rows_below_cursor(&self) -> Option<usize> {
        self.screen.rows_below_cursor()
    }

    /// While frames are held keys run as usual, but only modes and what must stay on screen are written.
    pub fn hold_frames(&mut self, hold: bool) {
        self.screen.holds_frames = hold;
    }

    /// While other code reads the input too, the terminal is asked nothing: the answer would look like a key.
    pub fn resize(&mut self, size: Size, is_overheard: bool) {
        let may_ask = !(is_overheard || self.options.leaves_modes_alone);
        self.screen.resize(size, may_ask, self.variables.ambiguous());
    }

    /// Writes whole lines where the frame was. The next step paints it again, below them.
    pub fn print(&mut self, text: &str) {
        self.screen.print(text);
    }

    /// Adds to the last row of earlier writes. If the frame has to go, the next step paints it again.
    pub fn write(&mut self, text: &str) {
        self.screen.write(text, self.variables.ambiguous(), self.is_reading());
    }

    /// Others have written between lines, so the row of the last [`write`](Self::write) is not where it was.
    pub fn note_foreign_output(&mut self) {
        self.screen.lose_tail();
    }

    /// Takes the frame off the screen until the next step, so that others may write.
    pub fn hide(&mut self) {
        self.screen.erase();
        self.screen.end_tail();
        self.screen.expect_foreign_output();
    }

    /// Leaves the frame behind and releases the terminal. The next step goes on below.
    pub fn step_aside(&mut self) {
        if self.screen.is_showing() {
            self.leave_frame("");
        }
        self.release_terminal();
    }

    /// Others have used the terminal unannounced, so nothing on it can be relied on.
    pub fn forget_screen(&mut self) {
        self.screen.forget();
        self.screen.lose_tail();
        self.release_terminal();
    }
}
