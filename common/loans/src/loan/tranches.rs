//! The plan of a loan that is paid out in parts, and how much may be paid out in all.

use super::Loan;
use crate::LoanStatus::{Active, Approved, Closed, Overpaid, Submitted};
use crate::{Charge, Event, LoanError, Money, Objection, Origin, PlannedTranche, Tranche};

impl Loan {
    /// Those that are paid out and those that are expected, by date. A product without tranches has none.
    pub fn tranches(&self) -> &[Tranche] {
        &self.record.particulars.tranches
    }

    /// Those that the schedule counts: what is paid out or, before that, what is expected. The first is in the terms.
    pub(super) fn counted_tranches(&self) -> impl Iterator<Item = &Tranche> {
        self.tranches().iter().filter(|tranche| tranche.is_open() != self.state().status.is_disbursed())
    }

    pub(super) fn later_tranches(&self) -> Vec<Tranche> {
        self.counted_tranches().skip(1).copied().collect()
    }

    /// What the tranches that are not paid out yet add up to.
    pub fn expected(&self) -> Money {
        self.tranches().iter().filter(|tranche| tranche.is_open()).map(|tranche| tranche.amount).sum()
    }

    pub fn paid_out(&self) -> Money {
        if self.state().status.is_disbursed() { self.lent_through(crate::BusinessDate::LAST) } else { Money::ZERO }
    }

    /// Until it is approved, what was applied for. An imported loan has what it was lent.
    pub fn approved(&self) -> Money {
        let application = self.record.particulars.application;
        application.map_or(self.terms().principal, |one| one.approval.map_or(one.proposed, |(_, amount)| amount))
    }

    /// The most that may be paid out in all.
    pub fn most_to_lend(&self) -> Result<Money, LoanError> {
        Ok(self.ceiling()?.unwrap_or(self.approved()))
    }

    /// If the product allows more than was applied for.
    pub(super) fn ceiling(&self) -> Result<Option<Money>, LoanError> {
        let applied_for = self.record.particulars.application.map_or(self.terms().principal, |one| one.proposed);
        self.product.rules.allowance.map(|more| more.on_top_of(applied_for, self.terms())).transpose()
    }

    /// From what is paid out and expected, up to what was applied for or the product's ceiling.
    pub fn change_approved_amount(&mut self, amount: Money) -> Result<(), LoanError> {
        let application = self.application(&[Approved, Active, Closed, Overpaid])?;
        let (committed, currency) = (self.paid_out() + self.capitalized_net() + self.expected(), self.currency());
        if amount.positive("amount")? < committed {
            return Err(Objection::LessThanCommitted(currency.major(committed)).to("amount"));
        }
        let amount = self.approvable(Some(amount), application)?;
        let approval = application.approval.map(|(on, _)| (on, amount));
        self.record.particulars.application = Some(super::Application { approval, ..application });
        self.changes.schedule_changed = true;
        self.note(super::Deed::Approved(amount));
        self.raise(Event::ApprovedAmountChanged { amount: currency.major(amount) });
        if self.state().status == Approved {
            self.plan_again(Approved, amount, application.expected_on)
        } else {
            Ok(())
        }
    }

    /// Replaces the plan of an approved or running loan. It must keep what is paid out.
    pub fn change_tranches(&mut self, plan: &[PlannedTranche]) -> Result<(), LoanError> {
        self.require(&[Approved, Active])?;
        self.require_earning()?;
        if self.expected().is_zero()
            && self.product.rules.tranches.is_some_and(|rules| rules.are_planned)
            && plan.len() <= self.tranches().len()
        {
            return Err(Objection::NoOpenTranche.to("tranches"));
        }
        self.set_tranches(plan, self.most_to_lend()?)?;
        self.raise(Event::TranchesChanged { amount: self.currency().major(self.expected()) });
        self.follow_tranches(self.booking.today, None)
    }

