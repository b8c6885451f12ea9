//! Giving a charge up, or a part of it back.

use super::Loan;
use crate::LoanStatus::{Active, Closed, Overpaid};
use crate::{
    BusinessDate, Charge, ChargeKind, LoanError, Money, Objection, Relief, Transaction, TransactionId, TransactionKind,
};

impl Loan {
    /// Forgives what is unpaid of a charge. What was booked as income is written off.
    pub fn waive_charge(&mut self, index: usize) -> Result<TransactionId, LoanError> {
        self.require(&[Active])?;
        let unpaid = self.charges_unpaid().get(index).copied().filter(|unpaid| unpaid.is_positive());
        let (unpaid, today) = (unpaid.ok_or_else(|| Objection::ChargeIsSettled.to("charge"))?, self.booking.today);
        let charge = &mut self.record.charges[index];
        let booked_too_much = |charge: &Charge| (charge.accrued + charge.waived - charge.amount).or_zero();
        let before = booked_too_much(charge);
        charge.waived += unpaid;
        let (booked, part, on) = (booked_too_much(charge) - before, charge.part(), charge.due_on.min(today));
        let waiver = self.draft(TransactionKind::WaiveCharges, on.max(self.terms().disbursed_on), part.of(booked))?;
        let id = self.post(Transaction { offset: unpaid - booked, ..waiver });
        self.record.particulars.reliefs.push(Relief {
            transaction: id,
            charge: index,
            amount: unpaid,
            is_waiver: true,
        });
        self.replay_for_charge()?;
        self.settle()?;
        self.review_arrears();
        Ok(self.announce(id))
    }

    /// The share of a charge that a waiver is for: the one due on a day, or else the first that is unpaid.
    pub fn share_to_waive(&self, index: usize, due_on: Option<BusinessDate>) -> Result<usize, LoanError> {
        let (mut shares, unpaid) = (self.shares_of(index), self.charges_unpaid());
        match due_on {
            Some(day) => (shares.find(|&share| self.charges()[share].due_on == day))
                .ok_or_else(|| Objection::NoDueDate(day.calendar()).to("due_on")),
            None => Ok(shares.find(|&share| unpaid[share].is_positive()).unwrap_or(index)),
        }
    }

    /// Credits the borrower out of a charge's income, as a payment of today. The charge itself stays as it is.
    pub fn adjust_charge(&mut self, index: usize, amount: Money) -> Result<TransactionId, LoanError> {
        const OPEN_TO_IT: &[crate::LoanStatus] = &[Active, Closed, Overpaid];
        self.require(OPEN_TO_IT).map_err(|_| Objection::NotAdjustable(self.state().status).to("loan"))?;
        let shares = &self.charges()[self.shares_of(index)];
        let most = (shares.iter().map(|share| share.amount).sum::<Money>() - self.adjusted(index)).or_zero();
        if amount.positive("amount")? > most {
            return Err(Objection::MoreThanCharged(self.currency().major(most)).to("amount"));
        }
        let kind = match self.charges()[index].kind {
            ChargeKind::Fee => TransactionKind::ChargeAdjustment,
            ChargeKind::Penalty => TransactionKind::PenaltyAdjustment,
        };
        // It is there before the replay, which must not work a late fee out again that is being adjusted.
        let transaction = self.next_id()?;
        self.record.particulars.reliefs.push(Relief { transaction, charge: index, amount, is_waiver: false });
        self.service(kind, self.booking.today, amount)
    }

    /// What has been given back of a charge.
    pub fn adjusted(&self, index: usize) -> Money {
        self.reliefs_of(index).filter(|relief| !relief.is_waiver).map(|relief| relief.amount).sum()
    }

    /// For a waiver or an adjustment that is being reversed. A waived amount is owed again.
    pub(super) fn withdraw_relief(&mut self, reversed: &Transaction) -> Result<(), LoanError> {
        let reliefs = &self.record.particulars.reliefs;
        let known = reliefs.iter().find(|relief| relief.transaction == reversed.original_id());
        if reversed.kind == TransactionKind::WaiveCharges {
            let index = known.map_or_else(|| self.charge_of_old_waiver(reversed), |relief| Ok(relief.charge))?;
            // What a waiver has written off depends on those before it.
            if self.reliefs_of(index).any(|later| later.is_waiver && later.transaction > reversed.id) {
                return Err(Objection::WaivedAgain.to("transaction"));
            }
            self.record.charges[index].waived -= reversed.amount();
        }
        self.record.particulars.reliefs.retain(|relief| relief.transaction != reversed.original_id());
        Ok(())
    }

    /// Format 1 did not store it. Its date and amount tell it, unless two charges fit.
    fn charge_of_old_waiver(&self, waiver: &Transaction) -> Result<usize, LoanError> {
        let fits = |(index, charge): &(usize, &Charge)| {
            let known: Money = self.reliefs_of(*index).filter(|one| one.is_waiver).map(|one| one.amount).sum();
            charge.waived - known == waiver.amount()
                && charge.due_on.min(waiver.booked_on).max(self.terms().disbursed_on) == waiver.dated_on
                && waiver.parts[charge.part()] == waiver.parts.total()
        };
        match Vec::from_iter(self.charges().iter().enumerate().filter(fits))[..] {
            [(index, _)] => Ok(index),
            _ => Err(Objection::Irreversible(waiver.kind).to("transaction")),
        }
    }

    fn reliefs_of(&self, index: usize) -> impl Iterator<Item = &Relief> {
        self.record.particulars.reliefs.iter().filter(move |relief| relief.charge == index)
    }
}
