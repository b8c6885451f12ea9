//! The fields that every loan has, for conditions, steps and outside services.

use dayend_fields::{ColumnType, Datatable, FieldValue};
use dayend_loans::Money;

use crate::{Loan, StepError};

pub(crate) const TAG: &str = "tag";

const NUMBERS: [&str; 11] = [
    "id",
    "clientId",
    "principal",
    "annualRate",
    "repayments",
    "principalOutstanding",
    "totalOutstanding",
    "interestAccrued",
    "totalOverdue",
    "pastDueDays",
    "delinquentDays",
];

type Figure = (&'static str, fn(&Loan) -> FieldValue);

fn amount(loan: &Loan, money: Money) -> FieldValue {
    loan.core.currency().major(money).into()
}

pub(crate) static FIGURES: [Figure; 21] = [
    ("id", |loan| loan.id().into()),
    ("externalId", |loan| loan.external_id().into()),
    ("borrower", |loan| loan.details.as_ref().and_then(|details| details.identity.borrower.as_deref()).into()),
    ("clientId", |loan| loan.details.as_ref().and_then(|details| details.identity.client).into()),
    ("status", |loan| loan.core.state().status.name().into()),
    ("product", |loan| loan.core.product().name.as_str().into()),
    ("currency", |loan| loan.currency().into()),
    ("principal", |loan| amount(loan, loan.core.terms().principal)),
    ("annualRate", |loan| loan.core.terms().annual_rate_percent.into()),
    ("repayments", |loan| i32::from(loan.core.terms().repayments).into()),
    ("disbursedOn", |loan| loan.core.terms().disbursed_on.to_string().into()),
    ("maturesOn", |loan| loan.core.maturity().to_string().into()),
    ("principalOutstanding", |loan| loan.principal_outstanding().into()),
    ("totalOutstanding", |loan| amount(loan, loan.core.outstanding().total())),
    ("interestAccrued", |loan| amount(loan, loan.core.state().interest_accrued)),
    ("totalOverdue", |loan| loan.total_overdue().into()),
    ("pastDueDays", |loan| loan.past_due_days().into()),
    ("delinquentDays", |loan| loan.core.delinquent_days(loan.day + 1).into()),
    ("delinquencyRange", |loan| loan.range().into()),
    ("chargedOff", |loan| loan.core.record().ledger.charged_off_on.is_some().into()),
    ("fraud", |loan| loan.core.record().particulars.is_fraud.into()),
];

pub(crate) fn is_number(name: &str, datatables: &[&Datatable]) -> bool {
    let Some((table, column)) = name.split_once('.') else { return NUMBERS.contains(&name) };
    let mut named = datatables.iter().filter(|known| known.name == table);
    let kind = named.find_map(|table| Some(table.columns[table.position(column)?].kind));
    matches!(kind, Some(ColumnType::Number | ColumnType::Decimal))
}

/// Refuses a name that is no figure, tag or column.
pub(crate) fn check_field(name: &str, datatables: &[&Datatable]) -> Result<(), String> {
    let is_known = match name.split_once('.') {
        None => FIGURES.iter().any(|(known, _)| *known == name),
        Some((TAG, _)) => true,
        Some((table, column)) => datatables.iter().any(|known| known.name == table && known.position(column).is_some()),
    };
    let figures = || FIGURES.map(|(name, _)| name).join(", ");
    if is_known {
        Ok(())
    } else {
        Err(format!("there is no field {name:?}; there are DATATABLE.COLUMN, tag.NAME, {}", figures()))
    }
}

impl Loan {
    /// Any field that a condition can name: a figure such as `annualRate`, `DATATABLE.COLUMN`, or `tag.NAME`.
    pub fn field(&self, name: &str) -> Result<FieldValue, StepError> {
        match name.split_once('.') {
            Some((TAG, tag)) => Ok(self.has_tag(tag).into()),
            Some((table, column)) => {
                let (row, index) = self.locate(table, column)?;
                Ok(self.rows()[row].show(index))
            }
            None => {
                let figure = FIGURES.iter().find(|(known, _)| *known == name);
                Ok(figure.ok_or_else(|| format!("a loan has no field {name:?}"))?.1(self))
            }
        }
    }
}
