use serde::{Deserialize, Serialize};

use crate::{Money, Parts, TransactionKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct AccountId(pub i32);

/// The general ledger accounts that a product is booked to. One account may serve several purposes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Accounts {
    pub fund_source: AccountId,
    pub portfolio: AccountId,
    pub interest_receivable: AccountId,
    pub fees_receivable: AccountId,
    pub penalties_receivable: AccountId,
    pub overpayments: AccountId,
    pub interest_income: AccountId,
    pub fee_income: AccountId,
    pub penalty_income: AccountId,
}

/// A debit if the amount is positive, a credit if it is negative.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct JournalLine {
    pub account: AccountId,
    pub amount: Money,
}

/// The lines of one transaction, one for each account. It only grows by transfers, so it cannot be unbalanced.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct JournalEntry {
    lines: Vec<JournalLine>,
}

impl JournalEntry {
    /// The entry for a transaction, or for the sum of several of one kind.
    pub fn new(accounts: &Accounts, kind: TransactionKind, parts: Parts, overpayment: Money) -> Self {
        let mut entry = Self::default();
        match kind {
            TransactionKind::Disbursement => entry.transfer(accounts.portfolio, accounts.fund_source, parts.principal),
            TransactionKind::Repayment | TransactionKind::PaidBeforeImport => {
                entry.transfer(accounts.fund_source, accounts.portfolio, parts.principal);
                entry.transfer(accounts.fund_source, accounts.interest_receivable, parts.interest);
                entry.transfer(accounts.fund_source, accounts.fees_receivable, parts.fees);
                entry.transfer(accounts.fund_source, accounts.penalties_receivable, parts.penalties);
                entry.transfer(accounts.fund_source, accounts.overpayments, overpayment);
            }
            TransactionKind::Accrual => entry.earn(accounts, parts),
            TransactionKind::AccrualAdjustment => entry.earn(accounts, -parts),
        }
        entry
    }

    pub fn lines(&self) -> &[JournalLine] {
        &self.lines
    }

    fn earn(&mut self, accounts: &Accounts, parts: Parts) {
        self.transfer(accounts.interest_receivable, accounts.interest_income, parts.interest);
        self.transfer(accounts.fees_receivable, accounts.fee_income, parts.fees);
        self.transfer(accounts.penalties_receivable, accounts.penalty_income, parts.penalties);
    }

    fn transfer(&mut self, debit: AccountId, credit: AccountId, amount: Money) {
        if amount.is_zero() {
            return;
        }
        for (account, amount) in [(debit, amount), (credit, -amount)] {
            match self.lines.iter_mut().find(|line| line.account == account) {
                Some(line) => line.amount += amount,
                None => self.lines.push(JournalLine { account, amount }),
            }
        }
    }
}
