//! Variables and bindings.

use std::cell::RefCell;

use keyline_core::{Binding, KeymapName, KeymapPool, Value, Variable, spell};
use napi::bindgen_prelude::{Either3, Error, Result};
use napi_derive::napi;

use crate::editor::Core;

/// Keys and what they are bound to: a command, a macro or nothing.
#[napi(object, object_from_js = false)]
pub struct CoreBinding {
    /// As an init file spells them between quotes.
    pub keys: String,
    pub command: Option<String>,
    #[napi(js_name = "macro")]
    pub played: Option<String>,
    pub spelled_macro: Option<String>,
}

impl CoreBinding {
    fn new(keys: &[u8], binding: Option<&Binding>) -> Self {
        let (command, played) = match binding {
            Some(Binding::Builtin(name)) => (Some(name.name.to_owned()), None),
            Some(Binding::Program(name)) => (Some(name.to_string()), None),
            Some(Binding::Macro(played)) => (None, Some(&**played)),
            None => (None, None),
        };
        Self {
            keys: spell(keys),
            command,
            played: played.map(|played| String::from_utf8_lossy(played).into()),
            spelled_macro: played.map(spell),
        }
    }
}

fn keymap_named(name: &str) -> Result<KeymapName> {
    KeymapName::parse(name).ok_or_else(|| Error::from_reason(format!("there is no keymap named {name}")))
}

pub fn to_js(value: Value) -> Either3<bool, i32, String> {
    match value {
        Value::Boolean(on) => Either3::A(on),
        Value::Number(number) => Either3::B(number),
        Value::Text(_) | Value::Choice(_) => Either3::C(value.to_string()),
    }
}

#[napi]
impl Core {
    /// Null if there is no such variable.
    #[napi(catch_unwind)]
    pub fn variable(&self, name: String) -> Option<Either3<bool, i32, String>> {
        Variable::named(&name).map(|variable| to_js(self.editor.variables().get(variable)))
    }

    /// Whether the variable holds free text, rather than one word.
    #[napi(catch_unwind)]
    pub fn holds_text(&self, name: String) -> bool {
        Variable::named(&name)
            .is_some_and(|variable| matches!(self.editor.variables().get(variable), Value::Text(_)))
    }

    /// Null if it is done, or else what the variable would have taken.
    #[napi(catch_unwind)]
    pub fn set_variable(&mut self, name: String, value: String) -> Result<Option<String>> {
        let variable = Variable::named(&name)
            .ok_or_else(|| Error::from_reason(format!("there is no variable named {name}")))?;
        if variable.name == "history-size" {
            self.is_history_size_misread = value.parse::<i32>().is_err();
        }
        Ok(self.editor.set_variable(variable, &value).err())
    }

    #[napi(catch_unwind)]
    pub fn finish_settings(&mut self) {
        thread_local!(static POOL: RefCell<KeymapPool> = RefCell::default());
        self.editor.finish_settings();
        POOL.with_borrow_mut(|pool| self.editor.share_keymaps(pool));
    }

    #[napi(catch_unwind)]
    pub fn define_command(&mut self, name: String) {
        self.editor.define_command(&name);
    }

    /// False, and nothing changes, if there is no such command.
    #[napi(catch_unwind)]
    pub fn bind_command(&mut self, keymap: String, keys: &[u8], command: String) -> Result<bool> {
        let Some(binding) = self.editor.command_named(&command) else { return Ok(false) };
        self.editor.bind(keymap_named(&keymap)?, keys, Some(binding));
        Ok(true)
    }

    #[napi(catch_unwind)]
    pub fn bind_macro(&mut self, keymap: String, keys: &[u8], played: &[u8]) -> Result<()> {
        self.editor.bind(keymap_named(&keymap)?, keys, Some(Binding::Macro(played.into())));
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn unbind(&mut self, keymap: String, keys: &[u8]) -> Result<()> {
        self.editor.bind(keymap_named(&keymap)?, keys, None);
        Ok(())
    }

    /// The keys come back with the keymap's prefix, if it has one.
    #[napi(catch_unwind)]
    pub fn binding(&self, keymap: String, keys: &[u8]) -> Result<CoreBinding> {
        let keymap = keymap_named(&keymap)?;
        Ok(CoreBinding::new(&keymap.qualify(keys), self.editor.binding(keymap, keys).as_ref()))
    }

    #[napi(catch_unwind)]
    pub fn bindings(&self, keymap: String) -> Result<Vec<CoreBinding>> {
        let bindings = self.editor.bindings(keymap_named(&keymap)?.mode);
        Ok(bindings.iter().map(|(keys, binding)| CoreBinding::new(keys, Some(binding))).collect())
    }

    /// Matches the next queued keys without running them. Null if more are needed.
    #[napi(catch_unwind)]
    pub fn identify_keys(&mut self, keymap: String) -> Result<Option<CoreBinding>> {
        let identified = self.editor.identify_keys(keymap_named(&keymap)?);
        Ok(identified.map(|(keys, binding)| CoreBinding::new(keys, binding.as_ref())))
    }
}
