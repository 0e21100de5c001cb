//! vi's motions, as data: the same value moves the cursor, feeds an operator and is repeated by `.`.

use super::operator::{self, Target};
use crate::commands::motion::over_words;
use crate::commands::{Bell, Call, Outcome};
use crate::editor::Editor;
use crate::text::brackets::{self, Pair};
use crate::text::words::{ViWord, is_blank};
use crate::text::{Direction, Text};

#[derive(Clone, Copy, Debug)]
pub struct Find {
    wanted: char,
    direction: Direction,
    /// Stops just short of the character.
    till: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Motion {
    Char(Direction),
    LineStart,
    LineEnd,
    FirstPrint,
    Column,
    NextWord(ViWord),
    PreviousWord(ViWord),
    EndOfWord(ViWord),
    EmacsWord(Direction),
    Find(Find),
    /// `;`, or reversed `,`.
    FindAgain {
        reversed: bool,
    },
    MatchingBracket,
    Mark(usize),
}

impl Motion {
    /// Where the motion leads from point, or `None` if it cannot go at all.
    pub fn destination(self, editor: &Editor, call: Call) -> Option<usize> {
        let (text, point, count) = (editor.buffer.text(), editor.buffer.point(), call.times());
        let clusters = |from, direction, count| text.within_line(from, text.step(from, direction, count));
        Some(match self {
            Self::Char(direction) => clusters(point, direction, count),
            Self::LineStart => text.line_start(point),
            Self::LineEnd => text.line_end(point),
            Self::FirstPrint => text.skip(text.line_start(point), is_blank),
            Self::Column => clusters(text.line_start(point), Direction::Forward, count.saturating_sub(1)),
            Self::NextWord(word) => text.repeat(point, count, |text, at| word.next_start(text, at)),
            Self::PreviousWord(word) => text.repeat(point, count, |text, at| word.previous_start(text, at)),
            Self::EndOfWord(word) => text.repeat(point, count, |text, at| word.next_last(text, at)),
            Self::EmacsWord(Direction::Forward) => over_words(text, point, call),
            Self::EmacsWord(Direction::Backward) => over_words(text, point, call.negated()),
            Self::Find(find) => find.destination(text, point, count)?,
            Self::FindAgain { reversed } => {
                let last = editor.vi.memory.last_find?;
                Find { direction: last.direction.reversed_if(reversed), ..last }
                    .destination(text, point, count)?
            }
            Self::MatchingBracket => {
                // From elsewhere, it takes the first bracket ahead only if that opens a pair.
                let bracket = text.skip(point, |c| Pair::of(c).is_none());
                let opens =
                    text.char_at(bracket).is_some_and(|c| Pair::of(c).is_some_and(|pair| pair.open == c));
                brackets::partner(text, bracket).filter(|_| opens || bracket == point)?
            }
            Self::Mark(index) => text.floor(editor.vi.line.marks[index]?),
        })
    }

    /// Whether an operator takes the character at the far end too.
    pub fn is_inclusive(self, moved_forward: bool) -> bool {
        match self {
            Self::EndOfWord(_) | Self::MatchingBracket => true,
            Self::Find(find) => find.direction == Direction::Forward,
            Self::FindAgain { .. } => moved_forward,
            _ => false,
        }
    }
}

impl Find {
    /// With too few occurrences for the count, it goes to the last there is.
    fn destination(self, text: &Text, point: usize, count: usize) -> Option<usize> {
        let found =
            text.repeat(point, count, |text, at| text.find(at, self.direction, self.wanted).unwrap_or(at));
        (found != point).then(|| text.step(found, self.direction.reversed(), usize::from(self.till)))
    }
}

/// Moves the cursor, or completes the operator that waits for a motion.
pub fn travel(editor: &mut Editor, motion: Motion, call: Call) -> Outcome {
    if editor.vi.awaits_motion() {
        return operator::complete(editor, Target::Motion(motion), call);
    }
    editor.buffer.set_point(motion.destination(editor, call).ok_or(Bell)?);
    Ok(())
}

fn word_kind(call: Call) -> ViWord {
    if call.key.is_uppercase() { ViWord::Big } else { ViWord::Small }
}

pub fn next_word(editor: &mut Editor, call: Call) -> Outcome {
    travel(editor, Motion::NextWord(word_kind(call)), call)
}

pub fn previous_word(editor: &mut Editor, call: Call) -> Outcome {
    travel(editor, Motion::PreviousWord(word_kind(call)), call)
}

pub fn end_of_word(editor: &mut Editor, call: Call) -> Outcome {
    travel(editor, Motion::EndOfWord(word_kind(call)), call)
}

pub fn first_print(editor: &mut Editor, call: Call) -> Outcome {
    travel(editor, Motion::FirstPrint, call)
}

pub fn column(editor: &mut Editor, call: Call) -> Outcome {
    travel(editor, Motion::Column, call)
}

pub fn matching_bracket(editor: &mut Editor, call: Call) -> Outcome {
    travel(editor, Motion::MatchingBracket, call)
}

pub fn char_search(editor: &mut Editor, call: Call) -> Outcome {
    if matches!(call.key, ';' | ',') {
        return travel(editor, Motion::FindAgain { reversed: call.key == ',' }, call);
    }
    editor.read_char(call, |editor, call, wanted| {
        let direction = Direction::Forward.reversed_if(call.key.is_uppercase());
        let find = Find { wanted, direction, till: call.key.eq_ignore_ascii_case(&'t') };
        if !editor.is_secret() {
            editor.vi.memory.last_find = Some(find);
        }
        travel(editor, Motion::Find(find), call)
    })
}

fn mark_index(letter: char) -> Result<usize, Bell> {
    ('a'..='z').position(|name| name == letter).ok_or(Bell)
}

pub fn set_mark(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, _, letter| {
        editor.vi.line.marks[mark_index(letter)?] = Some(editor.buffer.point());
        Ok(())
    })
}

pub fn go_to_mark(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, letter| travel(editor, Motion::Mark(mark_index(letter)?), call))
}
