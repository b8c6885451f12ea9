//! Interest that follows the principal really outstanding each day.
//!
//! The schedule assumes that each installment's principal is repaid on its due date. The timeline's shifts say where
//! payments made the real balance differ from that, so a loan that pays on time has none.

use super::Loan;
use crate::schedule::{Balance, Outlook};
use crate::{BusinessDate, Installment, LoanError, LoanStatus, Money, Parts, Turn};

/// Principal and interest due, for each of the loan's periods.
pub(super) type Projection = Vec<(Money, Money)>;

impl Loan {
    pub(super) fn recalculates(&self) -> bool {
        let ledger = &self.record.ledger;
        self.terms().method.recalculates && ledger.charged_off_on.is_none() && ledger.written_off_on.is_none()
    }

    /// Brings the installments up to a day.
    pub(crate) fn recalculate(&mut self, today: BusinessDate) -> Result<(), LoanError> {
        if !self.recalculates() {
            return Ok(());
        }
        self.follow(self.project(Outlook::AsScheduled(today))?, today);
        Ok(())
    }

    /// Gives the open installments what a projection has found.
    pub(super) fn follow(&mut self, projection: Projection, today: BusinessDate) {
        let periods = self.periods();
        for (installment, due) in self.record.installments[periods].iter_mut().zip(projection) {
            if is_open(installment) && (installment.due.principal, installment.due.interest) != due {
                (installment.due.principal, installment.due.interest) = due;
                installment.review(today);
                self.changes.schedule_changed = true;
            }
        }
    }

    /// A future installment that has received the ordinary amount is done, even if it was to take the remainder.
    pub(super) fn recalculate_after_paying(&mut self, targets: &[usize], on: BusinessDate) -> Result<(), LoanError> {
        if !self.recalculates() {
            return Ok(());
        }
        let projection = self.project(Outlook::AsScheduled(on))?;
        for &index in targets.iter().filter(|index| self.periods().contains(index)).collect::<Vec<_>>() {
            let (amount, is_alone) = (self.amount_of(index), self.is_only_open(index));
            let due = projection[index - self.periods().start];
            let (due_on, paid) = (self.installments()[index].due_on, self.installments()[index].settled());
            let is_done = due_on > on && paid.principal + paid.interest >= amount && !is_alone;
            let installment = &mut self.record.installments[index];
            (installment.due.principal, installment.due.interest) =
                if is_done { (paid.principal, paid.interest) } else { due };
        }
        self.recalculate(on)
    }

    /// What it takes to close the loan on a day that is not before its last transaction.
    pub fn pay_off_amount(&self, on: BusinessDate) -> Result<Parts, LoanError> {
        self.require(&[LoanStatus::Active, LoanStatus::Closed, LoanStatus::Overpaid])?;
        self.check_not_before_disbursement("date", on)?;
        // The payment will come before a change of terms that is dated later, and leave it nothing to change.
        if self.record.particulars.amendments.iter().any(|amendment| amendment.on > on) {
            let mut unamended = self.clone();
            unamended.record.particulars.agreed = self.agreed_schedule();
            unamended.record.particulars.amendments.retain(|amendment| amendment.on <= on);
            unamended.rebuild(self.history()?)?;
            return unamended.pay_off_amount(on);
        }
        let mut owed = self.outstanding();
        if self.recalculates() {
            let paid: Money = self.installments().iter().map(|installment| installment.settled().interest).sum();
            owed.interest = (self.project(Outlook::CutOff(on))?.iter().map(|(_, interest)| *interest).sum::<Money>()
                - paid)
                .or_zero();
        }
        Ok(owed)
    }

    /// The periods that have ended count as the schedule has them, and the running one by its real balance.
    pub(super) fn interest_earned_by_balance(&self, day: BusinessDate) -> Result<Money, LoanError> {
        let ((projection, earned), ended) =
            (self.project_from(0, Outlook::CutOff(day))?, self.index_holding(day.min(self.maturity())));
        let scheduled = &self.installments()[self.periods().start..ended];
        let not_scheduled_yet: Money =
            scheduled.iter().zip(&projection).map(|(ended, (_, real))| *real - ended.due.interest).sum();
        Ok(earned - not_scheduled_yet.or_zero())
    }

    /// What each of these installments takes on a day: interest so far, and principal up to the ordinary amount.
    pub(super) fn payable(&self, targets: &[usize], on: BusinessDate) -> Result<Vec<Parts>, LoanError> {
        let projection = if self.recalculates() { self.project(Outlook::CutOff(on))? } else { Vec::new() };
        let payable = |&index: &usize| {
            let (installment, due) =
                (&self.installments()[index], index.checked_sub(self.periods().start).and_then(|k| projection.get(k)));
            let Some(&(mut principal, interest)) = due.filter(|_| is_open(installment)) else {
                return installment.outstanding();
            };
            if installment.due_on > on && !self.is_only_open(index) {
                principal = self.amount_of(index) - interest;
            }
            let paid = installment.settled();
            let [principal, interest] = [principal - paid.principal, interest - paid.interest].map(Money::or_zero);
            Parts { principal, interest, ..installment.outstanding() }
        };
        Ok(targets.iter().map(payable).collect())
    }

