//! Running the chain over a chunk of loans, in memory.

use std::time::{Duration, Instant};

use dayend_batch::{Chain, StepFailure, StepTally, Tally};
use dayend_loans::steps::{Night, StepSettings};
use dayend_loans::{BusinessDate, Loan, LoanError, LoanId, Money, TransactionKind};

/// So many loans go through the chain together. They stay in the processor's cache from step to step.
const GROUP_SIZE: usize = 32;

pub(crate) struct Nights {
    pub(crate) chain: Chain<Loan, Night>,
    pub(crate) through: BusinessDate,
    pub(crate) settings: StepSettings,
}

/// A loan that did not get through. All that the chain did to it is discarded.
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

impl Nights {
    /// Closes each missing day in order, and adds the results to `outcome`.
    pub(crate) fn close(&self, loans: Vec<Loan>, outcome: &mut Outcome) {
        outcome.step_times.resize(self.chain.len(), Duration::ZERO);
        outcome.closed.reserve(loans.len());
        let mut behind = loans.into_iter().filter(|loan| loan.next_day_to_close(self.through).is_some()).peekable();
        while behind.peek().is_some() {
            self.close_group(behind.by_ref().take(GROUP_SIZE), outcome);
        }
    }

    fn close_group(&self, loans: impl Iterator<Item = Loan>, outcome: &mut Outcome) {
        let effects = vec![Effect::default(); self.chain.len()];
        let mut pending: Vec<_> = loans.map(|loan| Closing { loan, effects: effects.clone(), failed: false }).collect();
        while let Some(day) = pending.iter().filter_map(|closing| closing.loan.next_day_to_close(self.through)).min() {
            let is_due = |closing: &&mut Closing| closing.loan.next_day_to_close(self.through) == Some(day);
            self.close_day(day, &mut pending.iter_mut().filter(is_due).collect::<Vec<_>>(), outcome);
            pending.retain(|closing| !closing.failed);
        }
        for Closing { loan, effects, .. } in pending {
            outcome.closed.push(loan);
            outcome.effects.push(effects);
        }
    }

    /// Step by step rather than loan by loan, so that timing a step takes two looks at the clock.
    fn close_day(&self, day: BusinessDate, due: &mut [&mut Closing], outcome: &mut Outcome) {
        let night = Night { day, settings: self.settings };
        for ((index, link), position) in self.chain.iter().enumerate().zip(1..) {
            let started = Instant::now();
            for closing in due.iter_mut().filter(|closing| !closing.failed) {
                let Closing { loan, effects, failed } = closing;
                let before = Mark::of(loan);
                loan.enter_step(day, position);
                match link.execute(loan, &night) {
                    Ok(()) => before.add_since(loan, &mut effects[index]),
                    Err(failure) => {
                        *failed = true;
                        let (step, error, needs_history) =
                            (link.name.clone(), failure.to_string(), needs_history(&failure));
                        outcome.failures.push(Failure { loan: loan.id(), day, step, error, needs_history });
                    }
                }
            }
            outcome.step_times[index] += started.elapsed();
        }
        due.iter_mut().for_each(|closing| closing.loan.mark_closed(day));
    }

    /// What `outcome` comes to without the loans in `stale`, which must be sorted.
    pub(crate) fn tally(&self, outcome: &Outcome, stale: &[LoanId]) -> Tally {
        let step = |(link, time): (&dayend_batch::Link<Loan, Night>, &Duration)| StepTally {
            name: link.name.clone(),
            micros: time.as_micros() as u64,
            ..StepTally::default()
        };
        let business_steps = self.chain.iter().zip(&outcome.step_times).map(step).collect();
        let mut tally = Tally { set_aside: outcome.failures.len() as u64, business_steps, ..Tally::default() };
        let stored =
            outcome.closed.iter().zip(&outcome.effects).filter(|(loan, _)| stale.binary_search(&loan.id()).is_err());
        for (loan, effects) in stored {
            tally.done += 1;
            for (step, effect) in tally.business_steps.iter_mut().zip(effects) {
                step.postings += effect.postings;
                step.events += effect.events;
                if effect.postings > 0 {
                    step.add_amount(loan.currency().code(), loan.currency().major(effect.amount));
                }
            }
        }
        tally
    }
}

fn needs_history(failure: &StepFailure) -> bool {
    matches!(failure, StepFailure::Error(error) if error.downcast_ref() == Some(&LoanError::HistoryNotLoaded))
}

/// How much a loan had collected before a step.
struct Mark {
    transactions: usize,
    charges: usize,
    events: usize,
}

impl Mark {
    fn of(loan: &Loan) -> Self {
        Self {
            transactions: loan.changes().transactions.len(),
            charges: loan.charges().len(),
            events: loan.changes().events.len(),
        }
    }

    /// Replayed transactions move no money, and so do not count.
    fn add_since(self, loan: &Loan, effect: &mut Effect) {
        let transactions = loan
            .changes()
            .transactions
            .iter()
            .skip(self.transactions)
            .filter(|t| t.reverses.is_none() && t.replaces.is_none());
        let booked = transactions.map(|t| {
            if matches!(t.kind, TransactionKind::AccrualAdjustment | TransactionKind::BuyDownFeeAmortizationAdjustment)
            {
                -t.amount()
            } else {
                t.amount()
            }
        });
        for amount in booked.chain(loan.charges().iter().skip(self.charges).map(|charge| charge.amount)) {
            effect.postings += 1;
            effect.amount += amount;
        }
        effect.events += loan.changes().events.len().saturating_sub(self.events) as u64;
    }
}
