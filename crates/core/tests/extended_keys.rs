//! With extended keys on, a key does what it does with them off.

use keyline_core::{Editor, KeymapName, Mode, Size, TerminalKind};

const SHIFT: u32 = 1;
const ALT: u32 = 2;
const CTRL: u32 = 4;
const LOCKS: u32 = 64 | 128;

fn editor() -> Editor {
    Editor::new(TerminalKind::default(), Size::new(80, 24))
}

/// The sequences that `bytes` are matched as. A control sequence that is not bound does nothing, and is left out.
fn matched(mode: Mode, bytes: &str) -> Vec<String> {
    let (mut editor, mut sequences) = (editor(), Vec::new());
    editor.feed(bytes.as_bytes());
    editor.time_out();
    while let Some((keys, binding)) = editor.identify_keys(KeymapName::of(mode)) {
        if binding.is_some() || !keys.starts_with(b"\x1b[") {
            sequences.push(String::from_utf8_lossy(keys).into());
        }
    }
    sequences
}

/// What quoted-insert makes of `bytes`, if it takes each character.
fn quoted(bytes: &str) -> String {
    let mut editor = editor();
    editor.begin("", "");
    editor.feed(format!("\x1b-99\x16{bytes}").as_bytes());
    editor.time_out();
    editor.step();
    editor.line().into()
}

fn unescape(field: &str) -> String {
    let escaped = (0..=b' ').chain([0x7f, b'\\']);
    escaped.fold(field.replace("\\e", "\x1b"), |text, byte| {
        text.replace(&format!("\\x{byte:02x}"), &char::from(byte).to_string())
    })
}

#[track_caller]
fn assert_same_key(code: &str, legacy: &str) {
    assert_eq!(quoted(code), quoted(legacy), "{code:?}, quoted");
    for mode in [Mode::Emacs, Mode::ViInsert] {
        assert_eq!(matched(mode, code), matched(mode, legacy), "{code:?} in {mode:?}");
    }
}

#[test]
fn every_key_that_kitty_encodes_is_its_legacy_key() {
    for row in include_str!("kitty-keys.tsv").lines().skip(1) {
        let fields: Vec<_> = row.split('\t').map(unescape).collect();
        let [key, modifiers, legacy, asked_for, with_all_flags] = &fields[..] else { panic!("{row}") };
        let modifiers: u32 = modifiers.parse().expect("a number");
        let is_chord_as_text = modifiers & CTRL != 0 && !legacy.contains(char::is_control);
        let expected = match legacy.as_str() {
            "\r" if modifiers == SHIFT => "\x1b[13;2u",
            "\r" if key.ends_with("ENTER") && modifiers & !LOCKS == CTRL => "\x1b[13;5u",
            "-" if is_chord_as_text => "\x1f",
            _ if is_chord_as_text => "",
            legacy => legacy,
        };
        println!("{key} with {modifiers}");
        assert_same_key(asked_for, expected);
        assert_same_key(with_all_flags, expected);
    }
}

// The tables below are those of the protocol's specification.

/// Every way to send the key `code` with these modifiers.
fn codes(code: u32, modifiers: u32) -> Vec<String> {
    let mut codes = vec![format!("\x1b[27;{};{code}~", modifiers + 1)];
    for locks in [0, 64, 128, 192] {
        let field = modifiers + locks + 1;
        codes.extend(["", ":1", ":2"].map(|event| format!("\x1b[{code};{field}{event}u")));
    }
    codes
}

#[test]
fn control_maps_ascii_keys() {
    let symbols =
        " /2345678?@[\\]^_~".chars().zip([0, 31, 0, 27, 28, 29, 30, 31, 127, 127, 0, 27, 28, 29, 30, 31, 30]);
    for (key, byte) in symbols.chain(('a'..='z').zip(1..)) {
        let control = char::from_u32(byte).expect("ASCII");
        codes(key.into(), CTRL).iter().for_each(|code| assert_eq!(quoted(code), control.to_string()));
        codes(key.into(), CTRL | ALT)
            .iter()
            .for_each(|code| assert_eq!(quoted(code), format!("\x1b{control}")));
    }
}

#[test]
fn enter_escape_backspace_tab_and_space_have_their_own_forms() {
    let modifiers = [0, CTRL, ALT, SHIFT, CTRL | SHIFT, ALT | SHIFT, CTRL | ALT];
    for (key, forms) in [
        (13, ["\r", "\r", "\x1b\r", "\r", "\r", "\x1b\r", "\x1b\r"]),
        (27, ["\x1b", "\x1b", "\x1b\x1b", "\x1b", "\x1b", "\x1b\x1b", "\x1b\x1b"]),
        (127, ["\x7f", "\x08", "\x1b\x7f", "\x7f", "\x08", "\x1b\x7f", "\x1b\x08"]),
        (9, ["\t", "\t", "\x1b\t", "\x1b[Z", "\x1b[Z", "\x1b\x1b[Z", "\x1b\t"]),
        (32, [" ", "\0", "\x1b ", " ", "\0", "\x1b ", "\x1b\0"]),
    ] {
        for (modifiers, form) in modifiers.into_iter().zip(forms) {
            codes(key, modifiers).iter().for_each(|code| assert_eq!(quoted(code), form, "{code:?}"));
        }
    }
}

#[test]
fn function_keys_have_several_codes() {
    for (code, legacy) in [
        ("\x1b[P", "\x1bOP"),
        ("\x1b[11~", "\x1bOP"),
        ("\x1b[12;129~", "\x1bOQ"),
        ("\x1b[13~", "\x1bOR"),
        ("\x1b[13;5~", "\x1b[1;5R"),
        ("\x1b[1;1:2S", "\x1bOS"),
        ("\x1b[57427~", "\x1b[E"),
        ("\x1b[3;133:1~", "\x1b[3;5~"),
    ] {
        assert_eq!(quoted(code), legacy);
    }
}

#[test]
fn releases_and_keys_that_legacy_terminals_lack_do_nothing() {
    let lacking = (57358..=57362).chain(57376..=57398).chain(57428..=57454).flat_map(|code| codes(code, 0));
    let others =
        ["\x1b[97;5:3u", "\x1b[1;1:3A", "\x1b[3;1:3~", "\x1b[97;9;97u", "\x1b[27;5;1084~", "\x1b[1084;5u"];
    lacking.chain(others.map(String::from)).for_each(|code| assert_same_key(&code, ""));
}

#[test]
fn a_key_types_its_text() {
    for (code, text) in [
        ("\x1b[97;2;65u", "A"),
        ("\x1b[97;;229u", "å"),
        ("\x1b[0;;101:769u", "e\u{301}"),
        ("\x1b[97;65u", "A"),
        ("\x1b[27;2;33~", "!"),
        ("\x1b[27;4;60~", "\x1b<"),
        ("\x1b[27;6;95~", "\x1f"),
        ("\x1b[27;3;1084~", "\x1bм"),
    ] {
        assert_same_key(code, text);
    }
}
