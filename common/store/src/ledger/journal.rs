//! Listing the journal. An entry's transfers are shown as one line for each side of an account.

use std::collections::{BTreeSet, HashSet};
use std::ops::{ControlFlow, RangeInclusive};

use dayend_loans::{AccountId, BusinessDate, Currency, LoanId, Money, TransactionId, TransactionKind, Transfer};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement};

use super::blocks::{BLOCK, Block};
use super::days::stored_booking;
use super::totals::{Heading, Span, Totals};
use super::transfers::{IDS_PER_ENTRY, JOURNAL, StoredTransfer};
use super::whereabouts::Whereabouts;
use crate::database::{Row, Session, on_days};
use crate::{Catalog, HEAD_OFFICE, Page, Store, StoreError};

const DATES_AT_ONCE: u64 = 1_000;
const MOST_TRANSFERS_AT_ONCE: u64 = 50_000;
const SIFTED_AT_ONCE: u64 = 10_000;
/// A guess, which only decides how many blocks are asked for.
const TRANSFERS_PER_BLOCK: u64 = 50;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct JournalRow {
    /// The ledger date.
    pub date: BusinessDate,
    pub value_date: BusinessDate,
    pub booked_on: BusinessDate,
    pub transaction: TransactionId,
    pub line: i16,
    /// [`LoanId::NONE`] for a provision, for money in suspense, and for a move between offices.
    pub loan: LoanId,
    pub is_provision: bool,
    pub is_move: bool,
    /// The one that its loan was in when it was posted.
    pub office: i64,
    pub kind: Option<TransactionKind>,
    pub is_reversal: bool,
    pub account: AccountId,
    pub currency: Currency,
    pub amount: Money,
}

/// The lines that meet all that is given.
#[derive(Debug, Clone, Default)]
pub struct JournalFilter {
    pub span: Span,
    pub account: Option<i32>,
    /// The first and the last booking date.
    pub booked: [Option<BusinessDate>; 2],
    pub office: Option<i64>,
    /// Of one loan, with their value dates, since the index leads with a date. They count whatever office has them.
    pub transactions: Option<Vec<(BusinessDate, TransactionId)>>,
    /// For paging. It counts on the span's first day.
    pub after: Option<TransactionId>,
    /// Whether each transfer has its own two lines, also where an entry has an account twice.
    pub is_unmerged: bool,
}

/// A transfer, with what a line shows of its transaction.
struct Found {
    stored: StoredTransfer,
    kind: Option<TransactionKind>,
    is_reversal: bool,
    is_provision: bool,
    is_move: bool,
    office: i64,
}

impl JournalFilter {
    fn touches_account(&self) -> Option<Expr> {
        self.account
            .map(|account| Expr::col("debit_account_id").eq(account).or(Expr::col("credit_account_id").eq(account)))
    }

    /// For blocks and rows alike.
    fn on_date(&self, date: BusinessDate) -> Expr {
        let booked = |day| match stored_booking(date, day) {
            Some(day) => Expr::col("booking_date").eq(day.calendar()),
            None => Expr::col("booking_date").is_null(),
        };
        let others = self.span.booked_on.map(booked).into_iter().chain(self.touches_account());
        others.fold(Expr::col("dated_on").eq(date.calendar()), Expr::and)
    }

