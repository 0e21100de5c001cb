mod subject;

use rustyline::{Config, DefaultEditor};

fn main() -> subject::Result<()> {
    let config = Config::builder().max_history_size(usize::MAX)?.auto_add_history(true).build();
    let mut editor = DefaultEditor::with_config(config)?;
    if let Ok(file) = std::env::var("HISTORY") {
        editor.load_history(&file)?;
    }
    subject::run(|| Ok(editor.readline("ready> ")?))
}
