//! Completions as a menu below the line. The selected one stands in the line meanwhile.

use super::Matches;
use crate::render::{Ambiguous, Markup, Size, Style, visible, width_of};
use crate::text::Buffer;

const MAX_ROWS: usize = 8;
const MAX_NAME_WIDTH: usize = 40;

#[derive(Debug)]
pub struct Menu {
    matches: Matches,
    /// What the line held before anything was selected.
    unselected: String,
    selected: Option<usize>,
    /// The first match in view.
    top: usize,
    name_width: usize,
    ambiguous: Ambiguous,
    /// The revision and point of the buffer that the matches are for.
    state: (u64, usize),
    /// Whether the user asked for it, rather than merely typed.
    pub was_requested: bool,
}

impl Menu {
    pub fn new(matches: Matches, buffer: &Buffer, ambiguous: Ambiguous, was_requested: bool) -> Self {
        let widths = matches.candidates.iter().map(|candidate| width_of(candidate.shown(), ambiguous).usual);
        Self {
            name_width: widths.max().unwrap_or(0).min(MAX_NAME_WIDTH),
            unselected: buffer.text().slice(matches.range.clone()).into_owned(),
            matches,
            ambiguous,
            selected: None,
            top: 0,
            state: (buffer.revision(), buffer.point()),
            was_requested,
        }
    }

    pub fn is_for(&self, buffer: &Buffer) -> bool {
        self.state == (buffer.revision(), buffer.point())
    }

    pub fn has_selection(&self) -> bool {
        self.selected.is_some()
    }

    /// Whether the user is working with it, rather than typing past it.
    pub fn is_engaged(&self) -> bool {
        self.was_requested || self.has_selection()
    }

    pub fn len(&self) -> usize {
        self.matches.candidates.len()
    }

    /// Where the completed word starts in the buffer.
    pub fn start(&self) -> usize {
        self.matches.range.start
    }

    /// Moves the selection down by `step`, wrapping round.
    pub fn select(&mut self, buffer: &mut Buffer, step: isize) {
        let from = self.selected.map_or(if step > 0 { -1 } else { 0 }, |index| index as isize);
        let index = (from + step).rem_euclid(self.len() as isize) as usize;
        self.selected = Some(index);
        self.matches.replace(buffer, &self.matches.candidates[index].text.clone());
        self.state = (buffer.revision(), buffer.point());
    }

    pub fn confirm(mut self, buffer: &mut Buffer) {
        self.matches.choose(buffer, self.selected.unwrap_or(0));
    }

    pub fn dismiss(mut self, buffer: &mut Buffer) {
        if self.has_selection() {
            self.matches.replace(buffer, &self.unselected);
        }
    }

    /// The rows in view, which start at column `indent` if there is room.
    pub fn rows(&mut self, size: Size, indent: usize, colored: bool) -> Vec<Markup> {
        let height = self.len().min(MAX_ROWS).min(size.rows.saturating_sub(2).max(1));
        let selected = self.selected.unwrap_or(0);
        self.top = self.top.clamp((selected + 1).saturating_sub(height), selected);
        let margin = " ".repeat(indent.min(size.columns.saturating_sub(2 * self.name_width + 2)));
        let faint = Style::faint(colored);
        let row = |parts: &[(Style, &str)]| {
            let mut row = Markup::default();
            [(Style::PLAIN, margin.as_str())]
                .iter()
                .chain(parts)
                .for_each(|&(style, text)| row.push(style, text));
            row
        };
        let in_view = self.matches.candidates.iter().enumerate().skip(self.top).take(height);
        let entries = in_view.map(|(index, candidate)| {
            let own_style =
                Style::PLAIN.after(candidate.style.as_deref().filter(|_| colored).unwrap_or_default());
            let style = if self.selected == Some(index) { Style::INVERSE } else { own_style };
            let name = visible(candidate.shown());
            let padding = " ".repeat(self.name_width.saturating_sub(width_of(&name, self.ambiguous).usual));
            let description =
                candidate.description.as_ref().map(|text| format!("  {text}")).unwrap_or_default();
            row(&[(style, &name), (style, &padding), (faint, &description)])
        });
        let place = self
            .selected
            .map_or(format!("{} matches", self.len()), |index| format!("{} of {}", index + 1, self.len()));
        entries.chain((height < self.len()).then(|| row(&[(faint, &place)]))).collect()
    }
}
