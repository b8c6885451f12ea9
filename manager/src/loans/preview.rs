//! What a command would make of a loan: for a dry run, and for whoever is to approve it.

use dayend_loans::{BusinessDate, Currency, Installment, LoanId, LoanStatus, Transaction, TransactionKind, Transfer};
use dayend_store::NotedLoan;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::accounting::account;
use crate::plumbing::cli::{Page, Present, number, row, unless_zero};
use crate::reports::split::Split;

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Preview {
    pub loan_id: LoanId,
    pub currency: String,
    /// Afterwards.
    pub status: LoanStatus,
    pub before: Vec<PreviewedInstallment>,
    pub after: Vec<PreviewedInstallment>,
    /// With the reversals and replacements that a replay brings about.
    pub transactions: Vec<PreviewedTransaction>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PreviewedInstallment {
    pub due_on: BusinessDate,
    #[serde(flatten)]
    pub due: Split,
    pub outstanding: Decimal,
}

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PreviewedTransaction {
    #[serde(rename = "type")]
    pub kind: TransactionKind,
    pub date: BusinessDate,
    pub amount: Decimal,
    pub reversal: bool,
    pub entries: Vec<PreviewedEntry>,
}

/// Each account by its code and name.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct PreviewedEntry {
    pub debit: String,
    pub credit: String,
    pub amount: Decimal,
}

impl Preview {
    pub fn of(NotedLoan { before, after: loan, catalog }: &NotedLoan) -> Self {
        let currency = loan.currency();
        let entry = |transfer: &Transfer| {
            let [debit, credit] = [transfer.debit, transfer.credit]
                .map(|id| account(catalog, id))
                .map(|(code, name)| format!("{code} {name}"));
            PreviewedEntry { debit, credit, amount: currency.major(transfer.amount) }
        };
        let transaction = |posted: &Transaction| PreviewedTransaction {
            kind: posted.kind,
            date: posted.dated_on,
            amount: currency.major(posted.amount()).abs(),
            reversal: posted.reverses.is_some(),
            entries: loan.entry_of(posted).transfers().iter().map(entry).collect(),
        };
        Self {
            loan_id: loan.id(),
            currency: currency.to_string(),
            status: loan.state().status,
            before: schedule(currency, before),
            after: schedule(currency, loan.installments()),
            transactions: loan.changes().transactions.iter().map(transaction).collect(),
        }
    }
}

fn schedule(currency: Currency, installments: &[Installment]) -> Vec<PreviewedInstallment> {
    let view = |one: &Installment| PreviewedInstallment {
        due_on: one.due_on,
        due: Split::new(currency, one.due),
        outstanding: currency.major(one.outstanding().total()),
    };
    installments.iter().map(view).collect()
}

impl Present for Preview {
    fn present(&self, page: &mut Page) {
        page.line(format!("Nothing has changed. Loan {} would be {}.", self.loan_id, self.status.name()));
        let same = self.before.iter().zip(&self.after).take_while(|(before, after)| before == after).count();
        if self.before == self.after {
            page.heading("Its schedule would stay as it is.");
        }
        for (title, all) in
            [("Before", &self.before), ("After", &self.after)].into_iter().filter(|_| self.before != self.after)
        {
            page.heading(title);
            let rows = (1..).zip(all).skip(same).map(|(place, PreviewedInstallment { due_on, due, outstanding })| {
                let [charges, unpaid] = [due.fees + due.penalties, *outstanding].map(unless_zero);
                row![place, due_on, number(due.principal), number(due.interest), charges, number(due.total), unpaid]
            });
            page.table([">#", "Due on", ">Principal", ">Interest", ">Charges", ">Total", ">Unpaid"], rows);
        }
        page.heading(if self.transactions.is_empty() { "Nothing would be posted." } else { "To be posted" });
        let mut rows = Vec::new();
        for one in &self.transactions {
            let name = if one.reversal { format!("{}, reversed", one.kind.name()) } else { one.kind.name().to_owned() };
            rows.push(row![one.date, name, "", "", number(one.amount)]);
            rows.extend(one.entries.iter().map(|entry| row!["", "", entry.debit, entry.credit, number(entry.amount)]));
        }
        page.table(["Date", "Transaction", "Debit", "Credit", ">Amount"], rows);
    }
}
