//! How many cells a cluster takes, and how far terminals agree on that.

use std::ops::Add;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub const JOINER: char = '\u{200d}';

/// How the terminal is said to draw the characters that Unicode calls East Asian Ambiguous.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ambiguous {
    #[default]
    Narrow,
    /// Narrow, in text that was most likely cut to the width of the window on that reading.
    Fitted,
    Wide,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Every terminal gives it this width.
    #[default]
    Sure,
    /// Nearly every one does. Rows are filled on that, but the cursor is not placed on it.
    Likely,
    Doubtful,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width {
    /// The best guess, for lining text up.
    pub usual: usize,
    /// The most that a terminal gives it, for making text fit.
    pub widest: usize,
    pub certainty: Certainty,
}

impl Width {
    pub fn sure(cells: usize) -> Self {
        Self { usual: cells, widest: cells, certainty: Certainty::Sure }
    }

    #[inline]
    pub fn of(cluster: &str, ambiguous: Ambiguous) -> Self {
        let Some(first) = cluster.chars().next() else { return Self::sure(0) };
        let base = if is_surely_wide(first) { Self::sure(2) } else { Self::of_char(first, ambiguous) };
        if first.len_utf8() == cluster.len() { base } else { Self::of_sequence(cluster, base, ambiguous) }
    }

    fn of_sequence(cluster: &str, base: Self, ambiguous: Ambiguous) -> Self {
        if base.usual > 0 && cluster.chars().skip(1).all(|c| matches!(c, '\u{300}'..='\u{36f}')) {
            return Self { certainty: base.certainty.max(Certainty::Likely), ..base };
        }
        let widest = running_widths(cluster, ambiguous).last().map_or(0, |(_, width)| width);
        let usual = cluster.width().max(base.usual).min(2);
        Self { usual, widest: widest.max(usual), certainty: Certainty::Doubtful }
    }

    fn of_char(c: char, ambiguous: Ambiguous) -> Self {
        let doubtful = |usual, widest| Self { usual, widest, certainty: Certainty::Doubtful };
        let (cells, is_letter) = (c.width().unwrap_or(0), is_ambiguous_letter(c));
        if is_letter || c.width_cjk().is_some_and(|wide| wide > cells) {
            // Prompts draw rules as wide as the window with box characters.
            let is_everyday = is_letter || matches!(c, '\u{2500}'..='\u{259f}');
            return match ambiguous {
                Ambiguous::Wide => doubtful(2, 2),
                Ambiguous::Narrow if !is_everyday => doubtful(1, 2),
                Ambiguous::Narrow | Ambiguous::Fitted => {
                    Self { certainty: Certainty::Likely, ..Self::sure(1) }
                }
            };
        }
        match u32::from(c) {
            0..0x300
            | 0x386..=0x3ce
            | 0x400..=0x482
            | 0x48a..=0x513
            | 0x1e00..=0x1ef9
            | 0x20ac
            | 0xff61..=0xff9d => Self::sure(cells),
            // Where the next emoji will be put.
            0x1fa70..=0x1faff => doubtful(cells, 2),
            _ => doubtful(cells.min(2), cells),
        }
    }
}

impl Add for Width {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            usual: self.usual + other.usual,
            widest: self.widest + other.widest,
            certainty: self.certainty.max(other.certainty),
        }
    }
}

/// A way in which terminals measure a cluster whose width is not sure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// One cell, which is the least that any gives it.
    Narrowest,
    /// As a whole, by today's Unicode.
    Usual,
    /// Each code point by itself, as `wcwidth` does.
    CodePoints,
    /// Likewise, but one that follows a joiner takes no cell, as in tmux.
    JoinedCodePoints,
    /// Likewise with no wide emoji, as in xterm.js with no addon.
    NarrowCodePoints,
}

impl Reading {
    pub const ALL: [Self; 5] =
        [Self::Narrowest, Self::Usual, Self::CodePoints, Self::JoinedCodePoints, Self::NarrowCodePoints];

