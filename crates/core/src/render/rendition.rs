//! The style, the link and the modes that the program's own escape sequences have left in force.

use super::Style;
use super::markup::{LINK, link_closing, opens_link, sgr_parameters};

const HIDE_CURSOR: &str = "\x1b[?25l";
const SHOW_CURSOR: &str = "\x1b[?25h";
const WRAP_OFF: &str = "\x1b[?7l";
const WRAP_ON: &str = "\x1b[?7h";

#[derive(Clone, Debug, Default)]
pub struct Rendition {
    style: Style,
    link: Option<String>,
    pub modes: Modes,
}

/// Spinners and progress bars set these, and no line can be edited under them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Modes {
    hides_cursor: bool,
    pub is_wrap_off: bool,
}

impl Rendition {
    /// False if `escape` is about something else.
    pub fn follow(&mut self, escape: &str) -> bool {
        match sgr_parameters(escape) {
            Some(parameters) => self.style = self.style.with(parameters),
            None if escape.starts_with(LINK) => self.link = opens_link(escape).then(|| escape.to_owned()),
            None if matches!(escape, HIDE_CURSOR | SHOW_CURSOR) => {
                self.modes.hides_cursor = escape == HIDE_CURSOR
            }
            None if matches!(escape, WRAP_OFF | WRAP_ON) => self.modes.is_wrap_off = escape == WRAP_OFF,
            None => return false,
        }
        true
    }

    pub fn switch_on(&self, output: &mut String) {
        if self.style != Style::PLAIN {
            self.style.write(output);
        }
        output.extend(self.link.as_deref());
        output.extend(self.modes.hides_cursor.then_some(HIDE_CURSOR));
        output.extend(self.modes.is_wrap_off.then_some(WRAP_OFF));
    }

    pub fn switch_off(&self, output: &mut String) {
        if self.style != Style::PLAIN {
            Style::PLAIN.write(output);
        }
        output.extend(self.link.as_deref().map(link_closing));
        output.extend(self.modes.hides_cursor.then_some(SHOW_CURSOR));
        output.extend(self.modes.is_wrap_off.then_some(WRAP_ON));
    }
}
