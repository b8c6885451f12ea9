//! The flags and the report of `close --dry-run`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use dayend_worker::internal::{LoanResult, RangeMove};
use rust_decimal::Decimal;

use super::step_table;
use crate::closing::rehearsal::Proposal;
use crate::closing::summary::{Expectation, Rehearsal};
use crate::plumbing::Result;
use crate::plumbing::cli::{Page, Present, count, number, optional, read_settings, row, unless_zero};
use crate::plumbing::shapes::pair;

#[derive(clap::Args)]
#[command(next_help_heading = "Comparing a dry run with today's chain and settings")]
pub struct Proposed {
    /// Another chain
    #[arg(long, value_name = "STEP,...", value_delimiter = ',', requires = "dry_run")]
    chain: Option<Vec<String>>,
    /// Another value for one of the settings that `dayend steps` lists
    #[arg(long, value_name = "NAME=NUMBER", value_parser = numbered, requires = "dry_run")]
    setting: Vec<(String, u32)>,
    /// Other settings for a step, from a JSON file
    #[arg(long, value_name = "STEP=FILE", value_parser = pair, requires = "dry_run")]
    step_settings: Vec<(String, String)>,
}

fn numbered(text: &str) -> Result<(String, u32), &'static str> {
    let (name, value) = pair(text)?;
    Ok((name, value.parse().map_err(|_| "needs a whole number after the equals sign")?))
}

impl Proposed {
    pub fn read(self) -> Result<Proposal> {
        let step_settings =
            self.step_settings.into_iter().map(|(step, file)| Ok((step, read_settings(Path::new(&file))?)));
        Ok(Proposal {
            chain: self.chain,
            settings: self.setting.into_iter().collect(),
            step_settings: step_settings.collect::<Result<_>>()?,
        })
    }
}

impl Present for Rehearsal {
    fn present(&self, page: &mut Page) {
        page.gap();
        match &self.proposed {
            Some(proposed) => self.compare(proposed, page),
            None => alone(&self.current, page),
        }
        let asked_for = self.proposed.as_ref().unwrap_or(&self.current);
        if !asked_for.first_set_aside.is_empty() {
            page.heading(format!("{} would be set aside:", count(asked_for.set_aside, "loan")));
            let rows =
                asked_for.first_set_aside.iter().map(|loan| row![loan.loan_id, loan.date, loan.step, loan.error]);
            page.table([">Loan", "Date", "Step", "Error"], rows);
        }
        let left_out = BTreeSet::from_iter(self.current.left_out.iter().chain(&asked_for.left_out).map(String::as_str));
        if !left_out.is_empty() {
            page.heading(format!("Left out, as not safe to rehearse: {}.", Vec::from_iter(left_out).join(", ")));
        }
    }
}

fn alone(expected: &Expectation, page: &mut Page) {
    page.table(
        ["", ">"],
        [row!["Loans closed", number(expected.closed)], row!["Set aside", number(expected.set_aside)]],
    );
    if expected.closed + expected.set_aside == 0 {
        return page.heading("No loan is behind. To rehearse the next night, add --nights 1.");
    }
    page.gap();
    step_table(page, &expected.steps);
    page.gap();
    let accounts = expected
        .accounts
        .iter()
        .map(|line| row![line.code, line.account, line.currency, unless_zero(line.debit), unless_zero(line.credit)]);
    page.table(["Code", "Account", "Currency", ">Debit", ">Credit"], accounts);
    page.gap();
    page.table(
        ["Delinquency range", ">Loans"],
        expected.range_moves.iter().map(|moved| row![name_of(moved), number(moved.loans)]),
    );
}

fn name_of(moved: &RangeMove) -> String {
    format!("{} to {}", moved.from.as_deref().unwrap_or("current"), moved.to.as_deref().unwrap_or("current"))
}

impl Rehearsal {
    fn compare(&self, proposed: &Expectation, page: &mut Page) {
        let mut section = |title, figures: fn(&Expectation) -> Vec<(String, Decimal)>| {
            let sides = [&self.current, proposed].map(figures);
            let mut seen = BTreeSet::new();
            let names = sides.iter().flatten().map(|(name, _)| name).filter(|name| seen.insert(*name));
            let [now, then] = sides.each_ref().map(|side| BTreeMap::from_iter(side.iter().cloned()));
            page.gap();
            page.table(
                [title, ">Current", ">Proposed", ">Change"],
                names.map(|name| {
                    let [now, then] = [&now, &then].map(|side| side.get(name).copied().unwrap_or_default());
                    row![name, number(now), number(then), unless_zero(then - now)]
                }),
            );
        };
        section("Loans", |side| {
            vec![("Closed".into(), side.closed.into()), ("Set aside".into(), side.set_aside.into())]
        });
        section("Posted by step", |side| {
            let of_steps = side.steps.iter().flat_map(|step| step.amounts.iter().map(move |amount| (step, amount)));
            of_steps.map(|(step, (currency, amount))| (format!("{} ({currency})", step.name), *amount)).collect()
        });
        section("Events by step", |side| {
            side.steps
                .iter()
                .filter(|step| step.events > 0)
                .map(|step| (step.name.clone(), step.events.into()))
                .collect()
        });
        section("Debits less credits", |side| {
            side.accounts
                .iter()
                .map(|line| (format!("{} {} ({})", line.code, line.account, line.currency), line.balance))
                .collect()
        });
        section("Delinquency range", |side| {
            side.range_moves.iter().map(|moved| (name_of(moved), moved.loans.into())).collect()
        });
        page.heading(format!("{} would end differently.", count(self.differing, "loan")));
        let rows = self
            .most_different
            .iter()
            .map(|loan| row![loan.loan_id, in_short(&loan.current), in_short(&loan.proposed)]);
        page.table([">Loan", "Current", "Proposed"], rows);
    }
}

fn in_short(loan: &LoanResult) -> String {
    let figures = format!(
        "{}, booked {}, owes {}",
        optional(loan.status.map(|status| status.name())),
        number(loan.booked),
        number(loan.outstanding)
    );
    let marks = loan.range.iter().chain(&loan.tags).map(|mark| format!(", {mark}"));
    loan.error.clone().unwrap_or(figures + &String::from_iter(marks))
}
