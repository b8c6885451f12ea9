//! Writing the journal. An entry gets its ledger date and its booking date here, and commits with its totals.

use std::ops::RangeInclusive;

use dayend_loans::{BusinessDate, Currency, LoanId, Money, TransactionId, Transfer};
use sea_query::{Expr, ExprTrait, Query};

use super::blocks::{BLOCK, BlockEntry, Likeness, NewBlock};
use super::days::{Hold, LedgerDays, stored_booking};
use super::totals::{Heading, Totals};
use super::transfers::{CurrencyCode, JOURNAL, StoredTransfer};
use super::whereabouts::Whereabouts;
use crate::database::{Session, cells_of, sum};
use crate::{HEAD_OFFICE, OFFICE, StoreError, Writer};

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
    has_branches: bool,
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

    /// The loans must be locked by this transaction.
    pub(crate) async fn offices_of(&mut self, loans: &[LoanId]) -> Result<Whereabouts, StoreError> {
        match begun(&mut self.posting, &mut self.session).await?.has_branches {
            true => Whereabouts::now(&mut self.session, loans).await,
            false => Ok(Whereabouts::default()),
        }
    }

    /// For the head office's entries that belong to no loan.
    pub(crate) async fn post(&mut self, transfers: &[NewTransfer]) -> Result<(), StoreError> {
        self.post_in(&Whereabouts::default(), transfers, (&[], &[])).await
    }

    /// The blocks come with their entries, and the day of each must be open.
    pub(crate) async fn post_in(
        &mut self,
        offices: &Whereabouts,
        transfers: &[NewTransfer],
        (blocks, entries): (&[NewBlock], &[BlockEntry]),
    ) -> Result<(), StoreError> {
        let Posting { days, totals, .. } = begun(&mut self.posting, &mut self.session).await?;
        let mut count = |dated_on, currency: Currency, office, Transfer { debit, credit, amount }| {
            let currency = CurrencyCode::of(currency.code());
            totals.add(Heading { dated_on, booked_on: days.today, debit, credit, currency, office }, amount);
        };
        let transfer = |like: &Likeness, amount| Transfer { debit: like.debit, credit: like.credit, amount };
        if offices.are_all_at_the_head() {
            for NewBlock { like, currency, total, .. } in blocks {
                count(like.day, *currency, HEAD_OFFICE, transfer(like, *total));
            }
        } else {
            for BlockEntry { like, currency, id, amount } in entries {
                count(like.day, *currency, offices.office_of(*id), transfer(like, *amount));
            }
        }
        let rows = JOURNAL.rows(transfers.iter().map(|new| {
            let dated_on = days.ledger_date(new.value_date);
            count(dated_on, new.currency, offices.office_of(new.transaction), new.transfer);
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

    /// Takes the rows of some transactions out of the journal and its totals, and gives their first ledger date.
    /// Their loans must never have moved.
    pub(crate) async fn unpost(
        &mut self,
        dates: Expr,
        transactions: &RangeInclusive<i64>,
    ) -> Result<Option<BusinessDate>, StoreError> {
        let [first, next] =
            [*transactions.start(), transactions.end() + 1].map(|id| StoredTransfer::id_of(TransactionId(id), 0));
        let (those, mut rows, mut query) =
            (dates.and(Expr::col("id").between(first, next - 1)), Query::select(), Query::select());
        let heading = ["dated_on", "booking_date", "debit_account_id", "credit_account_id", "currency"];
        let loan = format!("(transaction_id - transaction_id % {0}) / {0}", TransactionId::PER_LOAN);
        rows.columns(heading).column("amount").from(JOURNAL.name).and_where(those.clone());
        rows.expr_as(Expr::cust(format!("(SELECT {OFFICE} FROM loan_state WHERE loan_id = {loan})")), OFFICE);
        query.columns(heading).column(OFFICE).expr(sum("amount")).from_subquery(rows, "posted");
        query.group_by_columns(heading).group_by_col(OFFICE);
        let sums = self.session.fetch(&mut query, |row| Ok((row.next::<Heading>()?, row.next::<Money>()?))).await?;
        self.session.execute(Query::delete().from_table(JOURNAL.name).and_where(those)).await?;
        let (earliest, posting) = (
            sums.iter().map(|(heading, _)| heading.dated_on).min(),
            begun(&mut self.posting, &mut self.session).await?,
        );
        sums.into_iter().for_each(|(heading, amount)| posting.totals.add(heading, -amount));
        Ok(earliest)
    }
}

async fn begun<'a>(posting: &'a mut Option<Posting>, session: &mut Session) -> Result<&'a mut Posting, StoreError> {
    Ok(match posting {
        Some(posting) => posting,
        none => {
            let (days, has_branches) = LedgerDays::read_with_branches(session).await?;
            none.insert(Posting { days, has_branches, totals: Totals::default() })
        }
    })
}