    /// `most` is what they may add up to.
    pub(super) fn set_tranches(&mut self, plan: &[PlannedTranche], most: Money) -> Result<(), LoanError> {
        let refuse = |objection: Objection| Err(objection.to("tranches"));
        match self.product.rules.tranches.filter(|rules| rules.are_planned) {
            None if plan.is_empty() => return Ok(()),
            None => return refuse(Objection::PlanIsNotAllowed),
            Some(_) if plan.is_empty() => return refuse(Objection::PlanIsRequired),
            Some(rules) if plan.len() > rules.most.into() => return refuse(Objection::TooManyTranches(rules.most)),
            Some(_) => {}
        }
        let mut tranches = Vec::<Tranche>::with_capacity(plan.len());
        for &PlannedTranche { number, expected_on, amount } in plan {
            let is_it = |known: &&Tranche| Some(known.number) == number;
            let known = self.tranches().iter().find(is_it).filter(|_| !tranches.iter().any(|taken| is_it(&taken)));
            if number.is_some() && known.is_none() {
                return Err(LoanError::invalid(
                    "tranches",
                    "names a tranche twice, or one that the loan does not have",
                ));
            }
            let number = number.map_or_else(|| self.free_number(&tranches), Ok)?;
            tranches.push(Tranche {
                number,
                expected_on,
                amount: amount.positive("tranches")?,
                paid: known.and_then(|known| known.paid),
            });
        }
        let is_new_plan = self.state().status == Submitted;
        let expected_on = self.record.particulars.application.map_or(self.terms().disbursed_on, |one| one.expected_on);
        let earliest = if self.state().status.is_disbursed() { self.terms().disbursed_on } else { self.approved_on() };
        if self.tranches().iter().any(|old| !old.is_open() && !tranches.contains(old)) {
            return refuse(Objection::TrancheIsPaid);
        } else if is_new_plan && !plan.is_sorted_by_key(|tranche| tranche.expected_on) {
            return refuse(Objection::PlanIsUnordered);
        } else if is_new_plan && self.tranches().is_empty() && plan[0].expected_on != expected_on {
            return refuse(Objection::PlanStartsElsewhere(expected_on.calendar()));
        } else if plan.iter().map(|tranche| tranche.amount).sum::<Money>() > most {
            return refuse(Objection::PlanIsTooLarge(self.currency().major(most)));
        } else if let Some(early) =
            tranches.iter().find(|new| new.expected_on < earliest && !self.tranches().contains(new))
        {
            let (date, earliest) = (early.expected_on.calendar(), earliest.calendar());
            return refuse(Objection::BeforePreviousStep { date, earliest });
        }
        self.record.particulars.tranches = tranches;
        self.sort_tranches();
        Ok(())
    }

    /// No tranche has it, nor one that is being planned, nor the charge of one that was dropped.
    pub(super) fn free_number(&self, planned: &[Tranche]) -> Result<u16, LoanError> {
        let of_charge =
            |charge: &Charge| if let Origin::PerTranche { tranche, .. } = charge.origin { Some(tranche) } else { None };
        let taken = self.tranches().iter().chain(planned).map(|tranche| tranche.number);
        let next = taken.chain(self.charges().iter().filter_map(of_charge)).max().map_or(0, |last| last + 1);
        let limit = 10 * Tranche::MOST;
        if next < limit {
            Ok(next)
        } else {
            Err(LoanError::TooMany { what: "tranches ever planned", limit: limit.into() })
        }
    }

    /// On one day, what is paid out comes first, in its order, and then the larger.
    pub(super) fn sort_tranches(&mut self) {
        let order = |one: &Tranche| (one.date(), one.is_open(), one.paid.map(|paid| paid.1), -one.amount, one.number);
        self.record.particulars.tranches.sort_by_key(order);
    }

    /// The scheduled balance with each tranche must stay within the loan's limit.
    pub(super) fn check_most_outstanding(&self) -> Result<(), LoanError> {
        let of_product = self.product.rules.tranches.and_then(|rules| rules.most_outstanding);
        let of_product = of_product.map(|limit| self.currency().round(limit)).transpose()?;
        let Some(most) = self.record.particulars.overrides.most_outstanding.or(of_product) else { return Ok(()) };
        for on in self.counted_tranches().map(Tranche::date) {
            let earlier = self.installments().iter().enumerate().take_while(|(_, one)| one.due_on < on);
            let scheduled: Money = earlier.map(|(index, one)| one.due.principal - self.credited(index).principal).sum();
            if self.lent_through(on) - scheduled > most {
                return Err(Objection::MoreThanMayBeOutstanding(self.currency().major(most)).to("amount"));
            }
        }
        Ok(())
    }
}
