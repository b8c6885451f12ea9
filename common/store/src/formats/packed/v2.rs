//! Format 2 is format 1, followed by this.

use dayend_loans as live;
use dayend_loans::LoanRecord;
use serde::{Deserialize, Serialize};

use super::v2_amended::Amended;
use super::v2_charges::Charges;
use super::values::{date, day, each, optional};

twin! {
    Edition { First, Second }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Additions {
    edition: Edition,
    latest_on: Option<i32>,
    charges: Charges,
    posting_days: PostingDays,
    amended: Option<Box<Amended>>,
}

#[derive(Serialize, Deserialize)]
struct PostingDays {
    since: i32,
    /// These count from `since`.
    earlier: Vec<i32>,
    until: Option<i32>,
}

impl Additions {
    pub(super) fn of(record: &LoanRecord) -> Self {
        let live::PostingDays { ref earlier, since, until } = record.posting_days;
        let (earlier, until) = (earlier.iter().map(|&on| on - since).collect(), until.map(|until| until - since));
        Self {
            edition: record.terms.edition.into(),
            latest_on: record.ledger.latest_on.map(day),
            charges: Charges::of(record),
            posting_days: PostingDays { since: day(since), earlier, until },
            amended: Amended::of(record).map(Box::new),
        }
    }

    pub(super) fn add_to(self, mut record: LoanRecord) -> Option<LoanRecord> {
        (record.terms.edition, record.ledger.latest_on) = (self.edition.into(), optional(self.latest_on, date)?);
        let PostingDays { since, earlier, until } = self.posting_days;
        let counted = |days: i32| date(since.checked_add(days)?);
        record.posting_days = live::PostingDays {
            earlier: each(earlier, counted)?,
            since: date(since)?,
            until: optional(until, counted)?,
        };
        if let Some(amended) = self.amended {
            amended.add_to(&mut record)?;
        }
        self.charges.add_to(&mut record).map(|()| record)
    }
}
