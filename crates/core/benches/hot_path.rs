//! The core alone, with no terminal: `cargo bench`.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use keyline_core::history::{History, Pattern};
use keyline_core::{Direction, Editor, KeymapName, Mode, Size, TerminalKind};

/// An editor on `length` bytes of text, with the cursor at `point`.
fn editing(length: usize, point: usize) -> Editor {
    let mut editor = Editor::new(TerminalKind::default(), Size::new(120, 50));
    editor.begin("> ", "");
    editor.set_line(&"the quick brown fox ".repeat(length / 20), point);
    press(&mut editor, b"");
    editor
}

fn press(editor: &mut Editor, keys: &[u8]) {
    editor.feed(keys);
    black_box(editor.step());
    editor.output().clear();
}

fn matcher(criterion: &mut Criterion) {
    for (name, keys) in [("a letter", "a"), ("an arrow", "\x1b[1;5C"), ("a kitty code", "\x1b[97;5u")] {
        let mut editor = editing(0, 0);
        criterion.bench_function(&format!("matcher/{name}"), |bencher| {
            bencher.iter(|| {
                editor.feed(keys.as_bytes());
                editor.identify_keys(KeymapName::of(Mode::Emacs)).is_some()
            });
        });
    }
}

fn buffer(criterion: &mut Criterion) {
    const MB: usize = 1_000_000;
    for (name, length, point) in [
        ("a short line", 40, 40),
        ("the start of 1 MB", MB, 0),
        ("the middle of 1 MB", MB, MB / 2),
        ("the end of 1 MB", MB, MB),
    ] {
        let mut editor = editing(length, point);
        criterion.bench_function(&format!("buffer/type and undo at {name}"), |bencher| {
            bencher.iter(|| [b"x", b"\x1f"].map(|key| press(&mut editor, key)));
        });
    }
    for (name, text) in [("ASCII", "the quick brown fox "), ("CJK", "日本語の文章です。")] {
        let (mut editor, keys) =
            (editing(0, 0), format!("\x1b[200~{}\x1b[201~\r", text.repeat(MB / text.len())));
        criterion.bench_function(&format!("buffer/paste 1 MB of {name} and accept"), |bencher| {
            bencher.iter(|| {
                editor.begin("> ", "");
                press(&mut editor, keys.as_bytes());
            });
        });
    }
}

fn diff(criterion: &mut Criterion) {
    for (name, keys) in [("only the cursor moves", [b"\x06", b"\x02"]), ("every row shifts", [b"x", b"\x1f"])]
    {
        let mut editor = editing(2000, 0);
        criterion.bench_function(&format!("diff/{name}"), |bencher| {
            bencher.iter(|| keys.map(|key| press(&mut editor, key)))
        });
    }
}

fn search(criterion: &mut Criterion) {
    let mut history = History::default();
    history.push("the oldest needle");
    (1..1_000_000)
        .for_each(|number| history.push(&format!("git commit --message 'change number {number:012}'")));
    for (name, ignores_case) in [("exact", false), ("ignoring case", true)] {
        let pattern = Pattern::new("needle", false, ignores_case);
        criterion.bench_function(&format!("search/the oldest of a million, {name}"), |bencher| {
            bencher.iter(|| history.matches(&pattern, history.numbers(), Direction::Backward).next());
        });
    }
}

criterion_group!(benches, matcher, buffer, diff, search);
criterion_main!(benches);
