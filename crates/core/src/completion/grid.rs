//! How a menu looks: which matches are in view, in how many rows and columns, and where text is cut.

use super::line::{ELLIPSIS, reach};
use super::{Candidate, Line, Matches};
use crate::render::{Ambiguous, Markup, Size, Style, width_of};

/// A menu takes up to half the window, or this many rows if that is more and they fit.
const USUAL_ROWS: usize = 8;
/// A name that is longer than this is cut to make room for descriptions.
const NAME_WIDTH: usize = 40;
const GAP: usize = 2;

#[derive(Debug)]
pub struct Grid {
    widest_name: usize,
    widest_description: usize,
    ambiguous: Ambiguous,
    /// The first match in view.
    top: usize,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub rows: usize,
    pub columns: usize,
}

impl Grid {
    pub fn new(candidates: &[Candidate], ambiguous: Ambiguous) -> Self {
        let width = |text| width_of(text, ambiguous).usual;
        let descriptions = candidates.iter().filter_map(|candidate| candidate.description.as_deref());
        Self {
            widest_name: candidates.iter().map(Candidate::shown).map(width).max().unwrap_or(0),
            widest_description: descriptions.map(width).max().unwrap_or(0),
            ambiguous,
            top: 0,
        }
    }

    /// Bare names go into columns if that saves them from scrolling.
    pub fn shape(&self, count: usize, size: Size) -> Shape {
        // The line takes a row, and so does the count unless all are in view.
        let free = size.rows.saturating_sub(if count < size.rows { 1 } else { 2 });
        let room = (size.rows / 2).max(USUAL_ROWS).min(free).max(1);
        let columns = count.div_ceil(room).max(1);
        if self.widest_description == 0 && columns * (self.widest_name + GAP) <= size.columns {
            Shape { rows: count.div_ceil(columns), columns }
        } else {
            Shape { rows: count.min(room), columns: 1 }
        }
    }

    pub fn scroll(&mut self, rows: isize) {
        self.top = self.top.saturating_add_signed(rows);
    }

    fn name_width(&self, columns: usize) -> usize {
        let beside_descriptions = match self.widest_description {
            0 => columns,
            width if self.widest_name + GAP + width <= columns => columns,
            // The name's ellipsis may need more than its usual column.
            width => columns
                .saturating_sub(GAP + width + reach(width_of(ELLIPSIS, self.ambiguous)) - 1)
                .max(NAME_WIDTH),
        };
        self.widest_name.min(beside_descriptions).min(columns)
    }

    pub fn rows(
        &mut self,
        matches: &Matches,
        selected: Option<usize>,
        size: Size,
        indent: usize,
        colored: bool,
    ) -> Vec<Markup> {
        let count = matches.candidates.len();
        let Shape { rows, columns } = self.shape(count, size);
        let current = selected.unwrap_or(0);
        self.top = self.top.max((current + 1).saturating_sub(rows)).min(current);
        self.top = self.top.min(count.saturating_sub(rows * columns));

        let (name_width, faint) = (self.name_width(size.columns), Style::faint(colored));
        // Descriptions are sure of as much room as the names.
        let wanted = columns * (self.widest_name + GAP) + self.widest_description.min(name_width);
        let margin = indent.min(size.columns.saturating_sub(wanted));
        let lines = (self.top..self.top + rows).map(|first| {
            let mut line = Line::new(size.columns, self.ambiguous);
            for (column, index) in (first..count).step_by(rows).take(columns).enumerate() {
                let (candidate, start) = (&matches.candidates[index], margin + column * (name_width + GAP));
                let own_style = candidate.style.as_deref().filter(|_| colored).unwrap_or_default();
                let style =
                    if selected == Some(index) { Style::INVERSE } else { Style::PLAIN.after(own_style) };
                line.pad(Style::PLAIN, start);
                line.write(style, candidate.shown(), &matches.marks(candidate), name_width);
                line.pad(style, start + name_width);
                if let Some(description) = &candidate.description {
                    line.pad(faint, start + name_width + GAP);
                    line.write(faint, description, &[], size.columns);
                }
            }
            line.markup
        });
        let place = (rows * columns < count).then(|| {
            let text =
                selected.map_or(format!("{count} matches"), |index| format!("{} of {count}", index + 1));
            let mut line = Line::new(size.columns, self.ambiguous);
            line.pad(Style::PLAIN, margin.min(size.columns.saturating_sub(text.len())));
            line.write(faint, &text, &[], size.columns);
            line.markup
        });
        lines.chain(place).collect()
    }
}
