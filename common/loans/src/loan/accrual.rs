use super::Loan;
use crate::schedule::Period;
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
            return self.accrue(self.installments().last().map_or(day, |last| day.min(last.due_on)), earned, day);
        }
        // A cumulative loan gets a transaction for each installment, dated no later than its due date.
        let mut earned = Money::ZERO;
        for index in self.periods().start..self.installments().partition_point(|installment| installment.due_on <= day)
        {
            let Installment { due_on, due, .. } = self.installments()[index];
            earned += due.interest;
            self.accrue(due_on, earned.max(self.state().interest_accrued), due_on)?;
        }
        self.accrue(day, self.interest_earned(day)?.max(self.state().interest_accrued), day)
    }

    /// For a charge-off: no charges, and in one transaction.
    pub(super) fn accrue_interest_through(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        self.accrue(day, self.interest_earned(day)?, BusinessDate::FIRST - 1)
    }

    /// In one transaction, so that the first night of an old loan is no longer than any other.
    pub(super) fn accrue_past_periods(&mut self, through: BusinessDate) -> Result<(), LoanError> {
        let past = self.installments().iter().take_while(|installment| installment.due_on <= through);
        self.accrue(through, past.map(|installment| installment.due.interest).sum(), through)
    }

    pub(super) fn accrue_the_rest(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        let all_interest = self.installments().iter().map(|installment| installment.due.interest).sum();
        self.record.particulars.rest_accrued_on = Some(on);
        self.accrue(on, all_interest, BusinessDate::LAST)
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

    fn unaccrued(&self) -> Parts {
        let interest: Money = self.installments().iter().map(|installment| installment.due.interest).sum();
        Part::Interest.of(interest - self.state().interest_accrued)
            + self.charges().iter().map(|charge| charge.part().of(charge.unaccrued())).sum()
    }

    fn interest_earned(&self, day: BusinessDate) -> Result<Money, LoanError> {
        if self.terms().method.recalculates {
            return self.interest_earned_by_balance(day);
        }
        let running = self.installments().partition_point(|installment| installment.due_on <= day);
        let ended: Money = self.installments()[..running].iter().map(|installment| installment.due.interest).sum();
        Ok(ended + self.running_interest(running, day)?)
    }

    /// What the period of the installment at `index` has earned by `day`.
    fn running_interest(&self, index: usize, day: BusinessDate) -> Result<Money, LoanError> {
        let (terms, (earlier, later)) = (self.terms(), self.installments().split_at(index));
        let starts_on = self.start_of(index);
        let elapsed_days = day - starts_on;
        let Some(running) = later.first().filter(|running| elapsed_days > 0 && running.due.interest.is_positive())
        else {
            return Ok(Money::ZERO);
        };
        if terms.method.schedule == ScheduleType::Cumulative {
            return running.due.interest.times(elapsed_days.into(), (running.due_on - starts_on).into());
        }
        let balance = match terms.method.interest {
            InterestType::Flat => self.financed(),
            InterestType::Declining => {
                terms.principal
                    - earlier
                        .iter()
                        .enumerate()
                        .map(|(index, earlier)| earlier.due.principal - self.credited(index))
                        .sum()
            }
        };
        Period::new(terms, starts_on, running.due_on).interest_after(balance, elapsed_days)
    }

    /// Brings the accrued interest to `interest_earned`, and accrues the charges due through `charges_through`.
    fn accrue(
        &mut self,
        dated_on: BusinessDate,
        interest_earned: Money,
        charges_through: BusinessDate,
    ) -> Result<(), LoanError> {
        let interest = interest_earned - std::mem::replace(&mut self.record.state.interest_accrued, interest_earned);
        let mut earned = Parts { interest: interest.max(Money::ZERO), ..Parts::default() };
        for charge in
            self.record.charges.iter_mut().filter(|c| c.due_on <= charges_through && c.unaccrued().is_positive())
        {
            earned[charge.part()] += charge.unaccrued();
            charge.accrued += charge.unaccrued();
            self.changes.schedule_changed = true;
        }
        let excess = Part::Interest.of((-interest).or_zero());
        for (kind, parts) in [(TransactionKind::Accrual, earned), (TransactionKind::AccrualAdjustment, excess)] {
            if !parts.is_zero() {
                let transaction = self.draft(kind, dated_on, parts)?;
                self.post(transaction);
            }
        }
        Ok(())
    }
}
