//! Loan stories with the figures that Apache Fineract gives.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;

use super::data;
use crate::harness::{Book, Engine, Process};

/// The stories whose figures dayend does not give. The list may only shrink.
const DIFFERENT: [&str; 7] = [
    // Its last installment is planned with the rounding's remainder, and prepaid at that. In
    // `charge-off/eacbd4` the last one is prepaid at the ordinary amount, as here.
    "charge-off/3832ab.json",
    // Its write-off brings back interest that the charge-off before it has taken off the schedule, and credits more
    // to the charged-off income than was ever debited there.
    "charge-off/9f4b26.json",
    // Its adjustment passes over a penalty that was added just before. In `accrual-activity/6b84bf` the same one pays
    // the penalty, and the two differ only in that this story sets the business date back.
    "charges/c187ac.json",
    // After its pay-off is reversed, it keeps as income interest that is neither earned nor paid.
    "terms/7b96c3.json",
    // After its disbursement is undone, it has the same fee as 1.40 in the schedule and as 2.00 among the charges.
    "tranches/7be29a.json",
    // A tranche after a refund that became principal: its installment of 22.27 follows from no rule that is known.
    "tranches/b6b238.json",
    // Its first night accrues on a recalculation that comes later in the chain, and a tranche then rewrites that accrual.
    "tranches/ba3a33.json",
];
const GROUPS: [&str; 7] =
    ["cases", "next/basics", "next/charges", "next/terms", "next/tranches", "next/refunds", "next/charge-off"];
/// The rules are the same on each database, so the servers play one story in so many, unless
/// `DAYEND_TEST_EVERY_STORY` is set.
const SAMPLE: usize = 5;

fn stories(engine: Engine) -> Vec<PathBuf> {
    let folders = GROUPS.iter().map(|group| std::fs::read_dir(data("conformance").join(group)).unwrap());
    let mut all = Vec::from_iter(folders.flatten().map(|entry| entry.unwrap().path()));
    all.sort();
    let plays_all = engine == Engine::Sqlite || std::env::var_os("DAYEND_TEST_EVERY_STORY").is_some();
    all.into_iter().step_by(if plays_all { 1 } else { SAMPLE }).collect()
}

on_each_database! {
    #[ignore = "needs the conformance cases"]
    async fn every_story_gives_its_figures_and_leaves_a_sound_book(book) {
        let (stories, mut runner) = (stories(book.engine), Command::new("python3"));
        runner.arg(data("conformance/run.py")).arg(env!("CARGO_BIN_EXE_dayend")).args(&stories);
        let played = Process::start(runner.args(["--database-url", &book.database.url])).wait().says(" passed, ");
        let failed = played.stdout.lines().filter_map(|line| line.strip_prefix("FAIL ")?.split(':').next());
        let expected = DIFFERENT.into_iter().filter(|different| stories.iter().any(|story| story.ends_with(different)));
        assert_eq!(BTreeSet::from_iter(failed), expected.collect(), "{}", played.stdout);
        book.ok("verify");
    }
}
