//! Gives the journal of format 1 its booking dates and its totals.
//!
//! That takes long in an old book, so it goes piece by piece, and `dayend_upgrade` has a row with its place until it is done.

use std::collections::{BTreeMap, HashMap};
use std::time::{Duration, Instant};

use dayend_loans::{BusinessDate, Money, TransactionId};
use sea_query::{Expr, ExprTrait, Order, Query};

use super::days::usual_booking;
use super::totals::{Heading, Totals};
use super::transfers::{IDS_PER_ENTRY, JOURNAL};
use super::whereabouts::Whereabouts;
use crate::database::{Row, listed};
use crate::{HEAD_OFFICE, Store, StoreError, Writer};

const PLACE: &str = "dayend_upgrade";
const TRANSFERS_AT_ONCE: usize = 20_000;
const DAYS_AT_ONCE: usize = 4;
const REPORTED_EVERY: Duration = Duration::from_secs(5);

/// A ledger date, and the last of its transfers that is done.
type Place = (BusinessDate, i64);

impl Store {
    pub(crate) async fn upgrade_journal(&self) -> Result<(), StoreError> {
        let mut reported = Instant::now();
        while self.database.value::<i64>("SELECT count(*) FROM dayend_upgrade").await? > 0 {
            let mut writer = self.begin().await?;
            let reached = writer.upgrade_a_piece().await?;
            writer.commit().await?;
            dayend_batch::moment("upgrading-journal");
            if let Some((day, _)) = reached.filter(|_| reported.elapsed() > REPORTED_EVERY) {
                let last = self.business_date().await?;
                tracing::warn!(
                    "upgrading: the journal is summed up to {day}, of {last}; it carries on if it is stopped"
                );
                reported = Instant::now();
            }
        }
        Ok(())
    }
}

impl Writer {
    async fn upgrade_a_piece(&mut self) -> Result<Option<Place>, StoreError> {
        // Processes that start at once take turns.
        self.hold_days().await?;
        let read = |row: &mut Row| Ok((row.next()?, row.next()?));
        let mut place = self.session.fetch("SELECT dated_on, last_id FROM dayend_upgrade", read).await?.pop();
        let (mut totals, mut room) = (Totals::default(), TRANSFERS_AT_ONCE);
        for _ in 0..DAYS_AT_ONCE {
            let Some((day, after)) = place.filter(|_| room > 0) else { break };
            let ids = self.upgrade_transfers(day, after, room, &mut totals).await?;
            room -= ids.len();
            place = match ids.last() {
                Some(&last) if room == 0 => Some((day, last)),
                _ => self.ledger_date_after(day).await?.map(|next| (next, 0)),
            };
        }
        totals.append(&mut self.session, true).await?;
        match place {
            Some((day, last)) => {
                let mut update = Query::update();
                self.session
                    .execute(update.table(PLACE).value("dated_on", day.calendar()).value("last_id", last))
                    .await?
            }
            None => self.session.execute(Query::delete().from_table(PLACE)).await?,
        };
        Ok(place)
    }

    async fn ledger_date_after(&mut self, day: BusinessDate) -> Result<Option<BusinessDate>, StoreError> {
        let mut query = Query::select();
        query.expr(Expr::cust("min(dated_on)")).from(JOURNAL.name).and_where(Expr::col("dated_on").gt(day.calendar()));
        self.session.value(&mut query).await
    }

    /// Returns the ids of those that it has done.
    async fn upgrade_transfers(
        &mut self,
        day: BusinessDate,
        after: i64,
        limit: usize,
        totals: &mut Totals,
    ) -> Result<Vec<i64>, StoreError> {
        let (is_of_day, mut query) = (Expr::col("dated_on").eq(day.calendar()), Query::select());
        query.columns(["id", "dated_on", "booking_date", "debit_account_id", "credit_account_id", "currency"]);
        query.expr(Expr::val(HEAD_OFFICE)).column("amount");
        query.from(JOURNAL.name).and_where(is_of_day.clone()).and_where(Expr::col("id").gt(after));
        query.order_by("id", Order::Asc).limit(limit as u64);
        let transfers: Vec<(i64, Heading, Money)> =
            self.session.fetch(&mut query, |row| Ok((row.next()?, row.next()?, row.next()?))).await?;
        let ids = Vec::from_iter(transfers.iter().map(|(id, ..)| *id));
        let Some(&last) = ids.last() else { return Ok(ids) };

        let bookings = self.unusual_bookings(day, after / IDS_PER_ENTRY, last / IDS_PER_ENTRY).await?;
        let entries = Vec::from_iter(ids.iter().map(|id| TransactionId(id / IDS_PER_ENTRY)));
        let offices = Whereabouts::of(&mut self.session, entries).await?;
        let mut by_booking = BTreeMap::<_, Vec<_>>::new();
        for (id, mut heading, amount) in transfers {
            heading.office = offices.office_of(TransactionId(id / IDS_PER_ENTRY));
            if let Some(&booked_on) = bookings.get(&(id / IDS_PER_ENTRY)) {
                heading.booked_on = booked_on;
                by_booking.entry(booked_on).or_default().push(id);
            }
            totals.add(heading, amount);
        }
        for (booked_on, ids) in by_booking {
            let mut update = Query::update();
            update.table(JOURNAL.name).value("booking_date", booked_on.calendar());
            update.and_where(is_of_day.clone()).and_where(Expr::col("id").between(after, last));
            self.session.execute(update.and_where(listed("id", ids))).await?;
        }
        Ok(ids)
    }

    /// By transaction. For what a night has posted, format 1 knows only the day closed, so the day after stands in.
    async fn unusual_bookings(
        &mut self,
        day: BusinessDate,
        first: i64,
        last: i64,
    ) -> Result<HashMap<i64, BusinessDate>, StoreError> {
        let mut query = Query::select();
        query.columns(["id", "booked_on", "business_step"]).from("dayend_transaction");
        query.and_where(Expr::col("dated_on").eq(day.calendar())).and_where(Expr::col("id").between(first, last));
        query.and_where(Expr::col("business_step").is_null().or(Expr::col("booked_on").ne(day.calendar())));
        let read = |row: &mut Row| {
            let (id, stored, step): (_, BusinessDate, Option<i16>) = (row.next()?, row.next()?, row.next()?);
            Ok((id, if step.is_some() { stored + 1 } else { stored }))
        };
        let all = self.session.fetch(&mut query, read).await?;
        Ok(all.into_iter().filter(|&(_, booked_on)| booked_on != usual_booking(day)).collect())
    }
}
