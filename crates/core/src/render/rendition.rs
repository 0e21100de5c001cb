//! The style and the link that the program's own escape sequences have left in force.

use super::Style;
use super::markup::{LINK, link_closing, opens_link, sgr_parameters};

#[derive(Clone, Debug, Default)]
pub struct Rendition {
    style: Style,
    link: Option<String>,
}

impl Rendition {
    /// False if `escape` is about something else.
    pub fn follow(&mut self, escape: &str) -> bool {
        match sgr_parameters(escape) {
            Some(parameters) => self.style = self.style.with(parameters),
            None if escape.starts_with(LINK) => self.link = opens_link(escape).then(|| escape.to_owned()),
            None => return false,
        }
        true
    }

    pub fn switch_on(&self, output: &mut String) {
        if self.style != Style::PLAIN {
            self.style.write(output);
        }
        output.extend(self.link.as_deref());
    }

    pub fn switch_off(&self, output: &mut String) {
        if self.style != Style::PLAIN {
            Style::PLAIN.write(output);
        }
        output.extend(self.link.as_deref().map(link_closing));
    }
}
