//! Text with escape sequences in it, as prompts and highlighters give it.

use std::mem;

use super::flow::Flow;
use super::{Ambiguous, Size, Style};
use crate::text::Text;

pub(super) const LINK: &str = "\x1b]8;";

#[derive(Clone, Debug)]
pub(super) enum Piece {
    Text(Style, Text),
    /// Takes no width and is sent as it is: a window title, a shell's mark, a cursor shape.
    Escape(String),
    /// The sequence that opens a link, or `None` where one ends.
    Link(Option<String>),
    Newline,
}

#[derive(Clone, Debug, Default)]
pub struct Markup {
    pub(super) pieces: Vec<Piece>,
    /// The style left in force at the end.
    pub(super) style: Style,
}

impl Markup {
    /// Reads a prompt. Escape sequences, and anything between `\x01` and `\x02`, take no width.
    pub fn parse(mut rest: &str) -> Self {
        let mut markup = Self::default();
        let mut hidden = false;
        while let Some(first) = rest.chars().next() {
            let length = match first {
                '\x1b' => escape_length(rest),
                '\x01' | '\x02' | '\x07' | '\r' | '\n' => 1,
                _ => rest.find(['\x1b', '\x01', '\x02', '\x07', '\r', '\n']).unwrap_or(rest.len()),
            };
            let (part, after) = rest.split_at(length);
            match first {
                '\x01' | '\x02' => hidden = first == '\x01',
                '\r' => {}
                '\n' => markup.pieces.push(Piece::Newline),
                '\x1b' if sgr_parameters(part).is_some() => markup.style = markup.style.after(part),
                '\x1b' if part.starts_with(LINK) => {
                    markup.pieces.push(Piece::Link(opens_link(part).then(|| part.to_owned())))
                }
                _ if hidden || matches!(first, '\x1b' | '\x07') => {
                    markup.pieces.push(Piece::Escape(part.to_owned()))
                }
                _ => markup.push(markup.style, part),
            }
            rest = after;
        }
        markup
    }

    /// Reads text that may hold a user's. Colours and newlines count, and any other control is only shown.
    pub fn styled_text(style: Style, text: &str) -> Self {
        let mut markup = Self { pieces: Vec::new(), style };
        for mut rest in text.lines() {
            while let Some(first) = rest.chars().next() {
                let sgr = Some(rest).filter(|_| first == '\x1b').map(|rest| &rest[..escape_length(rest)]);
                let length = match sgr.and_then(|sgr| Some((sgr.len(), sgr_parameters(sgr)?))) {
                    Some((length, parameters)) => {
                        markup.style = markup.style.with(parameters);
                        length
                    }
                    None => {
                        let mut escapes = rest.match_indices('\x1b').map(|(at, _)| at);
                        let length = escapes.find(|&at| at > 0).unwrap_or(rest.len());
                        markup.push(markup.style, &rest[..length]);
                        length
                    }
                };
                rest = &rest[length..];
            }
            markup.pieces.push(Piece::Newline);
        }
        markup.pieces.pop();
        markup
    }

    /// A newline at the very end starts no line.
    pub fn into_lines(mut self) -> Vec<Self> {
        // A line that ends with a newline is measured as fitted to the window, which the last one is as likely to be.
        if self.pieces.last().is_some_and(|last| !matches!(last, Piece::Newline)) {
            self.pieces.push(Piece::Newline);
        }
        let lines = self.pieces.split_inclusive(|piece| matches!(piece, Piece::Newline));
        lines.map(|pieces| Self { pieces: pieces.to_vec(), style: self.style }).collect()
    }

    /// What follows its last newline.
    pub fn into_last_line(mut self) -> Self {
        let newline = self.pieces.iter().rposition(|piece| matches!(piece, Piece::Newline));
        self.pieces.drain(..newline.map_or(0, |at| at + 1));
        self
    }

    /// The rows that its text takes in a window, as far as that reaches.
    pub fn wrapped(&self, size: Size, ambiguous: Ambiguous) -> Vec<Self> {
        let flow = Flow { width: size.columns, breaks_lines: false, ambiguous };
        let (mut rows, mut row, mut column) = (Vec::new(), Self::default(), 0);
        for piece in &self.pieces {
            let mut at = 0;
            while rows.len() < size.rows {
                if let Piece::Text(style, text) = piece {
                    let end = flow.row(text, at, column, |_| {});
                    row.push(*style, &text.slice(at..end.next));
                    (at, column) = (end.next, end.column);
                    if at == text.len() {
                        break;
                    }
                }
                rows.push(mem::take(&mut row));
                column = 0;
                if !matches!(piece, Piece::Text(..)) {
                    break;
                }
            }
        }
        rows.extend(Some(row).filter(|_| column > 0));
        rows
    }

    /// Adds text that is only ever shown, whatever it holds.
    pub fn push(&mut self, style: Style, text: &str) {
        self.pieces.reserve_exact(usize::from(self.pieces.is_empty()));
        self.pieces.push(Piece::Text(style, text.to_owned().into()));
    }
}

/// A prompt as it reads without its escape sequences.
pub fn strip_escapes(prompt: &str) -> String {
    let markup = Markup::parse(prompt);
    let shown = markup.pieces.iter().map(|piece| match piece {
        Piece::Text(_, text) => text.whole(),
        Piece::Newline => "\n".into(),
        Piece::Escape(_) | Piece::Link(_) => "".into(),
    });
    shown.collect()
}

/// The length of the escape sequence that `text` starts with. One that has no end takes all of it.
pub(super) fn escape_length(text: &str) -> usize {
    complete_escape_length(text).unwrap_or(text.len())
}

pub(super) fn complete_escape_length(text: &str) -> Option<usize> {
    let until = |skip: usize, is_final: fn(u8) -> bool| {
        text.bytes().skip(skip).position(is_final).map(|at| text.ceil_char_boundary(skip + at + 1))
    };
    match text.as_bytes().get(1) {
        Some(b'[') => until(2, |byte| !(0x20..0x40).contains(&byte)),
        Some(b']' | b'P' | b'_' | b'^' | b'k') => {
            let mut ends = text.match_indices(['\x07', '\\']).map(|(at, _)| &text[..=at]);
            ends.find(|string| string.ends_with('\x07') || string.ends_with("\x1b\\")).map(str::len)
        }
        _ => until(1, |byte| !(0x20..0x30).contains(&byte)),
    }
}

/// A link's sequence has parameters and then an address, which is empty in the one that ends it.
pub(super) fn opens_link(escape: &str) -> bool {
    let fields = escape.strip_suffix('\x07').or_else(|| escape.strip_suffix("\x1b\\"));
    fields.and_then(|fields| fields.splitn(3, ';').nth(2)).is_some_and(|address| !address.is_empty())
}

/// The sequence that ends a link, with the same terminator as the one that opened it.
pub(super) fn link_closing(opening: &str) -> &'static str {
    if opening.ends_with('\x07') { "\x1b]8;;\x07" } else { "\x1b]8;;\x1b\\" }
}

/// Whether `escape` tells the terminal where a prompt or a command starts.
pub(super) fn is_prompt_mark(escape: &str) -> bool {
    escape.starts_with("\x1b]133;") || escape.starts_with("\x1b]633;")
}

pub(super) fn sgr_parameters(escape: &str) -> Option<&str> {
    let parameters = escape.strip_prefix("\x1b[")?.strip_suffix('m')?;
    parameters.bytes().all(|byte| matches!(byte, b'0'..=b';')).then_some(parameters)
}
