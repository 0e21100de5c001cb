//! What the editor wants on screen, before any thought of rows and columns.

use std::ops::Range;

use super::flow::Run;
use super::{Ambiguous, Markup, Style, Width};
use crate::text::Text;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub range: Range<usize>,
    pub style: Style,
}

#[derive(Clone, Default)]
pub struct Styling<'a> {
    /// Sorted, and not overlapping.
    pub spans: &'a [Span],
    pub region: Range<usize>,
    pub region_start: &'a str,
    pub region_end: &'a str,
}

impl Styling<'_> {
    /// The style at `at`, and the offset up to which it holds.
    fn at(&self, at: usize, base: Style) -> (Style, usize) {
        let (highlight, until) = match self.spans.get(self.spans.partition_point(|span| span.range.end <= at))
        {
            Some(span) if span.range.start <= at => (Some(span.style), span.range.end),
            next => (None, next.map_or(usize::MAX, |span| span.range.start)),
        };
        let style = highlight.unwrap_or(base);
        match &self.region {
            region if region.is_empty() => (style, until),
            region if at < region.start => (style, until.min(region.start)),
            region if at < region.end => (style.after(self.region_start), until.min(region.end)),
            _ => (highlight.unwrap_or_else(|| base.after(self.region_end)), until),
        }
    }

    /// Passes `emit` each stretch of `run` that has one style, with its width.
    pub(super) fn split(&self, run: &Run, base: Style, mut emit: impl FnMut(Style, &str, Width)) {
        let Range { start, end } = run.source;
        if !run.is_bytewise() {
            return emit(self.at(start, base).0, run.shown, run.width);
        }
        let mut at = start;
        while at < end {
            let (style, until) = self.at(at, base);
            let until = until.min(end);
            emit(style, &run.shown[at - start..until - start], Width::sure(until - at));
            at = until;
        }
    }
}

pub struct Scene<'a> {
    pub prompt: &'a str,
    /// The prompt of each line after the first.
    pub continuation: &'a str,
    /// In its place, a prompt for each of those lines. Within a line, the list only grows.
    pub continuations: &'a [String],
    pub right_prompt: &'a str,
    pub text: &'a Text,
    /// The lowest offset at which the text differs from that of the last scene.
    pub first_changed: Option<usize>,
    pub point: usize,
    pub styling: Styling<'a>,
    /// Shown after the end of the text.
    pub hint: Option<&'a Markup>,
    /// Rows under the text.
    pub below: &'a [Markup],
    /// Scroll on one row instead of wrapping.
    pub sideways: bool,
    pub ambiguous: Ambiguous,
}
