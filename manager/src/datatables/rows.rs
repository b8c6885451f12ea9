//! The rows of datatables. Each write raises its event.

use std::collections::BTreeMap;

use dayend_batch::ErrorKind;
use dayend_fields::{Datatable, Entity, FieldValue};
use dayend_loans::{BusinessDate, LoanId};
use dayend_store::event_names::{ROW_CREATED, ROW_DELETED, ROW_UPDATED};
use dayend_store::{DataRow, HEAD_OFFICE, NewEvent, Page, RowQuery, StoreError, Writer};
use serde_json::{Value, json};

use super::{service, view};
use crate::clients::Client;
use crate::plumbing::register::find;
use crate::plumbing::{Error, Key, Locale, Refusal, Result, Tenant, bail, ensure};

/// Accepted values, by the index of their column.
pub type Values = BTreeMap<usize, FieldValue>;

/// The rows of one entity in one table.
pub struct Rows<'a> {
    tenant: &'a Tenant,
    table: &'a Datatable,
    entity: i64,
    office: i64,
    today: BusinessDate,
}

impl<'a> Rows<'a> {
    pub async fn of(tenant: &'a Tenant, table: &'a Datatable, entity: i64) -> Result<Self> {
        let store = &tenant.store;
        let (noun, office) = match table.entity {
            Entity::Loan => {
                ("loan", store.identities(&[LoanId(entity)]).await?.into_values().next().map(|loan| loan.office))
            }
            Entity::Client => ("client", Some(find::<Client>(tenant, &Key::Id(entity)).await?.fields.office_id)),
            Entity::Office => ("office", Some(tenant.office(&Key::Id(entity)).await?)),
            Entity::Product => ("product", store.catalog().await?.product_numbered(entity).map(|_| HEAD_OFFICE)),
        };
        let office = office.ok_or_else(|| Refusal::unknown(noun, entity))?;
        Ok(Self { tenant, table, entity, office, today: store.business_date().await? })
    }

    async fn begin(&self) -> Result<Writer> {
        let cause = "a product's rows concern all offices, so only the head office changes them";
        ensure!(self.tenant.reaches(self.office), Refusal::not_authorized(cause));
        let mut writer = self.tenant.store.begin().await?;
        writer.note_office(self.office);
        Ok(writer)
    }

    pub fn query(&self, id: Option<i64>) -> Result<RowQuery, Refusal> {
        match id {
            Some(_) if !self.table.multi_row => {
                Err(Refusal::invalid("rowId", "must be left out, since the datatable has one row for each"))
            }
            _ => Ok(RowQuery { entities: Some(vec![self.entity]), id, ..RowQuery::default() }),
        }
    }

    /// Returns the row's id, or else the entity's.
    pub async fn create(&self, values: &Values) -> Result<(Writer, i64)> {
        let mut row = self.row(None, values);
        if let Some(column) = self.table.lacking(&row.values) {
            bail!(Refusal::missing(&column.name));
        }
        if !self.table.multi_row {
            let is_first =
                self.tenant.store.data_rows(self.table, &self.query(None)?, Page::first(1)).await?.is_empty();
            ensure!(is_first, Refusal::by_rule("datatable.entry.duplicate", "it has its one row already; update that"));
        }
        let mut writer = self.begin().await?;
        row.id = writer.insert_data_row(self.table, &row).await.map_err(refused)?;
        self.announce(writer, ROW_CREATED, row.id, values).await
    }

    pub async fn update(&self, id: Option<i64>, values: &Values) -> Result<(Writer, i64)> {
        self.ensure_uncorrected(|index, corrected| values.get(&index).is_some_and(|value| value != corrected)).await?;
        self.overwrite(id, values).await
    }

    /// `changes` hears each corrected column with its value.
    async fn ensure_uncorrected(&self, changes: impl Fn(usize, &FieldValue) -> bool) -> Result<()> {
        for correction in self.tenant.store.corrections(&[LoanId(self.entity)]).await? {
            let column = correction.field.split_once('.').filter(|(table, _)| *table == self.table.name);
            let is_changed = column
                .and_then(|(_, column)| self.table.position(column))
                .is_some_and(|index| changes(index, &correction.value));
            ensure!(
                !is_changed,
                Refusal::by_rule(
                    "field.corrected",
                    format!("{} is corrected; change or remove that correction", correction.field)
                )
            );
        }
        Ok(())
    }

    pub async fn overwrite(&self, id: Option<i64>, values: &Values) -> Result<(Writer, i64)> {
        self.query(id)?;
        ensure!(id.is_some() || !self.table.multi_row, Refusal::missing("rowId"));
        ensure!(!values.is_empty(), Refusal::invalid("body", "must have at least one column"));
        let (mut writer, changed) = (self.begin().await?, Vec::from_iter(values.keys().copied()));
        ensure!(
            writer.update_data_row(self.table, &self.row(id, values), &changed).await.map_err(refused)?,
            self.missing()
        );
        self.announce(writer, ROW_UPDATED, id, values).await
    }

    /// Without an id, all of them.
    pub async fn delete(&self, id: Option<i64>) -> Result<(Writer, i64)> {
        self.ensure_uncorrected(|_, _| true).await?;
        let mut writer = self.begin().await?;
        ensure!(writer.delete_data_rows(self.table, &self.query(id)?).await.map_err(refused)? > 0, self.missing());
        self.announce(writer, ROW_DELETED, id, &Values::new()).await
    }

    fn row(&self, id: Option<i64>, values: &Values) -> DataRow {
        let values = (0..self.table.columns.len()).map(|index| values.get(&index).cloned().unwrap_or_default());
        DataRow { id, entity: self.entity, values: values.collect() }
    }

    fn missing(&self) -> Refusal {
        Refusal::unknown("row", format!("like that for {} in {}", self.entity, self.table.name))
    }

    async fn announce(
        &self,
        mut writer: Writer,
        name: &'static str,
        id: Option<i64>,
        values: &Values,
    ) -> Result<(Writer, i64)> {
        let shown = values
            .iter()
            .map(|(&index, value)| (&self.table.columns[index].name, self.table.columns[index].show(value)));
        let data = json!({"datatable": self.table.name, "entityId": self.entity, "rowId": id, "data": BTreeMap::from_iter(shown)});
        let loan = (self.table.entity == Entity::Loan).then_some(LoanId(self.entity));
        writer.raise(vec![NewEvent { name, date: self.today, loan, run: None, step: None, data }]).await?;
        Ok((writer, id.unwrap_or(self.entity)))
    }
}

pub fn refused(error: StoreError) -> Error {
    match error.kind() {
        ErrorKind::Rejected if !matches!(error, StoreError::ForeignLetter(_)) => Refusal::by_rule(
            "datatable.entry.duplicate",
            format!("a unique value is taken, or the table refuses the row: {error}"),
        )
        .into(),
        _ => error.into(),
    }
}

/// Scripts send back the keys that they have read.
pub fn values(table: &Datatable, body: &BTreeMap<String, Value>) -> Result<Values, Refusal> {
    let (text, mut values) = (|name| body.get(name).and_then(Value::as_str), Values::new());
    let locale = Locale { name: text("locale"), date_format: text("dateFormat") };
    for (name, given) in
        body.iter().filter(|(name, _)| !["locale", "dateFormat", "id", table.entity.key()].contains(&name.as_str()))
    {
        let index = service::position(table, name)?;
        if values.insert(index, view::accept(&table.columns[index], given, &locale)?).is_some() {
            return Err(Refusal::invalid(name, "is given twice"));
        }
    }
    Ok(values)
}
