//! Most of a book is the same small posting, loan after loan and night after night. Those share a row.

use std::fmt::Write;
use std::ops::RangeInclusive;

use dayend_batch::ExecutionId;
use dayend_loans::{
    AccountId, BusinessDate, Currency, Money, Part, Transaction, TransactionId, TransactionKind, Transfer, Treatment,
};
use sea_query::{Expr, ExprTrait, Query, SelectStatement};

use super::days::{stored_booking, usual_booking};
use super::transfers::{CurrencyCode, StoredTransfer};
use crate::StoreError;
use crate::database::Type::{BigInt, Date, Integer, SmallInt, Text};
use crate::database::{Cell, Row, Table, cells_of};

pub(crate) static BLOCK: Table<14> = Table {
    name: "dayend_block",
    columns: [
        ("format", SmallInt),
        ("dated_on", Date),
        ("booking_date", Date),
        ("execution_id", BigInt),
        ("kind", SmallInt),
        ("part", SmallInt),
        ("business_step", SmallInt),
        ("debit_account_id", Integer),
        ("credit_account_id", Integer),
        ("currency", Text),
        ("first_id", BigInt),
        ("total", BigInt),
        ("size", SmallInt),
        ("entries", Text),
    ],
};

const FORMAT: i16 = 2;
/// Few enough that one loan's history is quick to read, and that PostgreSQL keeps a block within its row.
pub(crate) const LOANS_PER_BLOCK: i64 = 100;
/// The ids of a block differ only below this. An entry is its amount times this, plus that rest of its id.
const IDS_PER_BLOCK: i64 = LOANS_PER_BLOCK * TransactionId::PER_LOAN;

/// What the postings of a block have in common.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Likeness {
    /// The day that was closed, which is also their value date and their ledger date.
    pub(crate) day: BusinessDate,
    pub(crate) execution: Option<ExecutionId>,
    pub(crate) kind: TransactionKind,
    /// Its place in [`Part::ALL`].
    part: u8,
    step: i16,
    pub(crate) debit: AccountId,
    pub(crate) credit: AccountId,
}

/// A transaction with its entry, which a block can give back exactly.
#[derive(Clone, Copy)]
pub(crate) struct BlockEntry {
    pub(crate) like: Likeness,
    pub(crate) currency: Currency,
    pub(crate) id: TransactionId,
    pub(crate) amount: Money,
}

impl BlockEntry {
    pub(crate) fn of(
        posted: &Transaction,
        entry: &[Transfer],
        currency: Currency,
        execution: Option<ExecutionId>,
    ) -> Option<Self> {
        let (&[Transfer { debit, credit, amount }], step) = (entry, posted.step?) else { return None };
        let part = Part::ALL.iter().skip(1).position(|&part| posted.parts[part] == amount)? as u8 + 1;
        let like = Likeness { day: posted.dated_on, execution, kind: posted.kind, part, step, debit, credit };
        let fits = amount.minor() < i64::MAX / IDS_PER_BLOCK && !posted.is_servicing();
        (fits && like.transaction(posted.id, amount) == *posted).then_some(Self {
            like,
            currency,
            id: posted.id,
            amount,
        })
    }
}

impl Likeness {
    pub(crate) fn transaction(&self, id: TransactionId, amount: Money) -> Transaction {
        Transaction {
            id,
            kind: self.kind,
            treatment: Treatment::Regular,
            dated_on: self.day,
            booked_on: self.day,
            parts: Part::ALL[usize::from(self.part)].of(amount),
            overpayment: Money::ZERO,
            offset: Money::ZERO,
            reverses: None,
            balance_reversed: None,
            replaces: None,
            step: Some(self.step),
            shares: Box::default(),
        }
    }
}

pub(crate) struct NewBlock {
    pub(crate) like: Likeness,
    pub(super) currency: Currency,
    first: TransactionId,
    pub(super) total: Money,
    size: i16,
    /// Without the brackets.
    entries: String,
}

