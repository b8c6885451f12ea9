//! The lines of banks' statements that have been taken, so that none is taken twice.

use std::collections::HashSet;

use dayend_loans::{BusinessDate, LoanId, Money, TransactionId};
use sea_query::{Expr, ExprTrait, Query};

use crate::database::Type::{BigInt, Date, Text};
use crate::database::{Row, Table, cells_of, listed};
use crate::{Store, StoreError, Writer};

static RECEIPT: Table<7> = Table {
    name: "dayend_receipt",
    columns: [
        ("fingerprint", Text),
        ("format", Text),
        ("paid_on", Date),
        ("amount", BigInt),
        ("payer_reference", Text),
        ("transaction_id", BigInt),
        ("suspense_id", BigInt),
    ],
};

#[derive(Debug, Clone)]
pub struct Receipt {
    pub fingerprint: String,
    /// The name of the statement's.
    pub format: String,
    pub paid_on: BusinessDate,
    /// It is negative for a return.
    pub amount: Money,
    pub payer_reference: Option<String>,
    /// The payment that it is or has reversed, by its first id.
    pub transaction: Option<TransactionId>,
    pub suspense: Option<i64>,
}

impl Store {
    pub async fn known_fingerprints(&self, among: &[&str]) -> Result<HashSet<String>, StoreError> {
        let mut query = Query::select();
        query.column("fingerprint").from(RECEIPT.name).and_where(Expr::col("fingerprint").is_in(among.iter().copied()));
        Ok(self.database.fetch(&mut query, Row::next).await?.into_iter().collect())
    }

    pub async fn receipts_known_as(&self, payer_reference: &str, amount: Money) -> Result<Vec<Receipt>, StoreError> {
        self.receipts(Expr::col("payer_reference").eq(payer_reference).and(Expr::col("amount").eq(amount.minor())))
            .await
    }

    pub async fn receipts_of_loan(&self, loan: LoanId) -> Result<Vec<Receipt>, StoreError> {
        let ids = TransactionId::range_of(loan);
        self.receipts(Expr::col("transaction_id").between(*ids.start(), *ids.end())).await
    }

    pub async fn receipts_of(&self, transactions: &[TransactionId]) -> Result<Vec<Receipt>, StoreError> {
        if transactions.is_empty() {
            return Ok(Vec::new());
        }
        self.receipts(listed("transaction_id", transactions.iter().map(|id| id.0))).await
    }

    async fn receipts(&self, condition: Expr) -> Result<Vec<Receipt>, StoreError> {
        let read = |row: &mut Row| {
            Ok(Receipt {
                fingerprint: row.next()?,
                format: row.next()?,
                paid_on: row.next()?,
                amount: row.next()?,
                payer_reference: row.next()?,
                transaction: row.next::<Option<i64>>()?.map(TransactionId),
                suspense: row.next()?,
            })
        };
        let mut query = Query::select();
        self.database.fetch(query.columns(RECEIPT.column_names()).from(RECEIPT.name).and_where(condition), read).await
    }
}

impl Writer {
    pub async fn record_receipts(&mut self, receipts: &[Receipt]) -> Result<(), StoreError> {
        let rows = RECEIPT.rows(receipts.iter().map(|one| {
            cells_of![
                one.fingerprint.as_str(),
                one.format.as_str(),
                one.paid_on,
                one.amount,
                one.payer_reference.as_deref(),
                one.transaction.map(|id| id.0),
                one.suspense,
            ]
        }));
        match self.session.insert_rows(&rows).await {
            // Another import has just taken the same line.
            Err(StoreError::NotUnique(_)) => Err(StoreError::Changed),
            stored => stored,
        }
    }

    /// Once money has left suspense for a loan, its line stands for that payment.
    pub async fn link_receipt(&mut self, suspense: i64, transaction: TransactionId) -> Result<(), StoreError> {
        let mut update = Query::update();
        update.table(RECEIPT.name).value("transaction_id", transaction.0);
        update.and_where(Expr::col("transaction_id").is_null()).and_where(Expr::col("suspense_id").eq(suspense));
        self.session.execute(&mut update).await.map(drop)
    }
}
