//! Options and steps as JavaScript sees them.

use keyline_core::{Event, Hints, Matching, MenuMode, Options};
use napi::JsString;
use napi_derive::napi;

#[napi(object, object_to_js = false)]
pub struct CoreOptions {
    pub continuation_prompt: Option<String>,
    pub numbers_lines: Option<bool>,
    pub right_prompt: Option<String>,
    pub placeholder: Option<String>,
    pub transient_prompt: Option<String>,
    pub mask: Option<String>,
    pub completes: Option<bool>,
    pub checks_completeness: Option<bool>,
    pub validates: Option<bool>,
    pub filters_pastes: Option<bool>,
    pub watches: Option<bool>,
    pub indents: Option<bool>,
    pub highlights: Option<bool>,
    #[napi(ts_type = "'history' | 'host'")]
    pub hints: Option<String>,
    #[napi(ts_type = "'tab' | 'typing'")]
    pub menu: Option<String>,
    #[napi(ts_type = "'prefix' | 'substring' | 'fuzzy'")]
    pub matching: Option<String>,
    pub extended_keys: Option<bool>,
    pub can_suspend: Option<bool>,
    pub colored: Option<bool>,
    pub prefix_style: Option<String>,
    pub starts_in_place: Option<bool>,
    pub leaves_modes_alone: Option<bool>,
    pub has_foreign_prompt: Option<bool>,
    pub passes_signal_keys: Option<bool>,
    pub keeps_pasted_tabs: Option<bool>,
    pub is_hidden: Option<bool>,
}

impl From<CoreOptions> for Options {
    fn from(options: CoreOptions) -> Self {
        Self {
            continuation_prompt: options.continuation_prompt.unwrap_or_default(),
            numbers_lines: options.numbers_lines.unwrap_or_default(),
            placeholder: options.placeholder.unwrap_or_default(),
            right_prompt: options.right_prompt.unwrap_or_default(),
            transient_prompt: options.transient_prompt,
            mask: options.mask,
            completes: options.completes.unwrap_or_default(),
            checks_completeness: options.checks_completeness.unwrap_or_default(),
            validates: options.validates.unwrap_or_default(),
            filters_pastes: options.filters_pastes.unwrap_or_default(),
            watches: options.watches.unwrap_or_default(),
            indents: options.indents.unwrap_or_default(),
            highlights: options.highlights.unwrap_or_default(),
            hints: match options.hints.as_deref() {
                Some("history") => Hints::FromHistory,
                Some("host") => Hints::FromHost,
                _ => Hints::Off,
            },
            menu: match options.menu.as_deref() {
                Some("tab") => MenuMode::OnTab,
                Some("typing") => MenuMode::WhileTyping,
                _ => MenuMode::Off,
            },
            matching: match options.matching.as_deref() {
                Some("substring") => Matching::Substring,
                Some("fuzzy") => Matching::Fuzzy,
                _ => Matching::Prefix,
            },
            extended_keys: options.extended_keys.unwrap_or_default(),
            can_suspend: options.can_suspend.unwrap_or_default(),
            colored: options.colored.unwrap_or_default(),
            prefix_style: options.prefix_style.unwrap_or_default(),
            starts_in_place: options.starts_in_place.unwrap_or_default(),
            leaves_modes_alone: options.leaves_modes_alone.unwrap_or_default(),
            has_foreign_prompt: options.has_foreign_prompt.unwrap_or_default(),
            passes_signal_keys: options.passes_signal_keys.unwrap_or_default(),
            keeps_pasted_tabs: options.keeps_pasted_tabs.unwrap_or_default(),
            is_hidden: options.is_hidden.unwrap_or_default(),
        }
    }
}

#[napi(object, object_from_js = false)]
pub struct Step<'env> {
    pub output: JsString<'env>,
    #[napi(
        ts_type = "'line' | 'end' | 'interrupt' | 'signal' | 'suspend' | 'enter' | 'newline' | 'complete' \
        | 'complete-in-background' | 'wait-cancelled' | 'highlight' | 'hint' | 'command' \
        | 'history' | 'paste' | 'validate' | 'change' | 'continuations' \
        | 'edit-externally' | 'reread-init-file' | 'find-home' | 'flush' | 'resize' | 'continue'"
    )]
    pub event: Option<&'static str>,
    /// The line, the paste, the word to complete, the command's name or the user's.
    pub text: Option<String>,
    /// The command's numeric argument, or how many continuation prompts are wanted.
    pub count: Option<i32>,
    /// Milliseconds after which to call `timeOut`, if no input comes first.
    pub wait: Option<u32>,
    /// The limit that the input ran into.
    pub refusal: Option<String>,
}

pub type Accepted<'env> = (JsString<'env>, String, bool);

impl<'env> Step<'env> {
    pub fn new(output: JsString<'env>, step: keyline_core::Step) -> Self {
        let count = match step.event {
            Some(Event::Command { count, .. }) => Some(count),
            Some(Event::Continuations(count)) => i32::try_from(count).ok(),
            _ => None,
        };
        let (event, text) = step.event.map(name_and_text).unzip();
        Self {
            output,
            event,
            text: text.flatten(),
            count,
            wait: step.wait.map(|wait| wait.as_millis() as u32),
            refusal: step.refusal.map(|limit| limit.to_string()),
        }
    }
}

fn name_and_text(event: Event) -> (&'static str, Option<String>) {
    match event {
        Event::Line(line) => ("line", Some(line)),
        Event::EndOfInput => ("end", None),
        Event::Interrupt => ("interrupt", None),
        Event::Suspend => ("suspend", None),
        Event::Enter => ("enter", None),
        Event::Newline => ("newline", None),
        Event::Complete { word, background: false } => ("complete", Some(word)),
        Event::Complete { word, background: true } => ("complete-in-background", Some(word)),
        Event::WaitCancelled => ("wait-cancelled", None),
        Event::Highlight => ("highlight", None),
        Event::Paste(text) => ("paste", Some(text)),
        Event::Validate(text) => ("validate", Some(text)),
        Event::Change => ("change", None),
        Event::Continuations(_) => ("continuations", None),
        Event::History => ("history", None),
        Event::Hint => ("hint", None),
        Event::Command { name, .. } => ("command", Some(name)),
        Event::EditExternally => ("edit-externally", None),
        Event::RereadInitFile => ("reread-init-file", None),
        Event::FindHome { user } => ("find-home", Some(user)),
        Event::Flush => ("flush", None),
    }
}
