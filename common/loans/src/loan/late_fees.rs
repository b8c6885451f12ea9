//! Late fees follow from what was unpaid on their night, so they change when a transaction is dated before it.

use super::Loan;
use crate::{BusinessDate, Charge, LoanError, Money, Origin, Parts, Transaction};

impl Loan {
    /// Those that were charged on this day or later and may still change, each by its night and its index.
    /// A waiver or an adjustment is somebody's decision about an amount, so that amount stays.
    pub(super) fn late_fees_from(&self, day: BusinessDate) -> Result<Vec<(BusinessDate, usize)>, LoanError> {
        let mut fees = Vec::new();
        for (index, charge) in self.charges().iter().enumerate().filter(|_| !self.product.rules.keeps_late_fees) {
            if let (Origin::Late { charged_on, .. }, Money::ZERO) =
                (charge.origin, charge.waived + self.adjusted(index))
            {
                let night = charged_on.map_or_else(|| self.earliest_night_of(charge), Ok)?;
                fees.extend((night >= day).then_some((night, index)));
            }
        }
        fees.sort_unstable();
        Ok(fees)
    }

    /// For a fee whose night was not stored: no sooner than its date, nor than what had been posted by then.
    fn earliest_night_of(&self, fee: &Charge) -> Result<BusinessDate, LoanError> {
        let known = self.history()?.iter().rfind(|earlier| earlier.place().1 <= fee.known_from.1);
        Ok(known.map_or(fee.due_on, |last| last.dated_on.max(fee.due_on)))
    }

    /// Gives the fees from a day on the amounts that their nights would have found with this history.
    pub(super) fn reassess_late_fees(&mut self, history: &[Transaction], from: BusinessDate) -> Result<(), LoanError> {
        let fees = self.late_fees_from(from)?;
        if fees.is_empty() {
            return Ok(());
        }
        let (mut past, mut known, mut accrual) =
            (Self::restore(self.record.clone(), self.product.clone()), None, Parts::default());
        fees.iter().for_each(|&(_, index)| past.record.charges[index].amount = Money::ZERO);
        for of_one_night in fees.chunk_by(|one, next| one.0 == next.0) {
            let night = of_one_night[0].0;
            // A step may have charged the loan off after it had charged these fees.
            let is_earlier = |transaction: &&Transaction| {
                transaction.dated_on < night
                    || (transaction.dated_on == night && !transaction.kind.takes_what_is_owed())
            };
            let count = history.iter().take_while(is_earlier).count();
            if known.replace(count) != Some(count) {
                past.rebuild(&history[..count])?;
            }
            past.recalculate(night)?;
            let amounts = of_one_night.iter().map(|&(_, index)| past.late_fee_now(index));
            for (&(_, index), amount) in of_one_night.iter().zip(amounts.collect::<Result<Vec<_>, _>>()?) {
                past.record.charges[index].amount = amount;
                match past.charges()[index].clone() {
                    fee if fee.is_withdrawn() => {}
                    fee if past.could_take_paid_money(&fee) => known = None,
                    fee => past.levy(&fee),
                }
                self.change_charge(index, amount);
                accrual += self.record.charges[index].follow_with_accrual();
            }
        }
        self.post_accruals(self.booking.on, accrual)
    }

    fn late_fee_now(&self, index: usize) -> Result<Money, LoanError> {
        let fee = &self.charges()[index];
        let rule = self.product.rules.overdue_charges.iter().find(|rule| Some(rule.id) == fee.definition);
        let installment = fee.late_for().and_then(|id| self.installments().get(self.index_of(id)?));
        match rule.zip(installment) {
            Some((rule, unpaid)) if !unpaid.is_paid() && self.record.ledger.charged_off_on.is_none() => {
                self.product.rules.price_of(rule).on(unpaid.outstanding(), self.terms())
            }
            _ => Ok(Money::ZERO),
        }
    }
}

impl Charge {
    /// Keeps a late fee that has been income in step with its amount, and returns the difference.
    fn follow_with_accrual(&mut self) -> Parts {
        let Origin::Late { was_accrued, .. } = &mut self.origin else { return Parts::default() };
        *was_accrued |= self.accrued.is_positive();
        let accrued = if *was_accrued { self.amount } else { Money::ZERO };
        self.part().of(accrued - std::mem::replace(&mut self.accrued, accrued))
    }
}
