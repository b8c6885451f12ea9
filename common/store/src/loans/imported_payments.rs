use dayend_loans::{BusinessDate, LoanId, Money, TransactionId};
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

impl Store {
    /// The payments on any of these loans under any of these references.
    pub async fn imported_payments(
        &self,
        loans: &[LoanId],
        references: &[&str],
    ) -> Result<Vec<ImportedPayment>, StoreError> {
        let mut query = Query::select();
        query.columns(IMPORTED_PAYMENT.column_names()).from(IMPORTED_PAYMENT.name).and_where(among("loan_id", loans));
        // As an expression it only filters; as a column, the index would be probed for every pair.
        query.and_where(Expr::cust("coalesce(reference, '')").is_in(references.iter().copied()));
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
