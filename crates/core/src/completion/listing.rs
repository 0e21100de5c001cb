//! Completions listed in columns, with the question before a long list and the pauses within it.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::iter::repeat_n;
use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::filter::{MARK, is_marked};
use super::matches::folding;
use super::{Matches, common_prefix};
use crate::render::{Certainty, ColorDepth, Control, Screen, Style, Width, visible, width_of};
use crate::variables::Variables;

const GAP: usize = 2;

/// The rows of a list that are still to be shown.
#[derive(Debug)]
pub struct Listing {
    rows: VecDeque<String>,
    /// How many completions there are, while the user has yet to say whether to show them.
    question: Option<usize>,
    pages: bool,
}

impl Listing {
    /// `prefix_style` is `None` where colour is unwanted.
    pub fn new(
        matches: &Matches,
        variables: &Variables,
        screen: &Screen,
        prefix_style: Option<&str>,
    ) -> Self {
        let (items, columns) =
            (items(matches, variables, prefix_style, screen.color_depth()), screen.size().columns);
        let room =
            usize::try_from(variables.completion_display_width).map_or(columns, |width| width.min(columns));
        let column_width = items.iter().map(|(_, width)| width.widest + GAP).max().unwrap_or(GAP);
        let across = (room.saturating_sub(1) / column_width).max(1);
        let down = items.len().div_ceil(across);
        let index = |row, column| {
            if variables.print_completions_horizontally { row * across + column } else { column * down + row }
        };
        let rows = (0..down).map(|row| {
            let (mut line, mut previous) = (String::new(), None::<Width>);
            for (column, (item, width)) in
                (0..across).map_while(|column| items.get(index(row, column))).enumerate()
            {
                match previous.replace(*width) {
                    Some(width) if width.certainty == Certainty::Doubtful && !screen.is_dumb() => {
                        Control::ToColumn(column * column_width).write(&mut line);
                    }
                    Some(width) => line.extend(repeat_n(' ', column_width - width.usual)),
                    None => {}
                }
                line.push_str(item);
            }
            line
        });
        let asks = (1..=items.len()).contains(&(variables.completion_query_items as usize));
        Self {
            rows: rows.collect(),
            question: asks.then_some(items.len()),
            pages: variables.page_completions,
        }
    }

    /// What to ask the user before going on.
    pub fn prompt(&self) -> String {
        self.question
            .map_or("--More--".to_owned(), |count| format!("Display all {count} possibilities? (y or n)"))
    }

    /// Shows what needs no permission. True if that was all.
    pub fn start(&mut self, screen: &mut Screen) -> bool {
        self.question.is_none() && self.show_page(screen)
    }

    /// Shows every row, with no question and no pause.
    pub fn show_all(&mut self, screen: &mut Screen) {
        self.show(screen, usize::MAX);
    }

    /// Takes the user's answer. True if the list is done with, `None` if the key is no answer.
    pub fn answer(&mut self, key: char, screen: &mut Screen) -> Option<bool> {
        match (key.to_ascii_lowercase(), self.question) {
            ('y' | ' ', _) => {
                self.question = None;
                Some(self.show_page(screen))
            }
            ('\r' | '\n', None) => Some(self.show(screen, 1)),
            ('n' | 'q' | '\x7f' | '\x07' | '\x1b', _) => Some(true),
            _ => None,
        }
    }

    fn show_page(&mut self, screen: &mut Screen) -> bool {
        self.show(screen, if self.pages { (screen.size().rows - 1).max(1) } else { usize::MAX })
    }

    fn show(&mut self, screen: &mut Screen, rows: usize) -> bool {
        self.rows.drain(..rows.min(self.rows.len())).for_each(|row| screen.print(&row));
        self.rows.is_empty()
    }
}

/// Each match as it is listed, with its width.
fn items(
    matches: &Matches,
    variables: &Variables,
    prefix_style: Option<&str>,
    depth: ColorDepth,
) -> Vec<(String, Width)> {
    let shared = match &matches.candidates[..] {
        [_] => 0,
        several => common_prefix(several.iter().map(|candidate| candidate.shown()), folding(variables))
            .chars()
            .count(),
    };
    let elides = (1..shared).contains(&(variables.completion_prefix_display_length as usize));
    let colours_prefix = prefix_style.filter(|_| variables.colored_completion_prefix && !elides);
    let items = matches.candidates.iter().map(|candidate| {
        let shown = candidate.shown();
        let (prefix, rest) = shown.split_at(shown.chars().take(shared).map(char::len_utf8).sum());
        let prefix = match elides {
            true if rest.starts_with('.') => "___",
            true => "...",
            false => prefix,
        };
        let own_style = prefix_style.and(candidate.style.as_deref());
        let marks = if prefix_style.is_some() && !elides { matches.marks(candidate) } else { Vec::new() };
        if !marks.is_empty() {
            return (marked(shown, &marks, own_style, depth), width_of(shown, variables.ambiguous()));
        }
        let parts = [(prefix, colours_prefix.or(own_style)), (rest, own_style)];
        (
            parts.map(|(text, style)| styled(text, style, depth)).concat(),
            width_of(&[prefix, rest].concat(), variables.ambiguous()),
        )
    });
    items.collect()
}

fn marked(text: &str, marks: &[Range<usize>], style: Option<&str>, depth: ColorDepth) -> String {
    let marked_style = [style.unwrap_or_default(), MARK].concat();
    let clusters: Vec<_> = text.grapheme_indices(true).map(|(at, cluster)| at..at + cluster.len()).collect();
    let runs = clusters.chunk_by(|one, next| is_marked(marks, one) == is_marked(marks, next)).map(|run| {
        let style = if is_marked(marks, &run[0]) { Some(marked_style.as_str()) } else { style };
        styled(&text[run[0].start..run[run.len() - 1].end], style, depth)
    });
    runs.collect()
}

fn styled<'a>(text: &'a str, style: Option<&str>, depth: ColorDepth) -> Cow<'a, str> {
    let Some(style) = style.filter(|_| !text.is_empty()) else { return visible(text) };
    let mut styled = String::new();
    Style::PLAIN.after(style).reduced_to(depth).write(&mut styled);
    styled.push_str(&visible(text));
    Style::PLAIN.write(&mut styled);
    styled.into()
}
