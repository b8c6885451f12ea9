//! Format 2 is format 1, followed by this.

use dayend_loans as live;
use dayend_loans::{ChargeAmount, LoanRecord};
use serde::{Deserialize, Serialize};

use super::values::{Number, date, day, decimal, number_of, optional};

twin! {
    Edition { First, Second }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Additions {
    edition: Edition,
    latest_on: Option<i32>,
    /// One for each charge.
    origins: Vec<Origin>,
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
        Self { edition: record.terms.edition.into(), latest_on: record.ledger.latest_on.map(day), origins }
    }

    pub(super) fn add_to(self, mut record: LoanRecord) -> Option<LoanRecord> {
        (record.terms.edition, record.ledger.latest_on) = (self.edition.into(), optional(self.latest_on, date)?);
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
