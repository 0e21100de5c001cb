//! Incremental search.

use std::ops::Range;

use super::{Bell, Call, Command, Outcome, require};
use crate::editor::{Editor, Modal};
use crate::history::Pattern;
use crate::limits::{Limit, MAX_QUERY};
use crate::render::visible;
use crate::text::{Direction, Text, words};

#[derive(Debug)]
pub struct Isearch {
    query: String,
    direction: Direction,
    /// The line and point that the search began at.
    origin: (usize, usize),
    mark: usize,
    /// Where in the line's unfolded text the query last matched.
    found: Range<usize>,
    has_matched: bool,
    failed: bool,
    /// Whether the last seek found nothing, even if the query has since been emptied.
    has_run_out: bool,
    /// The length of a start of the query that is known not to occur.
    absent: Option<usize>,
}

impl Isearch {
    pub fn query(&self) -> &str {
        &self.query
    }

    pub fn prompt(&self) -> String {
        let failed = if self.failed { "failed " } else { "" };
        let reverse = if self.direction == Direction::Backward { "reverse-" } else { "" };
        format!("({failed}{reverse}i-search)`{}': ", visible(&self.query))
    }

    /// Finds the query at the current match, or with `move_on` beyond it.
    fn seek(&mut self, editor: &mut Editor, move_on: bool) -> Outcome {
        let pattern = Pattern::new(&self.query, false, editor.variables.search_ignore_case);
        let from = if move_on { self.beyond_match(editor) } else { Some(self.found.start) };
        let (walk, folds, line) = (&editor.walk, &editor.folds, editor.line());
        let here = || Some((walk.position(), pattern.find_from(&line, from?, self.direction)?));
        let shown = self.has_matched.then_some(&*line);
        let in_history = || walk.find(&pattern, walk.position(), self.direction, shown, folds);
        let in_new_line = || {
            let line = walk
                .new_line(folds)
                .filter(|line| self.direction == Direction::Forward && Some(&**line) != shown)?;
            Some((walk.new_line_number(), pattern.find(&line, self.direction)?))
        };
        let found = here().or_else(in_history).or_else(in_new_line);
        (self.failed, self.has_run_out) = (found.is_none(), found.is_none());
        self.absent = (self.failed && !move_on).then_some(self.query.len());
        let (number, range) = found.ok_or(Bell)?;
        editor.go_to_entry(number);
        self.show_match(editor, range)
    }

    /// Where the next match may start. All those within one fold look the same, and so count as one.
    fn beyond_match(&self, editor: &Editor) -> Option<usize> {
        let first = editor.folded_range(self.found.start..self.found.start + 1);
        match self.direction {
            Direction::Forward => Some(editor.unfolded_offset(first.end)),
            Direction::Backward => editor.unfolded_offset(first.start).checked_sub(1),
        }
    }

    fn show_match(&mut self, editor: &mut Editor, range: Range<usize>) -> Outcome {
        let shown = editor.folded_range(range.clone());
        editor.buffer.select(shown.start, shown.end);
        (self.found, self.has_matched, self.has_run_out) = (range, true, false);
        Ok(())
    }

    pub fn add(&mut self, editor: &mut Editor, text: &str) -> Outcome {
        if self.query.len() + text.len() > MAX_QUERY {
            return editor.refuse(Limit::Query);
        }
        self.query.push_str(text);
        // What does not occur cannot occur with more added, which spares a pass over all history.
        require(!self.failed)?;
        // A match that goes on as the query does need not be found again.
        let (line, end) = (editor.unfolded_text(), self.found.end);
        let following = line.slice(end..end + text.len() * size_of::<char>());
        match Pattern::new(text, true, editor.variables.search_ignore_case)
            .find(&following, Direction::Forward)
        {
            Some(more) => self.show_match(editor, self.found.start..self.found.end + more.end),
            None => self.seek(editor, false),
        }
    }

    /// As adding each character of `text` by itself, but with few searches while the match stays in its line.
    pub fn add_typed(&mut self, editor: &mut Editor, text: &str) -> Outcome {
        let Some((middle, _)) = text.char_indices().nth(text.chars().count().div_ceil(2)) else {
            return self.add(editor, text);
        };
        let is_in_line = || {
            let pattern =
                Pattern::new(&[&self.query, text].concat(), false, editor.variables.search_ignore_case);
            pattern.find_from(&editor.line(), self.found.start, self.direction).is_some()
        };
        if self.query.len() + text.len() <= MAX_QUERY && (self.failed || is_in_line()) {
            return self.add(editor, text);
        }
        self.add_typed(editor, &text[..middle]).and(self.add_typed(editor, &text[middle..]))
    }

