//! The layout of horizontal-scroll-mode: the text on one row, scrolled to keep the cursor in view.

use super::flow::{Break, Flow};
use super::frame::{Frame, Position, Row};
use super::layout::Prompts;
use super::palette::{Look, Palette};
use super::{Scene, Size, Width};

/// Builds the frame, showing the text from `left` if point is in view there. Returns the offset used.
pub fn build(
    scene: &Scene,
    left: usize,
    prompts: &Prompts,
    palette: &mut Palette,
    size: Size,
    frame: &mut Frame,
) -> usize {
    // One column is for the `>`, and the last stays free so that no terminal wraps.
    let flow = Flow {
        width: size.columns.saturating_sub(2).max(1),
        breaks_lines: false,
        ambiguous: scene.ambiguous,
    };
    let Scene { text, point, .. } = *scene;
    let shows_point = |left: usize| {
        let column = if left == 0 { prompts.lead.cells.len() } else { 1 };
        let end = flow.row(text, left, column, |_| {});
        left <= point && (point < end.next || end.cause == Break::End)
    };
    let centred = || {
        let steps = std::iter::successors(Some(point), |&at| (at > 0).then(|| text.before(at)));
        steps
            .take(flow.width / 2 + 1)
            .take_while(|&at| at == point || shows_point(at))
            .last()
            .unwrap_or(point)
    };
    let left = [0, text.floor(left)].into_iter().find(|&left| shows_point(left)).unwrap_or_else(centred);

    let head = &prompts.head[prompts.head.len().saturating_sub(size.rows - 1)..];
    head.iter().for_each(|row| frame.new_row().append(row));
    let row = frame.new_row();
    if left == 0 {
        row.append(&prompts.lead);
    } else {
        row.push(palette, Look::default(), "<", Width::sure(1));
    }
    let mut caret = None;
    let end = flow.row(text, left, row.cells.len(), |run| {
        caret = caret.or(run.column_of(point, size.columns));
        scene.styling.split(&run, prompts.main.style, |style, shown, width| {
            row.push(palette, style.into(), shown, width)
        });
    });
    if end.next < text.len() && row.cells.len() < size.columns {
        row.push(palette, Look::default(), ">", Width::sure(1));
    } else if let Some(hint) = scene.hint {
        let room = flow.width.saturating_sub(row.cells.len());
        row.append(&Row::clipped(palette, hint, room, scene.ambiguous));
    }
    frame.caret = Position { row: head.len(), column: caret.unwrap_or(end.column).min(size.columns - 1) };
    left
}
