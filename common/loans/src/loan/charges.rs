use super::{Deed, Loan};
use crate::LoanStatus::{Active, Approved, Closed, Overpaid, Submitted};
use crate::{Charge, ChargeKind, Event, LoanError, Money, Objection, Origin, Parts, PaymentStrategy};

/// What an installment holds of a charge, without what is waived.
pub(super) struct Portion {
    pub(super) charge: usize,
    pub(super) index: usize,
    pub(super) amount: Money,
    pub(super) paid: Money,
    /// Whether it stays in that installment whatever the dates become.
    pub(super) is_pinned: bool,
}

impl Loan {
    pub(crate) const MAX_CHARGES: usize = 100_000;

    /// Adds a charge, replays the payments that would have gone to it, and returns its index.
    pub fn add_charge(&mut self, charge: Charge) -> Result<usize, LoanError> {
        self.add_charges(vec![charge], false)
    }

    /// The shares of one charge, in the order of their dates.
    pub(super) fn add_charges(&mut self, mut shares: Vec<Charge>, accrues_at_once: bool) -> Result<usize, LoanError> {
        self.require(&[Submitted, Approved, Active, Closed, Overpaid])?;
        let accrues_at_once = accrues_at_once && self.accrues();
        if self.record.ledger.charged_off_on.is_some() {
            return Err(Objection::ChargedOff.to("loan"));
        }
        let (index, today) = (self.charges().len(), self.booking.today);
        let Some(first) = shares.first() else { return Err(LoanError::invalid("charge", "has no installment")) };
        let due_on = first.due_on.within_range("due_on")?;
        self.check_not_before_disbursement("due_on", due_on)?;
        if index + shares.len() > Self::MAX_CHARGES {
            return Err(LoanError::TooMany { what: "charges", limit: Self::MAX_CHARGES });
        }
        let total: Money = shares.iter().map(|share| share.amount).sum();
        // A percentage of no interest may stand where the schedule decides its date.
        let is_dated = !first.is_at_disbursement() && !matches!(first.origin, Origin::PerInstallment { .. });
        (self.outstanding().total() + if is_dated { total.positive("amount")? } else { total }).within_limit()?;
        let (penalty, is_late_fee) = (first.kind == ChargeKind::Penalty, first.late_for().is_some());
        let needs_replay = self.could_take_paid_money(first);
        self.raise(Event::ChargeAdded { due_on, amount: self.currency().major(total), penalty });
        self.note(Deed::Charged(total));
        let mut accrual = Parts::default();
        for share in &mut shares {
            (share.accrued, share.waived) = (if accrues_at_once { share.amount } else { Money::ZERO }, Money::ZERO);
            share.known_from = (share.due_on.min(today), self.state().transactions);
            share.accrues_early |= accrues_at_once;
            accrual[share.part()] += share.accrued;
        }
        self.record.charges.extend_from_slice(&shares);
        if needs_replay && is_late_fee {
            self.replay(None, None)?;
        } else if needs_replay {
            self.replay_for_charge()?;
        } else {
            shares.iter().filter(|share| share.is_levied()).for_each(|share| self.levy(share));
        }
        self.post_accruals(due_on.min(today), accrual)?;
        if needs_replay || is_late_fee || !self.terms().is_progressive() {
            self.settle()?
        } else {
            self.settle_as_it_is()?
        }
        Ok(index)
    }

    /// A payment may have paid a charge before its date, so a late fee of any night may change with it.
    pub(super) fn replay_for_charge(&mut self) -> Result<(), LoanError> {
        self.replay(None, Some(self.terms().disbursed_on))
    }

    /// A late fee seldom has money after it, so a night seldom needs the history.
    pub(super) fn could_take_paid_money(&self, charge: &Charge) -> bool {
        let mut later = self.installments().iter().skip(self.index_of_charge(charge));
        // These do not finish one installment before they start on the next.
        let skips_ahead = !self.product.rules.vertical_orders.is_empty()
            || self.terms().clauses.strategy == PaymentStrategy::RbiIndia;
        self.state().status != Active
            || (skips_ahead && self.record.ledger.latest_on >= Some(charge.known_from.0))
            || !self.record.ledger.credits.is_empty()
            || self.record.ledger.accelerated.is_some()
            || self.record.ledger.latest_on > Some(charge.known_from.0)
                && !self.record.particulars.restructurings.is_empty()
            || later.any(|installment| !installment.paid.is_zero())
    }

    pub(super) fn change_charge(&mut self, index: usize, amount: Money) {
        let (currency, charge) = (self.currency(), &mut self.record.charges[index]);
        let (previous, due_on, penalty) =
            (std::mem::replace(&mut charge.amount, amount), charge.due_on, charge.kind == ChargeKind::Penalty);
        if previous != amount {
            let [amount, previous_amount] = [amount, previous].map(|money| currency.major(money));
            self.raise(Event::ChargeChanged { due_on, amount, previous_amount, penalty });
        }
    }

    /// How much of each charge is paid. Within an installment, the one that is due first is paid first.
    pub fn charges_paid(&self) -> Vec<Money> {
        let collected = |charge: &Charge| if self.is_collected(charge) { charge.amount } else { Money::ZERO };
        let mut paid = Vec::from_iter(self.charges().iter().map(collected));
        let levied = Vec::from_iter((0..paid.len()).filter(|&index| !self.charges()[index].is_at_disbursement()));
        self.portions_of(&levied).into_iter().for_each(|portion| paid[portion.charge] += portion.paid);
        paid
    }

    /// Where the charges at these places stand. They must be all that the installments hold.
    pub(super) fn portions_of(&self, levied: &[usize]) -> Vec<Portion> {
        let (mut order, mut pinned) = (levied.to_vec(), self.record.ledger.portions.clone());
        order.sort_by_key(|&charge| self.charges()[charge].due_on);
        pinned.sort_by_key(|portion| portion.charge);
        let mut unassigned: Vec<_> = self.installments().iter().map(|installment| installment.paid).collect();
        let mut portions = Vec::with_capacity(order.len());
        for place in order {
            let (charge, own) =
                (&self.charges()[place], &pinned[pinned.partition_point(|other| other.charge < place)..]);
            let own = own.iter().take_while(|portion| portion.charge == place);
            let rest = charge.amount - charge.waived - own.clone().map(|portion| portion.amount).sum();
            let own = own.filter_map(|portion| Some((self.index_of(portion.installment)?, portion.amount, true)));
            for (index, amount, is_pinned) in own.chain([(self.index_of_charge(charge), rest, false)]) {
                if let Some(left) = unassigned.get_mut(index) {
                    let paid = left[charge.part()].min(amount);
                    left[charge.part()] -= paid;
                    portions.push(Portion { charge: place, index, amount, paid, is_pinned });
                }
            }
        }
        portions
    }

    pub(super) fn charges_unpaid(&self) -> Vec<Money> {
        self.charges()
            .iter()
            .zip(self.charges_paid())
            .map(|(charge, paid)| charge.amount - charge.waived - paid)
            .collect()
    }
}
