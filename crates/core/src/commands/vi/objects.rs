//! vi's text objects: words, paragraphs, quotes and brackets, inner or with what surrounds them.

mod delimited;
mod paragraph;
mod word;

use std::iter;
use std::ops::Range;

use self::delimited::{opening, quotes, with_blanks};
use super::range::{Reach, Target};
use super::{is_vim, operator, visual};
use crate::commands::{Bell, Call, Outcome};
use crate::editor::Editor;
use crate::text::Direction::{Backward, Forward};
use crate::text::between;
use crate::text::brackets::Pair;
use crate::text::vim_words::VimWords;
use crate::text::words::ViWord;

#[derive(Clone, Copy, Debug)]
pub struct Object {
    kind: Kind,
    inner: bool,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Word(ViWord),
    Paragraph,
    Quoted(char),
    Block(Pair),
}

type Found = Option<(Range<usize>, Reach)>;

/// Reads the key after `i` or `a`, and gives that object to the operator or the selection.
pub fn read(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, name| {
        let kind = match name {
            'w' => Kind::Word(ViWord::Small),
            'W' => Kind::Word(ViWord::Big),
            'p' => Kind::Paragraph,
            '"' | '\'' | '`' => Kind::Quoted(name),
            '<' | '>' => Kind::Block(Pair::ANGLE),
            'b' => Kind::Block(Pair { open: '(', close: ')' }),
            'B' => Kind::Block(Pair { open: '{', close: '}' }),
            _ => Kind::Block(Pair::of(name).ok_or(Bell)?),
        };
        let object = Object { kind, inner: call.key == 'i' };
        if editor.vi.awaits_motion() {
            operator::complete(editor, Target::Object(object), call)
        } else {
            visual::take_in(editor, object, call.times())
        }
    })
}

impl Object {
    /// The object at point, with `count - 1` more after or around it.
    pub fn around(self, editor: &Editor, count: usize) -> Found {
        let (text, point, vim) = (editor.buffer.text(), editor.buffer.point(), is_vim(editor));
        match self.kind {
            Kind::Word(size) => self.words(VimWords { text, size }, point, count),
            Kind::Paragraph => self.paragraphs(text, point, count),
            Kind::Quoted(quote) => {
                let Range { start, end } = quotes(text, point, quote, vim)?;
                let range = match (self.inner, count) {
                    (true, ..2) => start + 1..end,
                    (true, _) => start..end + 1,
                    (false, _) => with_blanks(text, start..end + 1),
                };
                Some((range, Reach::Exclusive))
            }
            Kind::Block(pair) => self.block(text, opening(text, point, count, pair)?, vim),
        }
    }

    /// The anchor and the cursor of a selection that has taken the object in, and whether it is of lines.
    pub fn select(self, editor: &Editor, anchor: usize, count: usize) -> Option<(usize, usize, bool)> {
        let (text, point) = (editor.buffer.text(), editor.buffer.point());
        let (old, direction) = (between(anchor, point), Forward.reversed_if(point < anchor));
        let last = |(range, reach): &(Range<usize>, Reach)| match reach {
            Reach::Exclusive => text.before(range.end),
            _ => range.end,
        };
        let is_more = |found: &(Range<usize>, Reach)| {
            found.0.start < old.start || last(found) > old.end || found.0.start == last(found)
        };
        let found = match self.kind {
            Kind::Word(size) if anchor != point => {
                let words = VimWords { text, size };
                let step = |at, _| match direction {
                    Forward => self.next_word(words, at).map(|(end, _)| end),
                    Backward => self.previous_word(words, at),
                };
                return Some((anchor, (0..count).try_fold(point, step)?, false));
            }
            Kind::Paragraph if text.within_line(anchor, point) != point => {
                let step = |at, _| self.next_paragraph(text, at, direction);
                return Some((anchor, (0..count).try_fold(point, step)?, true));
            }
            // A block that is already selected gives way to the one around it.
            Kind::Block(pair) => {
                let open = opening(text, old.start, count, pair)?;
                iter::successors(Some(open), |&open| pair.unmatched(text, open, Backward))
                    .take(2)
                    .map_while(|open| self.block(text, open, true))
                    .find(|found| is_more(found) || (!self.inner && old.is_empty()))?
            }
            Kind::Quoted(_) => match self.around(editor, count)? {
                found if self.inner && (found.0.is_empty() || !is_more(&found)) => self.around(editor, 2)?,
                found => found,
            },
            _ => self.around(editor, count)?,
        };
        let end = if matches!(self.kind, Kind::Word(_)) { found.0.end } else { last(&found) };
        Some((found.0.start, end, found.1 == Reach::Lines))
    }
}
