//! What a host needs to share a terminal: its modes, back-pressure, the text, and input given back.

mod keys;

use keyline_core::limits::MAX_OUTPUT;
use keyline_core::{Editor, Event, Options};
use keys::{Keys, line, secret};

const CLEAR: &str = "\x1b[2J";

fn editor() -> Editor {
    Editor::with(Options::default())
}

#[test]
fn the_reset_sequence_is_what_releasing_would_write() {
    let mut editor = Editor::with(Options { extended_keys: true, ..Options::default() });
    assert_eq!((editor.reset_sequence().as_str(), editor.modes_stamp()), ("", 0));
    editor.keys("a");
    assert_eq!(editor.reset_sequence(), "\x1b[?2004l\x1b[>4m\x1b[<u");
    let mut stamps = vec![0, editor.modes_stamp()];
    for (variable, value) in [("enable-keypad", "on"), ("bell-style", "visible")] {
        editor.set(variable, value);
        editor.keys("\x07");
        stamps.push(editor.modes_stamp());
    }
    editor.set_prompt("\x1b[5 q> ");
    editor.keys("\x07");
    stamps.push(editor.modes_stamp());
    stamps.dedup();
    assert_eq!(stamps.len(), 5);
    let all = "\x1b[?2004l\x1b[?1l\x1b>\x1b[>4m\x1b[<u\x1b[?5l\x1b[0 q";
    assert_eq!(editor.reset_sequence(), all);
    editor.written();
    editor.release_terminal();
    assert_eq!((editor.written().as_str(), editor.modes_stamp()), (all, 0));
}

#[test]
fn held_frames_are_not_written_and_the_next_is_right() {
    let mut editor = editor();
    editor.keys("a");
    editor.written();
    editor.hold_frames(true);
    for keys in ["b", "\x0c", "\x07", "\x1b1\x0c", "\x0c", "c"] {
        editor.keys(keys);
    }
    assert_eq!(editor.written(), "");
    editor.hold_frames(false);
    editor.step();
    assert_eq!(editor.written(), format!("\x1b[1;1H{CLEAR}> abc"));
}

#[test]
fn a_line_that_ends_while_frames_are_held_is_written_and_not_cleared() {
    let mut editor = editor();
    editor.hold_frames(true);
    assert_eq!(editor.keys("\x0cabc\r"), line("abc"));
    assert!(editor.written().ends_with(&format!("{CLEAR}> abc\r\n")));
    editor.hold_frames(false);
    editor.begin("> ", "");
    editor.step();
    assert!(!editor.written().contains(CLEAR));
}

#[test]
fn output_is_handed_over_before_it_piles_up() {
    let mut editor = editor();
    editor.feed(&[&b"\x0c".repeat(MAX_OUTPUT / 2)[..], b"end\r"].concat());
    let mut clears = 0;
    let last = loop {
        let (event, written) = (editor.step().event, editor.written());
        assert!(written.len() < MAX_OUTPUT + 100);
        clears += written.matches(CLEAR).count();
        if event != Some(Event::Flush) {
            break event;
        }
    };
    assert_eq!((last, clears), (line("end"), MAX_OUTPUT / 2));
}

#[test]
fn appended_text_is_given_only_while_the_earlier_text_stands() {
    let mut editor = editor();
    editor.keys("old");
    editor.take_appended();
    editor.begin("> ", "é");
    for (keys, appended) in [
        ("a", Some("éa")),
        ("", Some("")),
        ("b\x01\x05c", Some("bc")),
        ("\x7fd", None),
        ("e", Some("e")),
        ("\x02f", None),
        ("\x05\x1f", None),
        ("\r", None),
    ] {
        editor.keys(keys);
        assert_eq!(editor.take_appended().as_deref(), appended, "{keys:?}");
    }
    editor.restart(secret());
    editor.keys("a");
    assert_eq!(editor.take_appended(), None);
}

#[test]
fn unfinished_input_is_given_back_once() {
    for unfinished in ["\x18", "\x1b", "\x1b[1;", "\x1b\x1b[", "\x1b[200~", "\x1b[200~b\rc\x1b[20"] {
        for cancels in [false, true] {
            let mut editor = editor();
            editor.keys(&format!("a{unfinished}"));
            if cancels {
                editor.cancel();
                editor.begin("> ", "a");
            }
            assert!(editor.has_typed_ahead());
            assert_eq!(editor.take_typed_ahead(), unfinished.as_bytes());
            assert!(!editor.has_typed_ahead());
            assert_eq!(editor.keys("e\r"), line("ae"));
        }
    }
}

#[test]
fn a_secret_gives_back_nothing_that_it_has_read() {
    let mut editor = Editor::with(secret());
    editor.keys("a\x1b[200~bc");
    assert_eq!(editor.take_typed_ahead(), b"\x1b[200~");
    editor.bind_to("jk", "kill-line");
    editor.keys("j");
    assert!(!editor.has_typed_ahead() && editor.take_typed_ahead().is_empty());
    assert_eq!(editor.keys("\r"), line("abcj"));

    editor.restart(secret());
    editor.keys("j");
    editor.cancel();
    editor.restart(Options::default());
    assert_eq!(editor.keys("\r"), line(""));
}
