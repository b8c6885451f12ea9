//! The transactions and transfers of a stretch of loans, from rows and blocks alike.

use std::ops::{ControlFlow, RangeInclusive};

use dayend_batch::ExecutionId;
use dayend_loans::{BusinessDate, LoanId, Money, Transaction, TransactionId};
use sea_query::{Expr, ExprTrait, Query};
use xxhash_rust::xxh3::xxh3_64;

use crate::StoreError;
use crate::database::{Row, Session};
use crate::ledger::{BLOCK, Block, IDS_PER_ENTRY, JOURNAL, StoredTransfer};
use crate::loans::{TRANSACTION, read_transaction};

pub(super) struct Posted {
    pub(super) transaction: Transaction,
    pub(super) execution: Option<ExecutionId>,
    /// Whether the columns that only repeat something for SQL do so.
    pub(super) is_consistent: bool,
}

/// In id order.
#[derive(Default)]
pub(super) struct Postings {
    posted: Vec<Posted>,
    transfers: Vec<StoredTransfer>,
    /// Why some could not be read.
    pub(super) unreadable: Vec<String>,
}

impl Postings {
    /// `in_blocks` and `in_rows` are conditions on the date.
    pub(super) async fn read(
        session: &mut Session,
        ids: RangeInclusive<i64>,
        in_blocks: &[Expr],
        in_rows: &[Expr],
    ) -> Result<Self, StoreError> {
        let mut all = Self::default();
        let [first, last] = [(ids.start(), 0), (ids.end(), IDS_PER_ENTRY - 1)];
        let [first, last] = [first, last].map(|(&id, number)| StoredTransfer::id_of(TransactionId(id), number));
        for dates in in_blocks {
            session
                .for_each(Block::select(&ids).and_where(dates.clone()), |row| all.note(row, Self::add_block))
                .await?;
        }
        for dates in in_rows {
            let mut query = Query::select();
            query.columns(TRANSACTION.column_names()).from(TRANSACTION.name).and_where(dates.clone());
            query.and_where(Expr::col("id").between(*ids.start(), *ids.end()));
            session.for_each(&mut query, |row| all.note(row, Self::add_transaction)).await?;
            let mut query = Query::select();
            query.columns(JOURNAL.column_names()).from(JOURNAL.name).and_where(dates.clone());
            query.and_where(Expr::col("id").between(first, last));
            let add = |all: &mut Self, row: &mut Row| StoredTransfer::read(row).map(|one| all.transfers.push(one));
            session.for_each(&mut query, |row| all.note(row, add)).await?;
        }
        all.posted.sort_by_cached_key(|one| one.transaction.id);
        all.transfers.sort_by_cached_key(|one| one.id);
        Ok(all)
    }

    /// A row that makes no sense is a finding, and does not end the audit.
    fn note(
        &mut self,
        row: &mut Row,
        add: impl FnOnce(&mut Self, &mut Row) -> Result<(), StoreError>,
    ) -> Result<ControlFlow<()>, StoreError> {
        if let Err(error) = add(self, row) {
            self.unreadable.push(error.to_string());
        }
        Ok(ControlFlow::Continue(()))
    }

    fn add_block(&mut self, row: &mut Row) -> Result<(), StoreError> {
        let block = Block::read(row)?;
        for &(id, amount) in &block.entries {
            let (transaction, execution) = (block.like.transaction(id, amount), block.like.execution);
            self.posted.push(Posted { transaction, execution, is_consistent: true });
            self.transfers.push(block.transfer(id, amount));
        }
        Ok(())
    }

    fn add_transaction(&mut self, row: &mut Row) -> Result<(), StoreError> {
        let (loan, transaction) = read_transaction(row)?;
        let (amount, execution, is_servicing): (Money, Option<i64>, bool) = (row.next()?, row.next()?, row.next()?);
        let is_consistent =
            (loan, amount, is_servicing) == (transaction.id.loan(), transaction.amount(), transaction.is_servicing());
        self.posted.push(Posted { transaction, execution: execution.map(ExecutionId), is_consistent });
        Ok(())
    }

