use std::collections::HashMap;
use std::ops::ControlFlow;

use dayend_batch::ExecutionId;
use dayend_loans::{
    BusinessDate, Loan, LoanId, RangeChange, RangeId, Transaction, TransactionId, TransactionKind, Treatment,
};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement};

use super::among;
use super::tables::{RANGE_CHANGE, TRANSACTION};
use crate::database::{Row, on_days};
use crate::formats::packed;
use crate::ledger::Block;
use crate::{Store, StoreError};

impl Store {
    /// All of a loan's transactions, in the order in which they were posted.
    pub async fn transactions(&self, loan: &Loan) -> Result<Vec<Transaction>, StoreError> {
        let mut found = self.transactions_outside_blocks(loan).await?;
        let (ids, since) = (TransactionId::range_of(loan.id()), loan.record().posting_days.since);
        // Undoing a disbursement starts the closing anew, so the day through which it is closed may not be the last.
        let last = found.iter().map(|one| one.dated_on).max().max(loan.state().closed_through).unwrap_or(since);
        let (days, mut session) =
            (Vec::from_iter(loan.record().posting_days.through(last)), self.database.reader().await?);
        for on_those in on_days(&days) {
            let add = |row: &mut Row| {
                let block = Block::read(row)?;
                let its_own = block.entries.iter().filter(|(id, _)| ids.contains(&id.0));
                found.extend(its_own.map(|&(id, amount)| block.like.transaction(id, amount)));
                Ok(ControlFlow::Continue(()))
            };
            session.for_each(Block::select(&ids).and_where(on_those), add).await?;
        }
        found.sort_by_key(|transaction| transaction.id);
        Ok(found)
    }

    /// All but the usual accruals and amortizations of the nights, in the same order.
    pub async fn transactions_outside_blocks(&self, loan: &Loan) -> Result<Vec<Transaction>, StoreError> {
        let mut session = self.database.reader().await?;
        let last = match loan.last_posting_day() {
            None => session.value("SELECT max(dated_on) FROM dayend_transaction").await?,
            known => known,
        };
        let (ids, mut found) = (TransactionId::range_of(loan.id()), Vec::new());
        // The key leads with the date, so that a night only appends. The loan knows its dates.
        let days = Vec::from_iter(loan.record().posting_days.through(last.unwrap_or(BusinessDate::FIRST)));
        for on_those in on_days(&days) {
            let its_own = on_those.and(Expr::col("id").between(*ids.start(), *ids.end()));
            found.extend(session.fetch(&mut select(its_own), |row| Ok(read_transaction(row)?.1)).await?);
        }
        found.sort_by_key(|transaction| transaction.id);
        Ok(found)
    }

    /// Readies a loan for a backdated change that may reverse its accruals. Few loans need that.
    pub async fn recall_accruals(&self, loan: &mut Loan) -> Result<(), StoreError> {
        if loan.trims_accruals() {
            loan.use_accruals(self.transactions(loan).await?);
        }
        Ok(())
    }

    /// The run that posted a transaction.
    pub async fn run_behind(&self, transaction: &Transaction) -> Result<Option<ExecutionId>, StoreError> {
        let (id, on_its_day) = (transaction.id, Expr::col("dated_on").eq(transaction.dated_on.calendar()));
        let mut query = Query::select();
        query.column("execution_id").from(TRANSACTION.name).and_where(on_its_day.clone().and(Expr::col("id").eq(id.0)));
        if let Some(run) = self.database.fetch(&mut query, Row::next::<Option<i64>>).await?.pop() {
            return Ok(run.map(ExecutionId));
        }
        let blocks = self.database.fetch(Block::select(&(id.0..=id.0)).and_where(on_its_day), Block::read).await?;
        Ok(blocks
            .iter()
            .find(|block| block.entries.iter().any(|entry| entry.0 == id))
            .and_then(|block| block.like.execution))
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
            .fetch(
                select(among(self.database.servicing_key(), ids)).and_where(Expr::col("is_servicing")),
                read_transaction,
            )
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

pub(crate) fn read_transaction(row: &mut Row) -> Result<(LoanId, Transaction), StoreError> {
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
        treatment: Treatment::from_code(row.next()?)
            .ok_or_else(|| StoreError::unreadable("a transaction's treatment is unknown"))?,
        offset: row.next::<Option<_>>()?.unwrap_or_default(),
        balance_reversed: row.next()?,
        shares: packed::unpack_shares(row.bytes()?)
            .ok_or_else(|| StoreError::unreadable("a transaction's shares are damaged"))?,
    };
    Ok((loan, transaction))
}
