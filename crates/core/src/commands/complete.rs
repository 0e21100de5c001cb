//! Completion commands. Each asks the host for candidates, and goes on when they come.

use std::mem;
use std::ops::Range;

use super::{Bell, Call, Chain, Outcome, edit, require, vi};
use crate::completion::{Listing, Matches, Menu, Offer, word_start};
use crate::editor::{Editor, Modal, State};
use crate::render::visible;
use crate::text::words::is_space;

/// What candidates are wanted for.
#[derive(Clone, Copy, Debug)]
pub enum Purpose {
    Complete,
    List,
    InsertAll,
    Export,
    Cycle { step: i32, quietly: bool },
}

fn request(editor: &mut Editor, call: Call, purpose: Purpose) -> Outcome {
    if editor.variables.disable_completion {
        return edit::self_insert(editor, call);
    }
    if !editor.options.completes {
        // With nothing to complete from, a tab that was typed or pasted is kept.
        return if call.key == '\t' { edit::self_insert(editor, call) } else { Err(Bell) };
    }
    editor.state = State::AwaitingCompletions(purpose);
    editor.ask_for_completions(false)
}

pub fn complete(editor: &mut Editor, call: Call) -> Outcome {
    let lists = matches!(editor.previous, Chain::Ambiguous) && !editor.has_menus();
    request(editor, call, if lists { Purpose::List } else { Purpose::Complete })
}

pub fn list(editor: &mut Editor, call: Call) -> Outcome {
    request(editor, call, Purpose::List)
}

pub fn insert_all(editor: &mut Editor, call: Call) -> Outcome {
    request(editor, call, Purpose::InsertAll)
}

pub fn export(editor: &mut Editor, call: Call) -> Outcome {
    request(editor, call, Purpose::Export)
}

pub fn delete_char_or_list(editor: &mut Editor, call: Call) -> Outcome {
    if editor.buffer.is_at_end() && !editor.buffer.is_empty() {
        list(editor, call)
    } else {
        edit::delete_char(editor, call)
    }
}

pub fn vi_complete(editor: &mut Editor, call: Call) -> Outcome {
    editor.buffer.set_point(editor.buffer.text().skip(editor.buffer.point(), |c| !is_space(c)));
    if call.key == '=' {
        return list(editor, call);
    }
    vi::begin_insertion(editor);
    if call.key == '*' { insert_all(editor, call) } else { complete(editor, call) }
}

/// A run of menu-complete. The place after the last match holds their common prefix.
#[derive(Debug)]
pub struct Cycle {
    matches: Matches,
    index: usize,
}

impl Cycle {
    fn advance(mut self, editor: &mut Editor, step: i32) -> Outcome {
        let count = self.matches.candidates.len();
        self.index = (self.index as i64 + i64::from(step)).rem_euclid(count as i64 + 1) as usize;
        let is_on_match = self.index < count;
        self.matches.skip_completed(&editor.buffer, is_on_match.then_some(self.index));
        if is_on_match {
            self.matches.choose(&mut editor.buffer, self.index);
        } else {
            self.matches.return_to_prefix(&mut editor.buffer);
        }
        editor.chain = Chain::Cycle(Box::new(self));
        require(is_on_match)
    }
}

fn cycle_with(editor: &mut Editor, call: Call, quietly: bool) -> Outcome {
    match mem::take(&mut editor.previous) {
        Chain::Cycle(cycle) => cycle.advance(editor, call.count),
        _ => request(editor, call, Purpose::Cycle { step: call.count, quietly }),
    }
}

pub fn cycle(editor: &mut Editor, call: Call) -> Outcome {
    cycle_with(editor, call, false)
}

pub fn cycle_quietly(editor: &mut Editor, call: Call) -> Outcome {
    cycle_with(editor, call, true)
}

