//! From which day a payment lowers the balance that earns interest.

use super::Loan;
use crate::{BusinessDate, LoanError, Money, Rest, Turn};

/// The two dates of a payment.
#[derive(Debug, Clone, Copy)]
pub(super) struct Receipt {
    pub(super) on: BusinessDate,
    /// What it repays of the running and earlier periods earns until this day.
    pub(super) rests_on: BusinessDate,
    /// Then what it repays of the later periods does so too, so that the quote is exact.
    pub(super) pays_off: bool,
}

impl Receipt {
    pub(super) fn on(on: BusinessDate) -> Self {
        Self { on, rests_on: on, pays_off: false }
    }
}

impl Loan {
    /// Dates a payment, and brings the installments to where they can take it.
    pub(super) fn take_in(&mut self, on: BusinessDate, amount: Money) -> Result<Receipt, LoanError> {
        if !self.recalculates() {
            return Ok(Receipt::on(on));
        }
        let (usual, at_pay_off) = (self.rest_from(on), self.pay_off_rest(on));
        let may_differ = at_pay_off != on || !self.terms().is_progressive();
        let pays_off = may_differ && {
            let owed = self.owed_until(at_pay_off)?;
            amount >= if self.terms().is_progressive() { owed.principal + owed.interest } else { owed.total() }
        };
        let receipt = Receipt { on, rests_on: if pays_off { at_pay_off } else { usual }, pays_off };
        if !self.terms().is_progressive() {
            self.make_room(receipt, amount)?;
        } else if receipt.rests_on != usual {
            self.recalculate_from(0, receipt.rests_on)?;
        }
        Ok(receipt)
    }

    /// The first day from this one on on which the balance follows the payments.
    pub(super) fn rest_from(&self, day: BusinessDate) -> BusinessDate {
        let (terms, clauses) = (self.terms(), &self.terms().clauses);
        match clauses.rest {
            Rest::Daily => day,
            Rest::DueDates if terms.is_progressive() && !clauses.pays_off_at_rest => day,
            Rest::DueDates => self.next_due_date(day),
            Rest::Every(frequency) => frequency.first_from(terms.disbursed_on, day),
        }
    }

    /// Until when a pay-off on this day takes interest.
    pub(super) fn pay_off_rest(&self, day: BusinessDate) -> BusinessDate {
        match self.terms().clauses.pays_off_at_rest {
            false => day,
            true if self.terms().is_progressive() => self.next_due_date(day),
            true => self.rest_from(day),
        }
    }

    /// On the day of the disbursement and after maturity, no period is running.
    fn next_due_date(&self, day: BusinessDate) -> BusinessDate {
        let running = self.installments()[..self.periods().end].get(self.index_holding(day));
        running.filter(|_| day > self.terms().disbursed_on).map_or(day, |running| running.due_on)
    }

    /// For principal that an installment has received.
    pub(super) fn lower_balance(&mut self, index: usize, repaid: Money, Receipt { on, rests_on, pays_off }: Receipt) {
        if !self.recalculates() {
            return;
        }
        let (is_late, is_progressive) = (self.installments()[index].due_on < on, self.terms().is_progressive());
        match is_late {
            true if self.terms().clauses.spares_overdue => {}
            true => self.shift(index, rests_on, repaid),
            // A cumulative loan has counted all of it when it made room.
            false if !is_progressive => {}
            false => self.shift(index, if pays_off || self.start_of(index) < on { rests_on } else { on }, repaid),
        }
    }

    /// Notes that principal of an installment left the balance on another day than its due date.
    pub(super) fn shift(&mut self, index: usize, on: BusinessDate, repaid: Money) {
        if !self.recalculates() || !self.is_regular(index) {
            return;
        }
        let (due_on, timeline) = (self.installments()[index].due_on, &mut self.record.ledger.timeline);
        timeline.add(on, Turn::Shift(-repaid));
        timeline.add(due_on, Turn::Shift(repaid));
    }
}
