//! Loan stories with the figures that Apache Fineract gives.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;

use super::data;
use crate::harness::{Book, Engine};

/// The stories whose figures dayend does not give. The list may only shrink.
const DIFFERENT: [&str; 22] = [
    // Its refunds prepay installments from the end, and it books their interest in other periods than its neighbours do.
    "accrual-activity/b17e11.json",
    // A refund of an overpayment has become principal, and it charges more interest than the balance has earned.
    "accrual-activity/cf09b5.json",
    // A backdated fee adds interest after maturity, and it does not accrue that. Entered on its date, it would be.
    "capitalized-income/447f90.json",
    // Its write-off brings back interest that the charge-off before it has taken off the schedule, and credits more
    // to the charged-off income than was ever debited there.
    "charge-off/9f4b26.json",
    // Its adjustment passes over a penalty that was added just before. In `accrual-activity/6b84bf` the same one pays
    // the penalty, and the two differ only in that this story sets the business date back.
    "charges/c187ac.json",
    // In these five, interest that was charged back is income a second time once it has moved to new installments.
    // It would stay in the receivables after the loan is paid.
    "re-age/130118.json",
    "re-age/7880c8.json",
    "re-age/844abf.json",
    "re-age/adae5c.json",
    "re-age/f2d8d5.json",
    // Its preview leaves a chargeback out of one row's balance, so that the balances do not follow from each other.
    "re-age/2e6cf5.json",
    // A loan whose interest a re-age has stopped goes on earning until the next re-age.
    "re-age/71bffd.json",
    // Extra terms that were agreed before a backdated re-age are added to that re-age's installments too.
    "re-age/98cb71.json",
    // All its figures match, but an accrual activity that has moved is not marked as a replacement.
    "re-age/b584c0.json",
    // In these two, 0.03 of interest is due on 7 November, and is gone on the 10th without having been paid.
    "reschedule/0b8987.json",
    "reschedule/db64e2.json",
    // Its installments come to 981.58 of the 1,001.00 that were lent.
    "reschedule/735aea.json",
    // After a second change of the rate, a payment brings the first one back.
    "reschedule/aadf80.json",
    // After its pay-off is reversed, it keeps as income interest that is neither earned nor paid.
    "terms/7b96c3.json",
    // After its disbursement is undone, it has the same fee as 1.40 in the schedule and as 2.00 among the charges.
    "tranches/7be29a.json",
    // A tranche after a refund that became principal: its installment of 22.27 follows from no rule that is known.
    "tranches/b6b238.json",
    // Its first night accrues on a recalculation that comes later in the chain, and a tranche then rewrites that accrual.
    "tranches/ba3a33.json",
];
/// Unless `DAYEND_TEST_EVERY_STORY` is set, SQLite and each server play one story in so many.
const SAMPLE: [usize; 2] = [4, 24];

fn stories(engine: Engine) -> Vec<PathBuf> {
    let within = |folder: PathBuf| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let groups = ["cases", "next"].into_iter().flat_map(|part| within(data("conformance").join(part)));
    let mut all = Vec::from_iter(groups.flat_map(within));
    all.sort();
    let plays_all = std::env::var_os("DAYEND_TEST_EVERY_STORY").is_some();
    all.into_iter().step_by(if plays_all { 1 } else { SAMPLE[usize::from(engine != Engine::Sqlite)] }).collect()
}

fn play(book: &Book, stories: &[PathBuf]) {
    let mut runner = Command::new("python3");
    runner.arg(data("conformance/run.py")).arg(env!("CARGO_BIN_EXE_dayend")).args(stories);
    let played = runner.args(["--database-url", &book.database.url]).output().unwrap();
    let said = String::from_utf8_lossy(&played.stdout);
    assert!(said.contains(" passed, "), "{played:?}");
    let failed = said.lines().filter_map(|line| line.strip_prefix("FAIL ")?.split(':').next());
    let expected = DIFFERENT.into_iter().filter(|different| stories.iter().any(|story| story.ends_with(different)));
    assert_eq!(BTreeSet::from_iter(failed), expected.collect(), "{said}");
    book.ok("verify");
}

on_each_database! {
    #[ignore = "needs the conformance cases"]
    async fn every_story_gives_its_figures_and_leaves_a_sound_book(book) {
        // Two books keep two cores busy.
        let (stories, other) = (stories(book.engine), Book::on(book.engine).await.unwrap());
        let (first, second) = stories.split_at(stories.len() / 2);
        std::thread::scope(|scope| {
            scope.spawn(|| play(&other, second));
            play(book, first);
        });
    }
}
