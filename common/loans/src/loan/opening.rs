//! Taking over a loan from another system: its history first, and then the cut-over.

use std::collections::BTreeMap;

use super::Loan;
use crate::Purpose::*;
use crate::{
    AccountId, BusinessDate, ChargeKind, JournalEntry, LoanError, LoanStatus, Money, Opening, Origin, Parts,
    RangeChange, Transaction, TransactionId, TransactionKind,
};

impl Loan {
    pub fn opening(&self) -> Option<&Opening> {
        self.record.particulars.opening.as_deref()
    }

    /// Whether the system that it came from has closed this day.
    pub fn was_closed_elsewhere(&self, day: BusinessDate) -> bool {
        self.opening().is_some_and(|opening| day <= opening.on)
    }

    /// Books what follows to a day before the cut-over, as if the nights until then had been closed.
    pub fn relive(&mut self, day: BusinessDate) -> &mut Self {
        self.record.state.closed_through = Some(day - 1);
        self.at(day)
    }

    /// Ends a loan that the other system counts as repaid, whatever this schedule still asks for.
    pub fn give_up_rest(&mut self, on: BusinessDate) -> Result<TransactionId, LoanError> {
        self.require(&[LoanStatus::Active])?;
        self.service(TransactionKind::RemainderWriteOff, on, Money::ZERO)
    }

    /// Waives the oldest charge of which this much is unpaid.
    pub fn waive_charge_of(&mut self, amount: Money) -> Result<TransactionId, LoanError> {
        let index = self.charges_unpaid().iter().position(|&unpaid| unpaid == amount);
        self.waive_charge(index.ok_or_else(|| LoanError::invalid("amount", "is not the unpaid part of any charge"))?)
    }

    /// Makes up for the nights before the cut-over, which no close has run.
    pub(crate) fn reach_cut_over(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        self.relive(on + 1);
        if self.is_performing() {
            self.recalculate(on)?;
            if !self.terms().is_progressive() {
                self.accrue_past_periods(on)?;
            }
        }
        Ok(())
    }

    /// Books its balances against `account`, in place of all that it has posted so far.
    pub(crate) fn open_books(
        &mut self,
        on: BusinessDate,
        account: AccountId,
        late_fees_through: BusinessDate,
    ) -> Result<(), LoanError> {
        let mut balances = BTreeMap::<_, Money>::new();
        for posted in &self.changes.transactions {
            let entry = self.entry_of(posted);
            for (account, amount) in entry.lines().filter(|(account, _)| self.holds_balance(*account)) {
                *balances.entry(account).or_default() += amount;
            }
        }
        let balances = Vec::from_iter(balances.into_iter().filter(|(_, amount)| !amount.is_zero()));
        let transactions = self.state().transactions;
        if !balances.is_empty() {
            let owed = if self.is_performing() { self.outstanding() - self.unaccrued() } else { Parts::default() };
            let opening = self.draft(TransactionKind::Opening, on, owed)?;
            self.post(Transaction { overpayment: self.record.ledger.overpaid, ..opening });
        }
        self.record.particulars.opening =
            Some(Box::new(Opening { on, transactions, late_fees_through, account, balances }));
        self.record.posting_days.start_by(on);
        self.record.state.closed_through = None;
        // Other systems have heard of all this from the one that it happened in.
        self.changes.events.clear();
        self.changes.range_changes =
            Vec::from_iter(self.state().range.map(|range| RangeChange { changed_on: on + 1, range: Some(range) }));
        Ok(())
    }

    /// Income, expense and cash of the time before the cut-over stay in the other system's books.
    fn holds_balance(&self, account: AccountId) -> bool {
        let receivables = [InterestReceivable, FeesReceivable, PenaltiesReceivable];
        let mut purposes = [Portfolio, Overpayments, DeferredIncome]
            .into_iter()
            .chain(receivables.into_iter().filter(|_| self.accrues()));
        purposes.any(|purpose| self.product.accounts[purpose] == account)
    }

    /// The entry of a transaction that is not booked as its kind would be.
    pub(super) fn entry_until_opening(&self, transaction: &Transaction) -> Option<JournalEntry> {
        let opening = self.opening()?;
        match transaction.kind {
            TransactionKind::Opening => Some(JournalEntry::of_opening(opening)),
            _ => (transaction.id.number() <= opening.transactions).then(JournalEntry::default),
        }
    }

    /// What an audit adds to the journal for a transaction, so that it has the loan's whole life.
    pub fn booked_elsewhere(&self, transaction: &Transaction) -> Vec<(AccountId, Money)> {
        match self.opening() {
            Some(opening) if transaction.kind == TransactionKind::Opening => {
                vec![(opening.account, opening.balances.iter().map(|(_, amount)| *amount).sum())]
            }
            Some(opening) if transaction.id.number() <= opening.transactions => {
                let entry = JournalEntry::of(&self.product, transaction, None);
                entry.lines().filter(|(account, _)| !self.holds_balance(*account)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether the late fee of this date was the other system's to charge, or is among the history's penalties.
    pub(crate) fn had_late_fee_elsewhere(&self, date: BusinessDate) -> bool {
        let is_charged = || {
            let mut all = self.charges().iter();
            all.any(|one| (one.kind, one.origin, one.due_on) == (ChargeKind::Penalty, Origin::Given, date))
        };
        self.opening().is_some_and(|opening| date <= opening.late_fees_through || (date <= opening.on && is_charged()))
    }

    /// The last day whose payments are part of a sum that it was imported with.
    pub fn summed_up_through(&self) -> Option<BusinessDate> {
        let sum = self.serviced().iter().find(|one| one.kind == TransactionKind::PaidBeforeImport)?;
        let is_all = |opening: &&Opening| {
            let mut earlier = self.serviced().iter().filter(|one| one.original_id().number() <= opening.transactions);
            !earlier.any(|one| one.kind.is_payable())
        };
        Some(self.opening().filter(is_all).map_or(sum.dated_on, |opening| opening.on))
    }
}
