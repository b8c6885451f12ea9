use super::Loan;
use crate::schedule::Period;
use crate::{BusinessDate, InterestType, LoanError, Money, Parts, ScheduleType, TransactionKind};

impl Loan {
    /// Posts what is earned through `day`, less what is posted.
    pub(crate) fn accrue_through(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        let running = self.installments().partition_point(|installment| installment.due_on <= day);
        let mut earned = Money::ZERO;
        if self.terms().method.schedule == ScheduleType::Progressive {
            earned = self.installments()[..running].iter().map(|installment| installment.due.interest).sum();
            return self.accrue(day, earned + self.running_interest(running, day)?, day);
        }
        // A cumulative loan gets a transaction for each installment, dated no later than its due date.
        for index in 0..running {
            let installment = &self.installments()[index];
            let due_on = installment.due_on;
            earned += installment.due.interest;
            self.accrue(due_on, earned.max(self.state().interest_accrued), due_on)?;
        }
        earned += self.running_interest(running, day)?;
        self.accrue(day, earned.max(self.state().interest_accrued), day)
    }

    /// In one transaction, so that the first night of an old loan is no longer than any other.
    pub(super) fn accrue_past_periods(&mut self, through: BusinessDate) -> Result<(), LoanError> {
        let past = self.installments().iter().take_while(|installment| installment.due_on <= through);
        self.accrue(through, past.map(|installment| installment.due.interest).sum(), through)
    }

    pub(super) fn accrue_the_rest(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        let all_interest = self.installments().iter().map(|installment| installment.due.interest).sum();
        self.accrue(on, all_interest, BusinessDate::LAST)
    }

    /// What the period of the installment at `index` has earned by `day`.
    fn running_interest(&self, index: usize, day: BusinessDate) -> Result<Money, LoanError> {
        let (terms, (earlier, later)) = (self.terms(), self.installments().split_at(index));
        let starts_on = earlier.last().map_or(terms.disbursed_on, |previous| previous.due_on);
        let elapsed_days = day - starts_on;
        let Some(running) = later.first().filter(|running| elapsed_days > 0 && running.due.interest.is_positive())
        else {
            return Ok(Money::ZERO);
        };
        if terms.method.schedule == ScheduleType::Cumulative {
            return running.due.interest.times(elapsed_days.into(), (running.due_on - starts_on).into());
        }
        let balance = match terms.method.interest {
            InterestType::Flat => terms.principal,
            InterestType::Declining => terms.principal - earlier.iter().map(|earlier| earlier.due.principal).sum(),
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
        for charge in self.record.charges.iter_mut().filter(|c| !c.accrued && c.due_on <= charges_through) {
            charge.accrued = true;
            earned += charge.parts();
            self.changes.schedule_changed = true;
        }
        if !earned.is_zero() {
            self.post(self.draft(TransactionKind::Accrual, dated_on, earned))?;
        }
        if interest < Money::ZERO {
            let excess = Parts { interest: -interest, ..Parts::default() };
            self.post(self.draft(TransactionKind::AccrualAdjustment, dated_on, excess))?;
        }
        Ok(())
    }
}
