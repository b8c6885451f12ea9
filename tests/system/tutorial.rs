//! The tutorial is run as it is written, and must print what it shows.

use crate::harness::{Book, Engine};

#[tokio::test(flavor = "multi_thread")]
async fn it_prints_what_it_shows() {
    let book = Book::blank(Engine::Sqlite).await.unwrap();
    let mut commands = 0;
    for block in include_str!("../../docs/tutorial.md").split("\n```").skip(1).step_by(2) {
        let (label, content) = block.split_once('\n').unwrap();
        if let Some(name) = label.strip_prefix("text ") {
            book.write(name, content);
        }
        for example in content.split("$ dayend ").skip(1) {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            let printed = book.run(command).stdout;
            // Three dots stand for what differs from run to run, or is left out.
            let mut rest = printed.as_str();
            for (index, part) in shown.trim_end().split("...").enumerate() {
                let at = rest.find(part).filter(|&at| index > 0 || at == 0);
                rest = &rest[at.unwrap_or_else(|| panic!("`dayend {command}` printed:\n{printed}")) + part.len()..];
            }
            assert!(
                shown.trim_end().ends_with("...") || rest.trim().is_empty(),
                "`dayend {command}` printed:\n{printed}"
            );
            commands += 1;
        }
    }
    assert!(commands > 10);
    book.ok("verify --all");
}
