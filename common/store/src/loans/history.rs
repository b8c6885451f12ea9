use std::collections::HashMap;

use dayend_batch::ExecutionId;
use dayend_loans::{
    BusinessDate, Loan, LoanId, RangeChange, RangeId, Transaction, TransactionId, TransactionKind, Treatment,
};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement};

use super::among;
use super::tables::{RANGE_CHANGE, TRANSACTION};
use crate::database::Row;
use crate::{Store, StoreError};

const DAYS_PER_QUERY: i32 = 100;

impl Store {
    /// All of a loan's transactions, in the order in which they were posted.
    pub async fn transactions(&self, loan: &Loan) -> Result<Vec<Transaction>, StoreError> {
        let mut session = self.database.reader().await?;
        let latest: Option<BusinessDate> = session.value("SELECT max(dated_on) FROM loan_transaction").await?;
        let ids = TransactionId::range_of(loan.id());
        let (mut found, mut from) = (
            Vec::new(),
            loan.record()
                .particulars
                .application
                .map_or(loan.terms().disbursed_on, |application| application.submitted_on),
        );
        // The index leads with the date, so a loan's rows are looked up day by day, until all are there.
        while found.len() < loan.state().transactions as usize && Some(from) <= latest {
            let days = (0..DAYS_PER_QUERY).map(|offset| (from + offset).calendar());
            let on_those_days =
                Expr::col("dated_on").is_in(days).and(Expr::col("id").between(*ids.start(), *ids.end()));
            found.extend(session.fetch(&mut select(on_those_days), |row| Ok(read(row)?.1)).await?);
            from = from + DAYS_PER_QUERY;
        }
        found.sort_by_key(|transaction| transaction.id);
        Ok(found)
    }

    /// The run that posted a transaction.
    pub async fn run_behind(&self, transaction: &Transaction) -> Result<Option<ExecutionId>, StoreError> {
        let is_it = Expr::col("dated_on").eq(transaction.dated_on.calendar()).and(Expr::col("id").eq(transaction.id.0));
        let mut query = Query::select();
        let run: Option<i64> =
            self.database.value(query.column("execution_id").from(TRANSACTION.name).and_where(is_it)).await?;
        Ok(run.map(ExecutionId))
    }

    /// Oldest first.
    pub async fn range_changes(&self, loan: LoanId) -> Result<Vec<RangeChange>, StoreError> {
        let mut query = Query::select();
        query.columns(["changed_on", "range_id"]).from(RANGE_CHANGE.name).and_where(Expr::col("loan_id").eq(loan.0));
        let change =
            |row: &mut Row| Ok(RangeChange { changed_on: row.next()?, range: row.next::<Option<i32>>()?.map(RangeId) });
        self.database.fetch(query.order_by("id", Order::Asc), change).await
    }

    pub(super) async fn histories_of(&self, ids: &[LoanId]) -> Result<HashMap<LoanId, Vec<Transaction>>, StoreError> {
        let mut histories = HashMap::<_, Vec<_>>::new();
        for (loan, transaction) in self
            .database
            .fetch(select(among(self.database.servicing_key(), ids)).and_where(Expr::col("is_servicing")), read)
            .await?
        {
            histories.entry(loan).or_default().push(transaction);
        }
        Ok(histories)
    }
}

fn select(condition: Expr) -> SelectStatement {
    Query::select().columns(TRANSACTION.column_names()).from(TRANSACTION.name).and_where(condition).take()
}

fn read(row: &mut Row) -> Result<(LoanId, Transaction), StoreError> {
    let loan = row.next()?;
    let transaction = Transaction {
        id: TransactionId(row.next()?),
        kind: TransactionKind::from_code(row.next()?)
            .ok_or_else(|| StoreError::unreadable("a transaction's kind is unknown"))?,
        dated_on: row.next()?,
        booked_on: row.next()?,
        parts: row.next()?,
        overpayment: row.next()?,
        reverses: row.next::<Option<i64>>()?.map(TransactionId),
        replaces: row.next::<Option<i64>>()?.map(TransactionId),
        step: row.next()?,
        treatment: Treatment::from_repr(row.next()?)
            .ok_or_else(|| StoreError::unreadable("a transaction's treatment is unknown"))?,
        offset: row.next::<Option<_>>()?.unwrap_or_default(),
        balance_reversed: row.next()?,
    };
    Ok((loan, transaction))
}
