//! Working out what one of the lender's charges comes to on this loan, and again when its schedule changes.

use std::ops::Range;

use super::Loan;
use crate::{
    BusinessDate, Charge, ChargeAmount, ChargeKind, ChargeOrder, ChargeTime, LoanError, LoanStatus, Money, Objection,
    Origin, Part, Parts, Price, Tranche, TrancheFee, TransactionKind,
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
            ChargeTime::PerTranche(later) => return self.order_tranche_fee(definition, price, later, external_id),
            // Their base would change with each payment.
            ChargeTime::PerInstallment if self.terms().recalculates() && !is_flat => {
                return Err(Objection::ShareOfMovingInstallment.to("charge"));
            }
            ChargeTime::PerInstallment => Vec::from_iter(self.regular().enumerate().map(|(number, index)| {
                let (installment, is_first) = (&self.installments()[index], number == 0);
                (installment.due_on, Origin::PerInstallment { price, installment: installment.id, is_first })
            })),
        };
        let (is_dated, mut charges) = (matches!(time, ChargeTime::OnDate(_)), Vec::new());
        for (due_on, origin) in origins {
            let amount = price.on(self.base_of(origin, due_on)?, self.terms())?;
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

    /// Each tranche that is not paid out gets a charge of its own. The first has the external id.
    fn order_tranche_fee(
        &mut self,
        definition: i32,
        price: Price,
        later: Price,
        mut external_id: Option<String>,
    ) -> Result<usize, LoanError> {
        let (index, open) = (self.charges().len(), self.tranches().iter().filter(|tranche| tranche.is_open()));
        let charges = open.map(|tranche| self.tranche_charge(tranche, TrancheFee { definition, price }));
        for charge in charges.collect::<Result<Vec<_>, _>>()? {
            self.add_charge(Charge { external_id: external_id.take(), ..charge })?;
        }
        let fees = &mut self.record.particulars.tranche_fees;
        if fees.iter().all(|fee| fee.definition != definition) {
            fees.push(TrancheFee { definition, price: later });
        }
        if index < self.charges().len() { Ok(index) } else { Err(Objection::NoOpenTranche.to("charge")) }
    }

    fn tranche_charge(
        &self,
        tranche: &Tranche,
        TrancheFee { definition, price }: TrancheFee,
    ) -> Result<Charge, LoanError> {
        let amount = price.on(Part::Principal.of(tranche.amount), self.terms())?;
        let (due_on, origin) =
            (tranche.date().max(self.terms().disbursed_on), Origin::PerTranche { price, tranche: tranche.number });
        Ok(Charge { origin, ..Charge::new(ChargeKind::Fee, due_on, amount).defined_by(definition) })
    }

    /// A tranche that was added to the plan gets the charges that the others have.
    pub(super) fn charge_new_tranches(&mut self) -> Result<(), LoanError> {
        let mut new = Vec::new();
        for &fee in &self.record.particulars.tranche_fees {
            let own = || self.charges().iter().filter(|charge| charge.definition == Some(fee.definition));
            let has_it = |tranche: &Tranche| own().any(|charge| self.tranche_of(charge) == Some(tranche));
            for tranche in self.tranches().iter().filter(|tranche| tranche.is_open() && !has_it(tranche)) {
                new.push(self.tranche_charge(tranche, fee)?);
            }
        }
        self.record.charges.extend(new);
        Ok(())
    }

    /// The one that a charge at a disbursement is paid with, if the loan has tranches.
    pub fn tranche_of(&self, charge: &Charge) -> Option<&Tranche> {
        match charge.origin {
            Origin::PerTranche { tranche, .. } => self.tranches().iter().find(|one| one.number == tranche),
            _ => None,
        }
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

    /// They are paid with a disbursement, and belong to no installment.
    pub fn fees_at_disbursement(&self) -> Money {
        self.charges().iter().filter(|charge| charge.is_at_disbursement()).map(|charge| charge.amount).sum()
    }

    /// Those of them whose disbursement is made.
    pub fn fees_collected(&self) -> Money {
        self.charges().iter().filter(|charge| self.is_collected(charge)).map(|charge| charge.amount).sum()
    }

    pub fn is_collected(&self, charge: &Charge) -> bool {
        match charge.origin {
            Origin::AtDisbursement(_) => self.state().status.is_disbursed(),
            _ => self.tranche_of(charge).is_some_and(|tranche| !tranche.is_open()),
        }
    }

    pub(super) fn collect_fees_at_disbursement(
        &mut self,
        on: BusinessDate,
        is_first: bool,
        tranche: Option<u16>,
    ) -> Result<(), LoanError> {
        let is_its = |charge: &&Charge| match charge.origin {
            Origin::AtDisbursement(_) => is_first,
            Origin::PerTranche { tranche: number, .. } => Some(number) == tranche,
            _ => false,
        };
        let fees: Money = self.charges().iter().filter(is_its).map(|charge| charge.amount).sum();
        if fees.is_positive() {
            let payment = self.draft(TransactionKind::RepaymentAtDisbursement, on, Part::Fees.of(fees))?;
            let id = self.post(payment);
            self.announce(id);
        }
        Ok(())
    }

    /// After the schedule has changed from a day on. A waiver or an adjustment has decided on an amount, which stays.
    pub(super) fn find_shares_anew(
        &mut self,
        from: BusinessDate,
        with_fees_at_disbursement: bool,
    ) -> Result<(), LoanError> {
        let mut accrual = Parts::default();
        for index in 0..self.charges().len() {
            let charge = &self.charges()[index];
            let Some(price) = charge.origin.price() else { continue };
            let due_on = match charge.origin {
                Origin::AtDisbursement(_) if !with_fees_at_disbursement => continue,
                Origin::AtDisbursement(_) => Some(self.terms().disbursed_on),
                Origin::PerTranche { .. } => self.tranche_of(charge).map(Tranche::date),
                Origin::PerInstallment { installment, .. } => {
                    self.index_of(installment).map(|place| self.installments()[place].due_on)
                }
                _ => Some(charge.due_on),
            };
            let is_decided = charge.waived.is_positive() || self.adjusted(self.first_share_of(index)).is_positive();
            let is_earlier =
                matches!(charge.origin, Origin::PerInstallment { .. }) && due_on.is_some_and(|due_on| due_on < from);
            let amount = match due_on {
                _ if is_decided || is_earlier => charge.amount,
                Some(due_on) => price.on(self.base_of(charge.origin, due_on)?, self.terms())?,
                None => Money::ZERO,
            };
            let charge = &mut self.record.charges[index];
            charge.due_on = due_on.unwrap_or(charge.due_on);
            charge.known_from.0 = charge.known_from.0.min(charge.due_on);
            let too_much = (charge.accrued - amount).or_zero();
            (charge.accrued, accrual[charge.part()]) = (charge.accrued - too_much, accrual[charge.part()] - too_much);
            self.change_charge(index, amount);
        }
        self.post_accruals(self.booking.on, accrual)
    }

    fn first_share_of(&self, index: usize) -> usize {
        (0..=index).rfind(|&share| !self.charges()[share].is_later_share()).unwrap_or(index)
    }

    /// What a percentage is of: a disbursement, an installment, or else the whole term.
    fn base_of(&self, origin: Origin, due_on: BusinessDate) -> Result<Parts, LoanError> {
        let (principal, interest) = match origin {
            Origin::PerInstallment { installment, .. } => {
                let own = |index: usize| self.installments()[index].due - self.credited(index);
                return Ok(self.index_of(installment).map(own).unwrap_or_default());
            }
            Origin::PerTranche { tranche, .. } => {
                (self.tranches().iter().filter(|one| one.number == tranche).map(|one| one.amount).sum(), Money::ZERO)
            }
            Origin::AtDisbursement(_) => (self.terms().principal, self.interest_of_first_disbursement()?),
            Origin::Share(Price { amount: ChargeAmount::PercentOfPrincipal(_), .. }) if !self.tranches().is_empty() => {
                let through = self.tranches().iter().filter(|tranche| tranche.date() <= due_on);
                (through.map(|tranche| tranche.amount).sum(), Money::ZERO)
            }
            _ => (self.lent_through(BusinessDate::LAST), self.scheduled().interest),
        };
        Ok(Part::Principal.of(principal) + Part::Interest.of(interest))
    }
}
