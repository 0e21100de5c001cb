//! Writes a finished line in one pass, for when no frame shows it whole: it was typed ahead, is
//! taller than the window, or has rows that the terminal itself would wrap elsewhere.

use super::Scene;
use super::flow::Break;
use super::frame::Row;
use super::layout::Layout;
use super::pen::Pen;
use super::width::is_shown_as_it_is;

/// Without `escapes`, writes nothing but text.
pub fn write(pen: &mut Pen, layout: &Layout, scene: &Scene, escapes: bool) {
    let Layout { palette, prompts, .. } = layout;
    let write_prompt = |pen: &mut Pen, row: &Row| match escapes {
        true => pen.write_with(palette, row, 0..row.cells.len(), &row.escapes),
        false => row.cells.iter().for_each(|&cell| palette.write_glyph(cell, &mut pen.output)),
    };
    for row in &prompts.head {
        write_prompt(pen, row);
        if row.wraps || row.breaks_early { pen.wrap() } else { pen.newline() }
    }
    write_prompt(pen, &prompts.lead);
    let (mut at, mut column, mut newlines) = (0, prompts.lead.cells.len(), 0);
    let is_unstyled = scene.styling.spans.is_empty() && scene.styling.region.is_empty();
    let mut starts_line = true;
    loop {
        let mut emit = |style, shown: &str| {
            if escapes {
                pen.set_style(style);
            }
            pen.output.push_str(shown);
        };
        if starts_line && is_unstyled && layout.flow().width > 1 {
            let line = scene.text.slice(at..scene.text.line_end(at));
            if !line.is_empty() && is_shown_as_it_is(&line) {
                emit(prompts.main.style, &line);
                (at, column) = (at + line.len(), 0);
            }
        }
        // Wrapping is left to the terminal. Rows are followed only to know where tabs stop.
        let end = layout.flow().row(scene.text, at, column, |run| {
            scene.styling.split(&run, prompts.main.style, |style, shown, _| emit(style, shown));
        });
        starts_line = end.cause == Break::Newline;
        (at, column) = (end.next, 0);
        match end.cause {
            Break::End => return,
            Break::Wrap | Break::DoubtfulWrap => pen.wrap(),
            Break::Newline => {
                pen.newline();
                let continuation = prompts.continuation(newlines);
                write_prompt(pen, continuation);
                (column, newlines) = (continuation.cells.len(), newlines + 1);
            }
        }
    }
}
