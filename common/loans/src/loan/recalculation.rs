//! Interest that follows the principal really outstanding each day.
//!
//! The schedule assumes that each installment's principal is repaid on its due date. The timeline's shifts say where
//! payments made the real balance differ from that, so a loan that pays on time has none.

use super::rests::Receipt;
use super::{Level, Loan};
use crate::schedule::{Balance, Outlook};
use crate::{
    Amortization, BusinessDate, Edition, Installment, InstallmentId, LoanError, LoanStatus, Money, Part, Parts,
};

/// Principal and interest due, for each of the loan's periods.
pub(super) type Projection = Vec<(Money, Money)>;

impl Loan {
    pub(super) fn recalculates(&self) -> bool {
        self.terms().recalculates() && !self.has_stopped_earning() && self.record.ledger.written_off_on.is_none()
    }

    /// Whether the payments decide what each installment of a progressive loan takes.
    pub(super) fn follows_payments(&self) -> bool {
        self.recalculates() && self.terms().is_progressive()
    }

    /// Brings the installments up to a day.
    pub(crate) fn recalculate(&mut self, today: BusinessDate) -> Result<(), LoanError> {
        if self.recalculates() { self.recalculate_from(self.first_to_recalculate(), today) } else { Ok(()) }
    }

    /// A cumulative loan leaves the installments before `first` as they are.
    pub(super) fn recalculate_from(&mut self, first: usize, today: BusinessDate) -> Result<(), LoanError> {
        let outlook = Outlook::AsScheduled(self.rest_from(today));
        if self.follows_payments() {
            self.follow(self.project(outlook)?, today);
        } else if self.recalculates() && self.regular().any(|index| is_open(&self.installments()[index])) {
            self.follow(self.project_cumulative(first, outlook, None)?, today);
        }
        Ok(())
    }

    /// Gives the installments what a projection has found.
    pub(super) fn follow(&mut self, projection: Projection, today: BusinessDate) {
        let periods = self.periods();
        for (installment, due) in self.record.installments[periods].iter_mut().zip(projection) {
            if (installment.due.principal, installment.due.interest) != due {
                (installment.due.principal, installment.due.interest) = due;
                installment.review(today);
                self.changes.schedule_changed = true;
            }
        }
    }

    /// A future installment that has received the ordinary amount is done, even if it was to take the remainder.
    pub(super) fn recalculate_after_paying(&mut self, targets: &[usize], receipt: Receipt) -> Result<(), LoanError> {
        if !self.follows_payments() {
            return Ok(());
        }
        let outlook = Outlook::AsScheduled(receipt.rests_on);
        let projection = self.project(outlook)?;
        for &index in targets.iter().filter(|&&index| self.is_regular(index)).collect::<Vec<_>>() {
            let (amount, is_alone) =
                (self.amount_of(index) + self.planned_remainder(index, false)?, self.is_only_open(index));
            let due = projection[index - self.periods().start];
            let (due_on, paid) = (self.installments()[index].due_on, self.installments()[index].settled());
            let is_done = due_on > receipt.on && paid.principal + paid.interest >= amount && !is_alone;
            let installment = &mut self.record.installments[index];
            (installment.due.principal, installment.due.interest) =
                if is_done { (paid.principal, paid.interest) } else { due };
        }
        self.follow(self.project(outlook)?, receipt.on);
        Ok(())
    }

    /// What it takes to close the loan on a day that is not before its last transaction.
    pub fn pay_off_amount(&self, on: BusinessDate) -> Result<Parts, LoanError> {
        self.require(&[LoanStatus::Active, LoanStatus::Closed, LoanStatus::Overpaid])?;
        self.check_not_before_disbursement("date", on)?;
        // The payment will come before a change of terms that is dated later, and leave it nothing to change.
        // A cumulative loan and a charge-off have taken all of them in already.
        let follows_dates = self.terms().is_progressive() && self.record.ledger.charged_off_on.is_none();
        if follows_dates && self.amendments().iter().any(|amendment| amendment.counts_from() > on) {
            let mut unamended = self.clone();
            unamended.record.particulars.amendments.retain(|amendment| amendment.counts_from() <= on);
            unamended.rebuild(self.history()?)?;
            return unamended.pay_off_amount(on);
        }
        if self.recalculates() && !self.terms().is_progressive() {
            let mut paying = self.clone();
            paying.rebuild(self.history()?)?;
            paying.leave_earlier_periods(on)?;
            paying.recalculate(on)?;
            return paying.owed_until(self.pay_off_rest(on));
        }
        let forgiven = self.regular().filter(|&index| self.forgives_interest(index, on));
        let forgiven: Money = forgiven.map(|index| self.installments()[index].outstanding().interest).sum();
        Ok(self.owed_until(self.pay_off_rest(on))? - Part::Interest.of(forgiven))
    }

