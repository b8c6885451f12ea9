//! The orders in which a cumulative loan may take a payment, beside the standard one.

use super::Loan;
use super::rests::Receipt;
use crate::Part::{Fees, Interest, Penalties, Principal};
use crate::{BusinessDate, Money, Part, Parts, PaymentStrategy};

const STANDARD: [Part; 4] = [Penalties, Fees, Interest, Principal];
const NO_LIMIT: Parts =
    Parts { principal: Money::LIMIT, interest: Money::LIMIT, fees: Money::LIMIT, penalties: Money::LIMIT };

/// A payment on its way through the installments.
struct Purse {
    receipt: Receipt,
    amount: Money,
    taken: Parts,
}

impl PaymentStrategy {
    /// For an installment that is due, and for one that is not.
    fn orders(self) -> [&'static [Part]; 2] {
        match self {
            Self::Standard | Self::RbiIndia => [&STANDARD; 2],
            Self::PrincipalFirst => [&[Principal, Interest, Penalties, Fees]; 2],
            Self::InterestFirst => [&[Interest, Principal, Penalties, Fees]; 2],
            Self::DueThenPrincipal => [&STANDARD, &[Principal, Penalties, Fees, Interest]],
            Self::DueThenPenalties => [&[Penalties, Interest, Principal, Fees]; 2],
            Self::EarlyRepayment => [&[Interest, Principal, Penalties, Fees], &[Principal]],
            Self::HeavensFamily => [&[Principal, Interest, Fees, Penalties]; 2],
        }
    }
}

impl Loan {
    pub(super) fn allocate_by(&mut self, strategy: PaymentStrategy, receipt: Receipt, amount: Money) -> Parts {
        let (on, count, [when_due, in_advance]) = (receipt.on, self.installments().len(), strategy.orders());
        let purse = &mut Purse { receipt, amount, taken: Parts::default() };
        if strategy == PaymentStrategy::RbiIndia && self.overdue_installments(on).next().is_some() {
            let due = self.installments().partition_point(|installment| installment.due_on <= on);
            (0..due).for_each(|index| self.pay_parts(index, &[Penalties, Fees, Interest], NO_LIMIT, purse));
            (0..count).for_each(|index| self.pay_parts(index, &[Principal], NO_LIMIT, purse));
        }
        let has_due_first = matches!(strategy, PaymentStrategy::DueThenPrincipal | PaymentStrategy::DueThenPenalties);
        let due_charges = if has_due_first { self.unpaid_charges_due_by(on) } else { Parts::default() };
        for index in 0..count {
            if self.installments()[index].due_on <= on {
                self.pay_parts(index, when_due, NO_LIMIT, purse);
                continue;
            }
            self.pay_parts(index, &[Penalties, Fees], due_charges, purse);
            if self.forgives_interest(index, on) {
                self.pay_parts(index, &[Principal], NO_LIMIT, purse);
                self.forgive_prepaid_interest(index, on);
            }
            self.pay_parts(index, in_advance, NO_LIMIT, purse);
        }
        // Nothing is overpaid while something is owed.
        (0..count).for_each(|index| self.pay_parts(index, when_due, NO_LIMIT, purse));
        purse.taken
    }

    fn pay_parts(&mut self, index: usize, order: &[Part], most: Parts, purse: &mut Purse) {
        for &part in order {
            let owed = self.installments()[index].outstanding()[part];
            let amount = owed.min(most[part]).min(purse.amount - purse.taken.total());
            self.receive(index, part, amount, purse.receipt);
            purse.taken[part] += amount;
        }
    }

    /// Each counts in full, however much of it is paid.
    fn unpaid_charges_due_by(&self, on: BusinessDate) -> Parts {
        let charges = self.charges().iter().zip(self.charges_unpaid());
        let due = charges.filter(|(charge, unpaid)| charge.due_on <= on && unpaid.is_positive());
        due.map(|(charge, _)| charge.part().of(charge.amount)).sum()
    }

    /// Whether an installment's interest goes once its principal is paid on this day. A recalculation saves it anyway.
    pub(super) fn forgives_interest(&self, index: usize, on: BusinessDate) -> bool {
        let until =
            if index <= self.periods().start { self.installments()[index].due_on } else { self.start_of(index) };
        let forgives = self.terms().clauses.strategy == PaymentStrategy::HeavensFamily && !self.terms().recalculates();
        forgives && on < until && !self.has_stopped_earning()
    }

    fn forgive_prepaid_interest(&mut self, index: usize, on: BusinessDate) {
        let owed = self.installments()[index].outstanding();
        if owed.principal.is_zero() && owed.interest.is_positive() {
            self.forgive_interest(index, owed.interest, owed.interest, on);
        }
    }
}
