//! What keys do while the completion menu is open.

use super::{Chain, Command};
use crate::completion::{Matches, Menu, Offer};
use crate::editor::{Editor, MenuMode, Modal};

enum Action {
    /// The key edits the word, and the menu follows.
    Follow,
    Cycle(isize),
    Step(isize),
    Page(isize),
    Column(isize),
    Choose,
    Dismiss,
}

/// `None` for a key that closes the menu, and runs as usual.
fn action_of(editor: &Editor, command: Option<Command>) -> Option<Action> {
    use Command::*;
    Some(match (editor.matcher.keys(), command) {
        (b"\x07", _) | (_, Some(Abort)) => Action::Dismiss,
        // In vi, ESC goes on to leave insert mode, with what stands in the line.
        (b"\x1b", _) if !editor.is_vi() => Action::Dismiss,
        (_, Some(SelfInsert | BackwardDeleteChar)) => Action::Follow,
        (_, Some(AcceptLine)) => Action::Choose,
        (_, Some(Complete | MenuComplete)) => Action::Cycle(1),
        (b"\x1b[Z", _) | (_, Some(MenuCompleteBackward)) => Action::Cycle(-1),
        (b"\x1b[B" | b"\x1bOB", _) | (_, Some(NextHistory)) => Action::Step(1),
        (b"\x1b[A" | b"\x1bOA", _) | (_, Some(PreviousHistory)) => Action::Step(-1),
        (b"\x1b[6~", _) => Action::Page(1),
        (b"\x1b[5~", _) => Action::Page(-1),
        (b"\x1b[C" | b"\x1bOC", _) => Action::Column(1),
        (b"\x1b[D" | b"\x1bOD", _) => Action::Column(-1),
        _ => return None,
    })
}

/// Offers a key to the open menu. False if it is not the menu's, and should run as usual.
pub fn read_key(editor: &mut Editor, mut menu: Box<Menu>, command: Option<Command>) -> bool {
    let Some(action) = action_of(editor, command) else { return false };
    let (buffer, size) = (&mut editor.buffer, editor.screen.size());
    match action {
        // Typing on takes the match that stands in the line.
        Action::Follow if command == Some(Command::SelfInsert) && menu.is_placed() => return false,
        Action::Follow => {
            editor.modal = Modal::Menu(menu);
            return false;
        }
        // Tab asks the completer about text that no menu has been shown for.
        Action::Cycle(_) if !menu.is_for(buffer) => return false,
        _ => menu.narrow(buffer),
    }
    match action {
        _ if menu.is_empty() => return false,
        Action::Dismiss => {
            menu.dismiss(buffer);
            editor.chain = Chain::None;
            return true;
        }
        Action::Choose if menu.has_selection() => return choose(editor, menu),
        Action::Cycle(1) if menu.len() == 1 => return choose(editor, menu),
        Action::Cycle(step) => menu.cycle(buffer, step),
        // Up and PgUp stay with history until the user turns to the menu.
        Action::Step(step) if step > 0 || menu.is_engaged() => menu.select(buffer, step),
        Action::Page(pages) if pages > 0 || menu.is_engaged() => menu.leap(buffer, pages, size),
        Action::Column(step) if menu.is_placed() && menu.has_columns(size) => menu.leap(buffer, step, size),
        _ => return false,
    }
    (editor.modal, editor.chain) = (Modal::Menu(menu), Chain::None);
    true
}

/// Always true, for the caller to return.
fn choose(editor: &mut Editor, menu: Box<Menu>) -> bool {
    menu.confirm(&mut editor.buffer);
    // A menu that follows typing goes on into a folder.
    let is_folder = editor.buffer.text().char_before(editor.buffer.point()) == Some('/');
    editor.chain = if is_folder { Chain::Typing } else { Chain::None };
    true
}

/// Shows the candidates that were asked for in the background, as the user typed.
pub fn refresh(editor: &mut Editor, offer: Offer, names_start: bool) {
    let requested = match editor.modal.take() {
        Modal::Menu(menu) if menu.was_requested => Some(menu),
        _ => None,
    };
    let (buffer, opens_itself) = (&editor.buffer, editor.options.menu == MenuMode::WhileTyping);
    let found = Matches::new(offer, buffer, editor.options.matching, &editor.variables);
    let Some(matches) = found.filter(Matches::add_anything) else {
        if let Some(mut menu) = requested.filter(|menu| menu.start() <= buffer.point()) {
            menu.clear(buffer);
            editor.modal = Modal::Menu(menu);
        }
        return;
    };
    let (start, has_word) = (matches.range.start, !matches.word.is_empty());
    let was_requested = requested.is_some_and(|menu| has_word || menu.start() == start);
    // A bare list is no answer to a blank or a bracket, since many completers return theirs wherever they are asked.
    let is_meant = has_word || names_start || matches!(buffer.text().char_before(start), Some('@' | '$'));
    if was_requested || (opens_itself && is_meant) {
        editor.modal =
            Modal::Menu(Box::new(Menu::new(matches, buffer, editor.variables.ambiguous(), was_requested)));
    }
}