    /// Adds to `widths` the pieces of `cluster` between which such a terminal may wrap.
    pub fn measure(self, cluster: &str, usual: usize, widths: &mut Vec<usize>) {
        let spacing = cluster.char_indices().filter(|&(_, c)| c != '\u{fe0f}' && !takes_no_cell(c));
        let cells = |(_, c): (usize, char)| c.width().unwrap_or(0).max(1);
        match self {
            Self::Narrowest => widths.push(1),
            Self::Usual => widths.push(usual),
            Self::CodePoints => widths.extend(spacing.map(cells)),
            Self::JoinedCodePoints => {
                widths.extend(spacing.filter(|&(at, _)| !cluster[..at].ends_with(JOINER)).map(cells));
            }
            Self::NarrowCodePoints => widths.extend(spacing.map(|(_, c)| 1 + usize::from(is_surely_wide(c)))),
        }
    }
}

/// Whether some terminals put the start of `cluster` in the cell before it, as they do a vowel sign.
pub fn joins_backward(cluster: &str) -> bool {
    let mut bytes = [b' '; 5];
    let Some(first) = cluster.chars().next() else { return false };
    let length = 1 + first.encode_utf8(&mut bytes[1..]).len();
    matches!(first, '\u{600}'..='\u{605}' | '\u{6dd}' | '\u{70f}')
        || str::from_utf8(&bytes[..length]).is_ok_and(|after_space| after_space.graphemes(true).count() == 1)
}

/// The length of the longest start of `cluster` that no terminal gives more than `cells`.
pub fn fitting_length(cluster: &str, cells: usize, ambiguous: Ambiguous) -> usize {
    running_widths(cluster, ambiguous)
        .take_while(|&(_, width)| width <= cells)
        .last()
        .map_or(0, |(end, _)| end)
}

/// The end of each code point, and the width up to there on a terminal that adds them up.
fn running_widths(cluster: &str, ambiguous: Ambiguous) -> impl Iterator<Item = (usize, usize)> {
    cluster.char_indices().scan((0, 0), move |(before, last), (at, c)| {
        if matches!(c, '\u{fe0f}' | '\u{302a}'..='\u{302d}' | '\u{3099}' | '\u{309a}') {
            *last = 2;
        } else if !takes_no_cell(c) {
            *before += *last;
            *last = Width::of_char(c, ambiguous).widest.max(1);
        }
        Some((at + c.len_utf8(), *before + *last))
    })
}

/// Whether `text` is printable ASCII and common CJK, which need no spelling out and no measuring to be written.
pub fn is_shown_as_it_is(text: &str) -> bool {
    // A fold has no early exit, so the compiler vectorises the usual case.
    text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'))
        || text.chars().all(|c| matches!(c, ' '..='~') || is_surely_wide(c))
}

fn is_surely_wide(c: char) -> bool {
    matches!(u32::from(c),
        0x3000..=0x3029 | 0x3041..=0x3096 | 0x309b..=0x30ff | 0x3105..=0x312c | 0x3131..=0x3163
        | 0x3400..=0x4db5 | 0x4e00..=0x9fff | 0xac00..=0xd7a3 | 0xf900..=0xfa6a | 0xff01..=0xff60
        | 0xffe0..=0xffe6 | 0x20000..=0x2a6d6)
}