    fn add_lines(
        &self,
        catalog: &Catalog,
        mut found: Vec<Found>,
        lines: &mut Vec<JournalRow>,
    ) -> Result<(), StoreError> {
        let [first, last] = self.booked;
        found.retain(|Found { stored, office, .. }| {
            let is_in_time = first <= Some(stored.booked_on) && last.is_none_or(|last| stored.booked_on <= last);
            is_in_time && self.office.is_none_or(|wanted| wanted == *office)
        });
        found.sort_by_key(|one| (one.stored.dated_on, one.stored.id));
        for entry in found.chunk_by(|one, next| one.stored.transaction == next.stored.transaction) {
            let start = lines.len();
            for &Found { stored, kind, is_reversal, is_provision, is_move, office } in entry {
                let StoredTransfer { dated_on: date, value_date, booked_on, transaction, .. } = stored;
                let Transfer { debit, credit, amount } = stored.transfer;
                let currency = catalog.currency(stored.currency.text()).map_err(StoreError::unreadable)?;
                for (side, account, amount) in [(1, debit, amount), (2, credit, -amount)] {
                    let is_like = |line: &&mut JournalRow| (line.account, line.line % 2) == (account, side % 2);
                    match lines[start..].iter_mut().find(is_like).filter(|_| !self.is_unmerged) {
                        _ if self.account.is_some_and(|wanted| wanted != account.0) => {}
                        Some(line) => line.amount += amount,
                        None => lines.push(JournalRow {
                            date,
                            value_date,
                            booked_on,
                            transaction,
                            line: (stored.id % IDS_PER_ENTRY) as i16 * 2 - 2 + side,
                            loan: transaction.loan(),
                            is_provision,
                            is_move,
                            office,
                            kind,
                            is_reversal,
                            account,
                            currency,
                            amount,
                        }),
                    }
                }
            }
        }
        Ok(())
    }
}

fn select_rows(ids: &RangeInclusive<i64>) -> SelectStatement {
    // Subqueries rather than a join: with statistics from before the night, that would scan the date for each row.
    const POSTED: &str = "FROM dayend_transaction posted
        WHERE posted.dated_on = coalesce(value_date, dayend_transfer.dated_on) AND posted.id = transaction_id";
    const PROVIDED: &str = "CASE WHEN transaction_id < 1000000 THEN (SELECT provision.amount
        FROM dayend_provision provision WHERE provision.transaction_id = dayend_transfer.transaction_id) END";
    let first = StoredTransfer::id_of(TransactionId(*ids.start()), 0);
    let last = StoredTransfer::id_of(TransactionId(*ids.end()), IDS_PER_ENTRY - 1);
    Query::select()
        .columns(JOURNAL.column_names())
        .expr(Expr::cust(format!("(SELECT kind {POSTED}), (SELECT reverses_id {POSTED}), {PROVIDED}")))
        .from(JOURNAL.name)
        .and_where(Expr::col("id").between(first, last))
        .take()
}

fn read_row(row: &mut Row) -> Result<Found, StoreError> {
    let (stored, kind) = (StoredTransfer::read(row)?, row.next::<Option<i64>>()?);
    Ok(Found {
        stored,
        kind: kind.and_then(TransactionKind::from_code),
        is_reversal: row.next::<Option<i64>>()?.is_some(),
        is_provision: row.next::<Option<i64>>()?.is_some(),
        is_move: false,
        office: HEAD_OFFICE,
    })
}

fn in_blocks(blocks: &[Block]) -> impl Iterator<Item = Found> {
    blocks.iter().flat_map(|block| {
        let found = |&(id, amount): &(_, _)| Found {
            stored: block.transfer(id, amount),
            kind: Some(block.like.kind),
            is_reversal: false,
            is_provision: false,
            is_move: false,
            office: HEAD_OFFICE,
        };
        block.entries.iter().map(found)
    })
}

async fn find_offices(session: &mut Session, catalog: &Catalog, found: &mut [Found]) -> Result<(), StoreError> {
    if catalog.offices.has_branches() && !found.is_empty() {
        let offices = Whereabouts::of(session, found.iter().map(|one| one.stored.transaction).collect()).await?;
        for Found { stored, office, is_move, .. } in found {
            (*office, *is_move) = (offices.office_of(stored.transaction), offices.is_of_a_move(stored.transaction));
        }
    }
    Ok(())
}

