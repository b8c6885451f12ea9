//! Corrections of a loan's borrower or datatable fields, which outlast later imports.

use dayend_fields::{Entity, FieldValue};
use dayend_store::{Correction, Page, Writer};
use dayend_tables::quoted;

use super::service;
use crate::datatables;
use crate::datatables::rows::Rows;
use crate::plumbing::shapes::check_name;
use crate::plumbing::{Caller, Key, Refusal, Result, Tenant, ensure};

pub const BORROWER: &str = "borrower";

/// Those of a datatable take its permission.
pub async fn list(tenant: &Tenant, caller: &Caller, loan: dayend_loans::LoanId) -> Result<Vec<Correction>> {
    let mut all = tenant.store.corrections(&[loan]).await?;
    all.retain(|one| one.field.split_once('.').is_none_or(|(table, _)| caller.may(&format!("READ_{table}"))));
    Ok(all)
}

/// Without a value, it removes the correction and brings the source's value back.
pub async fn correct(
    tenant: &Tenant,
    caller: &Caller,
    loan: &Key,
    field: &str,
    value: Option<&FieldValue>,
) -> Result<(Writer, i64)> {
    let mut found = service::find(tenant, loan).await?;
    let (loan_id, corrections) = (found.loan.id(), tenant.store.corrections(&[found.loan.id()]).await?);
    let source_of =
        |field: &str| corrections.iter().find(|known| known.field == field).map(|known| known.source.clone());
    let new_value = |field: &str, accepted: Option<FieldValue>| {
        accepted
            .or_else(|| source_of(field))
            .ok_or_else(|| Refusal::unknown("correction", format!("of {} on loan {loan_id}", quoted(field))))
    };
    let (mut writer, field, before, new) = match field.split_once('.') {
        None => {
            ensure!(
                field == BORROWER,
                Refusal::invalid("field", "must be borrower or DATATABLE.COLUMN; money is corrected by transactions")
            );
            let new = new_value(field, value.cloned())?;
            let name = Some(new.to_string()).filter(|name| !name.is_empty());
            name.iter().try_for_each(|name| check_name("value", name))?;
            let before = std::mem::replace(&mut found.identity.borrower, name);
            (found.store(tenant).await?, field.to_owned(), before.into(), new)
        }
        Some((table, column)) => {
            caller.require(&format!("WRITE_{table}"))?;
            let table = datatables::find(tenant, table).await?.fields;
            ensure!(
                table.entity == Entity::Loan && !table.multi_row,
                Refusal::invalid("field", "must be of a datatable with one row for each loan")
            );
            let (index, rows) = (datatables::position(&table, column)?, Rows::of(tenant, &table, loan_id.0).await?);
            let (column, stored) = (
                &table.columns[index],
                tenant.store.data_rows(&table, &rows.query(None)?, Page::first(1)).await?.pop(),
            );
            let accepted =
                value.map(|value| column.accept(value)).transpose().map_err(|rule| Refusal::invalid("value", rule))?;
            let field = format!("{}.{}", table.name, column.name);
            let new = new_value(&field, accepted)?;
            let (writer, _) = rows.overwrite(None, &[(index, new.clone())].into()).await?;
            (writer, field, stored.map(|mut row| row.values.swap_remove(index)).unwrap_or_default(), new)
        }
    };
    match (value, source_of(&field).unwrap_or(before)) {
        (Some(_), source) => {
            writer
                .put_correction(&Correction { loan_id, field, value: new, source, maker: caller.name.clone() })
                .await?
        }
        (None, _) => writer.remove_correction(loan_id, &field).await?,
    }
    Ok((writer, loan_id.0))
}