    fn again(&mut self, editor: &mut Editor, direction: Direction) -> Outcome {
        let same_way = std::mem::replace(&mut self.direction, direction) == direction;
        if self.query.is_empty() {
            if !same_way {
                return Ok(());
            }
            self.query.clone_from(&editor.last_isearch);
            require(!self.query.is_empty())?;
            return self.seek(editor, false);
        }
        self.seek(editor, same_way)
    }

    fn rub_out(&mut self, editor: &mut Editor) -> Outcome {
        self.query.pop().ok_or(Bell)?;
        if self.query.is_empty() {
            (self.failed, self.found.end) = (false, self.found.start);
            editor.buffer.region_is_active = false;
            return Ok(());
        }
        if !self.failed {
            let end = editor.unfolded_text().floor(self.found.end.saturating_sub(1));
            return self.show_match(editor, self.found.start..end);
        }
        require(self.absent.is_none_or(|length| self.query.len() < length))?;
        self.seek(editor, false)
    }

    /// Adds to the query what follows the match, as far as `end` leads.
    fn add_from_line(&mut self, editor: &mut Editor, end: fn(&Text, usize) -> usize) -> Outcome {
        let line = editor.unfolded_text();
        let more = line.slice(self.found.end..end(&line, self.found.end)).into_owned();
        require(!more.is_empty())?;
        self.add(editor, &more)
    }
}

pub fn begin(editor: &mut Editor, call: Call) -> Outcome {
    let point = editor.buffer.point();
    let start = editor.unfolded_offset(point);
    editor.modal = Modal::Isearch(Isearch {
        query: String::new(),
        direction: call.direction(Direction::Forward),
        origin: (editor.walk.position(), point),
        mark: editor.buffer.mark(),
        found: start..start,
        has_matched: false,
        failed: false,
        has_run_out: false,
        absent: None,
    });
    Ok(())
}

/// Handles the keys just matched, which are bound to `command`. `None` if they end the search, and have yet to run.
pub fn read_key(editor: &mut Editor, mut search: Isearch, command: Option<Command>) -> Option<Outcome> {
    let keys = String::from_utf8_lossy(editor.matcher.keys()).into_owned();
    let is_one_key = keys.chars().count() == 1;
    let terminates = is_one_key && editor.variables.isearch_terminators.contains(&keys);
    // A letter is text whatever it is bound to, but letters that are bound together, such as `kj`, are a command.
    let is_text = !keys.contains(char::is_control) && (is_one_key || command.is_none());
    let outcome = match (keys.as_str(), command) {
        _ if terminates => {
            end(editor, search);
            return Some(Ok(()));
        }
        _ if is_text => search.add(editor, &keys),
        ("\x07", _) | (_, Some(Command::Abort)) => {
            editor.go_to_entry(search.origin.0);
            editor.buffer.set_point(search.origin.1);
            editor.buffer.set_mark(search.mark);
            editor.buffer.region_is_active = false;
            return Some(Ok(()));
        }
        (_, Some(Command::ReverseSearchHistory)) => search.again(editor, Direction::Backward),
        (_, Some(Command::ForwardSearchHistory)) => search.again(editor, Direction::Forward),
        (_, Some(Command::BackwardDeleteChar)) => search.rub_out(editor),
        ("\x17", _) => search.add_from_line(editor, words::next_end),
        ("\x19", _) => search.add_from_line(editor, |line, _| line.len()),
        (_, Some(Command::QuotedInsert)) => editor.quote_into_modal(),
        (_, Some(Command::BracketedPasteBegin)) => Command::BracketedPasteBegin.run(editor, Call::once('~')),
        _ => {
            end(editor, search);
            return None;
        }
    };
    editor.modal = Modal::Isearch(search);
    Some(outcome)
}

fn end(editor: &mut Editor, search: Isearch) {
    // As in GNU Readline, a search that failed leaves the cursor at the end that it ran into.
    if search.has_run_out {
        editor.buffer.set_point(if search.direction == Direction::Forward { usize::MAX } else { 0 });
    }
    if editor.walk.position() != search.origin.0 {
        // The match's column is the one that history-preserve-point keeps, unless it has one already.
        editor.walk.kept_point.get_or_insert(editor.buffer.point());
        editor.buffer.set_mark(if editor.variables.history_preserve_point { editor.buffer.len() } else { 0 });
    } else if !editor.variables.enable_active_region {
        editor.buffer.set_mark(search.mark);
    }
    editor.last_isearch = search.query;
    editor.buffer.region_is_active = false;
}