/// Whole entries from the id `first` on, with about so many transfers, and the id up to which there are no others.
async fn piece(session: &mut Session, on_date: &Expr, first: i64, size: u64) -> Result<(Vec<Found>, i64), StoreError> {
    let (mut query, most_blocks) = (Block::select(&(first..=i64::MAX)), size / TRANSFERS_PER_BLOCK + 2);
    query.and_where(on_date.clone()).order_by("first_id", Order::Asc).limit(most_blocks);
    let blocks = session.fetch(&mut query, Block::read).await?;
    let mut last = blocks.get(most_blocks as usize - 1).map_or(i64::MAX, |block| block.first.0 - 1);
    let mut query = select_rows(&(first..=last));
    let mut found =
        session.fetch(query.and_where(on_date.clone()).order_by("id", Order::Asc).limit(size), read_row).await?;
    if let Some(cut_short) = found.get(size as usize - 1) {
        last = cut_short.stored.transaction.0 - 1;
    }
    found.extend(in_blocks(&blocks));
    found.retain(|one| (first..=last).contains(&one.stored.transaction.0));
    Ok((found, last))
}

/// How far the entries of one ledger date have been read.
struct Day {
    on_date: Expr,
    reached: i64,
    least: u64,
}

impl Day {
    fn is_read(&self) -> bool {
        self.reached == i64::MAX
    }

    async fn read_on(&mut self, session: &mut Session, catalog: &Catalog, size: u64) -> Result<Vec<Found>, StoreError> {
        let size = Ord::max(size, self.least);
        let (mut found, last) = piece(session, &self.on_date, self.reached + 1, size).await?;
        // Loans that were closed one by one have a block each, and those may all lie before this place.
        self.least = if last <= self.reached { size * 2 } else { self.least };
        self.reached = Ord::max(self.reached, last);
        find_offices(session, catalog, &mut found).await.map(|()| found)
    }
}

/// What the totals of a ledger date should be.
pub(super) async fn sums_of(
    session: &mut Session,
    catalog: &Catalog,
    date: BusinessDate,
) -> Result<Totals, StoreError> {
    let mut day = Day { on_date: JournalFilter::default().on_date(date), reached: 0, least: MOST_TRANSFERS_AT_ONCE };
    let mut sums = Totals::default();
    while !day.is_read() {
        for Found { stored, office, .. } in day.read_on(session, catalog, 0).await? {
            let StoredTransfer { dated_on, booked_on, currency, transfer: Transfer { debit, credit, amount }, .. } =
                stored;
            sums.add(Heading { dated_on, booked_on, debit, credit, currency, office }, amount);
        }
    }
    Ok(sums)
}

impl Store {
    /// By ledger date, transaction and line.
    pub async fn journal(
        &self,
        catalog: &Catalog,
        filter: &JournalFilter,
        page: Page,
    ) -> Result<Vec<JournalRow>, StoreError> {
        let (mut lines, mut unwanted) = (Vec::new(), page.offset as usize);
        let mut take = |found| {
            filter.add_lines(catalog, found, &mut lines)?;
            unwanted -= lines.drain(..unwanted.min(lines.len())).count();
            lines.truncate(page.limit as usize);
            Ok(match unwanted as u64 + page.limit - lines.len() as u64 {
                0 => ControlFlow::Break(()),
                lacking => ControlFlow::Continue(lacking),
            })
        };
        match &filter.transactions {
            Some(transactions) => _ = take(self.transfers_of(catalog, transactions, filter.span).await?)?,
            None => self.walk(catalog, filter, page.offset + page.limit, take).await?,
        }
        Ok(lines)
    }

