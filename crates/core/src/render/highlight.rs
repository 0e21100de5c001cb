//! Reads the styles out of a highlighter's ANSI text.

use memchr::memchr;

use super::markup::{escape_length, sgr_parameters};
use super::{Span, Style};

/// The styles that a highlighter's output gives to `text`. Only styles are taken from it, and only
/// as far as it spells the same text, so a highlighter can never change what is shown.
pub fn highlight_spans(text: &str, highlighted: &str) -> Vec<Span> {
    let (mut spans, mut style, mut at) = (Vec::new(), Style::PLAIN, 0);
    let (mut text, mut rest) = (text.as_bytes(), highlighted);
    let mut switches = Switches::default();
    while !rest.is_empty() {
        let bytes = rest.as_bytes();
        let is_escape = bytes[0] == b'\x1b';
        let length =
            if is_escape { escape_length(rest) } else { memchr(b'\x1b', bytes).unwrap_or(bytes.len()) };
        let part;
        (part, rest) = rest.split_at(length);
        if text.first() == bytes.first()
            && let Some(after) = text.strip_prefix(part.as_bytes())
        {
            spans.extend((style != Style::PLAIN).then_some(Span { range: at..at + length, style }));
            (text, at) = (after, at + length);
        } else if is_escape {
            style = switches.apply(style, part);
        } else {
            let same = part.bytes().zip(text).take_while(|(one, other)| one == *other).count();
            spans.extend((style != Style::PLAIN).then_some(Span { range: at..at + same, style }));
            break;
        }
    }
    spans
}

/// The changes of style that were last worked out. A highlighter uses a few sequences thousands of times.
#[derive(Default)]
struct Switches<'a>(Vec<(&'a str, Style, Style)>);

impl<'a> Switches<'a> {
    const MOST: usize = 16;

    fn apply(&mut self, from: Style, escape: &'a str) -> Style {
        if let Some(&(.., to)) = self.0.iter().find(|known| known.1 == from && is_same(known.0, escape)) {
            return to;
        }
        let to = sgr_parameters(escape).map_or(from, |parameters| from.with(parameters));
        self.0.extend((self.0.len() < Self::MOST).then_some((escape, from, to)));
        to
    }
}

/// For a few bytes, this is quicker than the call of `memcmp` that `==` makes.
fn is_same(one: &str, other: &str) -> bool {
    one.len() == other.len() && one.bytes().rev().eq(other.bytes().rev())
}
