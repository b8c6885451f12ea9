//! Defining a tenant's own tables.

use dayend_batch::ErrorKind;
use dayend_fields::{Column, ColumnType, Datatable, Entity, is_same_name};
use dayend_store::{
    Alteration, Catalog, Code, Comparison, Entry, Filter, Page, Register, RowQuery, Store, StoreError, Writer,
};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::uses::check_uses;
use crate::access::Role;
use crate::plumbing::{Error, Refusal, RefusalKind, Result, Tenant, bail, ensure};
use crate::policies::names::Name;

const MOST_DATATABLES: usize = 500;

#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct ColumnChanges {
    pub add_columns: Vec<Column>,
    pub drop_columns: Vec<ColumnName>,
    pub change_columns: Vec<ColumnChange>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ColumnName {
    pub name: String,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ColumnChange {
    pub name: String,
    pub new_name: Option<String>,
    pub mandatory: Option<bool>,
    /// This and the next two cannot change.
    #[serde(rename = "type")]
    pub kind: Option<ColumnType>,
    pub length: Option<u32>,
    pub code: Option<String>,
}

pub async fn all(tenant: &Tenant) -> Result<Vec<Datatable>> {
    Ok(tenant.store.datatables().await?.into_iter().map(|entry| entry.fields).collect())
}

pub async fn find(tenant: &Tenant, name: &str) -> Result<Entry<Datatable>> {
    let found = tenant.store.datatables().await?.into_iter().find(|entry| entry.fields.name == name);
    Ok(found.ok_or_else(|| Refusal::unknown("datatable", quoted(name)))?)
}

pub fn permissions(name: &str) -> [String; 2] {
    [format!("READ_{name}"), format!("WRITE_{name}")]
}

pub async fn create(tenant: &Tenant, mut table: Datatable) -> Result<(Writer, i64)> {
    let catalog = tenant.store.catalog().await?;
    check_new_name(tenant, &table.name).await?;
    let exists = !tenant.store.describe_table(&table.name).await?.is_empty();
    ensure!(
        !exists,
        Refusal::by_rule("datatable.exists", "the database has a table of this name; register it, or choose another")
    );
    table.columns = complete(tenant, table.columns).await?;
    table.check_columns().map_err(|rule| Refusal::invalid("columns", rule))?;
    let mut writer = begin(tenant, &catalog).await?;
    writer.create_datatable(&table).await.map_err(refused_by_the_database)?;
    let id = writer.add_entry(Register::Datatable, &table).await?;
    Ok((writer, id))
}

pub async fn register(tenant: &Tenant, name: &str, entity: Entity) -> Result<(Writer, i64)> {
    let (catalog, key) = (tenant.store.catalog().await?, entity.key());
    check_new_name(tenant, name).await?;
    let refuse = |rule: String| Refusal::invalid("datatable", rule);
    let described = tenant.store.describe_table(name).await?.into_iter().collect::<Result<Vec<_>, _>>();
    let mut columns = described
        .map_err(|column| refuse(format!("has the column {}, whose type no datatable has", quoted(&column))))?;
    ensure!(!columns.is_empty(), Refusal::unknown("table", quoted(name)));
    let mut take =
        |name| columns.extract_if(.., |column| column.name == name && column.kind == ColumnType::Number).count() > 0;
    let (multi_row, has_key) = (take("id"), take(key));
    ensure!(has_key, refuse(format!("needs an integer column {key}")));
    for code in tenant.store.entries::<Code>(Register::Code, Page::ALL).await? {
        let prefix = format!("{}_cd_", code.fields.name);
        for column in
            columns.iter_mut().filter(|column| column.kind == ColumnType::Number && column.name.starts_with(&prefix))
        {
            (column.kind, column.code) = (ColumnType::Dropdown, Some(code.fields.name.clone()));
        }
    }
    let table = Datatable { name: name.to_owned(), entity, multi_row, columns };
    table.check_columns().map_err(|rule| Refusal::invalid("columns", rule))?;
    let mut writer = begin(tenant, &catalog).await?;
    let id = writer.add_entry(Register::Datatable, &table).await?;
    Ok((writer, id))
}

/// What a policy names must stay, as must the entity.
pub async fn check_alteration(
    tenant: &Tenant,
    name: &str,
    entity: Option<Entity>,
    changes: &ColumnChanges,
) -> Result<()> {
    let table = find(tenant, name).await?.fields;
    ensure!(entity.is_none_or(|given| given == table.entity), Refusal::invalid("apptableName", "cannot change"));
    for dropped in &changes.drop_columns {
        Name::Column(&table, &dropped.name).must_be_free(tenant, "dropColumns").await?;
    }
    for change in &changes.change_columns {
        let old = table.position(&change.name).map(|index| &table.columns[index].name);
        if change.new_name.as_ref().is_some_and(|new| Some(new) != old) {
            Name::Column(&table, &change.name).must_be_free(tenant, "changeColumns").await?;
        }
    }
    Ok(())
}

pub async fn alter(tenant: &Tenant, name: &str, changes: &ColumnChanges) -> Result<(Writer, i64)> {
    let (catalog, mut entry) = (tenant.store.catalog().await?, find(tenant, name).await?);
    let (before, table, mut alteration) = (entry.fields.clone(), &mut entry.fields, Alteration::default());
    for ColumnName { name } in &changes.drop_columns {
        alteration.dropped.push(table.columns.remove(position(table, name)?).name);
    }
    for change in &changes.change_columns {
        let index = position(table, &change.name)?;
        alteration.renamed.extend(change.apply(tenant, &before, &mut table.columns[index]).await?);
        table.check_columns().map_err(|rule| Refusal::invalid("columns", rule))?;
    }
    alteration.added = complete(tenant, changes.add_columns.clone()).await?;
    if let Some(column) = alteration.added.iter().find(|column| column.mandatory) {
        let rule = format!("has {}, which can be mandatory only once every row has a value", quoted(&column.name));
        ensure!(!has_rows(tenant, &before, Vec::new()).await?, Refusal::invalid("addColumns", rule));
    }
    table.columns.extend(alteration.added.clone());
    table.check_columns().map_err(|rule| Refusal::invalid("columns", rule))?;
    let others = all(tenant).await?;
    check_uses(tenant, &Vec::from_iter(others.iter().filter(|other| other.name != name).chain([&*table]))).await?;
    let mut writer = begin(tenant, &catalog).await?;
    writer.alter_datatable(name, &alteration).await.map_err(refused_by_the_database)?;
    writer.update_entry(Register::Datatable, &entry).await?;
    Ok((writer, entry.id))
}

impl ColumnChange {
    /// Returns the old and the new name, if they differ.
    async fn apply(
        &self,
        tenant: &Tenant,
        before: &Datatable,
        column: &mut Column,
    ) -> Result<Option<(String, String)>> {
        let refuse = |rule| Refusal::invalid("changeColumns", format!("has {}, {rule}", quoted(&self.name)));
        let stays = self.kind.is_none_or(|kind| kind == column.kind)
            && self.length.zip(column.length).is_none_or(|(new, old)| new == old)
            && (self.code.is_none() || self.code == column.code);
        ensure!(stays, refuse("whose type, length and code cannot change; add another column"));
        ensure!(before.columns.contains(column), refuse("which is changed twice"));
        if self.mandatory == Some(true) {
            let is_empty = Filter { column: column.clone(), comparison: Comparison::Null, values: Vec::new() };
            ensure!(!has_rows(tenant, before, vec![is_empty]).await?, refuse("which some rows leave empty"));
        }
        column.mandatory = self.mandatory.unwrap_or(column.mandatory);
        let new_name = self.new_name.as_ref().map(|name| column.stored_name(name)).filter(|name| *name != column.name);
        Ok(new_name.map(|name| (std::mem::replace(&mut column.name, name.clone()), name)))
    }
}

/// Only an empty table is dropped.
pub async fn remove(tenant: &Tenant, name: &str, keep_table: bool) -> Result<(Writer, i64)> {
    let (store, catalog, entry) = (&tenant.store, tenant.store.catalog().await?, find(tenant, name).await?);
    if !keep_table && !store.describe_table(name).await?.is_empty() {
        let refusal = Refusal::by_rule(
            "datatable.non.empty.cannot.be.deleted",
            "the datatable has rows; delete them, or deregister it",
        );
        ensure!(!has_rows(tenant, &entry.fields, Vec::new()).await?, refusal);
    }
    check_uses(tenant, &Vec::from_iter(all(tenant).await?.iter().filter(|other| other.name != name))).await?;
    let (roles, mut writer) = (store.entries::<Role>(Register::Role, Page::ALL).await?, begin(tenant, &catalog).await?);
    if !keep_table {
        writer.drop_datatable(name).await.map_err(refused_by_the_database)?;
    }
    // A later table of this name must not inherit its readers.
    for mut role in roles {
        if permissions(name).iter().filter(|permission| role.fields.permissions.remove(*permission)).count() > 0 {
            writer.update_entry(Register::Role, &role).await?;
        }
    }
    writer.remove_entry(Register::Datatable, entry.id).await?;
    Ok((writer, entry.id))
}

pub async fn has_rows(tenant: &Tenant, table: &Datatable, filters: Vec<Filter>) -> Result<bool> {
    Ok(!tenant.store.data_rows(table, &RowQuery { filters, ..RowQuery::default() }, Page::first(1)).await?.is_empty())
}

pub fn position(table: &Datatable, column: &str) -> Result<usize, Refusal> {
    let known = || Vec::from_iter(table.columns.iter().map(|column| column.name.as_str())).join(", ");
    let unknown = || format!("the datatable has no column {}; it has {}", quoted(column), known());
    table.position(column).ok_or_else(|| Refusal::new(RefusalKind::Invalid, "error.msg.column.not.found", unknown()))
}

async fn begin(tenant: &Tenant, catalog: &Catalog) -> Result<Writer> {
    let mut writer = tenant.store.begin().await?;
    writer.hold_catalog(catalog).await?;
    Ok(writer)
}

pub async fn check_new_name(tenant: &Tenant, name: &str) -> Result<()> {
    let (refuse, known) = (|rule: &str| Refusal::invalid("datatableName", rule), all(tenant).await?);
    Datatable::check_name(name).map_err(|rule| refuse(&rule))?;
    // Permissions that are not a datatable's are all in capitals.
    let could_be_permission = !name.contains(|letter: char| letter.is_lowercase() || letter == ' ');
    match () {
        _ if Store::is_own_table(name) => bail!(refuse("is kept for a table of dayend or of the database")),
        _ if could_be_permission => {
            bail!(refuse("needs a lower-case letter, which sets its permissions apart from the built-in ones"))
        }
        _ if known.iter().any(|table| is_same_name(&table.name, name)) => bail!(StoreError::Duplicate("datatableName")),
        _ if known.len() >= MOST_DATATABLES => {
            bail!(refuse(&format!("is one more than the {MOST_DATATABLES} that there may be")))
        }
        _ => Ok(()),
    }
}

/// Gives each Dropdown its name in the table.
async fn complete(tenant: &Tenant, mut columns: Vec<Column>) -> Result<Vec<Column>> {
    for column in &mut columns {
        if let Some(code) = &column.code {
            let known = tenant.store.entry_known_as::<Code>(Register::Code, code).await?;
            known.ok_or_else(|| Refusal::unknown("code", quoted(code)))?;
        }
        (column.name, column.length) =
            (column.stored_name(&column.name), column.length.filter(|_| column.kind == ColumnType::String));
    }
    Ok(columns)
}

fn refused_by_the_database(error: StoreError) -> Error {
    match error.kind() {
        ErrorKind::Temporary => error.into(),
        _ => Refusal::by_rule("datatable.refused", format!("the database refuses this: {error}")).into(),
    }
}