    /// Hands the transfers over in order, until `take` has enough. That tells how many lines it still lacks.
    async fn walk(
        &self,
        catalog: &Catalog,
        filter: &JournalFilter,
        mut lacking: u64,
        mut take: impl FnMut(Vec<Found>) -> Result<ControlFlow<(), u64>, StoreError>,
    ) -> Result<(), StoreError> {
        let mut span = filter.span;
        let usual = if self.sifts(filter) { SIFTED_AT_ONCE } else { IDS_PER_ENTRY as u64 };
        loop {
            let dates = self.ledger_dates(span, DATES_AT_ONCE).await?;
            let mut session = self.database.reader().await?;
            for &date in &dates {
                let after = filter.after.filter(|_| Some(date) == filter.span.from);
                let mut day = Day { on_date: filter.on_date(date), reached: after.map_or(0, |id| id.0), least: usual };
                while !day.is_read() {
                    let size = Ord::min(lacking / 2 + lacking / 16, MOST_TRANSFERS_AT_ONCE);
                    let mut found = day.read_on(&mut session, catalog, size).await?;
                    found.retain(|one| self.reach.has(one.office));
                    let ControlFlow::Continue(more) = take(found)? else { return Ok(()) };
                    lacking = more;
                }
            }
            let Some(&last) = dates.get(DATES_AT_ONCE as usize - 1) else { return Ok(()) };
            span.from = Some(last + 1);
        }
    }

    /// An entry stands under its value date, or under a day that has been the first after a closed period.
    async fn transfers_of(
        &self,
        catalog: &Catalog,
        transactions: &[(BusinessDate, TransactionId)],
        span: Span,
    ) -> Result<Vec<Found>, StoreError> {
        let wanted: HashSet<_> = transactions.iter().map(|(_, id)| id.0).collect();
        let Some((&first, &last)) = wanted.iter().min().zip(wanted.iter().max()) else { return Ok(Vec::new()) };
        let dates =
            BTreeSet::from_iter(transactions.iter().map(|(date, _)| *date).chain(self.first_open_days().await?));
        let dates = Vec::from_iter(
            dates.into_iter().filter(|&date| span.from <= Some(date) && span.to.is_none_or(|to| date <= to)),
        );
        let (mut session, mut found) = (self.database.reader().await?, Vec::new());
        for on_those in on_days(&dates) {
            found.extend(session.fetch(select_rows(&(first..=last)).and_where(on_those.clone()), read_row).await?);
            found.extend(in_blocks(
                &session.fetch(Block::select(&(first..=last)).and_where(on_those), Block::read).await?,
            ));
            found.retain(|one| wanted.contains(&one.stored.transaction.0));
        }
        find_offices(&mut session, catalog, &mut found).await.map(|()| found)
    }

    /// Whether it reads lines that it does not keep.
    fn sifts(&self, filter: &JournalFilter) -> bool {
        !self.reach.is_all() || filter.office.is_some() || filter.booked != [None; 2]
    }

    /// Of a filter without a booking date.
    pub async fn count_journal(&self, catalog: &Catalog, filter: &JournalFilter) -> Result<u64, StoreError> {
        if filter.transactions.is_some() {
            return Ok(self.journal(catalog, filter, Page::ALL).await?.len() as u64);
        }
        let mut count = 0;
        if self.sifts(filter) {
            let add = |found| {
                let mut lines = Vec::new();
                filter.add_lines(catalog, found, &mut lines)?;
                count += lines.len() as u64;
                Ok(ControlFlow::Continue(MOST_TRANSFERS_AT_ONCE))
            };
            return self.walk(catalog, filter, MOST_TRANSFERS_AT_ONCE, add).await.map(|()| count);
        }
        let mut session = self.database.scanner().await?;
        for side in ["debit_account_id", "credit_account_id"] {
            let is_wanted = filter.account.map(|account| Expr::col(side).eq(account));
            let (mut lines, mut blocks) = (filter.span.of_dates(JOURNAL.name), filter.span.of_dates(BLOCK.name));
            lines.distinct().columns(["dated_on", "transaction_id", side]).and_where_option(is_wanted.clone());
            count +=
                session.value::<u64>(Query::select().expr(Expr::cust("count(*)")).from_subquery(lines, "line")).await?;
            count += session
                .value::<u64>(blocks.expr(Expr::cust("coalesce(sum(size), 0)")).and_where_option(is_wanted))
                .await?;
        }
        Ok(count)
    }
}