/// Goes on with the command that asked for candidates.
pub fn resume(editor: &mut Editor, purpose: Purpose, offer: Offer) -> Outcome {
    let matches = Matches::new(offer, &editor.buffer, editor.options.matching, &editor.variables);
    if let Purpose::Export = purpose {
        return write_for_program(editor, matches.as_ref());
    }
    let mut matches = matches.ok_or(Bell)?;
    match purpose {
        Purpose::List | Purpose::Export => show_list(editor, &matches),
        Purpose::InsertAll => {
            let all: String =
                matches.candidates.iter().flat_map(|candidate| [&candidate.text, " "]).collect();
            matches.replace(&mut editor.buffer, &all);
        }
        Purpose::Complete | Purpose::Cycle { .. } if matches.candidates.len() == 1 => {
            matches.skip_completed(&editor.buffer, Some(0));
            matches.choose(&mut editor.buffer, 0);
        }
        Purpose::Complete => return complete_ambiguous(editor, matches),
        Purpose::Cycle { step, .. } if editor.has_menus() => {
            let mut menu = Menu::new(matches, &editor.buffer, editor.variables.ambiguous(), true);
            menu.cycle(&mut editor.buffer, step as isize);
            editor.modal = Modal::Menu(Box::new(menu));
        }
        Purpose::Cycle { step, quietly } => {
            if editor.variables.show_all_if_ambiguous && !quietly {
                show_list(editor, &matches);
            }
            let step = if editor.variables.menu_complete_display_prefix && !quietly { 0 } else { step };
            return Cycle { index: matches.candidates.len(), matches }.advance(editor, step);
        }
    }
    Ok(())
}

fn complete_ambiguous(editor: &mut Editor, mut matches: Matches) -> Outcome {
    let adds_nothing = matches.prefix == matches.word;
    matches.skip_completed(&editor.buffer, None);
    if adds_nothing {
        editor.chain = Chain::Ambiguous;
    }
    if editor.has_menus() {
        let mut menu = Menu::new(matches, &editor.buffer, editor.variables.ambiguous(), true);
        menu.insert_prefix(&mut editor.buffer);
        editor.modal = Modal::Menu(Box::new(menu));
        return Ok(());
    }
    matches.insert_prefix(&mut editor.buffer);
    if editor.variables.show_all_if_ambiguous || (editor.variables.show_all_if_unmodified && adds_nothing) {
        show_list(editor, &matches);
    } else {
        return Err(Bell);
    }
    Ok(())
}

fn show_list(editor: &mut Editor, matches: &Matches) {
    let prefix_style = editor.is_colored().then_some(editor.options.prefix_style.as_str());
    let mut listing = Listing::new(matches, &editor.variables, &editor.screen, prefix_style);
    editor.leave_frame("");
    if matches!(editor.previous, Chain::Ambiguous) {
        editor.chain = Chain::Ambiguous;
    }
    if editor.options.is_hidden {
        listing.show_all(&mut editor.screen);
    } else if !listing.start(&mut editor.screen) {
        editor.state = State::Listing(listing);
    }
}

fn write_for_program(editor: &mut Editor, matches: Option<&Matches>) -> Outcome {
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    let Range { start, end } = matches.map_or(word_start(text, point)..point, |found| found.range.clone());
    let candidates = matches.iter().flat_map(|found| &found.candidates).map(|candidate| &candidate.text);
    let prefix = matches.filter(|found| found.candidates.len() > 1).map(|found| &found.prefix);
    let listed: Vec<_> = prefix.into_iter().chain(candidates).cloned().collect();
    let range = format!("{}:{}", editor.unfolded_offset(start), editor.unfolded_offset(end));
    let heading = [listed.len().to_string(), text.slice(start..end).into_owned(), range];
    let shown = |line: &String| visible(&editor.folds.text_of(line.into())).into_owned();
    let lines: Vec<_> = heading.iter().chain(&listed).map(shown).collect();
    editor.print_below(&lines.join("\n"));
    Ok(())
}
