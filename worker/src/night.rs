//! Running the chain over a chunk of loans, in memory.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use dayend_batch::{BatchError, StepTally, Tally};
use dayend_loans::steps::{self, StepSettings};
use dayend_loans::{BusinessDate, LoanError, LoanId, Money};
use tokio::runtime::Handle;

use crate::chain::{Action, Chain, Link};
use crate::error::panicked;

use crate::http_step::Answer;
use crate::{Loan, Night, StepError};

/// So many loans go through the chain together. They stay in the processor's cache from step to step.
const GROUP_SIZE: usize = 32;

/// They stand for the step of a loan that failed outside the chain.
pub(crate) const READING: &str = "READ";

pub(crate) const WRITING: &str = "WRITE";

pub(crate) struct Nights {
    pub(crate) tenant: String,
    pub(crate) is_rehearsal: bool,
    pub(crate) chain: Chain,
    pub(crate) through: BusinessDate,
    pub(crate) settings: StepSettings,
}

/// A loan that did not get through. All that the chain did to it is discarded.
#[derive(Clone)]
pub(crate) struct Failure {
    pub(crate) loan: LoanId,
    pub(crate) day: BusinessDate,
    pub(crate) step: String,
    pub(crate) error: String,
    /// It can succeed once its history is loaded.
    pub(crate) needs_history: bool,
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) closed: Vec<Loan>,
    /// For each closed loan, what each step did to it.
    effects: Vec<Vec<Effect>>,
    pub(crate) failures: Vec<Failure>,
    step_times: Vec<Duration>,
}

#[derive(Clone, Copy, Default)]
struct Effect {
    postings: u64,
    events: u64,
    amount: Money,
}

struct Closing {
    loan: Loan,
    effects: Vec<Effect>,
    failed: bool,
}

impl Closing {
    /// A loan that fails is dropped, so nobody sees it half changed.
    fn attempt(
        &mut self,
        step: &str,
        failures: &mut Vec<Failure>,
        work: impl FnOnce(&mut Loan) -> Result<(), StepError>,
    ) {
        let result = catch_unwind(AssertUnwindSafe(|| work(&mut self.loan)));
        let error = result.unwrap_or_else(|panic| Err(panicked(panic.as_ref()))).err();
        let (loan, day, needs_history) = (self.loan.core.id(), self.loan.day, self.loan.wants_history);
        if let Some(error) = error.or_else(|| needs_history.then(|| LoanError::HistoryNotLoaded.into())) {
            self.failed = true;
            failures.push(Failure { loan, day, step: step.to_owned(), error: error.to_string(), needs_history });
        }
    }
}

impl Nights {
    /// Closes each missing day in order, and adds the results to `outcome`. It blocks, also for outside services.
    pub(crate) fn close(&self, mut loans: Vec<Loan>, outcome: &mut Outcome) -> Result<(), BatchError> {
        outcome.step_times.resize(self.chain.links.len(), Duration::ZERO);
        outcome.closed.reserve(loans.len());
        let group_size = if self.chain.calls_outside() { usize::MAX } else { GROUP_SIZE };
        loans.retain(|loan| self.next_day(loan).is_some());
        let mut behind = loans.into_iter();
        while behind.len() > 0 {
            self.close_group(behind.by_ref().take(group_size), outcome)?;
        }
        Ok(())
    }

    fn next_day(&self, loan: &Loan) -> Option<BusinessDate> {
        loan.core.next_day_to_close(self.through)
    }

    fn close_group(&self, loans: impl Iterator<Item = Loan>, outcome: &mut Outcome) -> Result<(), BatchError> {
        let effects = vec![Effect::default(); self.chain.links.len()];
        let mut pending: Vec<_> = loans.map(|loan| Closing { loan, effects: effects.clone(), failed: false }).collect();
        while let Some(day) = pending.iter().filter_map(|closing| self.next_day(&closing.loan)).min() {
            let is_due = |closing: &&mut Closing| self.next_day(&closing.loan) == Some(day);
            self.close_day(day, &mut pending.iter_mut().filter(is_due).collect::<Vec<_>>(), outcome)?;
            pending.retain(|closing| !closing.failed);
        }
        for Closing { loan, effects, .. } in pending {
            outcome.closed.push(loan);
            outcome.effects.push(effects);
        }
        Ok(())
    }

    /// Step by step rather than loan by loan, so that a service is asked once, and timing a step is cheap.
    fn close_day(&self, day: BusinessDate, due: &mut [&mut Closing], outcome: &mut Outcome) -> Result<(), BatchError> {
        for closing in due.iter_mut() {
            closing.loan.day = day;
            closing.attempt(READING, &mut outcome.failures, |loan| loan.change(|core| core.begin_day(day)));
        }
        for ((index, link), position) in self.chain.links.iter().enumerate().zip(1..) {
            let started = Instant::now();
            let night = Night { day, tenant: &self.tenant, settings: &link.settings, is_rehearsal: self.is_rehearsal };
            let mut answers = ask(link, due, &night)?;
            for closing in due.iter_mut().filter(|closing| !closing.failed) {
                let before = Mark::of(&closing.loan.core);
                closing.loan.core.enter_step(day, position);
                closing
                    .attempt(&link.name, &mut outcome.failures, |loan| self.execute(link, loan, &night, &mut answers));
                before.add_since(&closing.loan.core, &mut closing.effects[index]);
            }
            outcome.step_times[index] += started.elapsed();
        }
        for closing in due.iter_mut().filter(|closing| !closing.failed) {
            closing.attempt(WRITING, &mut outcome.failures, |loan| {
                loan.change(|core| core.end_day(day, day == self.through))
            });
        }
        Ok(())
    }

