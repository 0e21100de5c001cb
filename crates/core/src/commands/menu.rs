//! What keys do while the completion menu is open.

use super::{Command, Family};
use crate::completion::{Matches, Menu, Offer};
use crate::editor::{Editor, MenuMode, Modal};

/// Offers a key to the open menu. False if it is not the menu's, and should run as usual.
pub fn read_key(editor: &mut Editor, mut menu: Menu, command: Option<Command>) -> bool {
    if !menu.is_for(&editor.buffer) {
        // A move closes the menu, whether or not it has yet caught up with the typing.
        if command.is_none_or(|command| command.family() != Family::Moving) {
            editor.modal = Modal::Menu(menu);
        }
        return false;
    }
    let step = match (editor.matcher.keys(), command) {
        (b"\x1b", _) | (_, Some(Command::Abort)) => {
            // In vi, ESC also leaves insert mode with what was selected.
            if !editor.is_vi() || command == Some(Command::Abort) {
                menu.dismiss(&mut editor.buffer);
                return true;
            }
            return false;
        }
        (_, Some(Command::AcceptLine)) if menu.has_selection() => None,
        (_, Some(Command::Complete | Command::MenuComplete)) if menu.len() == 1 => None,
        (b"\x1b[B" | b"\x1bOB", _)
        | (_, Some(Command::Complete | Command::MenuComplete | Command::NextHistory)) => Some(1),
        (b"\x1b[Z", _) | (_, Some(Command::MenuCompleteBackward)) => Some(-1),
        (b"\x1b[A" | b"\x1bOA", _) | (_, Some(Command::PreviousHistory)) if menu.is_engaged() => Some(-1),
        _ => {
            // It stays while typing narrows it, or deleting widens it.
            let follows = matches!(command, Some(Command::SelfInsert | Command::BackwardDeleteChar));
            if follows && !menu.has_selection() {
                editor.modal = Modal::Menu(menu);
            }
            return false;
        }
    };
    match step {
        Some(step) => {
            menu.select(&mut editor.buffer, step);
            editor.modal = Modal::Menu(menu);
        }
        None => menu.confirm(&mut editor.buffer),
    }
    true
}

/// Shows the candidates that were asked for in the background, as the user typed.
pub fn refresh(editor: &mut Editor, offer: Offer) {
    let was_requested = editor.modal.menu().is_some_and(|menu| menu.was_requested);
    let wanted = was_requested || editor.options.menu == MenuMode::WhileTyping;
    editor.modal = Matches::new(offer, &editor.buffer, &editor.variables)
        .filter(|matches| wanted && matches.candidates.iter().any(|candidate| candidate.text != matches.word))
        .map(|matches| Menu::new(matches, &editor.buffer, editor.variables.ambiguous(), was_requested))
        .map_or(Modal::None, Modal::Menu);
}
