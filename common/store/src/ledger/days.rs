//! The two days that decide where an entry is counted, and the lock that keeps them still while it commits.

use dayend_loans::BusinessDate;

use crate::database::{Dialect, Row, Session};
use crate::{HEAD_OFFICE, StoreError, Writer};

const READ: &str = "SELECT value, (SELECT max(closed_through) FROM dayend_period WHERE reopened_by IS NULL),
    (SELECT max(id) FROM office) FROM configuration WHERE name = 'business-date'";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LedgerDays {
    /// The business date, on which all that is posted is booked.
    pub today: BusinessDate,
    /// The last day of the latest closed period.
    pub closed_through: Option<BusinessDate>,
}

impl LedgerDays {
    pub(super) fn ledger_date(self, value_date: BusinessDate) -> BusinessDate {
        self.closed_through.map_or(value_date, |last| value_date.max(last + 1))
    }

    pub(crate) async fn read(session: &mut Session) -> Result<Self, StoreError> {
        Ok(Self::read_with_branches(session).await?.0)
    }

    /// Also whether there is a second office, which spares a posting a round trip.
    pub(super) async fn read_with_branches(session: &mut Session) -> Result<(Self, bool), StoreError> {
        let read = |row: &mut Row| {
            let today = row.next::<String>()?.parse().map_err(StoreError::unreadable)?;
            Ok((Self { today, closed_through: row.next()? }, row.next::<Option<i64>>()? > Some(HEAD_OFFICE)))
        };
        session.fetch(READ, read).await?.pop().ok_or_else(|| StoreError::unreadable("the business date is missing"))
    }

    /// They stay as they are until the transaction ends.
    pub(super) async fn hold(session: &mut Session, hold: Hold) -> Result<Self, StoreError> {
        let lock = match (session.dialect(), hold) {
            // Unlike a lock on a row, this one writes nothing, and whoever waits for it is not passed over.
            (Dialect::Postgres, Hold::Shared) => "SELECT 1 FROM pg_advisory_xact_lock_shared(hashtext('dayend days'))",
            (Dialect::Postgres, Hold::Alone) => "SELECT 1 FROM pg_advisory_xact_lock(hashtext('dayend days'))",
            (Dialect::MySql, Hold::Shared) => {
                "SELECT 1 FROM configuration WHERE name = 'business-date' LOCK IN SHARE MODE"
            }
            (Dialect::MySql, Hold::Alone) => "SELECT 1 FROM configuration WHERE name = 'business-date' FOR UPDATE",
            (Dialect::Sqlite, _) => return Self::read(session).await,
        };
        session.value::<i64>(lock).await?;
        // A statement of its own sees what was committed during the wait.
        Self::read(session).await
    }
}

/// The booking date of a transfer that stores none.
pub(super) fn usual_booking(ledger_date: BusinessDate) -> BusinessDate {
    ledger_date + 1
}

pub(super) fn stored_booking(ledger_date: BusinessDate, booked_on: BusinessDate) -> Option<BusinessDate> {
    Some(booked_on).filter(|&date| date != usual_booking(ledger_date))
}

#[derive(Clone, Copy)]
pub(super) enum Hold {
    /// With all others who post.
    Shared,
    Alone,
}

impl Writer {
    /// For whoever changes one of them. No entry commits from now until this transaction ends.
    pub async fn hold_days(&mut self) -> Result<LedgerDays, StoreError> {
        LedgerDays::hold(&mut self.session, Hold::Alone).await
    }
}
