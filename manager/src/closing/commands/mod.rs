pub mod close;
mod rehearsal;

use dayend_batch::StepTally;
use rust_decimal::Decimal;

use crate::plumbing::cli::{Page, amounts, duration, row, unless_zero};

pub fn step_table(page: &mut Page, steps: &[StepTally]) {
    let rows = steps.iter().map(|step| {
        let time = duration(Decimal::from(step.micros) / Decimal::from(1_000_000));
        row![step.name, unless_zero(step.postings), amounts(&step.amounts), unless_zero(step.events), time]
    });
    page.table(["Step", ">Postings", ">Amount", ">Events", ">Time"], rows);
}
