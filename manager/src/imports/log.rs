//! The imports of loans that were made, and undoing one.

use chrono::{DateTime, Utc};
use dayend_fields::Entity;
use dayend_loans::{BusinessDate, LoanId};
use dayend_store::{Hindrance, LoggedImport, Writer};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::cli::count;
use crate::plumbing::{Caller, Key, Refusal, Result, Tenant, bail};

const LISTED: u64 = 1_000;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ImportLine {
    pub id: i64,
    pub loans: u64,
    pub first_loan_id: LoanId,
    pub booked_on: BusinessDate,
    pub by: String,
    pub at: DateTime<Utc>,
    pub undone_by: Option<String>,
}

impl From<LoggedImport> for ImportLine {
    fn from(LoggedImport { id, loans, booked_on, by, at, undone_by, .. }: LoggedImport) -> Self {
        let (first, last) = loans.into_inner();
        Self { id, loans: last.abs_diff(first) + 1, first_loan_id: LoanId(first), booked_on, by, at, undone_by }
    }
}

/// One import can fill several offices, so the user of a branch has only their own.
pub async fn list(tenant: &Tenant, caller: &Caller) -> Result<Vec<ImportLine>> {
    let is_seen = |import: &LoggedImport| tenant.store.reach().is_all() || import.by == caller.name;
    Ok(tenant.store.imports(LISTED).await?.into_iter().filter(is_seen).map(ImportLine::from).collect())
}

pub async fn undo(tenant: &Tenant, key: &Key, by: &str) -> Result<(Writer, i64)> {
    let found = tenant.store.imports(LISTED).await?.into_iter().find(|import| *key == Key::Id(import.id));
    let import = found.ok_or_else(|| Refusal::unknown("import", key))?;
    let refuse =
        |cause: String| Refusal::by_rule("import.cannot.undo", format!("import {key} cannot be undone: {cause}"));
    if let Some(user) = &import.undone_by {
        bail!(refuse(format!("{user} has done that already")));
    }
    let tables = tenant.store.datatables().await?.into_iter().map(|table| table.fields);
    let tables = Vec::from_iter(tables.filter(|table| table.entity == Entity::Loan));
    let mut writer = tenant.store.begin().await?;
    bail!(refuse(match writer.undo_import(&import, &tables, by).await? {
        None => return Ok((writer, import.id)),
        Some(Hindrance::Changed(loan)) => format!("something has been posted to loan {loan} since, or has changed it"),
        Some(Hindrance::Posted { transactions }) => {
            format!("a close has posted {} to its loans since", count(transactions.unsigned_abs(), "transaction"))
        }
        Some(Hindrance::DayHasEnded) =>
            format!("it was booked on {}, and a day that has ended never changes", import.booked_on),
        Some(Hindrance::PeriodIsClosed) => "its entries lie in a closed period; reopen that first".into(),
    }))
}
