//! Writing the journal. An entry gets its ledger date and its booking date here, and commits with its totals.

use dayend_loans::{BusinessDate, Currency, TransactionId, Transfer};

use super::days::{Hold, LedgerDays, usual_booking};
use super::totals::{Heading, Totals};
use crate::database::Type::{BigInt, Date, Integer, Text};
use crate::database::{Session, Table, cells_of};
use crate::{StoreError, Writer};

/// `dated_on` is the ledger date. The last two are null where they follow from that, as in a night's postings.
pub(super) static JOURNAL: Table<9> = Table {
    name: "journal_transfer",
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
pub(super) const IDS_PER_ENTRY: i64 = 100;

pub(crate) struct NewTransfer {
    pub(crate) value_date: BusinessDate,
    pub(crate) transaction: TransactionId,
    /// It counts from 1 within the transaction.
    pub(crate) number: i64,
    pub(crate) currency: Currency,
    pub(crate) transfer: Transfer,
}

/// What a transaction has posted so far, and under which days.
pub(crate) struct Posting {
    days: LedgerDays,
    totals: Totals,
}

impl Posting {
    /// The days are held only from here to the commit, so no worker and no import keeps a day from ending.
    pub(crate) async fn finish(self, session: &mut Session) -> Result<(), StoreError> {
        self.totals.append(session, false).await?;
        if LedgerDays::hold(session, Hold::Shared).await? == self.days { Ok(()) } else { Err(StoreError::DaysMoved) }
    }
}

impl Writer {
    pub(crate) async fn post(&mut self, transfers: &[NewTransfer]) -> Result<(), StoreError> {
        let Posting { days, totals } = match &mut self.posting {
            _ if transfers.is_empty() => return Ok(()),
            Some(posting) => posting,
            none => {
                none.insert(Posting { days: LedgerDays::read(&mut self.session).await?, totals: Totals::default() })
            }
        };
        let rows = JOURNAL.rows(transfers.iter().map(|new| {
            let (Transfer { debit, credit, amount }, id) = (new.transfer, new.transaction.0);
            let (dated_on, booked_on, currency) = (days.ledger_date(new.value_date), days.today, new.currency.code());
            totals.add(Heading { dated_on, booked_on, debit, credit, currency: currency.to_owned() }, amount);
            cells_of![
                dated_on,
                id * IDS_PER_ENTRY + new.number,
                id,
                debit.0,
                credit.0,
                currency,
                amount,
                Some(new.value_date).filter(|&date| date != dated_on),
                Some(booked_on).filter(|&date| date != usual_booking(dated_on)),
            ]
        }));
        self.session.insert_rows(&rows).await
    }
}
