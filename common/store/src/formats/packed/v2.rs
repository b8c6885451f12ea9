//! Format 2 is format 1, followed by this.

use dayend_loans as live;
use dayend_loans::LoanRecord;
use serde::{Deserialize, Serialize};

use super::v1::id_at;
use super::v2_amended::Amended;
use super::v2_charges::Charges;
use super::v2_clauses::Clauses;
use super::v2_income::Income;
use super::v2_opening::Opening;
use super::v2_refunds::Refunds;
use super::v2_restructured::Restructured;
use super::v2_tranches::Tranches;
use super::v2_transfers::Transfer;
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
    restructured: Option<Restructured>,
    income: Option<Income>,
    transfers: Vec<Transfer>,
    /// Of the installments, if they do not follow from their places.
    ids: Vec<u16>,
    opening: Option<Opening>,
}

impl Rare {
    fn of(record: &LoanRecord) -> Option<Box<Self>> {
        let ids = record.installments.iter().map(|installment| installment.id);
        let are_displaced = (0..).zip(ids.clone()).any(|(place, id)| id != id_at(place, record.ledger.planned));
        let all = Self {
            clauses: Clauses::of(record),
            amended: Amended::of(record),
            tranches: Tranches::of(record),
            refunds: Refunds::of(record),
            restructured: Restructured::of(record),
            income: Income::of(record),
            opening: Opening::of(record),
            transfers: record.particulars.transfers.iter().map(Transfer::of).collect(),
            ids: ids.filter(|_| are_displaced).map(|id| id.0).collect(),
        };
        match &all {
            Self {
                clauses: None,
                amended: None,
                tranches: None,
                refunds: None,
                restructured: None,
                income: None,
                opening: None,
                transfers,
                ids,
            } if transfers.is_empty() && ids.is_empty() => None,
            _ => Some(Box::new(all)),
        }
    }

    fn add_to(self, record: &mut LoanRecord) -> Option<()> {
        optional(self.clauses, |clauses| clauses.add_to(record))?;
        optional(self.amended, |amended| amended.add_to(record))?;
        optional(self.tranches, |tranches| tranches.add_to(record))?;
        optional(self.refunds, |refunds| refunds.add_to(record))?;
        optional(self.restructured, |restructured| restructured.add_to(record))?;
        optional(self.income, |income| income.add_to(record))?;
        optional(self.opening, |opening| opening.add_to(record))?;
        record.particulars.transfers = each(self.transfers, |transfer| transfer.into_live(record.id))?;
        let fits = self.ids.is_empty() || self.ids.len() == record.installments.len();
        record
            .installments
            .iter_mut()
            .zip(self.ids)
            .for_each(|(installment, id)| installment.id = live::InstallmentId(id));
        fits.then_some(())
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
