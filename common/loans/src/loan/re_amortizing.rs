//! What a re-amortization does to the schedule.

use super::Loan;
use super::restructuring::{nth_of, split_by};
use crate::schedule::rounding_unit;
use crate::{LoanError, Money, Part, Parts, Transaction, Turn};

impl Loan {
    /// Returns what it moves.
    pub(super) fn apply_re_amortization(
        &mut self,
        transaction: &Transaction,
        splits_interest: bool,
    ) -> Result<Parts, LoanError> {
        let (on, earns) = (transaction.dated_on, self.bears_interest() && self.recalculates());
        let later = Vec::from_iter(self.regular().filter(|&index| self.installments()[index].due_on > on));
        let is_due =
            |index: &usize| self.installments()[*index].due_on <= on && !(earns && self.is_down_payment(*index));
        let due = Vec::from_iter((0..self.periods().end).filter(is_due));
        let unpaid: Parts = due.iter().map(|&index| self.installments()[index].outstanding()).sum();
        let moved = Part::Principal.of(unpaid.principal) + Part::Interest.of(unpaid.interest);
        let Some(&first) = later.first().filter(|_| !moved.is_zero()) else { return Ok(Parts::default()) };
        for &index in &due {
            let installment = &self.installments()[index];
            if installment.id.is_later_down_payment() {
                self.record.ledger.timeline.add(on, Turn::Lent(installment.outstanding().principal));
            }
            self.shrink(index, on);
        }
        if !earns {
            let share = nth_of(moved.principal, later.len(), rounding_unit(self.terms())?, self.ties())?;
            for (&index, more) in later.iter().zip(split_by(moved.principal, later.len(), share)) {
                self.record.installments[index].due.principal += more;
            }
            self.record.installments[first].due.interest += moved.interest;
            self.keep_totals(&later);
            return Ok(moved);
        }
        if splits_interest {
            let share = nth_of(moved.interest, later.len(), Money::from_minor(1), self.ties())?;
            self.fix_interest(later.iter().map(|&index| (index, share)));
            self.spread_charges((Part::Fees, transaction.place()), |index| due.contains(&index), &later)?;
        }
        later.iter().for_each(|&index| self.reopen(index));
        self.level_from(first)?;
        Ok(moved)
    }
}
