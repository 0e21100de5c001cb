//! What the program keeps around the text, and how it learns that they need a change: the footer, and a
//! continuation prompt for each line.

use super::{Editor, Event};
use crate::input::Mode;
use crate::limits::MAX_NUMBERED_LINES;
use crate::render::Markup;

#[derive(Debug, Default)]
pub(super) struct Surroundings {
    /// The prompts of the second line and on, as far as they have been asked for.
    pub continuations: Vec<String>,
    /// The revision of the buffer whose lines were last counted.
    counted: Option<u64>,
    /// The revision, point and mode of the last frame.
    painted: Option<(u64, usize, Mode)>,
    has_told_of_change: bool,
}

impl Editor {
    /// It stays from line to line.
    pub fn set_footer(&mut self, footer: &str) {
        self.footer = Markup::parse(footer).into_lines();
    }

    /// The rows that go under the text and any menu.
    pub(super) fn bottom_rows(&self) -> Vec<Markup> {
        if self.screen.is_dumb() {
            return Vec::new();
        }
        let (size, ambiguous) = (self.screen.size(), self.variables.ambiguous());
        let message = self.refusal().map(|message| message.wrapped(size, ambiguous)).unwrap_or_default();
        message.into_iter().chain(self.footer.iter().cloned()).take(size.rows - 1).collect()
    }

    /// True if the host has to be asked.
    pub(super) fn ask_for_continuations(&mut self) -> bool {
        let revision = Some(self.buffer.revision());
        if !self.options.numbers_lines || self.is_secret() || self.surroundings.counted == revision {
            return false;
        }
        self.surroundings.counted = revision;
        let wanted = self.buffer.text().count_newlines().min(MAX_NUMBERED_LINES);
        wanted > self.surroundings.continuations.len() && self.emit(Event::Continuations(wanted)).is_ok()
    }

    pub fn add_continuations(&mut self, prompts: Vec<String>) {
        self.surroundings.continuations.extend(prompts);
    }

    /// True if the host has to be told before the frame is painted. What it changes then is no news to it.
    pub(super) fn tell_of_change(&mut self) -> bool {
        if !self.options.watches {
            return false;
        }
        let now = Some((self.buffer.revision(), self.buffer.point(), self.mode));
        let Surroundings { painted, has_told_of_change, .. } = &mut self.surroundings;
        *has_told_of_change = !*has_told_of_change && *painted != now;
        *painted = now;
        *has_told_of_change && self.emit(Event::Change).is_ok()
    }
}
