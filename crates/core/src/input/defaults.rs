//! The default keymaps, as data. Each row is a command and the key sequences that run it.

use super::{CTRL_D, ESC, Mode};
use crate::commands::Command::{self, *};
use crate::variables::ViDialect;

const CTRL_X: u8 = 0x18;

type Rows = &'static [(Command, &'static [&'static str])];

/// Keys that mean the same in every mode, in all their common encodings.
const EVERY_MODE: Rows = &[
    (AcceptLine, &["\r", "\n"]),
    (AcceptLineNow, &["\x1b[13;5u", "\x1b[27;5;13~"]),
    (BackwardChar, &["\x1b[D", "\x1bOD"]),
    (BackwardKillWord, &["\x1b[3;3~"]),
    (BackwardWord, &["\x1b[1;3D", "\x1b[1;5D", "\x1bOd"]),
    (BeginningOfLine, &["\x1b[H", "\x1bOH", "\x1b[1~", "\x1b[7~"]),
    (BracketedPasteBegin, &["\x1b[200~"]),
    (DeleteChar, &["\x1b[3~"]),
    (EndOfLine, &["\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~"]),
    (ForwardChar, &["\x1b[C", "\x1bOC"]),
    (ForwardSearchHistory, &["\x13"]),
    (ForwardWord, &["\x1b[1;3C", "\x1b[1;5C", "\x1bOc"]),
    (HistorySearchBackward, &["\x1b[5~"]),
    (HistorySearchForward, &["\x1b[6~"]),
    (InsertNewline, &["\x1b[13;2u", "\x1b[27;2;13~"]),
    (Interrupt, &["\x03"]),
    (KillWord, &["\x1b[3;5~"]),
    (NextHistory, &["\x1b[B", "\x1bOB"]),
    (OverwriteMode, &["\x1b[2~"]),
    (PreviousHistory, &["\x1b[A", "\x1bOA"]),
    (QuotedInsert, &["\x16"]),
    (ReverseSearchHistory, &["\x12"]),
    (Suspend, &["\x1a"]),
    (TransposeChars, &["\x14"]),
    (UnixLineDiscard, &["\x15"]),
    (Yank, &["\x19"]),
];

const EMACS: Rows = &[
    (Abort, &["\x07", "\x18\x07", "\x1b\x07"]),
    (BackwardChar, &["\x02"]),
    (BackwardDeleteChar, &["\x08", "\x7f"]),
    (BackwardKillLine, &["\x18\x7f"]),
    (BackwardKillWord, &["\x1b\x08", "\x1b\x7f", "\x1b\x1b[3~"]),
    (BackwardWord, &["\x1bb", "\x1b\x1b[D"]),
    (BeginningOfHistory, &["\x1b<"]),
    (BeginningOfLine, &["\x01"]),
    (CallLastKbdMacro, &["\x18e"]),
    (CapitalizeWord, &["\x1bc"]),
    (CharacterSearch, &["\x1d"]),
    (CharacterSearchBackward, &["\x1b\x1d"]),
    (ClearDisplay, &["\x1b\x0c"]),
    (ClearScreen, &["\x0c"]),
    (Complete, &["\t", "\x1b\x1b"]),
    (DeleteChar, &["\x04"]),
    (DeleteHorizontalSpace, &["\x1b\\"]),
    (DigitArgument, &["\x1b-"]),
    (DowncaseWord, &["\x1bl"]),
    (EditAndExecuteCommand, &["\x18\x05"]),
    (EndKbdMacro, &["\x18)"]),
    (EndOfHistory, &["\x1b>"]),
    (EndOfLine, &["\x05"]),
    (ExchangePointAndMark, &["\x18\x18"]),
    (ExecuteNamedCommand, &["\x1bx"]),
    (ForwardChar, &["\x06"]),
    (ForwardWord, &["\x1bf", "\x1b\x1b[C"]),
    (InsertComment, &["\x1b#"]),
    (InsertCompletions, &["\x1b*"]),
    (InsertNewline, &["\x1b\r"]),
    (KillLine, &["\x0b"]),
    (KillWord, &["\x1bd"]),
    (MenuCompleteBackward, &["\x1b[Z"]),
    (NextHistory, &["\x0e"]),
    (NonIncrementalForwardSearchHistory, &["\x1bn"]),
    (NonIncrementalReverseSearchHistory, &["\x1bp"]),
    (OperateAndGetNext, &["\x0f"]),
    (PossibleCompletions, &["\x1b=", "\x1b?"]),
    (PreviousHistory, &["\x10"]),
    (QuotedInsert, &["\x11"]),
    (Redo, &["\x1e", "\x1b\x1f"]),
    (ReReadInitFile, &["\x18\x12"]),
    (RevertLine, &["\x1b\x12", "\x1br"]),
    (SelectBackwardChar, &["\x1b[1;2D", "\x1b[d"]),
    (SelectBackwardWord, &["\x1b[1;4D", "\x1b[1;6D"]),
    (SelectForwardChar, &["\x1b[1;2C", "\x1b[c"]),
    (SelectForwardWord, &["\x1b[1;4C", "\x1b[1;6C"]),
    (SelectNextLine, &["\x1b[1;2B", "\x1b[b"]),
    (SelectPreviousLine, &["\x1b[1;2A", "\x1b[a"]),
    (SelectToBeginningOfLine, &["\x1b[1;2H", "\x1b[7$"]),
    (SelectToEndOfLine, &["\x1b[1;2F", "\x1b[8$"]),
    (SetMark, &["\0", "\x1b "]),
    (StartKbdMacro, &["\x18("]),
    (TabInsert, &["\x1b\t"]),
    (TildeExpand, &["\x1b&", "\x1b~"]),
    (TransposeWords, &["\x1bt"]),
    (Undo, &["\x1f", "\x18\x15"]),
    (UnixWordRubout, &["\x17"]),
    (UpcaseWord, &["\x1bu"]),
    (ViEditingMode, &["\x1b\n"]),
    (YankLastArg, &["\x1b.", "\x1b_"]),
    (YankNthArg, &["\x1b\x19"]),
    (YankPop, &["\x1by"]),
];

const VI_INSERT: Rows = &[
    (BackwardDeleteChar, &["\x08", "\x7f"]),
    (Complete, &["\t"]),
    (MenuComplete, &["\x0e"]),
    (MenuCompleteBackward, &["\x10", "\x1b[Z"]),
    (ViEofMaybe, &["\x04"]),
    (ViMovementMode, &["\x1b"]),
    (ViUndo, &["\x1f"]),
    (ViUnixWordRubout, &["\x17"]),
];

const VI_COMMAND: Rows = &[
    (Abort, &["\x07"]),
    (BackwardChar, &["h", "\x08"]),
    (BeginningOfLine, &["0"]),
    (ClearScreen, &["\x0c"]),
    (DoNothing, &["\x1b"]),
    (EditAndExecuteCommand, &["v"]),
    (EmacsEditingMode, &["\x05"]),
    (EndOfLine, &["$"]),
    (ForwardChar, &["l", " "]),
    (InsertComment, &["#"]),
    (KillLine, &["\x0b"]),
    (NextHistory, &["j", "+", "\x0e"]),
    (PreviousHistory, &["k", "-", "\x10"]),
    (QuotedInsert, &["\x11"]),
    (RevertLine, &["U"]),
    (ViAppendEol, &["A"]),
    (ViAppendMode, &["a"]),
    (ViArgDigit, &["1", "2", "3", "4", "5", "6", "7", "8", "9"]),
    (ViChangeCase, &["~"]),
    (ViChangeChar, &["r"]),
    (ViChangeTo, &["c", "C"]),
    (ViCharSearch, &["f", "F", "t", "T", ";", ","]),
    (ViColumn, &["|"]),
    (ViComplete, &["*", "=", "\\"]),
    (ViDelete, &["x"]),
    (ViDeleteTo, &["d", "D"]),
    (ViEndWord, &["e", "E"]),
    (ViEofMaybe, &["\x04"]),
    (ViFetchHistory, &["G"]),
    (ViFirstPrint, &["^"]),
    (ViGotoMark, &["`"]),
    (ViInsertBeg, &["I"]),
    (ViInsertionMode, &["i"]),
    (ViJoinLines, &["J"]),
    (ViMatch, &["%"]),
    (ViNextWord, &["w", "W"]),
    (ViPrevWord, &["b", "B"]),
    (ViPut, &["p", "P"]),
    (ViRedo, &["."]),
    (ViReplace, &["R"]),
    (ViRubout, &["X"]),
    (ViSearch, &["/", "?"]),
    (ViSearchAgain, &["n", "N"]),
    (ViSetMark, &["m"]),
    (ViSubst, &["s", "S"]),
    (ViTildeExpand, &["&"]),
    (ViUndo, &["u", "\x1f"]),
    (ViUnixWordRubout, &["\x17"]),
    (ViYankArg, &["_"]),
    (ViYankTo, &["y", "Y"]),
];

/// Vim's keys that GNU Readline leaves free. Both dialects have them.
const VI_COMMAND_FROM_VIM: Rows = &[
    (BackwardChar, &["\x7f"]),
    (BeginningOfLine, &["g0"]),
    (EndOfLine, &["g$"]),
    (NextHistory, &["gj"]),
    (PreviousHistory, &["gk"]),
    (ViChangeCaseTo, &["g~"]),
    (ViDedentTo, &["<"]),
    (ViDowncaseTo, &["gu"]),
    (ViFirstLine, &["gg"]),
    (ViFirstPrint, &["g^"]),
    (ViGotoMarkLine, &["'"]),
    (ViIndentTo, &[">"]),
    (ViJoinLinesAsIs, &["gJ"]),
    (ViLastPrint, &["g_"]),
    (ViNextParagraph, &["}"]),
    (ViOpenLineAbove, &["O"]),
    (ViOpenLineBelow, &["o"]),
    (ViPlayMacro, &["@"]),
    (ViPrevEndWord, &["ge", "gE"]),
    (ViPrevParagraph, &["{"]),
    (ViRecordMacro, &["q"]),
    (ViReselect, &["gv"]),
    (ViSetRegister, &["\""]),
    (ViUpcaseTo, &["gU"]),
    (ViVisualLineMode, &["V"]),
];

/// The keys that the vim dialect takes from GNU Readline.
const VIM_COMMAND: Rows = &[
    (DoNothing, &["\x04", "\x05"]),
    (EditAndExecuteCommand, &["\x18\x05"]),
    (Redo, &["\x12"]),
    (ViCurrentLine, &["_"]),
    (ViLastLine, &["G"]),
    (ViVisualMode, &["v"]),
];

const VIM_INSERT: Rows =
    &[(EditAndExecuteCommand, &["\x18\x05"]), (ViDedentTo, &["\x04"]), (ViIndentTo, &["\x14"])];

/// The commands that node:readline has keys for.
const BASIC: &[Command] = &[
    AcceptLine,
    BackwardChar,
    BackwardDeleteChar,
    BackwardKillWord,
    BackwardWord,
    BeginningOfLine,
    BracketedPasteBegin,
    ClearScreen,
    Complete,
    DeleteChar,
    EndOfLine,
    ForwardChar,
    ForwardWord,
    Interrupt,
    KillLine,
    KillWord,
    NextHistory,
    PreviousHistory,
    Redo,
    Suspend,
    Undo,
    UnixLineDiscard,
    UnixWordRubout,
    Yank,
    YankPop,
];

/// Which of the default bindings are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defaults {
    All,
    /// vi's own keys, and of the rest only those that a user of node:readline expects.
    Basic,
}

