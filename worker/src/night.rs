//! Running the chain over a chunk of loans, in memory.

use std::collections::{BTreeMap, HashMap};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use dayend_batch::{BatchError, ExecutionId, StepTally, Tally};
use dayend_loans::steps::{self, StepSettings};
use dayend_loans::{BusinessDate, Currency, LoanError, LoanId, Money};
use dayend_store::LoanChanges;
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
    /// With this, a closed loan is kept only if it has details to store.
    pub(crate) changes: Option<LoanChanges>,
    pub(crate) closed: Vec<Loan>,
    closed_count: u64,
    effects: Vec<Effect>,
    pub(crate) failures: Vec<Failure>,
    step_times: Vec<Duration>,
}

impl Outcome {
    pub(crate) fn to_store(execution: ExecutionId) -> Self {
        Self { changes: Some(LoanChanges::new(Some(execution))), ..Self::default() }
    }
}

/// What a step has done to a loan on one day.
struct Effect {
    loan: LoanId,
    /// Its place in the chain.
    step: usize,
    currency: Currency,
    postings: u64,
    events: u64,
    amount: Money,
}

struct Closing {
    loan: Loan,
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
    /// It takes the loans a few at a time, so that those which are unpacked on demand never fill the memory.
    pub(crate) fn close(
        &self,
        mut loans: impl Iterator<Item = Result<Loan, Failure>>,
        outcome: &mut Outcome,
    ) -> Result<(), BatchError> {
        outcome.step_times.resize(self.chain.links.len(), Duration::ZERO);
        let (group_size, mut group) = (if self.chain.calls_outside() { usize::MAX } else { GROUP_SIZE }, Vec::new());
        loop {
            match loans.next() {
                Some(Ok(loan)) if self.next_day(&loan).is_some() => group.push(Closing { loan, failed: false }),
                Some(other) => outcome.failures.extend(other.err()),
                None => return self.close_group(&mut group, outcome),
            }
            if group.len() == group_size {
                self.close_group(&mut group, outcome)?;
            }
        }
    }

    fn next_day(&self, loan: &Loan) -> Option<BusinessDate> {
        loan.core.next_day_to_close(self.through)
    }

    /// It leaves `pending` empty.
    fn close_group(&self, pending: &mut Vec<Closing>, outcome: &mut Outcome) -> Result<(), BatchError> {
        while let Some(day) = pending.iter().filter_map(|closing| self.next_day(&closing.loan)).min() {
            let is_due = |closing: &&mut Closing| self.next_day(&closing.loan) == Some(day);
            self.close_day(day, &mut pending.iter_mut().filter(is_due).collect::<Vec<_>>(), outcome)?;
            for failed in pending.extract_if(.., |closing| closing.failed) {
                outcome.effects.retain(|effect| effect.loan != failed.loan.core.id());
            }
        }
        outcome.closed_count += pending.len() as u64;
        if let Some(changes) = &mut outcome.changes {
            pending.iter().try_for_each(|closing| changes.add(&closing.loan.core))?;
            pending.retain(|closing| closing.loan.details.is_some());
        }
        outcome.closed.extend(pending.drain(..).map(|closing| closing.loan));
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
                outcome.effects.extend(before.effect_since(&closing.loan.core, index));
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
            Action::Rule(_) if loan.core.was_closed_elsewhere(night.day) => return Ok(()),
            Action::Rule(rule) => {
                return loan.change(|core| (rule.run)(core, &steps::Night { day: night.day, settings: self.settings }));
            }
            Action::Own(step) => step.execute(loan, night)?,
            Action::Call(service) => answers.remove(&loan.id()).map_or(Ok(()), |answer| service.apply(answer, loan))?,
            Action::LeftOut => {}
        }
        loan.finish_step()
    }

    /// What `outcome` comes to without the loans in `stale`, which must be sorted and among those that it has closed.
    pub(crate) fn tally(&self, outcome: &Outcome, stale: &[LoanId]) -> Tally {
        let step = |(link, time): (&Link, &Duration)| StepTally {
            name: link.name.clone(),
            micros: time.as_micros() as u64,
            ..StepTally::default()
        };
        let business_steps = self.chain.links.iter().zip(&outcome.step_times).map(step).collect();
        let mut tally = Tally { set_aside: outcome.failures.len() as u64, business_steps, ..Tally::default() };
        tally.done = outcome.closed_count - stale.len() as u64;
        let mut amounts = BTreeMap::<_, Money>::new();
        for effect in outcome.effects.iter().filter(|effect| stale.binary_search(&effect.loan).is_err()) {
            tally.business_steps[effect.step].postings += effect.postings;
            tally.business_steps[effect.step].events += effect.events;
            if effect.postings > 0 {
                *amounts.entry((effect.step, effect.currency)).or_default() += effect.amount;
            }
        }
        for ((step, currency), amount) in amounts {
            tally.business_steps[step].add_amount(currency.code(), currency.major(amount));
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
#[derive(PartialEq)]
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
    fn effect_since(self, loan: &dayend_loans::Loan, step: usize) -> Option<Effect> {
        let now = Self::of(loan);
        if now == self {
            return None;
        }
        let (events, currency) = (now.events.saturating_sub(self.events) as u64, loan.currency());
        let mut effect = Effect { loan: loan.id(), step, currency, postings: 0, events, amount: Money::ZERO };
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
        Some(effect)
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

        let (mut closing, mut failures, mut seen) = (Closing { loan, failed: false }, vec![], None);
        closing.attempt("CARELESS", &mut failures, |loan| {
            seen = loan.add_fee(5.into()).err();
            Ok(())
        });
        assert!(seen.is_none() && closing.failed && failures[0].needs_history);
    }
}
