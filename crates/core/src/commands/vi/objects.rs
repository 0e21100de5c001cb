//! vi's text objects: words, paragraphs, quotes and brackets, inner or with what surrounds them.

use std::iter;
use std::ops::Range;

use super::range::{Reach, Target};
use super::{is_vim, operator, visual};
use crate::commands::{Bell, Call, Outcome};
use crate::editor::Editor;
use crate::text::Direction::{self, Backward, Forward};
use crate::text::brackets::{self, Pair};
use crate::text::vim_words::VimWords;
use crate::text::words::{ViWord, is_blank};
use crate::text::{Text, between, paragraphs};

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

    fn words(self, words: VimWords, point: usize, count: usize) -> Found {
        let (text, mut start) = (words.text, words.run_start(point));
        let first = match self.word_from(words, start)? {
            (end, Reach::Exclusive) => text.on_text(text.before(end)),
            (end, _) => end,
        };
        let (end, reach) =
            (1..count).try_fold((first, Reach::Inclusive), |(end, _), _| self.next_word(words, end))?;
        // With no blanks after the word, `aw` takes those before it, unless they indent the line.
        if !self.inner && !words.is_space(start) && (!words.is_space(end) || reach == Reach::Exclusive) {
            start =
                Some(text.skip_back(start, is_blank)).filter(|&at| !text.is_line_start(at)).unwrap_or(start);
        }
        Some((between(start, end), reach))
    }

    /// The end of the one object that starts at `start`.
    fn word_from(self, words: VimWords, start: usize) -> Option<(usize, Reach)> {
        let text = words.text;
        if words.is_space(start) != self.inner {
            return Some((words.last(start), Reach::Inclusive)).filter(|&(end, _)| end < text.len());
        }
        Some(match words.next_start_in_line(start) {
            next if text.is_line_start(next) => (next, Reach::Exclusive),
            next => (text.before(next), Reach::Inclusive),
        })
    }

    fn next_word(self, words: VimWords, end: usize) -> Option<(usize, Reach)> {
        let text = words.text;
        let next = text.after(end);
        let start = if text.is_line_end(next) && !text.is_line_start(next) { next + 1 } else { next };
        self.word_from(words, Some(start).filter(|&start| start > end && start <= text.len())?)
    }

    fn previous_word(self, words: VimWords, start: usize) -> Option<usize> {
        let text = words.text;
        let last = text.on_text(text.before(Some(start).filter(|&start| start > 0)?));
        Some(match (self.inner, words.is_space(last)) {
            (true, _) => words.run_start(last),
            (false, true) => words.previous_start(last),
            (false, false) => text.skip_back(words.run_start(last), is_blank),
        })
    }

    fn paragraphs(self, text: &Text, point: usize, count: usize) -> Found {
        let is_blank = |at| paragraphs::is_blank_line(text, at);
        let mut start = paragraphs::edge(text, point, Backward);
        let end = (1..count).try_fold(self.paragraph_from(text, start, Forward), |end, _| {
            self.next_paragraph(text, end, Forward)
        })?;
        if !self.inner && is_blank(start) && is_blank(end) {
            return None;
        }
        if !self.inner && !is_blank(start) && !is_blank(end) {
            start = text
                .next_line(start, Backward)
                .map_or(start, |above| paragraphs::edge(text, above, Backward));
        }
        Some((start..end, Reach::Lines))
    }

    /// The far line of the one object that starts in the line of `at`.
    fn paragraph_from(self, text: &Text, at: usize, direction: Direction) -> usize {
        let edge = paragraphs::edge(text, at, direction);
        let beyond = text.next_line(edge, direction).filter(|_| !self.inner);
        beyond.map_or(edge, |next| paragraphs::edge(text, next, direction))
    }

    fn next_paragraph(self, text: &Text, at: usize, direction: Direction) -> Option<usize> {
        Some(self.paragraph_from(text, text.next_line(at, direction)?, direction))
    }

    /// With `keeps_lines`, brackets that have their lines to themselves keep them.
    fn block(self, text: &Text, open: usize, keeps_lines: bool) -> Found {
        let close = brackets::partner_in_code(text, open)?;
        let range = match self.inner {
            false => open..close + 1,
            true if keeps_lines => {
                let start = open + 1 + usize::from(text.is_line_end(open + 1));
                start..if text.is_in_indentation(close) { text.line_start(close) } else { close }
            }
            true => open + 1..close,
        };
        Some((range, Reach::Exclusive))
    }
}

/// The bracket that opens the `count`th block around point, or if it is in none, the next block.
fn opening(text: &Text, point: usize, count: usize, pair: Pair) -> Option<usize> {
    let point = if pair.open == '{' { point.max(text.indentation_end(point)) } else { point };
    let outward = |from| pair.unmatched(text, from, Backward);
    match if text.char_at(point) == Some(pair.open) { Some(point) } else { outward(point) } {
        Some(innermost) => (1..count).try_fold(innermost, |open, _| outward(open)),
        None => {
            let reversed = Pair { open: pair.close, close: pair.open };
            (0..count).try_fold(point, |from, _| reversed.unmatched(text, from, Forward))
        }
    }
}

/// The offsets of two quotes in the line. They pair up from its start: the pair around point wins, or else the next.
/// But Vim, unless it is on a quote, takes the nearest on either side.
fn quotes(text: &Text, point: usize, quote: char, vim: bool) -> Option<Range<usize>> {
    let line_start = text.line_start(point);
    let line = text.slice(line_start..text.line_end(point));
    let mut escaped = false;
    let all = line.char_indices().filter_map(|(at, c)| {
        let is_quote = c == quote && !escaped;
        escaped = c == '\\' && !escaped;
        is_quote.then_some(line_start + at)
    });
    let stride = if vim && text.char_at(point) != Some(quote) { 1 } else { 2 };
    all.collect::<Vec<_>>()
        .windows(2)
        .step_by(stride)
        .map(|pair| pair[0]..pair[1])
        .find(|pair| pair.end >= point)
}

/// Takes in the blanks after the range, or if there are none those before it.
fn with_blanks(text: &Text, range: Range<usize>) -> Range<usize> {
    match text.skip(range.end, is_blank) {
        end if end > range.end => range.start..end,
        end => text.skip_back(range.start, is_blank)..end,
    }
}