/// Calls `bind` with each default binding of `mode`. A later one overrides an earlier one.
pub fn each(mode: Mode, dialect: ViDialect, wanted: Defaults, mut bind: impl FnMut(&[u8], Command)) {
    if mode != Mode::ViCommand {
        (b' '..=b'~').for_each(|key| bind(&[key], SelfInsert));
    }
    let mut bind_if_wanted = |keys: &[u8], command| {
        let has_prefix_key = matches!(keys, [CTRL_X, ..] | [ESC, ESC, ..]);
        if wanted == Defaults::All || (BASIC.contains(&command) && !has_prefix_key) {
            bind(keys, command);
        }
    };
    match mode {
        Mode::Emacs => {
            (b'0'..=b'9').for_each(|digit| bind_if_wanted(&[ESC, digit], DigitArgument));
            (b'A'..=b'Z').for_each(|letter| bind_if_wanted(&[CTRL_X, letter], DoLowercaseVersion));
            // ESC O is left alone: it opens the SS3 sequences.
            (b'A'..=b'Z')
                .filter(|&key| key != b'O')
                .for_each(|letter| bind_if_wanted(&[ESC, letter], DoLowercaseVersion));
        }
        Mode::ViInsert => (1..b' ')
            .filter(|&key| key != CTRL_X || dialect != ViDialect::Vim)
            .for_each(|key| bind_if_wanted(&[key], SelfInsert)),
        Mode::ViCommand => {}
    }
    each_in(EVERY_MODE, &mut bind_if_wanted);
    match mode {
        Mode::Emacs => each_in(EMACS, bind_if_wanted),
        Mode::ViInsert => each_in(VI_INSERT, &mut bind),
        Mode::ViCommand => [VI_COMMAND, VI_COMMAND_FROM_VIM].iter().for_each(|rows| each_in(rows, &mut bind)),
    }
    match (dialect, mode) {
        (ViDialect::Vim, Mode::ViInsert) if wanted == Defaults::All => each_in(VIM_INSERT, &mut bind),
        (ViDialect::Vim, Mode::ViCommand) => each_in(VIM_COMMAND, &mut bind),
        _ => {}
    }
    // vi's would accept the line behind the back of a program that takes the key to delete a character.
    if wanted == Defaults::Basic {
        bind(&[CTRL_D], DeleteChar);
    }
}

/// The longer sequences of vi's command mode that start with `prefix`.
pub fn vi_sequences_after(prefix: &[u8]) -> impl Iterator<Item = &'static [u8]> {
    let all = VI_COMMAND_FROM_VIM.iter().flat_map(|(_, sequences)| *sequences).map(|keys| keys.as_bytes());
    all.filter(move |keys| keys.len() > prefix.len() && keys.starts_with(prefix))
}

fn each_in(rows: Rows, mut bind: impl FnMut(&[u8], Command)) {
    for (command, sequences) in rows {
        sequences.iter().for_each(|keys| bind(keys.as_bytes(), *command));
    }
}
