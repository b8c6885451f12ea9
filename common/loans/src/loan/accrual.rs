use super::Loan;
use crate::schedule::{Balance, Outlook};
use crate::{
    BusinessDate, Installment, InterestType, LoanError, Money, Part, Parts, ScheduleType, Transaction, TransactionKind,
};

impl Loan {
    /// Posts what is earned through `day`, less what is posted.
    pub(crate) fn accrue_through(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        if Some(day) < self.record.particulars.rest_accrued_on {
            return Ok(());
        }
        if self.terms().method.schedule == ScheduleType::Progressive {
            let earned = if self.record.ledger.accrued_to_maturity {
                self.state().interest_accrued
            } else {
                self.interest_earned(day)?
            };
            if self.terms().method.recalculates && day >= self.maturity() && !self.record.ledger.accrued_to_maturity {
                (self.record.ledger.accrued_to_maturity, self.changes.schedule_changed) = (true, true);
            }
            let dated_on = self.installments().last().map_or(day, |last| day.min(last.due_on));
            return self.accrue(dated_on, earned, ChargesDue::ByNight { day, due_through: BusinessDate::LAST });
        }
        // A cumulative loan gets a transaction for each installment, dated no later than its due date.
        let mut earned = Money::ZERO;
        for index in self.periods().start..self.installments().partition_point(|installment| installment.due_on <= day)
        {
            let Installment { due_on, due, .. } = self.installments()[index];
            earned += due.interest;
            self.accrue(due_on, earned.max(self.state().interest_accrued), ChargesDue::Through(due_on))?;
        }
        // What a pay-off has accrued stays while it is paid, as when a new charge reopens the loan.
        let kept = self.state().interest_accrued.min(self.interest_paid());
        let (earned, mut due_through) = (self.interest_earned(day)?.max(kept), self.end_of_period_holding(day));
        loop {
            self.accrue(day, earned, ChargesDue::ByNight { day, due_through })?;
            let early =
                self.charges().iter().filter(|charge| charge.accrues_on() <= day && !charge.unaccrued().is_zero());
            let Some(next) = early.map(|charge| charge.due_on).min() else { return Ok(()) };
            due_through = self.end_of_period_holding(next);
        }
    }

    fn end_of_period_holding(&self, day: BusinessDate) -> BusinessDate {
        let periods = &self.installments()[..self.periods().end];
        periods.get(self.index_holding(day)).map_or(BusinessDate::LAST, |installment| installment.due_on)
    }

    /// No charges, and in one transaction.
    pub(super) fn accrue_interest(&mut self, day: BusinessDate, earned: Money) -> Result<(), LoanError> {
        self.accrue(day, earned, ChargesDue::Through(BusinessDate::FIRST - 1))
    }

    /// In one transaction, so that the first night of an old loan is no longer than any other.
    pub(super) fn accrue_past_periods(&mut self, through: BusinessDate) -> Result<(), LoanError> {
        let past = self.installments().iter().take_while(|installment| installment.due_on <= through);
        self.accrue(through, past.map(|installment| installment.due.interest).sum(), ChargesDue::Through(through))
    }

    pub(super) fn accrue_the_rest(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        self.record.particulars.rest_accrued_on = Some(on);
        self.accrue(on, self.scheduled().interest, ChargesDue::Through(BusinessDate::LAST))
    }

    /// When a reversal reopens a cumulative loan, the interest that its closing accrued ahead goes back at once.
    /// A progressive loan leaves that to the next night, and both do so with charges.
    pub(super) fn take_back_the_rest(&mut self) -> Result<(), LoanError> {
        let was_closed = self.record.particulars.rest_accrued_on.is_some();
        if self.terms().method.schedule == ScheduleType::Progressive || !was_closed || !self.is_performing() {
            return Ok(());
        }
        let (today, day) = (self.booking.today, self.state().closed_through.unwrap_or(self.booking.today - 1));
        self.record.particulars.rest_accrued_on = None;
        self.accrue_interest(today, self.interest_earned(day)?.min(self.state().interest_accrued))
    }

    pub(crate) fn interest_paid(&self) -> Money {
        self.installments().iter().map(|installment| installment.paid.interest).sum()
    }

    /// Keeps the release of unearned income in step with the loan: one that has ended at a loss has it, and no other.
    pub(super) fn release_unearned(&mut self, ended_on: Option<BusinessDate>) -> Result<(), LoanError> {
        let is_lost = self.record.ledger.charged_off_on.or(self.record.ledger.written_off_on).is_some();
        let wanted = ended_on
            .filter(|_| is_lost)
            .map(|on| (on, self.unaccrued(), self.treatment()))
            .filter(|(_, parts, _)| !parts.is_zero());
        let is_outdated = |standing: &mut Transaction| {
            standing.kind == TransactionKind::UnearnedRelease
                && Some((standing.dated_on, standing.parts, standing.treatment)) != wanted
        };
        let outdated: Vec<_> =
            self.history.iter_mut().flat_map(|history| history.extract_if(.., is_outdated)).collect();
        outdated.iter().try_for_each(|release| self.post_opposite(release, None))?;
        if let Some((on, parts, treatment)) = wanted
            && self.history()?.iter().all(|standing| standing.kind != TransactionKind::UnearnedRelease)
        {
            let release = self.draft(TransactionKind::UnearnedRelease, on, parts)?;
            self.post(Transaction { treatment, ..release });
        }
        Ok(())
    }

