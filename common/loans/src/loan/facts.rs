//! All that has happened to a loan, as one list in the order in which it counts.
//!
//! They are called facts, since an event is what other systems are told.

use super::Loan;
use crate::{Amendment, BusinessDate, Charge, Origin, Place, Tranche, Transaction, TransactionKind};

pub(super) enum Fact {
    /// A tranche that has no transaction in the history: one that is expected, or the one that was entered first.
    Lent(Tranche),
    Amended(Amendment),
    Charged(Charge),
    Posted(Transaction),
}

impl Loan {
    /// They follow the agreed schedule.
    pub(super) fn facts(&self, history: &[Transaction]) -> Vec<Fact> {
        let charges = self.charges().iter().filter(|charge| charge.is_levied()).cloned().map(Fact::Charged);
        let mut others = Vec::from_iter(self.changes_of_terms().chain(charges));
        others.sort_by_key(|fact| self.place_of(fact));
        let (mut facts, mut others) = (Vec::new(), others.into_iter().peekable());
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
        let amendments = self.amendments().iter().filter(|_| self.terms().is_progressive()).copied().map(Fact::Amended);
        let entered_first = self.tranches().iter().filter_map(|tranche| tranche.paid).map(|(_, id)| id).min();
        let later = self.counted_tranches().skip(1).filter(|_| self.terms().is_progressive());
        amendments.chain(later.filter(move |one| one.paid.map(|(_, id)| id) == entered_first).copied().map(Fact::Lent))
    }

    /// The places of the charges that the installments hold when a replay comes to a place.
    pub(super) fn levied_before(&self, place: Place) -> Vec<usize> {
        let is_held = |charge: &Charge| charge.is_levied() && self.place_of_charge(charge) < place;
        (0..self.charges().len()).filter(|&index| is_held(&self.charges()[index])).collect()
    }

    pub(super) fn place_of(&self, fact: &Fact) -> Place {
        match fact {
            Fact::Lent(tranche) => (tranche.date(), tranche.paid.map_or(0, |(_, id)| id.number())),
            // Before the transactions of its day.
            Fact::Amended(amendment) => (amendment.counts_from(), 0),
            Fact::Charged(charge) => self.place_of_charge(charge),
            Fact::Posted(transaction) => transaction.place(),
        }
    }

    /// The standard allocation knows all charges from the start. A product's own learns of each in its turn, and of
    /// a late fee after the payments of its date, whenever those were entered. A re-age moves only what it has found.
    fn place_of_charge(&self, charge: &Charge) -> Place {
        let restructured_as = self.record.particulars.restructurings.first().map(|(id, _)| id.number());
        let came_before = restructured_as.is_none_or(|number| charge.known_from.1 < number);
        match charge.origin {
            _ if self.product.rules.allocations.is_empty() && came_before => (BusinessDate::FIRST, 0),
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
