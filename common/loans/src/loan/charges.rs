use super::Loan;
use crate::{Charge, ChargeKind, Event, Installment, LoanError, Parts};

impl Loan {
    pub const MAX_CHARGES: usize = 100_000;

    /// Adds a charge, and replays the payments that would have gone to it.
    pub fn add_charge(&mut self, charge: Charge) -> Result<(), LoanError> {
        let due_on = charge.due_on.within_range("due_on")?;
        if due_on < self.terms().disbursed_on {
            return Err(LoanError::before_disbursement("due_on", due_on, self.terms().disbursed_on));
        }
        if !charge.amount.within_limit()?.is_positive() {
            return Err(LoanError::invalid("amount", "must be more than zero"));
        }
        if self.charges().len() >= Self::MAX_CHARGES {
            return Err(LoanError::TooMany { what: "charges", limit: Self::MAX_CHARGES });
        }
        (self.outstanding().total() + charge.amount).within_limit()?;

        let installments = &mut self.record.installments;
        let mut index = installments.partition_point(|installment| installment.due_on < due_on);
        if index == installments.len() {
            // One extra installment holds all charges after maturity, and falls due with the latest.
            match installments.last_mut().filter(|last| last.is_extra()) {
                Some(extra) => extra.due_on = due_on,
                None => installments.push(Installment::unpaid(due_on, Parts::default())),
            }
            index = installments.len() - 1;
        }
        installments[index].due += charge.parts();
        let money_went_past_it = installments[index..].iter().any(|installment| !installment.paid.is_zero());
        if money_went_past_it || self.record.overpaid.is_positive() {
            self.replay()?;
        }

        let (amount, penalty) = (self.currency().major(charge.amount), charge.kind == ChargeKind::Penalty);
        self.raise(Event::ChargeAdded { due_on, amount, penalty });
        self.record.charges.push(Charge { accrued: false, ..charge });
        self.settle(self.booking.0)
    }
}
