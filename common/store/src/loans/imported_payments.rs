use dayend_loans::{BusinessDate, LoanId, Money, TransactionId};
use rust_decimal::Decimal;
use sea_query::{Expr, ExprTrait, Query};

use super::among;
use super::tables::IMPORTED_PAYMENT;
use crate::database::{Row, cells_of};
use crate::{Store, StoreError, Writer};

/// A row of a payment file that has been posted.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ImportedPayment {
    pub loan: LoanId,
    /// Unique within the loan.
    pub reference: String,
    pub paid_on: BusinessDate,
    pub amount: Money,
    pub transaction: TransactionId,
}

impl ImportedPayment {
    /// What stands for the reference of a row that has none. `number` counts the equal rows of its file.
    pub fn made_up_reference(paid_on: BusinessDate, amount: Decimal, number: u32) -> String {
        format!("{paid_on} {} #{number}", amount.normalize())
    }

    /// For a reference that the loan has had before, as with a standing order.
    pub fn with_details(reference: &str, paid_on: BusinessDate, amount: Decimal) -> String {
        format!("{reference} {paid_on} {}", amount.normalize())
    }

    pub fn has_own_reference(&self) -> bool {
        !(self.reference.starts_with(&format!("{} ", self.paid_on)) && self.reference.contains(" #"))
    }
}

impl Store {
    /// The payments on any of these loans that have any of these references, or any of these dates.
    pub async fn imported_payments(
        &self,
        loans: &[LoanId],
        references: &[&str],
        dates: &[BusinessDate],
    ) -> Result<Vec<ImportedPayment>, StoreError> {
        // As an expression it only filters; as a column, the index would be probed for every pair.
        let is_named = Expr::cust("coalesce(reference, '')").is_in(references.iter().copied());
        let is_dated = Expr::col("paid_on").is_in(dates.iter().map(|date| date.calendar()));
        self.payments_where(among("loan_id", loans).and(is_named.or(is_dated))).await
    }

    pub async fn all_imported_payments(&self, loans: &[LoanId]) -> Result<Vec<ImportedPayment>, StoreError> {
        self.payments_where(among("loan_id", loans)).await
    }

    async fn payments_where(&self, condition: Expr) -> Result<Vec<ImportedPayment>, StoreError> {
        let mut query = Query::select();
        query.columns(IMPORTED_PAYMENT.column_names()).from(IMPORTED_PAYMENT.name).and_where(condition);
        let read = |row: &mut Row| {
            let (loan, reference, paid_on, amount) = (row.next()?, row.next()?, row.next()?, row.next()?);
            Ok(ImportedPayment { loan, reference, paid_on, amount, transaction: TransactionId(row.next()?) })
        };
        self.database.fetch(&mut query, read).await
    }
}

impl Writer {
    pub async fn record_imported_payments(&mut self, payments: &[ImportedPayment]) -> Result<(), StoreError> {
        let rows =
            payments.iter().map(|p| cells_of![p.loan, p.reference.as_str(), p.paid_on, p.amount, p.transaction.0]);
        self.session.insert_rows(&IMPORTED_PAYMENT.rows(rows)).await
    }
}
