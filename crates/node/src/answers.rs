//! The host's answers to events. Offsets come in UTF-16 units.

use keyline_core::{Candidate, Offer, PrefixRule, Span, Style};
use napi::Either;
use napi_derive::napi;

use crate::editor::Core;
use crate::utf16;

#[napi(object, object_to_js = false)]
pub struct CoreCandidate {
    pub text: String,
    pub display: Option<String>,
    pub description: Option<String>,
    pub suffix: Option<String>,
    /// SGR escape sequences.
    pub style: Option<String>,
}

#[napi(object, object_to_js = false)]
pub struct CoreOffer {
    pub candidates: Vec<Either<String, CoreCandidate>>,
    pub start: Option<u32>,
    pub end: Option<u32>,
    /// For the candidates that have none of their own.
    pub suffix: Option<String>,
    pub filtered: Option<bool>,
    pub selected: Option<u32>,
    #[napi(ts_type = "'requoted' | 'replaces-word'")]
    pub prefix_rule: Option<String>,
}

#[napi]
impl Core {
    #[napi(catch_unwind)]
    pub fn accept(&mut self) {
        self.editor.accept();
    }

    #[napi(catch_unwind)]
    pub fn insert_newline(&mut self, indentation: String) {
        self.editor.insert_newline(&indentation);
    }

    #[napi(catch_unwind)]
    pub fn set_line(&mut self, line: String, cursor: u32) {
        self.editor.set_line(&line, utf16::to_offset(&line, cursor));
    }

    #[napi(catch_unwind)]
    pub fn close_search(&mut self) {
        self.editor.close_search();
    }

    #[napi(catch_unwind)]
    pub fn press(&mut self, keys: &[u8]) {
        self.editor.press(keys);
    }

    #[napi(catch_unwind)]
    pub fn offer(&mut self, offer: CoreOffer) {
        let candidates = offer.candidates.into_iter().map(|candidate| match candidate {
            Either::A(text) => Candidate { text, suffix: offer.suffix.clone(), ..Candidate::default() },
            Either::B(CoreCandidate { text, display, description, suffix, style }) => Candidate {
                text,
                display,
                description,
                suffix: suffix.or_else(|| offer.suffix.clone()),
                style,
            },
        });
        let offset = |units| utf16::to_offset(&self.editor.line(), units);
        let (start, end) = (offer.start.map(offset), offer.end.map(offset));
        self.editor.offer(Offer {
            candidates: candidates.collect(),
            start,
            end,
            is_filtered: offer.filtered.unwrap_or_default(),
            selected: offer.selected.map(|row| row as usize),
            prefix_rule: match offer.prefix_rule.as_deref() {
                Some("requoted") => PrefixRule::Requoted,
                Some("replaces-word") => PrefixRule::ReplacesWord,
                _ => PrefixRule::KeepsWord,
            },
        });
    }

    /// The texts that match the word, in the order that candidates would have.
    #[napi(catch_unwind)]
    pub fn rank(&self, word: String, texts: Vec<String>) -> Vec<String> {
        self.editor.rank(&word, texts)
    }

    #[napi(catch_unwind)]
    pub fn paste(&mut self, text: String, display: Option<String>) {
        self.editor.paste(&text, display.as_deref());
    }

    #[napi(catch_unwind)]
    pub fn set_verdict(&mut self, message: Option<String>) {
        self.editor.set_verdict(message.as_deref());
    }

    #[napi(catch_unwind)]
    pub fn add_continuations(&mut self, prompts: Vec<String>) {
        self.editor.add_continuations(prompts);
    }

    #[napi(catch_unwind)]
    pub fn expand_tilde(&mut self, home: Option<String>) {
        self.editor.expand_tilde(home.as_deref());
    }

    #[napi(catch_unwind)]
    pub fn set_highlight(&mut self, highlighted: String) {
        self.editor.set_highlight(&highlighted);
    }

    /// `spans` holds a start, an end and an index into `styles` for each. They are sorted, and do not overlap.
    #[napi(catch_unwind)]
    pub fn set_spans(&mut self, spans: &[u32], styles: Vec<String>) {
        let styles: Vec<_> = styles.iter().map(|escapes| Style::PLAIN.after(escapes)).collect();
        let spans = {
            let line = self.editor.line();
            let mut offset = utf16::rising_offsets(&line);
            let unpack = |&[start, end, style]: &[u32; 3]| {
                Some(Span { range: offset(start)..offset(end), style: *styles.get(style as usize)? })
            };
            spans.as_chunks().0.iter().filter_map(unpack).collect()
        };
        self.editor.set_spans(spans);
    }

    #[napi(catch_unwind)]
    pub fn set_hint(&mut self, hint: String) {
        self.editor.set_hint(&hint);
    }
}
