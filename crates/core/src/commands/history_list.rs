//! `search-history-list`: a fuzzy search of history, with the matches listed below the line.

use super::{Bell, Call, Command, Outcome, isearch, minibuffer, require};
use crate::completion::Line;
use crate::editor::{Editor, Modal};
use crate::history::{History, Ranking};
use crate::render::{Ambiguous, Markup, Size, Style};
use crate::text::Buffer;

pub const PROMPT: &str = "history: ";
const MAX_ROWS: usize = 10;

/// The line is left as it is until an entry is taken.
#[derive(Debug, Default)]
pub struct HistoryList {
    pub query: Buffer,
    ranking: Ranking,
    selected: usize,
    /// The first match in view.
    top: usize,
    /// How many were in view in the last frame, if there was one.
    page: Option<usize>,
}

/// How many matches are in view, between the query and the count.
fn height(size: Size) -> usize {
    size.rows.saturating_sub(2).clamp(1, MAX_ROWS)
}

impl HistoryList {
    /// Searches only when the matches are needed, so a burst of keys costs one search.
    fn refresh(&mut self, history: &History) {
        let query = self.query.text().whole();
        if self.ranking.is_for(history, &query) {
            return;
        }
        // An entry that the program adds meanwhile must not take the selection.
        let kept = self.ranking.get(self.selected).filter(|_| self.ranking.query() == query);
        self.ranking.search(history, &query);
        self.selected = kept.and_then(|number| self.ranking.rank_of(number)).unwrap_or(0);
    }

    fn select(&mut self, history: &History, step: isize) -> Outcome {
        self.refresh(history);
        let from = self.selected;
        self.selected = from.saturating_add_signed(step).min(self.ranking.count().saturating_sub(1));
        require(self.selected != from)
    }

    fn turn_page(&mut self, history: &History, step: isize) -> Outcome {
        self.select(history, step)?;
        self.top = self.top.saturating_add_signed(step);
        Ok(())
    }

    fn selection<'a>(&mut self, history: &'a History) -> Option<&'a str> {
        self.refresh(history);
        history.get(self.ranking.get(self.selected)?)
    }

    pub fn rows(
        &mut self,
        history: &History,
        size: Size,
        ambiguous: Ambiguous,
        colored: bool,
    ) -> Vec<Markup> {
        self.refresh(history);
        let (count, height) = (self.ranking.count(), height(size));
        self.page = Some(height);
        self.top = self.top.min(count.saturating_sub(height));
        self.top = self.top.clamp((self.selected + 1).saturating_sub(height), self.selected);
        let row = |style, text: &str, marks: &[_]| {
            let mut line = Line::new(size.columns, ambiguous);
            line.write_around(style, text, marks);
            line.markup
        };
        let in_view = (self.top..self.top + height).map_while(|rank| {
            let entry = history.get(self.ranking.get(rank)?)?.replace('\n', "↵").replace('\t', " ");
            let style = if rank == self.selected { Style::INVERSE } else { Style::PLAIN };
            Some(row(style, &entry, &self.ranking.positions(&entry)))
        });
        let place =
            if count == 0 { "no matches".into() } else { format!("{} of {count}", self.selected + 1) };
        in_view.chain([row(Style::faint(colored), &place, &[])]).collect()
    }
}

pub fn open(editor: &mut Editor, _: Call) -> Outcome {
    if !editor.screen.has_rows_below() {
        return isearch::begin(editor, Call::once('\0').negated());
    }
    editor.modal = Modal::HistoryList(Box::default());
    Ok(())
}

/// Handles the keys just matched, which are bound to `command`. `None` if it has no use for them.
pub fn read_key(
    editor: &mut Editor,
    mut list: Box<HistoryList>,
    command: Option<Command>,
) -> Option<Outcome> {
    use Command::*;
    let keys = String::from_utf8_lossy(editor.matcher.keys()).into_owned();
    let (history, page) = (&editor.walk.history, list.page.unwrap_or(height(editor.screen.size())) as isize);
    let command = command.filter(|_| !minibuffer::is_text(&keys));
    let outcome = match (keys.as_str(), command) {
        ("\x1b" | "\x07", _) | (_, Some(Abort)) => return Some(Ok(())),
        (_, Some(Interrupt)) => {
            editor.reread_keys();
            return Some(Ok(()));
        }
        ("\r" | "\n", _) | (_, Some(AcceptLine)) => match list.selection(history) {
            Some(entry) => {
                editor.buffer.replace(0..editor.buffer.len(), &editor.folds.fold(entry));
                return Some(Ok(()));
            }
            None => Err(Bell),
        },
        ("\x1b[6~", _) => list.turn_page(history, page),
        ("\x1b[5~", _) => list.turn_page(history, -page),
        ("\x1b[B" | "\x1bOB" | "\x0e" | "\t", _) => list.select(history, 1),
        ("\x1b[A" | "\x1bOA" | "\x10" | "\x1b[Z", _) => list.select(history, -1),
        (_, Some(NextHistory | SearchHistoryList | ReverseSearchHistory)) => list.select(history, 1),
        (_, Some(PreviousHistory | ForwardSearchHistory)) => list.select(history, -1),
        (_, Some(BeginningOfHistory)) => list.select(history, isize::MIN),
        (_, Some(EndOfHistory)) => list.select(history, isize::MAX),
        (_, Some(passed @ (ClearScreen | Suspend))) => passed.run(editor, Call::once('\0')),
        _ => {
            let outcome = minibuffer::edit(editor, &mut list.query, &keys, command);
            editor.modal = Modal::HistoryList(list);
            return outcome;
        }
    };
    editor.modal = Modal::HistoryList(list);
    Some(outcome)
}
