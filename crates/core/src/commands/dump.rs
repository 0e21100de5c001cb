//! Listing the bindings and variables in force. With an argument, the lists read back as an init file.

use super::{COMMANDS, Call, Outcome};
use crate::editor::Editor;
use crate::input::{Binding, spell};
use crate::variables::{VARIABLES, Value};

fn print(editor: &mut Editor, lines: &[String]) -> Outcome {
    editor.print_below(&lines.join("\n"));
    Ok(())
}

pub fn functions(editor: &mut Editor, call: Call) -> Outcome {
    let bindings = editor.keymaps[editor.mode].entries();
    let mut lines = Vec::new();
    for known in COMMANDS {
        let bound = bindings.iter().filter(|(_, binding)| binding.command() == Some(known.command));
        let keys: Vec<_> = bound.map(|(keys, _)| format!("\"{}\"", spell(keys))).collect();
        match (call.explicit, keys.is_empty()) {
            (true, true) => lines.push(format!("# {} (not bound)", known.name)),
            (true, false) => lines.extend(keys.iter().map(|keys| format!("{keys}: {}", known.name))),
            (false, true) => lines.push(format!("{} has no key", known.name)),
            (false, false) => lines.push(format!("{} is on {}", known.name, keys.join(", "))),
        }
    }
    print(editor, &lines)
}

pub fn variables(editor: &mut Editor, call: Call) -> Outcome {
    let lines = VARIABLES.iter().map(|variable| {
        let value = match editor.variables.get(variable) {
            Value::Text(text) => format!("\"{}\"", spell(text.as_bytes())),
            other => other.to_string(),
        };
        if call.explicit {
            format!("set {} {value}", variable.name)
        } else {
            format!("{} is {value}", variable.name)
        }
    });
    print(editor, &lines.collect::<Vec<_>>())
}

pub fn macros(editor: &mut Editor, call: Call) -> Outcome {
    let separator = if call.explicit { ":" } else { " plays" };
    let lines =
        editor.keymaps[editor.mode].entries().into_iter().filter_map(|(keys, binding)| match binding {
            Binding::Macro(played) => Some(format!("\"{}\"{separator} \"{}\"", spell(&keys), spell(played))),
            _ => None,
        });
    print(editor, &lines.collect::<Vec<_>>())
}