/// `unicode_width` holds these narrow even in East Asian text, which terminals do not.
fn is_ambiguous_letter(c: char) -> bool {
    matches!(u32::from(c),
        0xa8 | 0xaa | 0xb4 | 0xb8 | 0xba | 0xc6 | 0xd0 | 0xd8 | 0xde..=0xe1 | 0xe6 | 0xe8..=0xea
        | 0xec..=0xed | 0xf0 | 0xf2..=0xf3 | 0xf8..=0xfa | 0xfc | 0xfe | 0x101 | 0x111 | 0x113
        | 0x11b | 0x126..=0x127 | 0x12b | 0x131..=0x133 | 0x138 | 0x13f..=0x142 | 0x144
        | 0x148..=0x14b | 0x14d | 0x152..=0x153 | 0x166..=0x167 | 0x16b | 0x1ce | 0x1d0 | 0x1d2
        | 0x1d4 | 0x1d6 | 0x1d8 | 0x1da | 0x1dc | 0x251 | 0x261 | 0x2c4 | 0x2c7 | 0x2c9..=0x2cb
        | 0x2cd | 0x2d0 | 0x2d8..=0x2db | 0x2dd | 0x2df | 0x391..=0x3a1 | 0x3a3..=0x3a9
        | 0x3b1..=0x3c1 | 0x3c3..=0x3c9 | 0x401 | 0x410..=0x44f | 0x451 | 0x207f | 0x2113 | 0x2126
        | 0x212b)
}

/// Marks and joiners that are old enough for every terminal to know. One that it does not know gets a cell.
fn takes_no_cell(c: char) -> bool {
    matches!(u32::from(c),
        0x300..=0x36f | 0x483..=0x486 | 0x488..=0x489 | 0x591..=0x5bd | 0x5bf | 0x5c1..=0x5c2
        | 0x5c4..=0x5c5 | 0x5c7 | 0x610..=0x615 | 0x64b..=0x65e | 0x670 | 0x6d6..=0x6dc
        | 0x6df..=0x6e4 | 0x6e7..=0x6e8 | 0x6ea..=0x6ed | 0x711 | 0x730..=0x74a | 0x7a6..=0x7b0
        | 0x7eb..=0x7f3 | 0x901..=0x902 | 0x93c | 0x941..=0x948 | 0x94d | 0x951..=0x954
        | 0x962..=0x963 | 0x981 | 0x9bc | 0x9c1..=0x9c4 | 0x9cd | 0x9e2..=0x9e3 | 0xa01..=0xa02
        | 0xa3c | 0xa41..=0xa42 | 0xa47..=0xa48 | 0xa4b..=0xa4d | 0xa70..=0xa71 | 0xa81..=0xa82
        | 0xabc | 0xac1..=0xac5 | 0xac7..=0xac8 | 0xacd | 0xae2..=0xae3 | 0xb01 | 0xb3c | 0xb3f
        | 0xb41..=0xb43 | 0xb4d | 0xb56 | 0xb82 | 0xbc0 | 0xbcd | 0xc3e..=0xc40 | 0xc46..=0xc48
        | 0xc4a..=0xc4d | 0xc55..=0xc56 | 0xcbc | 0xcbf | 0xcc6 | 0xccc..=0xccd | 0xce2..=0xce3
        | 0xd41..=0xd43 | 0xd4d | 0xdca | 0xdd2..=0xdd4 | 0xdd6 | 0xe31 | 0xe34..=0xe3a
        | 0xe47..=0xe4e | 0xeb1 | 0xeb4..=0xeb9 | 0xebb..=0xebc | 0xec8..=0xecd | 0xf18..=0xf19
        | 0xf35 | 0xf37 | 0xf39 | 0xf71..=0xf7e | 0xf80..=0xf84 | 0xf86..=0xf87 | 0xf90..=0xf97
        | 0xf99..=0xfbc | 0xfc6 | 0x102d..=0x1030 | 0x1032 | 0x1036..=0x1037 | 0x1039
        | 0x1058..=0x1059 | 0x1160..=0x11ff | 0x135f | 0x17b4..=0x17b5 | 0x17b7..=0x17bd | 0x17c6
        | 0x17c9..=0x17d3 | 0x17dd | 0x180b..=0x180d | 0x1dc0..=0x1dca | 0x200c..=0x200d
        | 0x20d0..=0x20ef | 0xfe00..=0xfe0e | 0xfe20..=0xfe23 | 0xe0020..=0xe007f
        | 0xe0100..=0xe01ef)
}
