//! Loan stories with the figures that Apache Fineract gives, where they are at hand.

use std::path::Path;
use std::process::Command;

use crate::harness::{Book, Process, leave_out};

const RUNNER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/conformance/run.py");

on_each_database! {
    async fn every_story_gives_its_figures_and_leaves_a_sound_book(book) {
        if !Path::new(RUNNER).exists() {
            return leave_out("the conformance cases are not here");
        }
        let mut runner = Command::new("python3");
        runner.args([RUNNER, env!("CARGO_BIN_EXE_dayend"), "--database-url", &book.database.url]);
        Process::start(&mut runner).wait().exits(0).says(" 0 failed");
        book.ok("verify");
    }
}
