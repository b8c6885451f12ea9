//! The one way from a loan's facts to its installments, for a new transaction as for a backdated or reversed one.

use super::facts::Fact;
use super::{Ledger, Loan};
use crate::{
    BusinessDate, Charge, Installment, InstallmentId, LoanError, LoanStatus, Money, Part, Parts, Transaction,
    TransactionId, TransactionKind, Treatment,
};

/// What a history comes to.
pub(super) struct Rebuilt {
    /// Each transaction with its new split. One that has lost its reason has none.
    transactions: Vec<Transaction>,
    /// The day of a charge-off, and the interest earned through it.
    earned_at_charge_off: Option<(BusinessDate, Money)>,
}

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
        // Then a replay would come to the present state first, so it can start from there.
        let follows_all =
            last < Some(new.place()) && self.follows_all_but_transactions(&new) && self.late_fees_from(on)?.is_empty();
        if follows_all {
            self.apply(&mut new)?;
            self.post(new);
        } else {
            self.replay(Some(new), Some(on))?;
        }
        self.settle()?;
        Ok(id)
    }

    /// Starts over from the schedule. A transaction that comes out differently is reversed and posted anew.
    /// The late fees from the day on which something has changed are worked out again first.
    pub(super) fn replay(
        &mut self,
        new: Option<Transaction>,
        changed_on: Option<BusinessDate>,
    ) -> Result<(), LoanError> {
        let new_id = new.as_ref().map(|new| new.id);
        let mut before = self.history()?.to_vec();
        before.extend(new);
        before.sort_by_key(Transaction::place);
        if let Some(changed_on) = changed_on {
            self.reassess_late_fees(&before, changed_on)?;
        }
        let Rebuilt { transactions, earned_at_charge_off } = self.rebuild(&before)?;
        if let Some((on, earned)) = earned_at_charge_off {
            self.accrue_interest(on, earned)?;
        }
        let (mut standing, mut dropped) = (Vec::with_capacity(before.len()), Vec::new());
        for (before, mut after) in before.iter().zip(transactions) {
            if after.kind.takes_what_is_owed() && after.parts.is_zero() && Some(after.id) != new_id {
                self.take_back(before, None)?;
                dropped.push(after.kind);
                continue;
            }
            if Some(after.id) == new_id {
                self.changes.transactions.push(after.clone());
            } else {
                self.post_anew_if_changed(before, &mut after)?;
            }
            standing.push(after);
        }
        self.history = Some(standing);
        dropped.into_iter().try_for_each(|kind| self.restore_deferrals(kind))
    }

    /// Makes the installments those of a history, and posts nothing.
    pub(super) fn rebuild(&mut self, history: &[Transaction]) -> Result<Rebuilt, LoanError> {
        let (facts, mut agreed) = (self.facts(history), Some(self.agreed_schedule()));
        let mut rebuilt = Rebuilt { transactions: Vec::with_capacity(history.len()), earned_at_charge_off: None };
        let mut levied = Vec::new();
        for fact in facts {
            match fact {
                Fact::Disbursed(disbursement) => match agreed.take() {
                    Some(schedule) => self.start_over(schedule)?,
                    None => self.lend_more(disbursement)?,
                },
                Fact::Amended(amendment) => self.follow_amendment(amendment, &levied)?,
                Fact::Charged(charge) => {
                    self.levy(&charge);
                    levied.push(charge);
                }
                Fact::Posted(mut transaction) => {
                    self.apply(&mut transaction)?;
                    if transaction.kind == TransactionKind::ChargeOff && !transaction.parts.is_zero() {
                        let on = transaction.dated_on;
                        rebuilt.earned_at_charge_off = Some((on, self.interest_earned(on)?));
                    }
                    rebuilt.transactions.push(transaction);
                    continue;
                }
            }
            self.spend_overpayments(&mut rebuilt.transactions)?;
        }
        Ok(rebuilt)
    }

    /// What the first disbursement lays out. It is never planned again, so no later rule can change it.
    pub(super) fn agreed_schedule(&self) -> Vec<Installment> {
        if !self.record.particulars.agreed.is_empty() {
            return self.record.particulars.agreed.clone();
        }
        let agreed = |(index, &Installment { id, due_on, due, .. }): (usize, &Installment)| {
            let due = if self.terms().method.recalculates && self.periods().contains(&index) {
                // Any amount leaves it open to the recalculation.
                Part::Principal.of(self.terms().principal)
            } else {
                Part::Principal.of(due.principal - self.credited(index)) + Part::Interest.of(due.interest)
            };
            Installment::unpaid(id, due_on, due)
        };
        self.installments().iter().take(self.record.ledger.planned.into()).enumerate().map(agreed).collect()
    }

    pub(super) fn start_over(&mut self, agreed: Vec<Installment>) -> Result<(), LoanError> {
        let (disbursed_on, is_disbursed) = (self.terms().disbursed_on, self.state().status.is_disbursed());
        let (planned, ordinary) = (agreed.len() as u16, self.record.ledger.installment);
        (self.record.installments, self.changes.schedule_changed) = (agreed, true);
        self.record.ledger = Ledger { planned, installment: ordinary, ..Ledger::default() };
        self.recalculate(disbursed_on)?;
        for installment in &mut self.record.installments {
            installment.settled_on = (is_disbursed && installment.due.is_zero()).then_some(disbursed_on);
        }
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

    /// Changes the installments by a transaction, and gives it its split and treatment.
    fn apply(&mut self, transaction: &mut Transaction) -> Result<(), LoanError> {
        let (kind, on, amount) = (transaction.kind, transaction.dated_on, transaction.amount());
        if !kind.is_replayed() {
            return Ok(());
        }
        self.recalculate(on)?;
        self.record.ledger.accrued_to_maturity &= on >= self.maturity();
        (transaction.parts, transaction.overpayment) = match kind {
            TransactionKind::CreditBalanceRefund => self.refund(on, amount)?,
            TransactionKind::ChargeOff => {
                self.record.ledger.charged_off_on = (!self.outstanding().is_zero()).then_some(on);
                (self.outstanding(), Money::ZERO)
            }
            // The rest was small enough to be given up. One that has grown since is owed again.
            TransactionKind::RemainderWriteOff if amount.is_positive() && self.outstanding().total() > amount => {
                Default::default()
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
        (transaction.treatment, self.record.ledger.latest_on) = (self.treatment(), Some(on));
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
            self.record.ledger.credits.push((self.record.installments[index].id, amount));
            self.shift(index, on, -amount);
            self.receive(index, Part::Principal, covered, on);
            self.recalculate(on)?;
        }
        Ok((Part::Principal.of(amount - covered), covered))
    }

    fn forgive_all(&mut self, kind: TransactionKind, on: BusinessDate) -> Parts {
        let outstanding = self.outstanding();
        self.record.ledger.written_off_on = (kind == TransactionKind::WriteOff && !outstanding.is_zero()).then_some(on);
        for index in 0..self.installments().len() {
            let rest = self.installments()[index].outstanding();
            self.record.installments[index].forgiven += rest;
            self.shift(index, on, rest.principal);
        }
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
    pub(super) fn installment_for(&mut self, earliest: BusinessDate, extra_on: BusinessDate) -> usize {
        let index = self.index_holding(earliest);
        if index == self.periods().end {
            match self.record.installments.get_mut(index) {
                Some(extra) => extra.due_on = extra.due_on.max(extra_on),
                None => self.record.installments.push(Installment::unpaid(
                    InstallmentId::AFTER_MATURITY,
                    extra_on,
                    Parts::default(),
                )),
            }
        }
        index
    }

    /// The index of the installment whose period holds a date.
    pub fn index_holding(&self, date: BusinessDate) -> usize {
        self.periods().start
            + self.installments()[self.periods()].partition_point(|installment| installment.due_on < date)
    }

    /// What falls due on an overpaid loan is paid by the payments that overpaid it.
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
            (LoanStatus::WrittenOff, _) => self.recognize_deferrals(ended_on, Treatment::WrittenOff),
            _ => self.accrue_the_rest(ended_on).and_then(|()| self.recognize_deferrals(ended_on, Treatment::Regular)),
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
