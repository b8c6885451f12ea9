//! Format 2 is format 1, followed by this.

use dayend_loans as live;
use dayend_loans::{ChargeAmount, LoanRecord};
use serde::{Deserialize, Serialize};

use super::v2_amended::Amended;
use super::values::{Number, date, day, decimal, each, number_of, optional};

twin! {
    Edition { First, Second }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Additions {
    edition: Edition,
    latest_on: Option<i32>,
    /// One for each charge.
    origins: Vec<Origin>,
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

#[derive(Serialize, Deserialize)]
enum Origin {
    Given,
    /// Apache Fineract's number for what it is a share of, and the percentage.
    Share(u8, Number),
    Late {
        charged_on: Option<i32>,
        was_accrued: bool,
    },
}

impl Additions {
    pub(super) fn of(record: &LoanRecord) -> Self {
        let origin = |charge: &live::Charge| match charge.origin {
            live::Origin::Given => Origin::Given,
            live::Origin::Share(share) => Origin::Share(share.code().0, number_of(share.code().1)),
            live::Origin::Late { charged_on, was_accrued, .. } => {
                Origin::Late { charged_on: charged_on.map(day), was_accrued }
            }
        };
        let origins = record.charges.iter().map(origin).collect();
        let live::PostingDays { ref earlier, since, until } = record.posting_days;
        let (earlier, until) = (earlier.iter().map(|&on| on - since).collect(), until.map(|until| until - since));
        Self {
            edition: record.terms.edition.into(),
            latest_on: record.ledger.latest_on.map(day),
            origins,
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
        let is_whole = self.origins.len() == record.charges.len();
        for (charge, origin) in record.charges.iter_mut().zip(self.origins) {
            charge.origin = match origin {
                Origin::Given => live::Origin::Given,
                Origin::Share(base, percent) => live::Origin::Share(ChargeAmount::from_code(base, decimal(percent)?)?),
                Origin::Late { charged_on, was_accrued } => live::Origin::Late {
                    installment: charge.late_for()?,
                    charged_on: optional(charged_on, date)?,
                    was_accrued,
                },
            };
        }
        is_whole.then_some(record)
    }
}
