use super::{Deed, Loan};
use crate::LoanStatus::{Active, Approved, Closed, Overpaid, Submitted};
use crate::{
    Charge, ChargeKind, Event, LoanError, Money, Objection, Origin, Part, Parts, Transaction, TransactionId,
    TransactionKind,
};

impl Loan {
    pub(crate) const MAX_CHARGES: usize = 100_000;

    /// Adds a charge, replays the payments that would have gone to it, and returns its index.
    pub fn add_charge(&mut self, mut charge: Charge) -> Result<usize, LoanError> {
        self.require(&[Submitted, Approved, Active, Closed, Overpaid])?;
        if self.record.ledger.charged_off_on.is_some() {
            return Err(Objection::ChargedOff.to("loan"));
        }
        let due_on = charge.due_on.within_range("due_on")?;
        self.check_not_before_disbursement("due_on", due_on)?;
        if self.charges().len() >= Self::MAX_CHARGES {
            return Err(LoanError::TooMany { what: "charges", limit: Self::MAX_CHARGES });
        }
        (self.outstanding().total() + charge.amount.positive("amount")?).within_limit()?;
        (charge.accrued, charge.waived) = (Money::ZERO, Money::ZERO);
        charge.known_from = (due_on.min(self.booking.today), self.state().transactions);
        let (amount, penalty) = (self.currency().major(charge.amount), charge.kind == ChargeKind::Penalty);
        self.raise(Event::ChargeAdded { due_on, amount, penalty });
        self.note(Deed::Charged(charge.amount));
        self.record.charges.push(charge.clone());
        if self.could_take_paid_money(&charge) {
            self.replay(None, charge.late_for().is_none().then_some(due_on))?;
        } else {
            self.levy(&charge);
        }
        self.settle()?;
        Ok(self.charges().len() - 1)
    }

    /// A late fee seldom has money after it, so a night seldom needs the history.
    pub(super) fn could_take_paid_money(&self, charge: &Charge) -> bool {
        let mut later = self.installments().iter().skip(self.index_holding(charge.due_on));
        self.state().status != Active
            || !self.record.ledger.credits.is_empty()
            || later.any(|installment| !installment.paid.is_zero())
    }

    /// After the schedule has been planned again.
    pub(super) fn find_shares_anew(&mut self) -> Result<(), LoanError> {
        for index in 0..self.charges().len() {
            if let Origin::Share(share) = self.charges()[index].origin {
                self.change_charge(index, share.on(self.charge_base(), self.currency())?);
            }
        }
        Ok(())
    }

    pub(super) fn change_charge(&mut self, index: usize, amount: Money) {
        let (currency, charge) = (self.currency(), &mut self.record.charges[index]);
        let (previous, due_on, penalty) =
            (std::mem::replace(&mut charge.amount, amount), charge.due_on, charge.kind == ChargeKind::Penalty);
        if previous != amount {
            let [amount, previous_amount] = [amount, previous].map(|money| currency.major(money));
            self.raise(Event::ChargeChanged { due_on, amount, previous_amount, penalty });
        }
    }

    /// Forgives what is unpaid of a charge. What was booked as income is written off.
    pub fn waive_charge(&mut self, index: usize) -> Result<TransactionId, LoanError> {
        self.require_performing()?;
        let (paid, today) = (self.charges_paid().get(index).copied(), self.booking.today);
        let unpaid = paid
            .map(|paid| self.charges()[index].amount - self.charges()[index].waived - paid)
            .filter(|unpaid| unpaid.is_positive());
        let unpaid = unpaid.ok_or_else(|| Objection::ChargeIsSettled.to("charge"))?;
        let charge = &mut self.record.charges[index];
        let booked_too_much = |charge: &Charge| (charge.accrued + charge.waived - charge.amount).or_zero();
        let before = booked_too_much(charge);
        charge.waived += unpaid;
        let (booked, part, on) = (booked_too_much(charge) - before, charge.part(), charge.due_on.min(today));
        let waiver = self.draft(TransactionKind::WaiveCharges, on.max(self.terms().disbursed_on), part.of(booked))?;
        let id = self.post(Transaction { offset: unpaid - booked, ..waiver });
        self.replay(None, Some(on))?;
        self.settle()?;
        self.review_arrears();
        Ok(self.announce(id))
    }

    /// How much of each charge is paid. Within an installment, the one that is due first is paid first.
    pub fn charges_paid(&self) -> Vec<Money> {
        self.paid_of(self.charges())
    }

    /// `levied` are all the charges that the installments hold.
    pub(super) fn paid_of(&self, levied: &[Charge]) -> Vec<Money> {
        let mut order: Vec<_> = levied.iter().enumerate().collect();
        order.sort_by_key(|(_, charge)| charge.due_on);
        let mut unassigned: Vec<_> = self.installments().iter().map(|installment| installment.paid).collect();
        let mut paid = vec![Money::ZERO; order.len()];
        for (index, charge) in order {
            if let Some(left) = unassigned.get_mut(self.index_holding(charge.due_on)) {
                paid[index] = left[charge.part()].min(charge.amount - charge.waived);
                left[charge.part()] -= paid[index];
            }
        }
        paid
    }

    /// What a percentage charge is a share of: the principal, and the interest of the whole term.
    pub fn charge_base(&self) -> Parts {
        Part::Principal.of(self.terms().principal) + Part::Interest.of(self.scheduled().interest)
    }
}
