//! How a cumulative loan follows its real balance. What a period receives beyond its installment is principal of
//! that period, and the later ones shrink by the product's rule.

use super::Loan;
use super::recalculation::{Projection, is_open};
use super::rests::Receipt;
use crate::schedule::{Balance, Outlook};
use crate::{AfterExcess, Amortization, BusinessDate, LoanError, MarkRule, Money, Rest};

/// The least principal that an installment must have, for a payment that is about to come in.
type Room = Option<(usize, Money)>;

impl Loan {
    /// A payment recalculates only the installments from its date on. The earlier ones are left to the nights.
    pub(super) fn first_to_recalculate(&self) -> usize {
        let seen = self.state().closed_through.map(|closed| closed + 1);
        match self.record.ledger.latest_on {
            Some(latest) if Some(latest) > seen && self.booking.step.is_none() => self.index_holding(latest),
            _ => 0,
        }
    }

    /// For a payment that is dated after the last night: what that night has seen comes first.
    pub(super) fn leave_earlier_periods(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        let seen = self.state().closed_through.map(|closed| closed + 1);
        if let Some(seen) = seen.filter(|&seen| seen < on && self.record.ledger.latest_on <= Some(seen)) {
            self.recalculate(seen)?;
        }
        self.record.ledger.latest_on = Some(on);
        Ok(())
    }

    /// Lets the running installment take all of a payment that the earlier ones leave.
    pub(super) fn make_room(&mut self, receipt: Receipt, amount: Money) -> Result<(), LoanError> {
        let (running, first, pays_off) =
            (self.index_holding(receipt.on), self.first_to_recalculate(), receipt.pays_off);
        if pays_off {
            let room = self.is_regular(running).then_some((running, Money::LIMIT));
            self.follow(self.project_cumulative(first, Outlook::CutOff(receipt.rests_on), room)?, receipt.on);
        }
        let Some(target) = self.installments().get(running).filter(|_| self.is_regular(running)) else { return Ok(()) };
        let (owed, paid) = (target.outstanding(), target.settled());
        let earlier: Money = self.installments()[..running].iter().map(|one| one.outstanding().total()).sum();
        let spare = (amount - earlier - owed.fees - owed.penalties).or_zero();
        let is_early = receipt.on < target.due_on && self.terms().clauses.rest != Rest::DueDates;
        let least = if is_early { self.advanced(running) + spare } else { paid.principal + spare - owed.interest };
        let counted = if pays_off { owed.principal } else { spare.min(self.outstanding().principal) };
        if pays_off || is_early {
            self.shift(running, receipt.rests_on.min(target.due_on), counted);
        }
        if !pays_off {
            let outlook = Outlook::AsScheduled(receipt.rests_on);
            self.follow(self.project_cumulative(first, outlook, Some((running, least)))?, receipt.on);
        }
        Ok(())
    }

    /// Money before the due date counts wholly as principal, whatever it has paid.
    fn advanced(&self, index: usize) -> Money {
        let installment = &self.installments()[index];
        let paid = installment.paid;
        match self.terms().clauses.rest {
            Rest::DueDates => paid.principal,
            _ => (installment.paid_in_advance - paid.fees - paid.penalties).max(paid.principal),
        }
    }

    /// The installments before `first` stay as they are, and so do those that are past and paid.
    pub(super) fn project_cumulative(
        &self,
        first: usize,
        outlook: Outlook,
        room: Room,
    ) -> Result<Projection, LoanError> {
        let (terms, grace, all) = (self.terms(), self.terms().clauses.grace, self.installments());
        let is_past = |index: usize| Some(all[index].due_on) < self.record.ledger.latest_on;
        let can_change = |index: usize| index >= first && (is_open(&all[index]) || !is_past(index));
        let claimed = |index: usize| {
            let principal = if can_change(index) { all[index].settled().principal } else { all[index].due.principal };
            (principal - self.credited(index).principal).or_zero()
        };
        let timeline = &self.record.ledger.timeline;
        let mut unscheduled = self.financed() + timeline.lent_before(BusinessDate::LAST);
        let (mut claimed_later, last) =
            (self.regular().map(claimed).sum::<Money>(), self.regular().rfind(|&index| can_change(index)));
        let mut balance = Balance::new(terms, timeline, self.financed());
        let (mut level, mut relief, mut deferred) = (self.record.ledger.installment, Money::ZERO, Money::ZERO);
        let mut projection = self.as_they_are();
        for (number, index) in (0..).zip(self.regular()) {
            let (installment, credited) = (&all[index], self.credited(index).principal);
            let earned = balance.earn(self.start_of(index), installment.due_on, outlook)?;
            let earned = if number < grace.interest_charged { Money::ZERO } else { earned };
            balance.pass(installment.due_on);
            claimed_later -= claimed(index);
            if self.is_marked(index, MarkRule::Anew) {
                level = self.level_anew(unscheduled, index)?;
            }
            let defers_interest =
                (number < grace.interest_payment || self.is_marked(index, MarkRule::NoInterest)) && Some(index) != last;
            let planned = match terms.method.amortization {
                _ if let Some(amount) = self.marked_amount(index) => (amount - earned).or_zero(),
                _ if number < grace.principal || self.is_marked(index, MarkRule::NoPrincipal) => Money::ZERO,
                Amortization::EqualPrincipal => level,
                Amortization::EqualInstallments => (level - earned).or_zero(),
            };
            let (usual, paid) = ((planned - relief).or_zero(), installment.settled());
            let (principal, interest) = &mut projection[index - self.periods().start];
            if can_change(index) {
                let least = room.filter(|room| room.0 == index).map_or(self.advanced(index), |room| room.1);
                let wanted = (usual + credited).max(least).min(balance.scheduled + credited);
                let left = unscheduled - claimed_later + credited;
                *principal = (if Some(index) == last { left } else { wanted.min(left) }).max(paid.principal);
                *interest = (if defers_interest { Money::ZERO } else { deferred + earned }).max(paid.interest);
            }
            deferred = if defers_interest { deferred + earned } else { Money::ZERO };
            (balance.scheduled, unscheduled) =
                (balance.scheduled - *principal + credited, unscheduled - *principal + credited);
            balance.overdue +=
                if installment.due_on < outlook.today() { *principal - paid.principal } else { Money::ZERO };
            let excess = (*principal - credited - usual).or_zero();
            relief = (relief - planned).or_zero();
            match terms.clauses.after_excess {
                // A period that stays as it is may differ from its plan without having been paid more.
                _ if excess.is_zero()
                    || self.advanced(index).max(room.map_or(Money::ZERO, |room| room.1)) < *principal => {}
                AfterExcess::SkipNextPrincipal => relief += excess,
                AfterExcess::EndSooner => {}
                AfterExcess::LowerInstallments => level = self.level_for(unscheduled, index + 1)?.min(level),
            }
        }
        Ok(projection)
    }
}
