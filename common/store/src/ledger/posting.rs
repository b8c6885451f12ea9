//! Writing the journal. An entry gets its ledger date and its booking date here, and commits with its totals.

use dayend_loans::{BusinessDate, Currency, TransactionId, Transfer};

use super::blocks::{BLOCK, NewBlock};
use super::days::{Hold, LedgerDays, stored_booking};
use super::totals::{Heading, Totals};
use super::transfers::{CurrencyCode, JOURNAL, StoredTransfer};
use crate::database::{Session, cells_of};
use crate::{StoreError, Writer};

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
    /// Those under which this transaction posts. It commits only if they still stand then.
    pub(crate) async fn posting_days(&mut self) -> Result<LedgerDays, StoreError> {
        Ok(begun(&mut self.posting, &mut self.session).await?.days)
    }

    /// The day of each block must be open.
    pub(crate) async fn post(&mut self, transfers: &[NewTransfer], blocks: &[NewBlock]) -> Result<(), StoreError> {
        if transfers.is_empty() && blocks.is_empty() {
            return Ok(());
        }
        let Posting { days, totals } = begun(&mut self.posting, &mut self.session).await?;
        let mut count = |dated_on, currency: Currency, Transfer { debit, credit, amount }| {
            let currency = CurrencyCode::of(currency.code());
            totals.add(Heading { dated_on, booked_on: days.today, debit, credit, currency }, amount);
        };
        for NewBlock { like, currency, total, .. } in blocks {
            count(like.day, *currency, Transfer { debit: like.debit, credit: like.credit, amount: *total });
        }
        let rows = JOURNAL.rows(transfers.iter().map(|new| {
            let dated_on = days.ledger_date(new.value_date);
            count(dated_on, new.currency, new.transfer);
            cells_of![
                dated_on,
                StoredTransfer::id_of(new.transaction, new.number),
                new.transaction.0,
                new.transfer.debit.0,
                new.transfer.credit.0,
                new.currency.code(),
                new.transfer.amount,
                Some(new.value_date).filter(|&date| date != dated_on),
                stored_booking(dated_on, days.today),
            ]
        }));
        self.session.insert_rows(&rows).await?;
        self.session.insert_rows(&BLOCK.rows(blocks.iter().map(|block| block.row(days.today)))).await
    }
}

async fn begun<'a>(posting: &'a mut Option<Posting>, session: &mut Session) -> Result<&'a mut Posting, StoreError> {
    Ok(match posting {
        Some(posting) => posting,
        none => none.insert(Posting { days: LedgerDays::read(session).await?, totals: Totals::default() }),
    })
}
