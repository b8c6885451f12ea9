//! All that has happened to a loan, as one list in the order in which it counts.
//!
//! They are called facts, since an event is what other systems are told.

use super::Loan;
use crate::{Amendment, BusinessDate, Charge, Disbursement, Origin, Place, Transaction, TransactionKind};

pub(super) enum Fact {
    Disbursed(Disbursement),
    Amended(Amendment),
    Charged(Charge),
    Posted(Transaction),
}

impl Loan {
    /// The first is the first disbursement, also while that is only expected.
    pub(super) fn facts(&self, history: &[Transaction]) -> Vec<Fact> {
        let charges = self.charges().iter().filter(|charge| charge.is_levied()).cloned().map(Fact::Charged);
        let mut others = Vec::from_iter(self.changes_of_terms().chain(charges));
        others.sort_by_key(|fact| self.place_of(fact));
        let first = Disbursement { on: self.terms().disbursed_on, amount: self.terms().principal, known_after: 0 };
        let (mut facts, mut others) = (vec![Fact::Disbursed(first)], others.into_iter().peekable());
        for transaction in history {
            facts.extend(std::iter::from_fn(|| others.next_if(|fact| precedes(self.place_of(fact), transaction))));
            facts.push(Fact::Posted(transaction.clone()));
        }
        facts.extend(others);
        facts
    }

    pub(super) fn follows_all_but_transactions(&self, new: &Transaction) -> bool {
        let of_charges = self.charges().iter().map(|charge| self.place_of_charge(charge));
        self.changes_of_terms().map(|fact| self.place_of(&fact)).chain(of_charges).all(|place| precedes(place, new))
    }

    fn changes_of_terms(&self) -> impl Iterator<Item = Fact> {
        let particulars = &self.record.particulars;
        let amendments = particulars.amendments.iter().copied().map(Fact::Amended);
        amendments.chain(particulars.tranches.iter().copied().map(Fact::Disbursed))
    }

    fn place_of(&self, fact: &Fact) -> Place {
        match fact {
            Fact::Disbursed(disbursement) => (disbursement.on, disbursement.known_after),
            // Before the transactions of its day.
            Fact::Amended(amendment) => (amendment.on, 0),
            Fact::Charged(charge) => self.place_of_charge(charge),
            Fact::Posted(transaction) => transaction.place(),
        }
    }

    /// The standard allocation knows all charges from the start. A product's own learns of each in its turn, and of
    /// a late fee after the payments of its date, whenever those were entered.
    fn place_of_charge(&self, charge: &Charge) -> Place {
        match charge.origin {
            _ if self.product.rules.allocations.is_empty() => (BusinessDate::FIRST, 0),
            Origin::Late { .. } if !self.product.rules.keeps_late_fees => (charge.known_from.0, i32::MAX),
            _ => charge.known_from,
        }
    }
}

/// A loss takes all that is owed, since nothing can be added after it.
fn precedes(place: Place, transaction: &Transaction) -> bool {
    match transaction.kind {
        TransactionKind::ChargeOff | TransactionKind::WriteOff => true,
        TransactionKind::RemainderWriteOff if place == (transaction.dated_on, i32::MAX) => true,
        _ => place < transaction.place(),
    }
}