    fn execute(&self, link: &Link, loan: &mut Loan, night: &Night, answers: &mut Answers) -> Result<(), StepError> {
        match &link.action {
            Action::Rule(rule) => {
                return loan.change(|core| (rule.run)(core, &steps::Night { day: night.day, settings: self.settings }));
            }
            Action::Own(step) => step.execute(loan, night)?,
            Action::Call(service) => answers.remove(&loan.id()).map_or(Ok(()), |answer| service.apply(answer, loan))?,
            Action::LeftOut => {}
        }
        loan.finish_step()
    }

    /// What `outcome` comes to without the loans in `stale`, which must be sorted.
    pub(crate) fn tally(&self, outcome: &Outcome, stale: &[LoanId]) -> Tally {
        let step = |(link, time): (&Link, &Duration)| StepTally {
            name: link.name.clone(),
            micros: time.as_micros() as u64,
            ..StepTally::default()
        };
        let business_steps = self.chain.links.iter().zip(&outcome.step_times).map(step).collect();
        let mut tally = Tally { set_aside: outcome.failures.len() as u64, business_steps, ..Tally::default() };
        let stored = outcome
            .closed
            .iter()
            .zip(&outcome.effects)
            .filter(|(loan, _)| stale.binary_search(&loan.core.id()).is_err());
        for (loan, effects) in stored {
            tally.done += 1;
            for (step, effect) in tally.business_steps.iter_mut().zip(effects) {
                step.postings += effect.postings;
                step.events += effect.events;
                if effect.postings > 0 {
                    step.add_amount(loan.currency(), loan.core.currency().major(effect.amount));
                }
            }
        }
        tally
    }
}

type Answers = HashMap<i64, Answer>;

fn ask(link: &Link, due: &[&mut Closing], night: &Night) -> Result<Answers, BatchError> {
    let Action::Call(service) = &link.action else { return Ok(Answers::new()) };
    let loans: Vec<_> = due.iter().filter(|closing| !closing.failed).map(|closing| &closing.loan).collect();
    if loans.is_empty() { Ok(Answers::new()) } else { Handle::current().block_on(service.ask(&loans, night)) }
}

/// How much a loan had collected before a step.
struct Mark {
    transactions: usize,
    charges: usize,
    events: usize,
}

impl Mark {
    fn of(loan: &dayend_loans::Loan) -> Self {
        Self {
            transactions: loan.changes().transactions.len(),
            charges: loan.charges().len(),
            events: loan.changes().events.len(),
        }
    }

    /// Replayed transactions move no money, and so do not count.
    fn add_since(self, loan: &dayend_loans::Loan, effect: &mut Effect) {
        let transactions = loan
            .changes()
            .transactions
            .iter()
            .skip(self.transactions)
            .filter(|t| t.reverses.is_none() && t.replaces.is_none());
        let booked = transactions.map(|t| if t.kind.lowers_income() { -t.amount() } else { t.amount() });
        for amount in booked.chain(loan.charges().iter().skip(self.charges).map(|charge| charge.amount)) {
            effect.postings += 1;
            effect.amount += amount;
        }
        effect.events += loan.changes().events.len().saturating_sub(self.events) as u64;
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use dayend_loans::*;

    use super::{Closing, Loan};

    #[test]
    fn a_step_never_sees_that_history_is_lacking_and_so_cannot_lose_its_fee() {
        let (day, accounts) = ("2025-03-10".parse().unwrap(), Accounts::from_fn(|_| AccountId(1)));
        let product =
            Product { id: ProductId(1), name: "test".into(), rules: ProductRules::default(), ranges: vec![], accounts };
        let terms = Terms {
            currency: Currency::from_iso("EUR").unwrap(),
            principal: Money::from_minor(90_000),
            annual_rate_percent: 12.into(),
            repayments: 4,
            frequency: Frequency::MONTHLY,
            disbursed_on: day,
            counted_from: None,
            clauses: Default::default(),
            first_due_on: None,
            installment: None,
            method: Method::default(),
            edition: Edition::default(),
        };
        let mut paid = dayend_loans::Loan::disbursed(LoanId(1), Arc::new(product), terms, day).unwrap();
        paid.at(day + 5).pay(TransactionKind::Repayment, day + 5, Money::from_minor(1_000)).unwrap();
        let core = dayend_loans::Loan::restore(paid.record().clone(), paid.product().clone());
        let loan = Loan { core, day, details: None, wants_history: false };

        let (mut closing, mut failures, mut seen) = (Closing { loan, effects: vec![], failed: false }, vec![], None);
        closing.attempt("CARELESS", &mut failures, |loan| {
            seen = loan.add_fee(5.into()).err();
            Ok(())
        });
        assert!(seen.is_none() && closing.failed && failures[0].needs_history);
    }
}
