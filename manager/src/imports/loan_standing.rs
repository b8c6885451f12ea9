//! What a row of a loan file says of how the loan stands.

use dayend_loans::{Balances, BusinessDate, Currency, InterestBasis, Lateness, Money};
use dayend_tables::quoted;
use rust_decimal::prelude::ToPrimitive;

use super::history::Entry;
use super::loan_fields::*;
use super::record::Record;
use super::source::Source;
use super::words::Vocabulary;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Active,
    Current,
    Late,
    Repaid,
    Lost,
    NotBegun,
}

pub const STATUSES: &Vocabulary<Status> = &[
    (Status::Active, "active", "open,live,running,disbursed,issued,in repayment,repaying,ongoing"),
    (
        Status::Current,
        "current",
        "performing,good standing,in good standing,active in good standing,up to date,on time",
    ),
    (
        Status::Late,
        "late",
        "in grace period,default,defaulted,in default,delinquent,overdue,past due,arrears,in arrears,active in arrears,\
        non performing,npa,in collections",
    ),
    (
        Status::Repaid,
        "repaid",
        "fully paid,paid,paid off,paid in full,fully repaid,prepaid,settled,completed,overpaid,closed,closed obligations met",
    ),
    (Status::Lost, "written-off", "write off,closed written off,charged off,charge off,bad debt"),
    (
        Status::NotBegun,
        "skip",
        "pending,submitted,pending approval,submitted and pending approval,applied,draft,approved,rejected,declined,\
        withdrawn,withdrawn by applicant,cancelled,canceled,expired",
    ),
];

#[derive(Default)]
pub struct Standing {
    pub status: Option<Status>,
    pub paid: Option<Money>,
    pub balances: Option<Balances>,
    pub days_overdue: Option<u16>,
    /// From the file of transactions, by date.
    pub history: Option<Vec<Entry>>,
}

impl Standing {
    pub fn has_ended(&self) -> bool {
        matches!(self.status, Some(Status::Repaid | Status::Lost))
    }

    /// With the cut-over, the days overdue become a date.
    pub fn balances_on(&self, on: BusinessDate, basis: InterestBasis) -> Option<Balances> {
        let balances = self.balances?;
        let lateness = match (balances.lateness, self.days_overdue) {
            (Lateness::Since(since), _) => Lateness::Since(since),
            (_, Some(0)) => Lateness::Current,
            (_, Some(days)) => Lateness::Since(on + 1 - i32::from(days)),
            (other, None) => other,
        };
        Some(Balances { lateness, interest: balances.interest.map(|(owed, _)| (owed, basis)), ..balances })
    }
}

pub fn read(record: &mut Record, currency: Currency, status: Option<Status>) -> Standing {
    let mut standing = Standing { status, paid: record.money(PAID, currency), ..Standing::default() };
    if !record.source.layout.has(PRINCIPAL_OUTSTANDING) {
        return standing;
    } else if !record.has(PRINCIPAL_OUTSTANDING) && standing.paid.is_none() && !standing.has_ended() {
        record.refuse::<()>(PRINCIPAL_OUTSTANDING, "is empty");
    }
    let fields = [PRINCIPAL_OUTSTANDING, INTEREST_OUTSTANDING, FEES_OUTSTANDING, PENALTIES_OUTSTANDING, OVERDUE];
    let [principal, interest, fees, penalties, overdue] = fields.map(|field| match record.money(field, currency)? {
        negative if negative < Money::ZERO => record.refuse(field, "cannot be negative"),
        amount => Some(amount),
    });
    let lateness = match (record.date(OVERDUE_SINCE), status) {
        (Some(since), _) => Lateness::Since(since),
        (None, _) if overdue.is_some_and(Money::is_positive) => Lateness::Late,
        (None, _) if overdue.is_some() => Lateness::Current,
        (None, Some(Status::Late)) => Lateness::Late,
        (None, Some(Status::Current)) => Lateness::Current,
        (None, _) if record.source.layout.has(OVERDUE_SINCE) => Lateness::Current,
        (None, _) => Lateness::Unknown,
    };
    let days = record.number(DAYS_OVERDUE, 0).map(|days| days.value.to_u16());
    standing.days_overdue =
        days.and_then(|days| days.or_else(|| record.refuse(DAYS_OVERDUE, "must be a number of days")));
    standing.balances = principal.map(|principal| Balances {
        principal,
        interest: interest.map(|owed| (owed, InterestBasis::default())),
        fees: fees.unwrap_or_default(),
        penalties: penalties.unwrap_or_default(),
        lateness,
        overdue,
    });
    standing
}

/// A column that looks like a balance or a status is never passed over in silence.
pub fn point_at_unread_columns(source: &Source, has_history: bool) {
    let layout = &source.layout;
    let like = |words: &[&str]| {
        let is_like = |header: &&String| words.iter().any(|word| header.to_lowercase().contains(word));
        Vec::from_iter(layout.unused.iter().filter(is_like).take(8).map(|header| quoted(header)))
    };
    let hint = |headers: Vec<String>, field: &str, meaning: &str| {
        if let Some(first) = headers.first() {
            let (all, which) = (headers.join(", "), if headers.len() == 1 { "it" } else { "one of them" });
            source.note(format!("Not read as {field}: {all}. If {which} is {meaning}, add --map {field}={first}."));
        }
    };
    if !layout.has(STATUS) {
        hint(
            like(&["status", "standing"])
                .into_iter()
                .filter(|one| !one.to_lowercase().contains("outstanding"))
                .collect(),
            "status",
            "the loan's status",
        );
    }
    if has_history {
        if layout.has(PRINCIPAL_OUTSTANDING) {
            source.note(
                "The balances follow from the transactions. `dayend reconcile` compares them with the file's.".into(),
            );
        }
    } else if !layout.has(PRINCIPAL_OUTSTANDING) {
        let balances =
            like(&["balance", "outstanding", "owed", "remaining", "arrears", "overdue", "past due", "saldo"]);
        hint(balances, "principal_outstanding", "the principal that is still owed");
        let needing = (INTEREST_OUTSTANDING..=OVERDUE).filter_map(|field| layout.header(field));
        needing
            .for_each(|header| source.note(format!("{} counts only beside a principal_outstanding.", quoted(header))));
        let might_be_paid = |header: &&String| {
            let header = header.to_lowercase();
            header.contains("total") && ["paid", "pymnt"].iter().any(|word| header.contains(word))
        };
        if let Some(header) = layout.unused.iter().find(might_be_paid).filter(|_| !layout.has(PAID)) {
            let header = quoted(header);
            source.note(format!(
                "The column {header} was not read as paid. If it is what was paid by the business date, add --map paid={header}."
            ));
        }
    } else if !(OVERDUE_SINCE..=OVERDUE).any(|field| layout.has(field)) {
        hint(like(&["arrears", "overdue", "past due"]), "overdue_since", "the oldest unpaid due date");
    }
}
