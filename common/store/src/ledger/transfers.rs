//! The transfers that have rows of their own.

use dayend_loans::{AccountId, BusinessDate, TransactionId, Transfer};

use super::days::usual_booking;
use crate::StoreError;
use crate::database::Type::{BigInt, Date, Integer, Text};
use crate::database::{Row, Table};

/// `dated_on` is the ledger date. The last two are null where they follow from that, as in a night's postings.
pub(crate) static JOURNAL: Table<9> = Table {
    name: "dayend_transfer",
    columns: [
        ("dated_on", Date),
        ("id", BigInt),
        ("transaction_id", BigInt),
        ("debit_account_id", Integer),
        ("credit_account_id", Integer),
        ("currency", Text),
        ("amount", BigInt),
        ("value_date", Date),
        ("booking_date", Date),
    ],
};

/// A transfer's id is its transaction's times this, plus a count.
pub(crate) const IDS_PER_ENTRY: i64 = 100;

/// A stored code, which need not be a currency's. It is copied without an allocation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CurrencyCode(pub(crate) [u8; 8]);

impl CurrencyCode {
    pub(crate) fn of(code: &str) -> Self {
        Self(std::array::from_fn(|place| code.as_bytes().get(place).copied().unwrap_or(0)))
    }

    pub(crate) fn text(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default().trim_end_matches('\0')
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct StoredTransfer {
    /// The ledger date.
    pub(crate) dated_on: BusinessDate,
    pub(crate) id: i64,
    pub(crate) transaction: TransactionId,
    pub(crate) currency: CurrencyCode,
    pub(crate) transfer: Transfer,
    pub(crate) value_date: BusinessDate,
    pub(crate) booked_on: BusinessDate,
}

impl StoredTransfer {
    /// `number` counts from 1 within the transaction.
    pub(crate) fn id_of(transaction: TransactionId, number: i64) -> i64 {
        transaction.0.saturating_mul(IDS_PER_ENTRY).saturating_add(number)
    }

    pub(crate) fn read(row: &mut Row) -> Result<Self, StoreError> {
        let (dated_on, id, transaction) = (row.next()?, row.next()?, TransactionId(row.next()?));
        let (debit, credit, currency) = (AccountId(row.next()?), AccountId(row.next()?), CurrencyCode::of(row.text()?));
        Ok(Self {
            dated_on,
            id,
            transaction,
            currency,
            transfer: Transfer { debit, credit, amount: row.next()? },
            value_date: row.next::<Option<_>>()?.unwrap_or(dated_on),
            booked_on: row.next::<Option<_>>()?.unwrap_or(usual_booking(dated_on)),
        })
    }
}
