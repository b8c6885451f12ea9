//! Moving a loan to another office.

use dayend_loans::{AccountId, Loan, LoanId, Money, TransactionId, Transfer};
use sea_query::{Expr, ExprTrait, Query};

use super::posting::NewTransfer;
use super::whereabouts::{MOVES, Whereabouts, entries_of};
use crate::counter::Counter;
use crate::database::insert;
use crate::{OFFICE, StoreError, Writer};

pub struct Move<'a> {
    pub loan: &'a Loan,
    pub from: i64,
    pub to: i64,
    /// What the loan has on each account of the balance sheet. A credit is negative.
    pub balances: &'a [(AccountId, Money)],
    /// It takes the other side in both offices, and so stays at zero in the whole book.
    pub clearing: AccountId,
}

impl Writer {
    /// Its past entries stay where they are. It fails if anybody else has changed the loan since it was read.
    pub async fn move_loan(&mut self, Move { loan, from, to, balances, clearing }: Move<'_>) -> Result<(), StoreError> {
        let (state, mut update) = (loan.state(), Query::update());
        update.table("loan_state").value(OFFICE, to).value("version", state.version + 1);
        update.and_where(Expr::col("loan_id").eq(loan.id().0)).and_where(Expr::col("version").eq(state.version));
        if self.session.execute(update.and_where(Expr::col(OFFICE).eq(from))).await? != 1 {
            return Err(StoreError::Changed);
        }
        let (today, currency) = (self.posting_days().await?.today, loan.currency());
        let first = if balances.is_empty() { None } else { Some(self.take_ids(Counter::Entry, 2).await?) };
        let row = [
            ("loan_id", loan.id().0.into()),
            (
                "last_transaction_id",
                (TransactionId::range_of(loan.id()).start() + i64::from(state.transactions)).into(),
            ),
            ("from_office_id", from.into()),
            ("to_office_id", to.into()),
            ("moved_on", today.calendar().into()),
            ("entry_id", first.into()),
        ];
        self.session.execute(&mut insert(MOVES, row)).await?;
        let Some(first) = first else { return Ok(()) };
        TransactionId::new(LoanId::NONE, first as i32 + 1).map_err(StoreError::unreadable)?;
        let (entries, mut transfers) = (entries_of(first, from, to), Vec::new());
        for (transaction, office) in entries {
            for (&(account, balance), number) in balances.iter().zip(1..) {
                let [debit, credit] =
                    if balance.is_positive() == (office == to) { [account, clearing] } else { [clearing, account] };
                let transfer = Transfer { debit, credit, amount: balance.max(-balance) };
                transfers.push(NewTransfer { value_date: today, transaction, number, currency, transfer });
            }
        }
        self.post_in(&Whereabouts::of_a_move(entries), &transfers, (&[], &[])).await
    }
}
