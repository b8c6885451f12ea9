//! Money that goes back after a payment: chargebacks, refunds of overpayments, and refunds of interest.

use super::Loan;
use crate::LoanStatus::{Active, Closed, Overpaid};
use crate::schedule::Outlook;
use crate::{
    BusinessDate, Credit, Link, LoanError, Money, Objection, Part, Parts, Transaction, TransactionId, TransactionKind,
};

impl Loan {
    /// Each interest refund takes a replay of its own in each replay.
    const MAX_LINKS: usize = 250;

    pub fn refund_overpayment(&mut self, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
        self.require(&[Overpaid])?;
        self.check_is_last(on)?;
        let overpaid = self.record.ledger.overpaid;
        if amount.positive("amount")? > overpaid {
            return Err(Objection::MoreThanOverpaid(self.currency().major(overpaid)).to("amount"));
        }
        self.service(TransactionKind::CreditBalanceRefund, on, amount)
    }

    /// Takes a part of a payment back today. The payment stays as it is.
    pub fn charge_back(&mut self, payment: TransactionId, amount: Money) -> Result<TransactionId, LoanError> {
        self.require(&[Active, Closed, Overpaid])?;
        let payment = self.standing(payment)?;
        if !payment.kind.is_payable() && payment.kind != TransactionKind::PaidBeforeImport {
            return Err(Objection::NoChargeback(payment.kind).to("transaction"));
        }
        let earlier = self.linked_to(&payment, TransactionKind::Chargeback).map(Transaction::amount);
        let most = payment.amount() - earlier.sum();
        if amount.positive("amount")? > most {
            return Err(Objection::MoreThanWasPaid(self.currency().major(most)).to("amount"));
        }
        self.link_next_to(&payment)?;
        self.service(TransactionKind::Chargeback, self.booking.today.max(payment.dated_on), amount)
    }

    /// Refunds the interest that a refunded purchase has cost, if it has cost any.
    pub(super) fn refund_interest_with(&mut self, refund: TransactionId) -> Result<Option<TransactionId>, LoanError> {
        let refund = self.standing(refund)?;
        let history = Vec::from_iter(self.history()?.iter().take_while(|one| one.place() <= refund.place()).cloned());
        let mut past = Self::restore(self.record.clone(), self.product.clone());
        past.rebuild(&history)?;
        let (on, without_it) = (refund.dated_on, &history[..history.len() - 1]);
        let changes_interest = past.has_stopped_earning()
            || past.imagined_interest(&history, refund.kind, on)?
                != past.imagined_interest(without_it, refund.kind, on)?;
        let amount = past.interest_to_refund(&history, refund.kind, on)?;
        if !changes_interest || amount.is_zero() {
            self.record.particulars.refunds_without_interest.push(refund.original_id());
            return Ok(None);
        }
        self.link_next_to(&refund)?;
        self.service(TransactionKind::InterestRefund, on, amount).map(Some)
    }

    /// After a replay, a refund that had cost no interest may have cost some.
    pub(super) fn refund_missing_interest(&mut self, changed_on: Option<BusinessDate>) -> Result<(), LoanError> {
        let mut untouched = Vec::new();
        for id in std::mem::take(&mut self.record.particulars.refunds_without_interest) {
            match self.standing(id) {
                Ok(refund) if Some(refund.dated_on) >= changed_on => {
                    self.refund_interest_with(id)?;
                    untouched.append(&mut self.record.particulars.refunds_without_interest);
                }
                _ => untouched.push(id),
            }
        }
        self.record.particulars.refunds_without_interest = untouched;
        Ok(())
    }

    /// For a refund that came without one. A replay finds its amount anew, like that of any other.
    pub fn refund_interest(&mut self, refund: TransactionId, amount: Money) -> Result<TransactionId, LoanError> {
        self.require(&[Active, Closed, Overpaid])?;
        let refund = self.standing(refund)?;
        let objection = match refund.kind {
            kind if !kind.is_purchase_refund() => Objection::NoPurchaseRefund(kind),
            kind if !self.product.rules.refunds_interest_with.contains(&kind) => Objection::NoInterestRefunds,
            _ if self.linked_to(&refund, TransactionKind::InterestRefund).next().is_some() => {
                Objection::InterestIsRefunded
            }
            _ => {
                self.record.particulars.refunds_without_interest.retain(|&id| id != refund.original_id());
                self.link_next_to(&refund)?;
                return self.service(TransactionKind::InterestRefund, refund.dated_on, amount.positive("amount")?);
            }
        };
        Err(objection.to("transaction"))
    }

    /// The standing transactions of a kind that follow from `origin`.
    pub fn linked_to(&self, origin: &Transaction, kind: TransactionKind) -> impl Iterator<Item = &Transaction> {
        let origin = origin.original_id();
        self.serviced().iter().filter(move |one| one.kind == kind && self.origin_of(one) == Some(origin))
    }

    /// The first id of the payment of a chargeback, or of the refund of an interest refund.
    pub fn origin_of(&self, transaction: &Transaction) -> Option<TransactionId> {
        let links = &self.record.particulars.links;
        links.iter().find(|link| link.transaction == transaction.original_id()).map(|link| link.origin)
    }

    pub(super) fn check_is_not_charged_back(&self, payment: &Transaction) -> Result<(), LoanError> {
        match self.linked_to(payment, TransactionKind::Chargeback).next() {
            Some(_) => Err(Objection::IsChargedBack.to("transaction")),
            None => Ok(()),
        }
    }

