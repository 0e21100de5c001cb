//! Commands about the line as a whole, the screen and the editor itself.

use super::minibuffer::{self, Purpose};
use super::{Bell, Call, Outcome, macros, require, vi};
use crate::editor::{Editor, Ending, Event, State};
use crate::input::Mode;
use crate::render::Wipe;
use crate::variables::EditingMode;

pub fn accept_line(editor: &mut Editor, _: Call) -> Outcome {
    if editor.options.checks_completeness {
        return editor.emit(Event::Enter);
    }
    editor.accept();
    Ok(())
}

pub fn accept_line_now(editor: &mut Editor, _: Call) -> Outcome {
    editor.accept();
    Ok(())
}

pub fn eof_or_accept(editor: &mut Editor, call: Call) -> Outcome {
    if !editor.buffer.is_empty() {
        return accept_line(editor, call);
    }
    editor.state = State::Finishing(Ending::EndOfInput);
    Ok(())
}

pub fn insert_comment(editor: &mut Editor, call: Call) -> Outcome {
    let (text, marker) =
        (editor.unfolded_slice(0..editor.buffer.len()).into_owned(), &*editor.variables.comment_begin);
    let marked_break = format!("\n{marker}");
    let toggled = match text.strip_prefix(marker).filter(|_| call.explicit) {
        Some(rest) => rest.replace(&marked_break, "\n"),
        None => {
            require(editor.buffer.has_room(marker.len().saturating_mul(text.split('\n').count())))?;
            format!("{marker}{}", text.replace('\n', &marked_break))
        }
    };
    editor.buffer.replace(0..editor.buffer.len(), &editor.folds.escape(&toggled));
    editor.buffer.set_point(if toggled.len() > text.len() { marker.len() } else { 0 });
    editor.accept();
    Ok(())
}

pub fn edit_externally(editor: &mut Editor, _: Call) -> Outcome {
    editor.leave_frame("");
    editor.emit(Event::EditExternally)
}

pub fn interrupt(editor: &mut Editor, _: Call) -> Outcome {
    macros::abort(editor);
    if editor.options.passes_signal_keys {
        return editor.emit(Event::Interrupt);
    }
    editor.state = State::Finishing(Ending::Interrupt);
    Ok(())
}

pub fn suspend(editor: &mut Editor, _: Call) -> Outcome {
    if !editor.options.passes_signal_keys {
        require(editor.options.can_suspend)?;
        editor.leave_frame(editor.echo("^Z"));
    }
    editor.emit(Event::Suspend)
}

pub fn abort(editor: &mut Editor, _: Call) -> Outcome {
    Err(macros::abort(editor))
}

pub fn clear_screen(editor: &mut Editor, call: Call) -> Outcome {
    if call.explicit {
        return redraw(editor, call);
    }
    editor.screen.wipe(Wipe::Screen);
    Ok(())
}

pub fn clear_display(editor: &mut Editor, _: Call) -> Outcome {
    editor.screen.wipe(Wipe::Scrollback);
    Ok(())
}

pub fn redraw(editor: &mut Editor, _: Call) -> Outcome {
    editor.screen.wipe(Wipe::Frame);
    Ok(())
}

pub fn reread_init_file(editor: &mut Editor, _: Call) -> Outcome {
    editor.emit(Event::RereadInitFile)
}

pub fn emacs_mode(editor: &mut Editor, _: Call) -> Outcome {
    vi::end_insertion(editor);
    editor.variables.editing_mode = EditingMode::Emacs;
    editor.set_mode(Mode::Emacs);
    Ok(())
}

pub fn vi_mode(editor: &mut Editor, _: Call) -> Outcome {
    editor.variables.editing_mode = EditingMode::Vi;
    editor.overwrites = false;
    vi::begin_insertion(editor);
    Ok(())
}

pub fn execute_named_command(editor: &mut Editor, call: Call) -> Outcome {
    minibuffer::open(editor, "!", Purpose::Command(call))
}

pub fn lowercase_version(editor: &mut Editor, call: Call) -> Outcome {
    let mut keys = editor.matcher.keys().to_vec();
    keys.last_mut().filter(|key| key.is_ascii_uppercase()).ok_or(Bell)?.make_ascii_lowercase();
    let binding = editor.keymaps.get(editor.mode, editor.layers()).get(&keys).ok_or(Bell)?.clone();
    require(binding.command() != Some(super::Command::DoLowercaseVersion))?;
    editor.chain = std::mem::take(&mut editor.previous);
    editor.run_binding(&binding, Call { key: call.key.to_ascii_lowercase(), ..call })
}

pub fn skip_control_sequence(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, c| match c {
        '\x20'..'\x40' => skip_control_sequence(editor, call),
        _ => Ok(()),
    })
}