impl NewBlock {
    /// The entries must come by date and id.
    pub(crate) fn all_of(entries: &[BlockEntry]) -> Vec<Self> {
        let mut blocks = Vec::<Self>::new();
        for &BlockEntry { like, currency, id, amount } in entries {
            let (entry, start) = (amount.minor() * IDS_PER_BLOCK + id.0 % IDS_PER_BLOCK, start_of(id.0));
            let mut near =
                blocks.iter_mut().rev().take_while(|block| block.like.day == like.day && block.first.0 >= start);
            match near.find(|block| (block.like, block.currency) == (like, currency)) {
                Some(block) => {
                    (block.total, block.size) = (block.total + amount, block.size + 1);
                    _ = write!(block.entries, ",{entry}");
                }
                None => {
                    blocks.push(Self { like, currency, first: id, total: amount, size: 1, entries: entry.to_string() })
                }
            }
        }
        blocks
    }

    pub(super) fn row(&self, today: BusinessDate) -> [Cell<'_>; 14] {
        let Likeness { day, execution, kind, part, step, debit, credit } = self.like;
        cells_of![
            FORMAT,
            day,
            stored_booking(day, today),
            execution.map(|id| id.0),
            kind.code(),
            i16::from(part),
            step,
            debit.0,
            credit.0,
            self.currency.code(),
            self.first.0,
            self.total,
            self.size,
            format!("[{}]", self.entries),
        ]
    }
}

pub(crate) struct Block {
    pub(crate) like: Likeness,
    booked_on: BusinessDate,
    currency: CurrencyCode,
    pub(crate) first: TransactionId,
    pub(crate) entries: Vec<(TransactionId, Money)>,
}

impl Block {
    /// Those that may hold one of these ids.
    pub(crate) fn select(ids: &RangeInclusive<i64>) -> SelectStatement {
        let may_hold = Expr::col("first_id").between(start_of(*ids.start()), *ids.end());
        Query::select().columns(BLOCK.column_names()).from(BLOCK.name).and_where(may_hold).take()
    }

    pub(crate) fn read(row: &mut Row) -> Result<Self, StoreError> {
        let (format, day, booking): (i16, _, Option<_>) = (row.next()?, row.next()?, row.next()?);
        let (execution, kind) = (row.next::<Option<i64>>()?.map(ExecutionId), TransactionKind::from_code(row.next()?));
        let (part, step, debit, credit) = (row.next()?, row.next()?, AccountId(row.next()?), AccountId(row.next()?));
        let (currency, first) = (CurrencyCode::of(row.text()?), TransactionId(row.next()?));
        let (total, size): (i64, i16) = (row.next()?, row.next()?);
        let is_whole = |entries: &Vec<(TransactionId, Money)>| {
            entries.first().is_some_and(|entry| entry.0 == first)
                && entries.is_sorted_by_key(|entry| entry.0)
                && usize::try_from(size) == Ok(entries.len())
                && entries.iter().map(|entry| entry.1.minor()).sum::<i64>() == total
        };
        match kind.zip(entries(row.text()?, first).filter(is_whole)) {
            Some((kind, entries)) if format == FORMAT && (1..=3).contains(&part) => {
                let like = Likeness { day, execution, kind, part, step, debit, credit };
                Ok(Self { like, booked_on: booking.unwrap_or(usual_booking(day)), currency, first, entries })
            }
            _ => Err(StoreError::unreadable(format!(
                "the block of {day} that starts with transaction {} is damaged",
                first.0
            ))),
        }
    }

    pub(crate) fn transfer(&self, transaction: TransactionId, amount: Money) -> StoredTransfer {
        let Likeness { day, debit, credit, .. } = self.like;
        let (booked_on, currency, transfer) = (self.booked_on, self.currency, Transfer { debit, credit, amount });
        let id = StoredTransfer::id_of(transaction, 1);
        StoredTransfer { dated_on: day, id, transaction, currency, transfer, value_date: day, booked_on }
    }
}

fn start_of(id: i64) -> i64 {
    id - id % IDS_PER_BLOCK
}

fn entries(text: &str, first: TransactionId) -> Option<Vec<(TransactionId, Money)>> {
    let entry = |number: &str| {
        let number = number.parse::<i64>().ok().filter(|&number| number >= IDS_PER_BLOCK)?;
        let id = start_of(first.0).checked_add(number % IDS_PER_BLOCK)?;
        Some((TransactionId(id), Money::from_minor(number / IDS_PER_BLOCK)))
    };
    text.strip_prefix('[')?.strip_suffix(']')?.split(',').map(entry).collect()
}
