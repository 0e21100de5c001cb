//! The core's tables and text functions, for diagnostics, the command line and the generated reference.

use keyline_core::{ALIASES, COMMANDS, KeymapName, VARIABLES, Variables, limits};
use napi::bindgen_prelude::Either3;
use napi_derive::napi;

use crate::settings::to_js;

#[napi(object, object_from_js = false)]
pub struct CommandRow {
    pub name: &'static str,
    /// The command that the name stands for: itself, unless it is an alias.
    pub command: &'static str,
    /// The key whose variant of the command an alias stands for.
    pub key: Option<String>,
    pub family: String,
    pub summary: &'static str,
}

#[napi(object, object_from_js = false)]
pub struct VariableRow {
    pub name: &'static str,
    pub default: Either3<bool, i32, String>,
    pub summary: &'static str,
}

#[napi(object, object_from_js = false)]
pub struct KeymapRow {
    pub name: &'static str,
    /// The whole keymap that this one is, or is a part of.
    pub root: &'static str,
}

/// The longest line, in bytes.
#[napi]
pub const MAX_LINE: u32 = limits::MAX_LINE as u32;

#[napi(catch_unwind)]
pub fn commands() -> Vec<CommandRow> {
    let rows = COMMANDS.iter().chain(ALIASES).map(|known| CommandRow {
        name: known.name,
        command: known.command.name().name,
        key: known.key.map(String::from),
        family: format!("{:?}", known.command.family()),
        summary: known.command.summary(),
    });
    rows.collect()
}

#[napi(catch_unwind)]
pub fn variables() -> Vec<VariableRow> {
    let defaults = Variables::default();
    VARIABLES
        .iter()
        .map(|row| VariableRow { name: row.name, default: to_js(defaults.get(row)), summary: row.summary })
        .collect()
}

#[napi(catch_unwind)]
pub fn keymaps() -> Vec<KeymapRow> {
    KeymapName::ALL
        .map(|keymap| KeymapRow { name: keymap.name, root: KeymapName::of(keymap.mode).name })
        .into()
}

/// The text to put between double quotes in an init file so that it reads back as `keys`.
#[napi(catch_unwind)]
pub fn spell(keys: &[u8]) -> String {
    keyline_core::spell(keys)
}

#[napi(catch_unwind)]
pub fn strip_escapes(prompt: String) -> String {
    keyline_core::strip_escapes(&prompt)
}