    /// Each that has any, perhaps several times.
    pub(super) fn loans(&self) -> impl Iterator<Item = LoanId> {
        let of_transfers = self.transfers.iter().map(|one| entry_of(one).loan());
        self.posted.iter().map(|one| one.transaction.id.loan()).chain(of_transfers)
    }

    /// Those of a loan after its first so many transactions.
    pub(super) fn of(&self, loan: LoanId, skipped: i64) -> (&[Posted], &[StoredTransfer]) {
        let is_before =
            |id: TransactionId| id.loan() < loan || (id.loan() == loan && (1..=skipped).contains(&id.number().into()));
        let posted = &self.posted[self.posted.partition_point(|one| is_before(one.transaction.id))..];
        let transfers = &self.transfers[self.transfers.partition_point(|one| is_before(entry_of(one)))..];
        (
            &posted[..posted.iter().take_while(|one| one.transaction.id.loan() == loan).count()],
            &transfers[..transfers.iter().take_while(|one| entry_of(one).loan() == loan).count()],
        )
    }
}

/// By its own id, which its column for the transaction must agree with.
pub(super) fn entry_of(transfer: &StoredTransfer) -> TransactionId {
    TransactionId(transfer.id / IDS_PER_ENTRY)
}

/// Each day from the earliest in the three tables to the latest.
pub(super) async fn all_days(session: &mut Session) -> Result<Vec<BusinessDate>, StoreError> {
    let mut query = Query::select();
    for table in [TRANSACTION.name, JOURNAL.name, BLOCK.name] {
        query.exprs(["min", "max"].map(|end| Expr::cust(format!("(SELECT {end}(dated_on) FROM {table})"))));
    }
    let read = |row: &mut Row| (0..6).map(|_| row.next::<Option<BusinessDate>>()).collect::<Result<Vec<_>, _>>();
    let ends = Vec::from_iter(session.fetch(&mut query, read).await?.into_iter().flatten().flatten());
    let days = |(&first, &last): (&BusinessDate, &BusinessDate)| (0..=last - first).map(move |days| first + days);
    Ok(ends.iter().min().zip(ends.iter().max()).into_iter().flat_map(days).collect())
}

/// These are stored as a sum, so what goes into them is a format.
fn fingerprint<const N: usize>(values: [i64; N]) -> u64 {
    xxh3_64(values.map(i64::to_le_bytes).as_flattened())
}

impl Posted {
    pub(super) fn fingerprint(&self) -> u64 {
        let Transaction { id, kind, treatment, dated_on, booked_on, parts, ref shares, .. } = self.transaction;
        let Transaction { overpayment, offset, reverses, balance_reversed, replaces, step, .. } = self.transaction;
        let of_shares = shares.iter().map(|share| {
            fingerprint([
                share.deferral.into(),
                share.amount.minor(),
                share.account.map_or(0, |account| account.0.into()),
            ])
        });
        fingerprint([
            id.0,
            kind.code().into(),
            treatment.code().into(),
            dated_on.epoch_days().into(),
            booked_on.epoch_days().into(),
            parts.principal.minor(),
            parts.interest.minor(),
            parts.fees.minor(),
            parts.penalties.minor(),
            overpayment.minor(),
            offset.minor(),
            reverses.map_or(i64::MIN, |id| id.0),
            balance_reversed.map_or(i64::MIN, Money::minor),
            replaces.map_or(i64::MIN, |id| id.0),
            step.map_or(i64::MIN, i64::from),
            self.execution.map_or(i64::MIN, |run| run.0),
            of_shares.fold(0, u64::wrapping_add).cast_signed(),
        ])
    }
}

pub(super) fn fingerprint_of(stored: &StoredTransfer) -> u64 {
    let [ledger, value, booking] =
        [stored.dated_on, stored.value_date, stored.booked_on].map(|day| day.epoch_days().into());
    let [debit, credit] = [stored.transfer.debit, stored.transfer.credit].map(|account| account.0.into());
    fingerprint([stored.id, ledger, value, booking, debit, credit, stored.transfer.amount.minor()])
}
