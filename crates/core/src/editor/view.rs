//! Decides when a frame is painted, and with which passing effect.

mod prompt;
mod scene;

use std::mem;

use super::{Editor, Modal, State};
use crate::commands::Chain;
use crate::render::{Modes, Screen};
use crate::text::Text;
use crate::text::brackets::{self, Pair};
use crate::text::folds::Part;
use crate::variables::BellStyle;

const FLASH_MILLISECONDS: u64 = 100;
const BLINK_MILLISECONDS: u64 = 500;
const FLOOD_MILLISECONDS: u64 = 20;
/// A chunk of this many bytes, into a text of that many, is a paste without markers.
const FLOOD_CHUNK: usize = 64;
const FLOOD_LINE: usize = 8 << 10;

/// Something shown until the next key, or for a moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Effect {
    Flash,
    /// The cursor stands on the bracket at this offset.
    Blink(usize),
    /// No frame is painted. Going over all the text for each chunk of a long paste would take quadratic time.
    Flood,
}

#[derive(Debug, Default)]
pub(super) struct View {
    prompt: String,
    /// The prompt with a mode string, or with whatever has taken its last line's place.
    shown_prompt: String,
    /// What is shown in place of the buffer, if anything: a mask, the minibuffer, nothing.
    stand_in: Option<Text>,
    effect: Option<Effect>,
    blinked_revision: u64,
    rings: bool,
}

impl View {
    /// False if there was none.
    pub fn end_effect(&mut self) -> bool {
        self.effect.take().is_some()
    }
}

/// Which frame of a line is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Occasion {
    Editing,
    /// The frame stays behind while the line goes on below.
    Interlude,
    Last,
}

impl Editor {
    pub fn set_prompt(&mut self, prompt: &str) {
        prompt.clone_into(&mut self.view.prompt);
    }

    /// Input ends any effect, unless it is a flood.
    pub(super) fn note_input(&mut self, length: usize) {
        let is_flood = length >= FLOOD_CHUNK && self.text_read_per_frame() >= FLOOD_LINE;
        self.view.effect = is_flood.then_some(Effect::Flood);
    }

    /// How many bytes a frame has to go over, whether or not they are in view.
    fn text_read_per_frame(&self) -> usize {
        match &self.modal {
            Modal::Isearch(search) => search.query().len(),
            Modal::Minibuffer(open) => open.buffer.len(),
            Modal::HistoryList(list) => list.query.len(),
            _ if self.is_decorated() || self.is_secret() || self.variables.blink_matching_paren => {
                self.buffer.len()
            }
            _ => 0,
        }
    }

    pub(super) fn ring(&mut self) {
        match self.variables.bell_style {
            _ if self.screen.holds_frames || self.options.is_hidden => {}
            BellStyle::None => {}
            BellStyle::Visible => self.view.effect = Some(Effect::Flash),
            BellStyle::Audible => self.view.rings = true,
        }
    }

    /// `text`, unless control characters are not to be echoed.
    pub(crate) fn echo(&self, text: &'static str) -> &'static str {
        if self.variables.echo_control_characters { text } else { "" }
    }

    /// Paints the frame, unless the host must first be asked what goes in it.
    pub(super) fn present(&mut self) {
        let is_pasting = matches!(self.state, State::Pasting(_)) && self.screen.is_showing();
        if matches!(self.state, State::Idle) || is_pasting {
            return;
        }
        if self.view.effect == Some(Effect::Flood) {
            return self.wait_for(FLOOD_MILLISECONDS);
        }
        if self.ask_for_menu()
            || self.ask_for_highlight()
            || self.ask_for_hint()
            || self.ask_for_continuations()
            || self.tell_of_change()
        {
            return;
        }
        self.blink_matching_bracket();
        self.screen.set_modes(if self.options.leaves_modes_alone { Modes::default() } else { self.modes() });
        // A dumb terminal cannot go back to a row of output, so an empty line waits for its end.
        let awaits_output = self.screen.is_dumb() && self.screen.is_in_tail() && self.buffer.is_empty();
        if self.screen.holds_frames || awaits_output {
            return;
        }
        if self.options.starts_in_place {
            self.screen.assume_fresh_row();
        }
        self.with_scene(Occasion::Editing, Screen::paint);
        if mem::take(&mut self.view.rings) {
            self.output().push('\x07');
        }
        match self.view.effect {
            Some(Effect::Flash) => self.wait_for(FLASH_MILLISECONDS),
            Some(Effect::Blink(_)) => self.wait_for(BLINK_MILLISECONDS),
            Some(Effect::Flood) | None => {}
        }
    }

    pub(super) fn modes(&self) -> Modes {
        Modes {
            bracketed_paste: self.variables.enable_bracketed_paste,
            keypad: self.variables.enable_keypad,
            extended_keys: self.options.extended_keys && self.variables.enable_extended_keys,
            flash: self.view.effect == Some(Effect::Flash) && !self.screen.holds_frames,
        }
    }

    fn blink_matching_bracket(&mut self) {
        let (text, point, revision) = (self.buffer.text(), self.buffer.point(), self.buffer.revision());
        if self.variables.blink_matching_paren
            && !self.is_secret()
            && matches!(self.chain, Chain::Typing)
            && mem::replace(&mut self.view.blinked_revision, revision) != revision
            && text.char_before(point).is_some_and(|c| Pair::of(c).is_some_and(|pair| pair.close == c))
        {
            self.view.effect = brackets::partner(text, point - 1).map(Effect::Blink);
        }
    }

    /// Leaves the line on screen as it is, and goes to the row below. The next frame starts there.
    pub(crate) fn leave_frame(&mut self, suffix: &str) {
        self.with_scene(Occasion::Interlude, |screen, scene| screen.leave(scene, suffix));
    }

    pub(super) fn leave_line(&mut self, suffix: &str) {
        self.with_scene(Occasion::Last, |screen, scene| screen.leave(scene, suffix));
    }

    pub(crate) fn print_below(&mut self, text: &str) {
        self.leave_frame("");
        self.screen.print(text);
    }

    /// The offset that many rows down in the `goal` column, and the column if there is such a row.
    pub(crate) fn offset_below(&mut self, rows: isize, goal: Option<usize>) -> (usize, Option<usize>) {
        let (offset, column) =
            self.with_scene(Occasion::Editing, |screen, scene| screen.offset_below(scene, rows, goal));
        // A fold may fill several rows, and is passed in one move.
        let ends = self.unfolded(Part::Display).map_or(offset..offset, |shown| shown.folded(offset));
        (if rows < 0 { ends.start } else { ends.end }, column)
    }

    pub(crate) fn scrolls_sideways(&self) -> bool {
        self.variables.horizontal_scroll_mode || self.screen.size().rows == 1 || self.screen.is_dumb()
    }

    /// The cursor's row and column, counted from the start of the prompt.
    pub fn cursor_position(&mut self) -> (usize, usize) {
        self.with_scene(Occasion::Editing, Screen::locate_point)
    }
}
