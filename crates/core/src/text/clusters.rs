//! Grapheme clusters, the unit of editing.

use std::iter::successors;
use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::{Direction, Text};

/// Longer clusters are cut here, which bounds the cost of a step. A multiple of a flag's 8 bytes,
/// so that the cut never re-pairs a run of flags.
pub const MAX_CLUSTER: usize = 256;

/// Whether `c` is from a common script whose characters never join each other.
fn stands_alone(c: char) -> bool {
    matches!(c,
        '\0'..'\u{300}' | '\u{370}'..='\u{482}' | '\u{3000}'..='\u{3029}' | '\u{3041}'..='\u{3096}'
        | '\u{30a0}'..='\u{30ff}' | '\u{4e00}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}' | '\u{ff01}'..='\u{ff60}')
}

/// Whether `c` is from a script whose clusters are typed mark by mark: the Indic ones, Thai, Lao, Tibetan, Burmese, Khmer.
fn is_typed_by_marks(c: char) -> bool {
    matches!(c, '\u{900}'..='\u{109f}' | '\u{1780}'..='\u{17ff}')
}

impl Text {
    /// The end of the cluster that starts at `at`.
    pub fn after(&self, at: usize) -> usize {
        let mut chars = self.chunk(at).chars();
        let Some(first) = chars.next() else { return self.len() };
        let end = at + first.len_utf8();
        if stands_alone(first) && chars.next().or_else(|| self.char_at(end)).is_none_or(stands_alone) {
            return end;
        }
        at + self.slice(at..at + MAX_CLUSTER).graphemes(true).next().map_or(0, str::len)
    }

    /// The start of the cluster that ends at `at`.
    pub fn before(&self, at: usize) -> usize {
        let Some(last) = self.char_before(at) else { return 0 };
        let start = at.saturating_sub(last.len_utf8());
        if stands_alone(last) && self.char_before(start).is_none_or(stands_alone) {
            return start;
        }
        let window = self.slice(at.saturating_sub(MAX_CLUSTER)..at);
        at.saturating_sub(window.graphemes(true).next_back().map_or(0, str::len))
    }

    /// The start of what Backspace takes at `at`: a cluster, or in some scripts only its last mark.
    pub fn before_backspace(&self, at: usize) -> usize {
        let start = self.before(at);
        match self.char_before(at) {
            Some(last) if self.char_at(start).is_some_and(is_typed_by_marks) => at - last.len_utf8(),
            _ => start,
        }
    }

    /// Moves up to `count` clusters, stopping at either end.
    pub fn step(&self, from: usize, direction: Direction, count: usize) -> usize {
        self.repeat(from, count, |text, at| match direction {
            Direction::Forward => text.after(at),
            Direction::Backward => text.before(at),
        })
    }

    pub fn count_clusters(&self, range: Range<usize>) -> usize {
        let end = range.end.min(self.len());
        successors(Some(range.start), |&at| Some(self.after(at))).take_while(|&at| at < end).count()
    }

    /// Applies `motion` up to `count` times, stopping once it no longer moves.
    pub fn repeat(&self, from: usize, count: usize, motion: impl Fn(&Self, usize) -> usize) -> usize {
        let mut at = from;
        for _ in 0..count {
            match motion(self, at) {
                next if next == at => break,
                next => at = next,
            }
        }
        at
    }

    /// Moves forward over clusters whose first character passes `test`.
    pub fn skip(&self, mut at: usize, test: impl Fn(char) -> bool) -> usize {
        while self.char_at(at).is_some_and(&test) {
            at = self.after(at);
        }
        at
    }

    /// Moves backward over clusters whose first character passes `test`.
    pub fn skip_back(&self, mut at: usize, test: impl Fn(char) -> bool) -> usize {
        while at > 0 {
            let previous = self.before(at);
            if !self.char_at(previous).is_some_and(&test) {
                break;
            }
            at = previous;
        }
        at
    }

    /// The nearest cluster beyond `from` that starts with `wanted`.
    pub fn find(&self, from: usize, direction: Direction, wanted: char) -> Option<usize> {
        match direction {
            Direction::Forward => {
                Some(self.skip(self.after(from), |c| c != wanted)).filter(|&at| at < self.len())
            }
            Direction::Backward => {
                Some(self.skip_back(from, |c| c != wanted)).filter(|&at| at > 0).map(|at| self.before(at))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use unicode_segmentation::UnicodeSegmentation;

    use super::{Text, stands_alone};

    #[test]
    fn the_fast_path_agrees_with_unicode() {
        for c in ('\0'..='\u{ffff}').filter(|&c| stands_alone(c)) {
            assert_eq!(format!("a{c}{c}a").graphemes(true).count(), 4, "{c:?}");
        }
    }

    #[test]
    fn a_cluster_may_span_the_gap() {
        let mut text = Text::from("a\u{301}b".to_owned());
        text.splice(0..1, "e");
        assert_eq!((text.after(0), text.before(3)), (3, 0));
    }

    #[test]
    fn a_long_run_of_flags_keeps_its_pairs() {
        let text = Text::from("🇯🇵".repeat(100));
        assert_eq!((text.before(800), text.after(400)), (792, 408));
    }
}
