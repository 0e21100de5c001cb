mod subject;

use reedline::{DefaultPrompt, DefaultPromptSegment, FileBackedHistory, Reedline, Signal};

fn main() -> subject::Result<()> {
    let mut editor = Reedline::create().use_bracketed_paste(true).with_ansi_colors(false);
    if let Ok(file) = std::env::var("HISTORY") {
        editor = editor.with_history(Box::new(FileBackedHistory::with_file(2_000_000, file.into())?));
    }
    let prompt =
        DefaultPrompt::new(DefaultPromptSegment::Basic("ready> ".into()), DefaultPromptSegment::Empty);
    subject::run(|| match editor.read_line(&prompt)? {
        Signal::Success(line) => Ok(line),
        _ => Err("input ended".into()),
    })
}
