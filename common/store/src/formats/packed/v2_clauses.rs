//! What format 2 keeps of a loan with further terms.

use dayend_loans as live;
use dayend_loans::{LoanRecord, Money, Overrides};
use serde::{Deserialize, Serialize};

use super::values::{date, day, money, optional};
use crate::formats::clauses;

#[derive(Serialize, Deserialize)]
pub(super) struct Clauses {
    clauses: clauses::Clauses,
    ties: clauses::Ties,
    counted_from: Option<i32>,
    collects_down_payment: Option<bool>,
    classifies_installments: Option<bool>,
    tolerance: Option<i64>,
    most_outstanding: Option<i64>,
}

impl Clauses {
    pub(super) fn of(LoanRecord { terms, particulars, .. }: &LoanRecord) -> Option<Self> {
        let Overrides { collects_down_payment, classifies_installments, tolerance, most_outstanding } =
            particulars.overrides;
        let usual = (live::Clauses::default(), None, Overrides::default());
        ((terms.clauses, terms.counted_from, particulars.overrides) != usual).then(|| Self {
            clauses: terms.clauses.into(),
            ties: terms.clauses.ties.into(),
            counted_from: terms.counted_from.map(day),
            collects_down_payment,
            classifies_installments,
            tolerance: tolerance.map(Money::minor),
            most_outstanding: most_outstanding.map(Money::minor),
        })
    }

    pub(super) fn add_to(self, LoanRecord { terms, particulars, .. }: &mut LoanRecord) -> Option<()> {
        (terms.clauses, terms.counted_from) = (self.clauses.with(self.ties), optional(self.counted_from, date)?);
        particulars.overrides = Overrides {
            collects_down_payment: self.collects_down_payment,
            classifies_installments: self.classifies_installments,
            tolerance: optional(self.tolerance, money)?,
            most_outstanding: optional(self.most_outstanding, money)?,
        };
        Some(())
    }
}