    pub(crate) fn unaccrued(&self) -> Parts {
        Part::Interest.of(self.scheduled().interest - self.state().interest_accrued)
            + self.charges().iter().map(|charge| charge.part().of(charge.unaccrued())).sum()
    }

    /// What the schedule has earned through a day.
    pub fn interest_earned(&self, day: BusinessDate) -> Result<Money, LoanError> {
        if self.terms().method.recalculates {
            return self.interest_earned_by_balance(day);
        }
        let running = self.installments().partition_point(|installment| installment.due_on <= day);
        let ended: Money = self.installments()[..running].iter().map(|installment| installment.due.interest).sum();
        Ok(ended + self.running_interest(running, day)?)
    }

    /// What the period of the installment at `index` has earned by `day`, and what earlier ones have carried over.
    fn running_interest(&self, index: usize, day: BusinessDate) -> Result<Money, LoanError> {
        let (terms, (earlier, later)) = (self.terms(), self.installments().split_at(index));
        let starts_on = self.start_of(index);
        let Some(running) = later.first().filter(|running| day >= starts_on && running.due.interest.is_positive())
        else {
            return Ok(Money::ZERO);
        };
        if terms.method.schedule == ScheduleType::Cumulative {
            return running.due.interest.times((day - starts_on).into(), (running.due_on - starts_on).into());
        }
        let repaid_by = |index: usize| earlier[index].due.principal - self.credited(index);
        let opening = match terms.method.interest {
            InterestType::Flat => self.financed(),
            InterestType::Declining => terms.principal - (0..index).map(repaid_by).sum(),
        };
        let mut balance = Balance::new(terms, &self.record.ledger.timeline, opening);
        let mut earn =
            |index| balance.earn(self.start_of(index), self.installments()[index].due_on, Outlook::CutOff(day));
        // Only an installment that is all interest has no room for some, and it leaves the balance as it is.
        let full = (self.periods().start..index).rev().take_while(|&index| repaid_by(index).is_zero()).count();
        let mut carried = Money::ZERO;
        for (full, installment) in earlier.iter().enumerate().skip(index - full) {
            carried += earn(full)? - installment.due.interest;
        }
        Ok(carried + earn(index)?)
    }

    /// Brings the accrued interest to `interest_earned`, and accrues the charges that are due.
    fn accrue(&mut self, dated_on: BusinessDate, interest_earned: Money, due: ChargesDue) -> Result<(), LoanError> {
        let before = std::mem::replace(&mut self.record.state.interest_accrued, interest_earned);
        let mut change = Part::Interest.of(interest_earned - before);
        for charge in &mut self.record.charges {
            let more = match due {
                ChargesDue::Through(day) if charge.due_on <= day => charge.unaccrued(),
                ChargesDue::ByNight { day, due_through }
                    if charge.accrues_on() <= day && charge.due_on <= due_through =>
                {
                    charge.unaccrued()
                }
                // A waiver has written off what was accrued.
                ChargesDue::ByNight { .. } if charge.waived.is_zero() && !charge.accrues_early => -charge.accrued,
                _ => Money::ZERO,
            };
            charge.accrued += more;
            change[charge.part()] += more;
            self.changes.schedule_changed |= !more.is_zero();
        }
        self.post_accruals(dated_on, change)
    }

    /// An accrual for the parts that rise, and an adjustment for those that fall.
    pub(super) fn post_accruals(&mut self, dated_on: BusinessDate, change: Parts) -> Result<(), LoanError> {
        let earned: Parts = Part::ALL.into_iter().map(|part| part.of(change[part].or_zero())).sum();
        for (kind, parts) in [(TransactionKind::Accrual, earned), (TransactionKind::AccrualAdjustment, earned - change)]
        {
            if !parts.is_zero() {
                let transaction = self.draft(kind, dated_on, parts)?;
                self.post(transaction);
            }
        }
        Ok(())
    }
}

/// Which charges an accrual books.
#[derive(Clone, Copy)]
enum ChargesDue {
    Through(BusinessDate),
    /// Those that are income by this night. It also takes back later ones, which a closing has accrued ahead.
    ByNight {
        day: BusinessDate,
        due_through: BusinessDate,
    },
}