    /// A future installment may take principal from the other future ones, but no more than they have.
    pub(super) fn principal_open_to(&self, index: usize, on: BusinessDate) -> Money {
        if !self.recalculates() || !self.periods().contains(&index) || self.installments()[index].due_on <= on {
            return Money::LIMIT;
        }
        let claimed = self.periods().map(|other| {
            let installment = &self.installments()[other];
            let principal =
                if installment.due_on <= on { installment.due.principal } else { installment.settled().principal };
            (principal - self.credited(other)).or_zero()
        });
        (self.financed() + self.record.ledger.timeline.lent_before(on + 1) - claimed.sum()).or_zero()
            + (self.credited(index) - self.installments()[index].settled().principal).or_zero()
    }

    /// Notes that principal of an installment left the balance on another day than its due date.
    pub(super) fn shift(&mut self, index: usize, on: BusinessDate, repaid: Money) {
        if !self.recalculates() || !self.periods().contains(&index) {
            return;
        }
        let (due_on, timeline) = (self.installments()[index].due_on, &mut self.record.ledger.timeline);
        timeline.add(on, Turn::Shift(-repaid));
        timeline.add(due_on, Turn::Shift(repaid));
    }

    fn project(&self, outlook: Outlook) -> Result<Projection, LoanError> {
        Ok(self.project_from(0, outlook)?.0)
    }

    /// The installments before `first` stay as they are.
    /// Also gives what the balance earns. On a day before a payment, that is less than the interest paid.
    pub(super) fn project_from(&self, first: usize, outlook: Outlook) -> Result<(Projection, Money), LoanError> {
        let can_change = |index: usize| index >= first && is_open(&self.installments()[index]);
        let mut earned_in_all = Money::ZERO;
        let repaid_by =
            |index: usize| (self.installments()[index].settled().principal - self.credited(index)).or_zero();
        let last_open = self.periods().rfind(|&index| can_change(index));
        let mut repaid_later: Money = self.periods().map(repaid_by).sum();
        let mut balance = Balance::new(self.terms(), &self.record.ledger.timeline, self.financed());
        // Interest that an installment had no room for.
        let (mut carried, mut projection) = (Money::ZERO, Projection::with_capacity(self.periods().len()));
        for index in self.periods() {
            let (installment, starts_on) = (&self.installments()[index], self.start_of(index));
            let (due_on, paid) = (installment.due_on, installment.settled());
            let earned = balance.earn(starts_on, due_on, outlook)?;
            earned_in_all += earned;
            repaid_later -= repaid_by(index);
            let (owed, amount) = (carried + earned, self.amount_of(index));
            let remaining = (balance.scheduled - repaid_later + self.credited(index)).max(paid.principal);
            let (principal, interest) = if !can_change(index) {
                (installment.due.principal, installment.due.interest)
            } else if Some(index) == last_open || remaining + owed <= amount {
                (remaining, owed.max(paid.interest))
            } else {
                // Once principal has eaten into the room for interest, the interest moves on.
                let has_room = paid.principal <= (amount - owed).or_zero();
                let interest = if has_room { owed.min(self.level_of(index)).max(paid.interest) } else { paid.interest };
                ((amount - interest).clamp(paid.principal, remaining), interest)
            };
            carried = (owed - interest).or_zero();
            balance.scheduled -= principal - self.credited(index);
            balance.overdue += if due_on < outlook.today() { principal - paid.principal } else { Money::ZERO };
            projection.push((principal, interest));
        }
        if let Some(last) = last_open {
            projection[last - self.periods().start].1 += carried;
        }
        Ok((projection, earned_in_all))
    }

    /// The first disbursement less the down payment.
    pub(super) fn financed(&self) -> Money {
        self.terms().principal - self.installments()[..self.periods().start].iter().map(|down| down.due.principal).sum()
    }

    /// What refunds added to an installment's principal.
    pub fn credited(&self, index: usize) -> Money {
        let credits = self.record.ledger.credits.iter().filter(|(id, _)| self.index_of(*id) == Some(index));
        credits.map(|(_, amount)| *amount).sum()
    }

    fn amount_of(&self, index: usize) -> Money {
        self.level_of(index) + self.credited(index)
    }

    /// The ordinary installment in the period at `index`.
    fn level_of(&self, index: usize) -> Money {
        let ledger = &self.record.ledger;
        let latest = ledger.levels.iter().rfind(|(from, _)| self.index_of(*from) <= Some(index));
        latest.map_or(ledger.installment, |(_, amount)| *amount)
    }

    fn is_only_open(&self, index: usize) -> bool {
        self.periods().all(|other| other == index || !is_open(&self.installments()[other]))
    }
}

/// Once its principal and interest are paid, an installment stays as it is.
pub(super) fn is_open(installment: &Installment) -> bool {
    let outstanding = installment.outstanding();
    !(outstanding.principal.is_zero() && outstanding.interest.is_zero())
}