    /// The replay that posts the next transaction needs its link already.
    fn link_next_to(&mut self, origin: &Transaction) -> Result<(), LoanError> {
        if self.record.particulars.links.len() >= Self::MAX_LINKS {
            return Err(LoanError::TooMany { what: "chargebacks and interest refunds", limit: Self::MAX_LINKS });
        }
        let link = Link { transaction: self.next_id()?, origin: origin.original_id() };
        self.record.particulars.links.push(link);
        Ok(())
    }

    /// What of a chargeback is owed as which part, whatever an overpayment has paid of it since.
    pub fn charged_back_by(&self, chargeback: &Transaction) -> Option<Parts> {
        let is_its = |credit: &&Credit| credit.chargeback.is_some_and(|(_, id)| id == chargeback.original_id());
        let shows_split = self.product.rules.chargeback_order.is_some() || self.terms().recalculates();
        self.record.ledger.credits.iter().find(is_its).filter(|_| shows_split).map(|credit| credit.parts)
    }

    /// A chargeback, or a refund of more than is overpaid by now, is owed again. Returns what the overpayment has not
    /// paid of it, and what it has.
    pub(super) fn owe_again(
        &mut self,
        transaction: &Transaction,
        earlier: &[Transaction],
    ) -> Result<(Parts, Money), LoanError> {
        let (on, amount) = (transaction.dated_on, transaction.amount());
        let (covered, is_chargeback) =
            (amount.min(self.record.ledger.overpaid), transaction.kind == TransactionKind::Chargeback);
        let is_allocated =
            is_chargeback && (self.product.rules.chargeback_order.is_some() || self.terms().recalculates());
        if covered == amount && !is_allocated {
            self.record.ledger.overpaid -= covered;
            return Ok((Parts::default(), covered));
        }
        let parts = self.split_of(transaction, earlier);
        let index = self.installment_for(if on == self.maturity() { on } else { on + 1 }, on);
        let chargeback = is_chargeback.then(|| (on, transaction.original_id()));
        self.record.ledger.credits.push(Credit { installment: self.installments()[index].id, parts, chargeback });
        self.record.installments[index].due += parts;
        self.record.installments[index].review(on);
        self.shift(index, on, -parts.principal);
        let paid = if is_allocated {
            self.recalculate(on)?;
            self.allocate(transaction.kind, on, covered)?
        } else {
            self.record.installments[index].pay(Part::Principal, covered, on);
            self.shift(index, on, covered);
            self.recalculate(on)?;
            Part::Principal.of(covered)
        };
        self.record.ledger.overpaid -= paid.total();
        Ok((parts - paid, paid.total()))
    }

    /// In the product's order, each part up to what the payment paid of it and no chargeback has taken yet.
    fn split_of(&self, chargeback: &Transaction, earlier: &[Transaction]) -> Parts {
        let (mut left, origin) = (chargeback.amount(), self.origin_of(chargeback));
        let payment = earlier.iter().find(|payment| Some(payment.original_id()) == origin);
        let Some((order, payment)) = self.product.rules.chargeback_order.zip(payment) else {
            return Part::Principal.of(left);
        };
        let others =
            earlier.iter().filter(|one| one.kind == TransactionKind::Chargeback && self.origin_of(one) == origin);
        let (taken, mut parts) =
            (others.filter_map(|other| self.charged_back_by(other)).sum::<Parts>(), Parts::default());
        for part in order {
            parts[part] = (payment.parts[part] - taken[part]).clamp(Money::ZERO, left);
            left -= parts[part];
        }
        parts + Part::Principal.of(left)
    }

    /// For an interest refund that comes after `earlier`, which the installments hold.
    pub(super) fn interest_to_refund(
        &self,
        earlier: &[Transaction],
        kind: TransactionKind,
        on: BusinessDate,
    ) -> Result<Money, LoanError> {
        if self.record.ledger.charged_off_on.is_some() {
            return Ok(self.scheduled().interest);
        }
        let refunded =
            earlier.iter().filter(|one| one.kind == TransactionKind::InterestRefund).map(Transaction::amount);
        Ok((self.interest_through(on)? - self.imagined_interest(earlier, kind, on)? - refunded.sum()).or_zero())
    }

    /// Had the purchases that are refunded never been made: each disbursement is repaid at once, as far as they go.
    fn imagined_interest(
        &self,
        history: &[Transaction],
        kind: TransactionKind,
        on: BusinessDate,
    ) -> Result<Money, LoanError> {
        let is_refund =
            |one: &Transaction| one.kind == kind || self.product.rules.refunds_interest_with.contains(&one.kind);
        let mut refunded: Money = history.iter().filter(|one| is_refund(one)).map(Transaction::amount).sum();
        let mut repayment = |id, dated_on, lent: Money| {
            let amount = lent.min(refunded);
            refunded -= amount;
            amount
                .is_positive()
                .then(|| Transaction::new(id, TransactionKind::Repayment, dated_on, Part::Principal.of(amount)))
        };
        let first = TransactionId::new(self.id(), 0)?;
        let mut imagined = Vec::from_iter(repayment(first, self.terms().disbursed_on, self.terms().principal));
        for kept in history.iter().filter(|one| !is_refund(one) && one.kind != TransactionKind::InterestRefund) {
            imagined.push(kept.clone());
            if kept.kind == TransactionKind::Tranche {
                imagined.extend(repayment(kept.original_id(), kept.dated_on, kept.amount()));
            }
        }
        let mut loan = Self::restore(self.record.clone(), self.product.clone());
        loan.rebuild(&imagined)?;
        loan.interest_through(on)
    }

    /// Each period's is rounded before it is summed.
    fn interest_through(&self, day: BusinessDate) -> Result<Money, LoanError> {
        if !self.recalculates() {
            return self.gross_interest_earned(day);
        }
        Ok(self.project(Outlook::CutOff(day))?.iter().map(|(_, interest)| *interest).sum())
    }
}
