//! Loan stories with the figures that Apache Fineract gives.

use std::process::Command;

use super::data;
use crate::harness::{Book, Engine, Process};

on_each_database! {
    #[ignore = "needs the conformance cases"]
    async fn every_story_gives_its_figures_and_leaves_a_sound_book(book) {
        // The rules are the same on each database, so the longer set runs on one.
        let folders = if book.engine == Engine::Sqlite { &["cases", "next/basics"][..] } else { &["cases"] };
        let mut runner = Command::new("python3");
        runner.arg(data("conformance/run.py")).arg(env!("CARGO_BIN_EXE_dayend")).args(folders.iter().map(|folder| data("conformance").join(folder)));
        Process::start(runner.args(["--database-url", &book.database.url])).wait().exits(0).says(" 0 failed");
        book.ok("verify");
    }
}
