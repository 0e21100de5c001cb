//! What a Windows console's key records are taken for.

use keyline_core::KeyRecord;

/// `modifiers` has a letter for each of Shift, Alt and Ctrl, and `E` for a key outside the numeric keypad.
fn press(modifiers: &str, virtual_key: u16, unit: u16) -> KeyRecord {
    let [shift, alt, ctrl, is_enhanced] = ['S', 'A', 'C', 'E'].map(|letter| modifiers.contains(letter));
    KeyRecord { is_down: true, repeat_count: 1, virtual_key, unit, shift, alt, ctrl, is_enhanced }
}

fn release(virtual_key: u16, unit: u16) -> KeyRecord {
    KeyRecord { is_down: false, ..press("", virtual_key, unit) }
}

fn text(records: &[KeyRecord]) -> String {
    String::from_utf16_lossy(&records.iter().flat_map(|record| record.units()).collect::<Vec<_>>())
}

#[test]
fn a_key_is_what_xterm_sends_for_it() {
    for (name, record, sent) in [
        ("a", press("", 0x41, 0x61), "a"),
        ("Alt+b", press("A", 0x42, 0x62), "\x1bb"),
        ("Ctrl+Alt+h", press("CA", 0x48, 0), "\x1b\x08"),
        ("AltGr+q on a German keyboard", press("CA", 0x51, 0x40), "@"),
        ("Ctrl+@", press("CS", 0x32, 0), "\0"),
        ("Ctrl+Space", press("C", 0x20, 0x20), "\0"),
        ("Shift alone", press("S", 0x10, 0), ""),
        ("a dead key", press("", 0xdd, 0), ""),
        ("Backspace", press("", 0x08, 0x08), "\x7f"),
        ("Ctrl+Backspace", press("C", 0x08, 0x7f), "\x08"),
        ("Enter", press("", 0x0d, 0x0d), "\r"),
        ("Shift+Enter", press("S", 0x0d, 0x0d), "\x1b[13;2u"),
        ("Shift+Tab", press("S", 0x09, 0x09), "\x1b[Z"),
        ("Left", press("E", 0x25, 0), "\x1b[D"),
        ("Alt+Up", press("AE", 0x26, 0), "\x1b[1;3A"),
        ("Ctrl+Shift+End", press("CSE", 0x23, 0), "\x1b[1;6F"),
        ("Delete", press("E", 0x2e, 0), "\x1b[3~"),
        ("F1", press("", 0x70, 0), "\x1bOP"),
        ("F12", press("", 0x7b, 0), "\x1b[24~"),
    ] {
        assert_eq!(text(&[record, KeyRecord { is_down: false, ..record }]), sent, "{name}");
    }
}

#[test]
fn virtual_terminal_input_passes_as_it_is() {
    let sent = "\x1b[200~é\0😀\r\x08\x1b[201~";
    assert_eq!(text(&sent.encode_utf16().map(|unit| press("", 0, unit)).collect::<Vec<_>>()), sent);
}

#[test]
fn a_held_key_repeats() {
    assert_eq!(text(&[KeyRecord { repeat_count: 3, ..press("E", 0x27, 0) }]), "\x1b[C\x1b[C\x1b[C");
}

#[test]
fn a_character_typed_by_its_number_comes_when_alt_is_released() {
    let digits = [press("A", 0x12, 0), press("A", 0x23, 0), press("A", 0x22, 0), press("A", 0x60, 0)];
    assert_eq!(text(&[&digits[..], &[release(0x12, 0xe9)]].concat()), "é");
    assert_eq!(text(&[release(0x12, 0xd83d), release(0x12, 0xde00)]), "😀");
}