    /// All that is unpaid, if nothing earns after a day.
    pub(super) fn owed_until(&self, day: BusinessDate) -> Result<Parts, LoanError> {
        let mut owed = self.outstanding();
        if self.recalculates() && self.regular().any(|index| is_open(&self.installments()[index])) {
            let scheduled: Money = self.installments()[self.periods()].iter().map(|one| one.due.interest).sum();
            let earned: Money = self.project(Outlook::CutOff(day))?.iter().map(|(_, interest)| *interest).sum();
            owed.interest = (owed.interest + earned - scheduled).or_zero();
        }
        Ok(owed)
    }

    /// What is earned through a day, and not paid.
    pub fn unpaid_interest_through(&self, day: BusinessDate) -> Result<Money, LoanError> {
        if self.recalculates() {
            return Ok(self.owed_until(day)?.interest);
        }
        let settled: Money = self.installments().iter().map(|one| one.settled().interest).sum();
        let unpaid = self.gross_interest_earned(day)? + self.credited_in_all().interest - settled;
        Ok(unpaid.clamp(Money::ZERO, self.outstanding().interest))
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
    pub(super) fn payable(&self, targets: &[usize], receipt: Receipt) -> Result<Vec<Parts>, LoanError> {
        let has_begun = receipt.pays_off || targets.iter().any(|&index| self.start_of(index) < receipt.on);
        let outlook = Outlook::CutOff(if has_begun { receipt.rests_on } else { receipt.on });
        let projection =
            if self.follows_payments() && !targets.is_empty() { self.project(outlook)? } else { Vec::new() };
        let last = self.regular().next_back().filter(|last| targets.contains(last) && !projection.is_empty());
        let evened = last.map_or(Ok(Money::ZERO), |last| self.planned_remainder(last, false))?;
        let remainder = |index| if Some(index) == last { evened } else { Money::ZERO };
        let payable = |&index: &usize| {
            let (installment, due) =
                (&self.installments()[index], index.checked_sub(self.periods().start).and_then(|k| projection.get(k)));
            let Some(&(mut principal, interest)) = due.filter(|_| is_open(installment) && self.is_regular(index))
            else {
                return installment.outstanding();
            };
            if installment.due_on > receipt.on && !self.is_only_open(index) {
                principal = self.amount_of(index) + remainder(index) - interest;
            }
            let paid = installment.settled();
            let [principal, interest] = [principal - paid.principal, interest - paid.interest].map(Money::or_zero);
            Parts { principal, interest, ..installment.outstanding() }
        };
        Ok(targets.iter().map(payable).collect())
    }

    /// For a payment that takes one part alone. Principal in advance then leaves no room for interest.
    pub(super) fn payable_alone(
        &self,
        targets: &[usize],
        part: Part,
        receipt: Receipt,
    ) -> Result<Vec<Parts>, LoanError> {
        let mut payable = self.payable(targets, receipt)?;
        for (&index, payable) in targets.iter().zip(&mut payable).filter(|_| part == Part::Principal) {
            let is_early = self.is_regular(index) && self.installments()[index].due_on > receipt.on;
            if self.follows_payments() && is_early && !self.is_only_open(index) {
                payable.principal = (payable.principal + payable.interest + self.planned_remainder(index, true)?
                    - self.planned_remainder(index, false)?)
                .or_zero()
                .min(self.principal_open_to(index, receipt.on));
            }
        }
        Ok(payable)
    }

    /// What the agreed schedule has put on its last installment beyond the ordinary amount. A payment of all parts
    /// in advance minds that only if the installments had to be evened out.
    fn planned_remainder(&self, index: usize, is_alone: bool) -> Result<Money, LoanError> {
        if self.regular().next_back() != Some(index) || !self.record.ledger.levels.is_empty() {
            return Ok(Money::ZERO);
        }
        let planned = crate::schedule::plan(self.terms(), &self.agreed_due_dates(), None)?;
        let counts = is_alone || (planned.is_evened_out && self.terms().edition != Edition::First);
        Ok(planned.installments.last().filter(|_| counts).map_or(Money::ZERO, |last| last.due.total() - planned.amount))
    }

    /// A future installment may take principal from the other future ones, but no more than they have.
    pub(super) fn principal_open_to(&self, index: usize, on: BusinessDate) -> Money {
        if !self.follows_payments() || !self.is_regular(index) || self.installments()[index].due_on <= on {
            return Money::LIMIT;
        }
        let claimed = self.regular().map(|other| {
            let (installment, credited) = (&self.installments()[other], self.credited(other).principal);
            match installment.due_on <= on || !is_open(installment) {
                true => installment.due.principal - credited,
                false => (installment.settled().principal - credited).or_zero(),
            }
        });
        (self.financed() + self.record.ledger.timeline.lent_before(on + 1) - claimed.sum()).or_zero()
            + (self.credited(index).principal - self.installments()[index].settled().principal).or_zero()
    }

    pub(super) fn project(&self, outlook: Outlook) -> Result<Projection, LoanError> {
        match self.terms().is_progressive() {
            true => Ok(self.project_from(0, outlook)?.0),
            false => self.project_cumulative(self.first_to_recalculate(), outlook, None),
        }
    }

    pub(super) fn as_they_are(&self) -> Projection {
        self.installments()[self.periods()].iter().map(|one| (one.due.principal, one.due.interest)).collect()
    }

    /// The installments before `first` stay as they are.
    /// Also gives what the balance earns. On a day before a payment, that is less than the interest paid.
    pub(super) fn project_from(&self, first: usize, outlook: Outlook) -> Result<(Projection, Money), LoanError> {
        let can_change = |index: usize| index >= first && is_open(&self.installments()[index]);
        let (terms, mut earned_in_all) = (self.terms(), Money::ZERO);
        let repaid_by =
            |index: usize| (self.installments()[index].settled().principal - self.credited(index).principal).or_zero();
        let last_open = self.regular().rfind(|&index| can_change(index));
        let mut repaid_later: Money = self.regular().map(repaid_by).sum();
        let mut balance = Balance::new(terms, &self.record.ledger.timeline, self.financed());
        let lent_in_all = balance.lent + self.record.ledger.timeline.lent_before(BusinessDate::LAST);
        // Interest that an installment had no room for.
        let (mut carried, mut projection) = (Money::ZERO, self.as_they_are());
        let (start, mut starts_on) = (self.periods().start, terms.starts_on());
        for index in self.regular() {
            let (installment, credited) = (&self.installments()[index], self.credited(index));
            let (due_on, paid) = (installment.due_on, installment.settled());
            let (started_on, fixed) = (std::mem::replace(&mut starts_on, due_on), self.fixed_interest(index));
            let earned = balance.earn(started_on, due_on, outlook)?;
            if fixed.starts_afresh {
                earned_in_all -= std::mem::take(&mut carried);
            }
            earned_in_all += earned + fixed.earned_by(outlook.today(), started_on, due_on, self.ties())?;
            repaid_later -= repaid_by(index);
            let owed = carried + earned + fixed.amount + credited.interest;
            // What later installments have repaid is first of the tranches that are lent after this one.
            let later = repaid_later - (lent_in_all - balance.lent);
            let later = if Some(index) == last_open { later } else { later.or_zero() };
            let remaining = (balance.scheduled - later + credited.principal).max(paid.principal);
            let (principal, interest) = &mut projection[index - start];
            if Some(index) == last_open {
                (*principal, *interest) = (remaining, owed.max(paid.interest));
            } else if can_change(index) {
                (*principal, *interest) = self.split(index, owed, remaining);
            }
            // From the last open one on, an installment may have paid interest that was carried to it before.
            carried = if last_open.is_some_and(|last| index >= last) {
                owed - *interest
            } else {
                (owed - *interest).or_zero()
            };
            balance.scheduled -= *principal - credited.principal;
            if due_on < outlook.today() && !terms.clauses.spares_overdue {
                balance.overdue += *principal - paid.principal;
            }
        }
        if let Some(last) = last_open {
            let interest = &mut projection[last - start].1;
            *interest = (*interest + carried).max(self.installments()[last].settled().interest);
        }
        Ok((projection, earned_in_all))
    }

    /// The principal and interest of an open installment that is not the last. It takes at most `remaining`.
    fn split(&self, index: usize, owed: Money, remaining: Money) -> (Money, Money) {
        let (paid, credited) = (self.installments()[index].settled(), self.credited(index));
        let (level, owed) = (self.level_of(index), if self.defers_interest(index) { credited.interest } else { owed });
        let fixed_principal = match self.terms().method.amortization {
            _ if self.defers_principal(index, level) => Some(credited.principal),
            Amortization::EqualPrincipal => Some(level.amount + credited.principal),
            Amortization::EqualInstallments => None,
        };
        let amount = level.amount + credited.principal + credited.interest;
        match fixed_principal {
            Some(principal) => (principal.clamp(paid.principal, remaining), owed.max(paid.interest)),
            None if remaining + owed <= amount => (remaining, owed.max(paid.interest)),
            None => {
                // Once principal has eaten into the room for interest, the interest moves on.
                let has_room = paid.principal <= (amount - owed).max(credited.principal);
                let most = level.amount + credited.interest;
                let interest = if has_room { owed.min(most).max(paid.interest) } else { paid.interest };
                ((amount - interest).clamp(paid.principal, remaining), interest)
            }
        }
    }

    /// Its place among the regular installments.
    pub(super) fn number_of(&self, id: InstallmentId) -> u16 {
        id.0 - u16::from(self.terms().has_down_payment())
    }

    pub(super) fn defers_interest(&self, index: usize) -> bool {
        self.number_of(self.installments()[index].id) < self.terms().clauses.grace.interest_payment
    }

    fn defers_principal(&self, index: usize, level: Level) -> bool {
        level.begins_with_grace && self.installments()[index].id.0 - level.from.0 < self.terms().clauses.grace.principal
    }

    /// The first disbursement less the down payment.
    pub(super) fn financed(&self) -> Money {
        self.terms().principal - self.installments()[..self.periods().start].iter().map(|down| down.due.principal).sum()
    }

    /// What chargebacks and refunds have added to an installment.
    #[inline]
    pub fn credited(&self, index: usize) -> Parts {
        let credits =
            self.record.ledger.credits.iter().filter(|credit| credit.installment == self.installments()[index].id);
        credits.map(|credit| credit.parts).sum()
    }

    /// What an installment takes in advance. In the grace on principal, that is what it has now.
    fn amount_of(&self, index: usize) -> Money {
        let (level, credited, due) = (self.level_of(index), self.credited(index), self.installments()[index].due);
        if self.defers_principal(index, level) {
            due.principal + due.interest
        } else {
            level.amount + credited.principal + credited.interest
        }
    }

    /// The ordinary installment in the period at `index`.
    pub(super) fn level_of(&self, index: usize) -> Level {
        let (ledger, id) = (&self.record.ledger, self.installments()[index].id);
        let from = InstallmentId(self.terms().has_down_payment().into());
        let agreed = Level { from, amount: ledger.installment, begins_with_grace: true };
        ledger.levels[..ledger.levels.partition_point(|level| level.from <= id)].last().copied().unwrap_or(agreed)
    }

    fn is_only_open(&self, index: usize) -> bool {
        self.regular().all(|other| other == index || !is_open(&self.installments()[other]))
    }
}

/// Once its principal and interest are paid, an installment stays as it is.
pub(super) fn is_open(installment: &Installment) -> bool {
    let outstanding = installment.outstanding();
    !(outstanding.principal.is_zero() && outstanding.interest.is_zero())
}
