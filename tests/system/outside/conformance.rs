//! Loan stories with the figures that Apache Fineract gives.

use std::process::Command;

use super::data;
use crate::harness::{Book, Engine, Process};

/// The stories whose figures dayend does not give. The list may only shrink.
const DIFFERENT: [&str; 1] = [
    // Its adjustment passes over a penalty that was added just before. In `accrual-activity/6b84bf` the same one pays
    // the penalty, and the two differ only in that this story sets the business date back.
    "charges/c187ac.json",
];

on_each_database! {
    #[ignore = "needs the conformance cases"]
    async fn every_story_gives_its_figures_and_leaves_a_sound_book(book) {
        // The rules are the same on each database, so the longer set runs on one.
        let folders = if book.engine == Engine::Sqlite { &["cases", "next/basics", "next/charges"][..] } else { &["cases", "next/charges"] };
        let mut runner = Command::new("python3");
        runner.arg(data("conformance/run.py")).arg(env!("CARGO_BIN_EXE_dayend")).args(folders.iter().map(|folder| data("conformance").join(folder)));
        let played = Process::start(runner.args(["--database-url", &book.database.url])).wait().says(" passed, ");
        let failed = played.stdout.lines().filter_map(|line| line.strip_prefix("FAIL ")?.split(':').next());
        assert_eq!(Vec::from_iter(failed), DIFFERENT, "{}", played.stdout);
        book.ok("verify");
    }
}
