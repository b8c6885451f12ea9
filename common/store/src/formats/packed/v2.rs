//! Format 2 is format 1, followed by this.

use dayend_loans as live;
use dayend_loans::LoanRecord;
use serde::{Deserialize, Serialize};

use super::v2_amended::Amended;
use super::v2_charges::Charges;
use super::v2_clauses::Clauses;
use super::v2_refunds::Refunds;
use super::v2_tranches::Tranches;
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
    rare: Option<Box<Rare>>,
}

/// Most loans have none of it, and so spend one byte on all.
#[derive(Serialize, Deserialize)]
struct Rare {
    clauses: Option<Clauses>,
    amended: Option<Amended>,
    tranches: Option<Tranches>,
    refunds: Option<Refunds>,
}

impl Rare {
    fn of(record: &LoanRecord) -> Option<Box<Self>> {
        let (clauses, amended) = (Clauses::of(record), Amended::of(record));
        let (tranches, refunds) = (Tranches::of(record), Refunds::of(record));
        let has_any = clauses.is_some() || amended.is_some() || tranches.is_some() || refunds.is_some();
        has_any.then(|| Box::new(Self { clauses, amended, tranches, refunds }))
    }

    fn add_to(self, record: &mut LoanRecord) -> Option<()> {
        optional(self.clauses, |clauses| clauses.add_to(record))?;
        optional(self.amended, |amended| amended.add_to(record))?;
        optional(self.tranches, |tranches| tranches.add_to(record))?;
        optional(self.refunds, |refunds| refunds.add_to(record)).map(drop)
    }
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
            rare: Rare::of(record),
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
        optional(self.rare, |rare| rare.add_to(&mut record))?;
        self.charges.add_to(&mut record).map(|()| record)
    }
}
