//! Working out what one of the lender's charges comes to on this loan, and again when its schedule changes.

use std::ops::Range;

use super::Loan;
use crate::{
    Charge, ChargeAmount, ChargeOrder, ChargeTime, LoanError, LoanStatus, Money, Objection, Origin, Part, Parts,
    TransactionKind,
};

impl Loan {
    /// Returns the index of the charge, or of its first share.
    pub fn order_charge(&mut self, order: ChargeOrder) -> Result<usize, LoanError> {
        let ChargeOrder { kind, time, price, definition, external_id, accrual } = order;
        price.validate(self.currency())?;
        if external_id.is_some() && self.charges().iter().any(|charge| charge.external_id == external_id) {
            return Err(LoanError::invalid("external_id", "is that of another charge of this loan"));
        }
        let is_flat = matches!(price.amount, ChargeAmount::Flat(_));
        let origins = match time {
            ChargeTime::OnDate(day) => vec![(day, if is_flat { Origin::Given } else { Origin::Share(price) })],
            ChargeTime::AtDisbursement if self.state().status.is_disbursed() => {
                return Err(Objection::AlreadyDisbursed.to("charge"));
            }
            ChargeTime::AtDisbursement => vec![(self.terms().disbursed_on, Origin::AtDisbursement(price))],
            // Their base would change with each payment.
            ChargeTime::PerInstallment if self.terms().method.recalculates && !is_flat => {
                return Err(Objection::ShareOfMovingInstallment.to("charge"));
            }
            ChargeTime::PerInstallment => Vec::from_iter(self.periods().map(|index| {
                let (installment, is_first) = (&self.installments()[index], index == self.periods().start);
                (installment.due_on, Origin::PerInstallment { price, installment: installment.id, is_first })
            })),
        };
        let (is_dated, mut charges) = (matches!(time, ChargeTime::OnDate(_)), Vec::new());
        for (due_on, origin) in origins {
            let amount = price.on(self.base_of(origin), self.currency())?;
            let (external_id, accrues_early) = (external_id.clone(), is_dated && accrual.when_added);
            charges.push(Charge {
                origin,
                external_id,
                accrues_early,
                ..Charge::new(kind, due_on, amount).defined_by(definition)
            });
        }
        let is_past_maturity = self.state().status == LoanStatus::Active && self.booking.today > self.maturity();
        self.add_charges(charges, is_dated && is_past_maturity && accrual.at_once_after_maturity)
    }

    /// The places of all shares of the charge that starts at `index`. Most have one.
    pub fn shares_of(&self, index: usize) -> Range<usize> {
        let count = self.charges().len();
        let more = self.charges().iter().skip(index + 1).take_while(|share| share.is_later_share()).count();
        index.min(count)..(index + 1 + more).min(count)
    }

    /// Each charge as it was ordered, by the places of its shares. A late fee that is withdrawn is none.
    pub fn ordered_charges(&self) -> impl Iterator<Item = Range<usize>> {
        let is_listed = |(_, charge): &(usize, &Charge)| match charge.origin {
            Origin::AtDisbursement(_) | Origin::PerInstallment { .. } => !charge.is_later_share(),
            _ => !charge.is_withdrawn(),
        };
        self.charges().iter().enumerate().filter(is_listed).map(|(index, _)| self.shares_of(index))
    }

    /// They are paid with the disbursement, and belong to no installment.
    pub fn fees_at_disbursement(&self) -> Money {
        self.charges().iter().filter(|charge| charge.is_at_disbursement()).map(|charge| charge.amount).sum()
    }

    pub(super) fn collect_fees_at_disbursement(&mut self) -> Result<(), LoanError> {
        let (fees, on) = (self.fees_at_disbursement(), self.terms().disbursed_on);
        if fees.is_positive() {
            let payment = self.draft(TransactionKind::RepaymentAtDisbursement, on, Part::Fees.of(fees))?;
            let id = self.post(payment);
            self.announce(id);
        }
        Ok(())
    }

    /// After the schedule has been planned again.
    pub(super) fn find_shares_anew(&mut self) -> Result<(), LoanError> {
        for index in 0..self.charges().len() {
            let Charge { origin, due_on, .. } = self.charges()[index];
            let Some(price) = origin.price() else { continue };
            let due_on = match origin {
                Origin::AtDisbursement(_) => Some(self.terms().disbursed_on),
                Origin::PerInstallment { installment, .. } => {
                    self.index_of(installment).map(|place| self.installments()[place].due_on)
                }
                _ => Some(due_on),
            };
            let amount = due_on.map(|_| price.on(self.base_of(origin), self.currency())).transpose()?;
            let charge = &mut self.record.charges[index];
            charge.due_on = due_on.unwrap_or(charge.due_on);
            charge.known_from.0 = charge.known_from.0.min(charge.due_on);
            self.change_charge(index, amount.unwrap_or_default());
        }
        Ok(())
    }

    /// What a percentage is of: an installment's principal and interest, or else those of the whole term.
    fn base_of(&self, origin: Origin) -> Parts {
        match origin {
            Origin::PerInstallment { installment, .. } => {
                self.index_of(installment).map_or_else(Parts::default, |index| {
                    self.installments()[index].due - Part::Principal.of(self.credited(index))
                })
            }
            _ => Part::Principal.of(self.terms().principal) + Part::Interest.of(self.scheduled().interest),
        }
    }
}
