//! A loan's installments follow from its terms, its charges and its dated transactions. This is the one way from
//! those to these, for a new transaction as for a backdated or reversed one.

use super::{Ledger, Loan, LoanStatus};
use crate::schedule::{self, Planned};
use crate::{
    BusinessDate, Charge, Installment, LoanError, Money, Part, Parts, Transaction, TransactionId, TransactionKind,
    Treatment,
};

/// A place in the history: a date, and a transaction's number.
type Place = (BusinessDate, i32);

impl Loan {
    /// Puts a new transaction into the history. The replay works out its split, and the amount of a kind that takes
    /// whatever is outstanding.
    pub(super) fn enter(
        &mut self,
        kind: TransactionKind,
        on: BusinessDate,
        amount: Money,
    ) -> Result<TransactionId, LoanError> {
        let last = self.history()?.iter().rfind(|earlier| earlier.kind.is_replayed()).map(Transaction::place);
        let mut new = Transaction { overpayment: amount, ..self.draft(kind, on, Parts::default())? };
        let id = new.id;
        if last < Some(new.place()) && self.charges().iter().all(|charge| self.place_of(charge) < new.place()) {
            // All that the installments show came before it.
            self.apply(&mut new)?;
            self.post(new);
        } else {
            self.replay(Some(new))?;
        }
        self.settle()?;
        Ok(id)
    }

    /// Starts over from the terms. A transaction that comes out differently is reversed and posted anew.
    pub(super) fn replay(&mut self, new: Option<Transaction>) -> Result<(), LoanError> {
        let new_id = new.as_ref().map(|new| new.id);
        let mut before = self.history.take().ok_or(LoanError::HistoryNotLoaded)?;
        before.extend(new);
        before.sort_by_key(Transaction::place);
        let Planned { installments, amount } = schedule::plan(self.terms())?;
        let installment = if self.terms().method.recalculates { amount } else { Money::ZERO };
        self.record.ledger = Ledger { planned: installments.len() as u16, installment, ..Ledger::default() };
        self.record.installments = installments;
        self.changes.schedule_changed = true;

        let mut charges = self.charges().to_vec();
        charges.sort_by_key(|charge| self.place_of(charge));
        let (mut charges, mut after) = (charges.into_iter().peekable(), Vec::with_capacity(before.len()));
        for transaction in before.iter().map(Some).chain([None]) {
            while let Some(charge) =
                charges.next_if(|charge| transaction.is_none_or(|next| self.place_of(charge) < next.place()))
            {
                self.levy(&charge);
                self.spend_overpayments(&mut after)?;
            }
            if let Some(mut transaction) = transaction.cloned() {
                self.apply(&mut transaction)?;
                after.push(transaction);
            }
        }
        for (before, after) in before.iter().zip(&mut after) {
            if Some(after.id) == new_id {
                self.changes.transactions.push(after.clone());
            } else {
                self.post_anew_if_changed(before, after)?;
            }
        }
        self.history = Some(after);
        Ok(())
    }

    fn post_anew_if_changed(&mut self, before: &Transaction, after: &mut Transaction) -> Result<(), LoanError> {
        let essence = |transaction: &Transaction| (transaction.parts, transaction.treatment.is_charged_off());
        if essence(before) == essence(after) {
            *after = before.clone();
            return Ok(());
        }
        self.post_opposite(before, None)?;
        let Transaction { treatment, overpayment, .. } = *after;
        *after = Transaction {
            treatment,
            overpayment,
            replaces: Some(before.original_id()),
            ..self.draft(after.kind, after.dated_on, after.parts)?
        };
        self.changes.transactions.push(after.clone());
        Ok(())
    }

    /// The standard allocation knows all charges from the start. A product's own learns of each in its turn.
    fn place_of(&self, charge: &Charge) -> Place {
        if self.product.rules.allocations.is_empty() { (BusinessDate::FIRST, 0) } else { charge.known_from }
    }

    /// Changes the installments by a transaction, and gives it its split and treatment.
    fn apply(&mut self, transaction: &mut Transaction) -> Result<(), LoanError> {
        let (kind, on, amount) = (transaction.kind, transaction.dated_on, transaction.amount());
        if !kind.is_replayed() {
            return Ok(());
        }
        self.recalculate(on)?;
        (transaction.parts, transaction.overpayment) = match kind {
            TransactionKind::CreditBalanceRefund => self.refund(on, amount)?,
            TransactionKind::ChargeOff => {
                self.record.ledger.charged_off_on = Some(on);
                (self.outstanding(), Money::ZERO)
            }
            _ if kind.is_write_off() => (self.forgive_all(kind, on), Money::ZERO),
            _ => {
                let parts = if kind == TransactionKind::PaidBeforeImport {
                    self.allocate_on_time(on, amount)?
                } else {
                    self.allocate(kind, on, amount)?
                };
                self.record.ledger.overpaid = (self.record.ledger.overpaid + amount - parts.total()).within_limit()?;
                (parts, amount - parts.total())
            }
        };
        transaction.treatment = self.treatment();
        self.record.installments.iter_mut().for_each(|installment| installment.review(on));
        Ok(())
    }

