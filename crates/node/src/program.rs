//! What one of the program's own commands can do while it runs.

use keyline_core::Name;
use napi::bindgen_prelude::{Env, Result};
use napi_derive::napi;

use crate::editor::Core;
use crate::protocol::Step;

#[napi]
impl Core {
    #[napi(catch_unwind)]
    pub fn await_command(&mut self) {
        self.editor.await_command();
    }

    /// Null if there is no such command. The step has no output, and its event is to be answered at once.
    #[napi(catch_unwind)]
    pub fn run_builtin<'env>(
        &mut self,
        env: &'env Env,
        name: String,
        count: Option<i32>,
    ) -> Result<Option<Step<'env>>> {
        let Some(name) = Name::find(&name) else { return Ok(None) };
        let step = keyline_core::Step { event: self.editor.run_builtin(name, count), ..Default::default() };
        Ok(Some(Step::new(env.create_string("")?, step)))
    }

    #[napi(catch_unwind)]
    pub fn end_command(&mut self, passes: bool) {
        self.editor.end_command(passes);
    }

    #[napi(catch_unwind)]
    pub fn is_menu_open(&self) -> bool {
        self.editor.is_menu_open()
    }
}
