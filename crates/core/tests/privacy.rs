//! Secrets, and lines that the program draws or hides.

mod keys;

use keyline_core::{Candidate, Editor, Event, Offer, Options};
use keys::{Keys, line, secret};

fn hidden() -> Options {
    Options { is_hidden: true, ..Options::default() }
}

#[test]
fn in_a_secret_a_key_does_what_it_did_before_a_command_of_the_program_took_it() {
    let mut editor = Editor::with(secret());
    editor.define_command("own");
    editor.bind_to("%", "\"}é\"");
    for keys in ["}", "\r", "é", "ab", "%", "\x1bb"] {
        editor.bind_to(keys, "own");
    }
    assert_eq!(editor.keys("}é%ab\x1bB-\r"), line("}é}-éab"));
    editor.restart(Options::default());
    assert_eq!(editor.keys("}"), Some(Event::Command { name: "own".into(), count: 1 }));
}

#[test]
fn in_a_hidden_line_keys_that_node_lacks_do_nothing_and_swallow_nothing() {
    let controls =
        ["\x14", "\x12", "\x13", "\x18", "\x16", "\x11", "\x1d", "\x0f", "\x07", "\x1b[2~", "\x1b[5~"];
    let metas = "tuclx#p3-<.r\x1b".chars().map(|key| format!("\x1b{key}"));
    for key in controls.map(String::from).into_iter().chain(metas) {
        let mut editor = Editor::with(hidden());
        editor.history_mut().push("ab c entry");
        assert_eq!(editor.keys(&format!("ab cD\x02{key}e(\r")), line("ab ce(D"), "{key:?}");
    }
}

#[test]
fn in_a_hidden_line_a_stray_prefix_swallows_nothing() {
    let mut editor = Editor::with(hidden());
    editor.bind_to("\x18t", "transpose-chars");
    editor.keys("\x18a\x1b");
    editor.time_out();
    editor.step();
    assert_eq!(editor.keys("bc\x18t\r"), line("acb"));
}

#[test]
fn in_a_hidden_line_no_binding_starts_something_unseen() {
    for command in [
        "reverse-search-history",
        "non-incremental-forward-search-history",
        "vi-search",
        "execute-named-command",
        "edit-and-execute-command",
        "dump-variables",
    ] {
        let mut editor = Editor::with(hidden());
        editor.bind_to("\x0f", command);
        assert_eq!(editor.keys("ab\x0fcd\r"), line("abcd"), "{command}");
        assert_eq!(editor.written(), "> abcd\r\n");
    }
}

#[test]
fn in_a_hidden_line_vi_keys_work() {
    let mut editor = Editor::with(hidden());
    editor.set("editing-mode", "vi");
    assert_eq!(editor.keys("one\x14\x12 two\x1bv/0dw$p\r"), line("twoone "));
}

#[test]
fn in_a_hidden_line_a_long_list_asks_nothing() {
    let mut editor = Editor::with(Options { completes: true, ..hidden() });
    editor.set("show-all-if-ambiguous", "on");
    editor.keys("a\t");
    let candidates = (0..500).map(|number| Candidate { text: format!("a{number}"), ..Candidate::default() });
    editor.offer(Offer { candidates: candidates.collect(), ..Offer::default() });
    assert_eq!(editor.keys("ny\r"), line("any"));
}

#[test]
fn a_line_that_becomes_hidden_leaves_its_search() {
    let mut editor = Editor::with(Options::default());
    editor.keys("a\x12");
    editor.set_options(hidden());
    assert_eq!(editor.keys("b\r"), line("ab"));
}

#[test]
fn nothing_typed_in_a_secret_or_a_hidden_line_comes_back() {
    for (mode, before, typed, after, expected) in [
        ("emacs", "old\x15", "pass\x17word\x15", "\x19\x1by\x1by", "old"),
        ("emacs", "\x18(old\x18)\x18(", "pass", "\x18)\x18e", "old"),
        ("emacs", "", "\x1cpass\x1d", "\x18e", ""),
        ("emacs", "", "\x10pass\x0e", "\x10", "entry"),
        ("vi", "old\x1bdd", "pass\x1b0dw", "\x1bp", "old"),
        ("vi", "old\x1b0", "pass\x1b0", "\x1c", "old"),
        ("vi", "old\x1b0\"aD", "pass\x1b0\"aD", "\x1b\"ap", "old"),
        ("vi", "old\x1b0D", "pass\x1b0y$x", "\x1b\"0p\"-p", "old"),
        ("vi", "\x1bqa", "pass", "\x1bq\x07\"ap", ""),
        ("vi", "a\x1bAb", "p\x1bAass", "c\x1b.", "cb"),
        ("vi", "", "pass\x1b0fs", "as\x1b0;x", "s"),
    ] {
        for options in [secret(), hidden()] {
            let mut editor = Editor::with(Options::default());
            editor.history_mut().push("entry");
            editor.bind_to("\x1c", "start-kbd-macro");
            editor.bind_to("\x1d", "end-kbd-macro");
            editor.set("editing-mode", mode);
            if mode == "vi" {
                // Unlike ESC, this does not end an insertion, which `.` would then repeat.
                editor.bind_to("\x1c", "vi-redo");
            }
            for (options, keys) in [(Options::default(), before), (options, typed)] {
                editor.restart(options);
                assert!(matches!(editor.keys(&format!("{keys}\r")), Some(Event::Line(_))));
            }
            editor.restart(Options::default());
            assert_eq!(editor.keys(&format!("{after}\r")), line(expected), "{typed:?}");
        }
    }
}