    /// A refund of more than is overpaid by now becomes principal again, and the overpayment goes toward it.
    fn refund(&mut self, on: BusinessDate, amount: Money) -> Result<(Parts, Money), LoanError> {
        let covered = amount.min(self.record.ledger.overpaid);
        self.record.ledger.overpaid -= covered;
        if covered < amount {
            let index = self.installment_for(if on == self.maturity() { on } else { on + 1 }, on);
            self.record.installments[index].due.principal += amount;
            self.record.ledger.credits.push((index as u16, amount));
            self.shift(index, on, -amount);
            self.receive(index, Part::Principal, covered, on);
            self.recalculate(on)?;
        }
        Ok((Part::Principal.of(amount - covered), covered))
    }

    fn forgive_all(&mut self, kind: TransactionKind, on: BusinessDate) -> Parts {
        let outstanding = self.outstanding();
        self.record.installments.iter_mut().for_each(|installment| installment.forgiven += installment.outstanding());
        self.record.ledger.written_off_on = (kind == TransactionKind::WriteOff).then_some(on);
        outstanding
    }

    /// Adds a charge to its installment.
    pub(super) fn levy(&mut self, charge: &Charge) {
        let index = self.installment_for(charge.due_on, charge.due_on);
        let installment = &mut self.record.installments[index];
        installment.due[charge.part()] += charge.amount;
        installment.forgiven[charge.part()] += charge.waived;
        installment.review(charge.due_on);
    }

    /// The first installment due from `earliest` on. After maturity that is an extra one, due no sooner than `extra_on`.
    fn installment_for(&mut self, earliest: BusinessDate, extra_on: BusinessDate) -> usize {
        let index = self.index_holding(earliest);
        if index == self.periods().end {
            match self.record.installments.get_mut(index) {
                Some(extra) => extra.due_on = extra.due_on.max(extra_on),
                None => self.record.installments.push(Installment::unpaid(extra_on, Parts::default())),
            }
        }
        index
    }

    /// The index of the installment whose period holds a date.
    pub fn index_holding(&self, date: BusinessDate) -> usize {
        self.periods().start
            + self.installments()[self.periods()].partition_point(|installment| installment.due_on < date)
    }

    /// A charge on an overpaid loan is paid by the payments that overpaid it.
    fn spend_overpayments(&mut self, earlier: &mut [Transaction]) -> Result<(), LoanError> {
        for payment in earlier.iter_mut().rev().filter(|earlier| earlier.kind.is_payment()) {
            let spare = payment.overpayment.min(self.record.ledger.overpaid);
            if spare.is_positive() {
                let parts = self.allocate(payment.kind, payment.dated_on, spare)?;
                payment.parts += parts;
                payment.overpayment -= parts.total();
                self.record.ledger.overpaid -= parts.total();
                self.record.installments.iter_mut().for_each(|installment| installment.review(payment.dated_on));
            }
        }
        Ok(())
    }

    /// Brings all else in line with the installments. A loan that owes nothing has earned everything.
    pub(super) fn settle(&mut self) -> Result<(), LoanError> {
        self.changes.schedule_changed = true;
        if !self.state().status.is_disbursed() {
            return Ok(());
        }
        self.recalculate(self.booking.today)?;
        self.record.state.principal_outstanding = self.outstanding().principal;
        self.set_status(self.status_by_installments());
        if self.state().status == LoanStatus::Active {
            return self.release_unearned(None);
        }
        let ended_on =
            self.history()?.iter().rfind(|last| last.kind.is_replayed()).map_or(self.booking.on, |last| last.dated_on);
        self.release_unearned(Some(ended_on))?;
        match (self.state().status, self.record.ledger.charged_off_on) {
            (_, Some(_)) => Ok(()),
            (LoanStatus::WrittenOff, _) => self.recognize_buy_down_fees(ended_on, Treatment::WrittenOff),
            _ => {
                self.accrue_the_rest(ended_on).and_then(|()| self.recognize_buy_down_fees(ended_on, Treatment::Regular))
            }
        }
    }

    pub(crate) fn status_by_installments(&self) -> LoanStatus {
        match self.record.ledger {
            _ if !self.installments().iter().all(Installment::is_paid) => LoanStatus::Active,
            Ledger { written_off_on: Some(_), .. } => LoanStatus::WrittenOff,
            Ledger { overpaid: Money::ZERO, .. } => LoanStatus::Closed,
            _ => LoanStatus::Overpaid,
        }
    }

    pub(super) fn history(&self) -> Result<&[Transaction], LoanError> {
        self.history.as_deref().ok_or(LoanError::HistoryNotLoaded)
    }
}
