//! Reading and writing the details of a whole chunk of loans.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use dayend_fields::{Datatable, Entity, FieldValue};
use dayend_store::{Catalog, DataRow, Page, Register, RowQuery, Store, StoreError, TagChange, Writer};
use serde::Deserialize;

use crate::Loan;
use crate::details::{Details, OwnRow};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Client {
    office_id: i64,
}

pub(crate) async fn load(
    store: &Store,
    catalog: &Catalog,
    tables: &[Arc<Datatable>],
    loans: &mut [Loan],
) -> Result<(), StoreError> {
    let ids: Vec<_> = loans.iter().map(|loan| loan.core.id()).collect();
    let (mut identities, mut tags) = (store.identities(&ids).await?, store.tags(&ids).await?);
    let mut offices = HashMap::new();
    if tables.iter().any(|table| table.entity == Entity::Office) {
        let clients: Vec<_> = identities.values().filter_map(|identity| identity.client).collect();
        let clients = store.entries_among::<Client>(Register::Client, &clients).await?;
        offices.extend(clients.into_iter().map(|client| (client.id, client.fields.office_id)));
    }
    let mut rows: Vec<_> = loans.iter().map(|_| Vec::with_capacity(tables.len())).collect();
    for table in tables {
        let entity_of = |loan: &Loan| {
            let client = || identities.get(&loan.core.id())?.client;
            match table.entity {
                Entity::Loan => Some(loan.id()),
                Entity::Client => client(),
                Entity::Office => offices.get(&client()?).copied(),
                Entity::Product => catalog.products.get(&loan.core.product().id).map(|listing| listing.number.into()),
            }
        };
        let entities: Vec<_> = loans.iter().map(entity_of).collect();
        let wanted = BTreeSet::from_iter(entities.iter().flatten().copied()).into_iter().collect();
        let stored =
            store.data_rows(table, &RowQuery { entities: Some(wanted), ..RowQuery::default() }, Page::ALL).await?;
        let newest: HashMap<_, _> = stored.into_iter().map(|row| (row.entity, row.values)).collect();
        for (entity, rows) in entities.into_iter().zip(&mut rows) {
            let stored = entity.and_then(|entity| newest.get(&entity));
            let values = stored.cloned().unwrap_or_else(|| vec![FieldValue::Null; table.columns.len()]);
            let (changed_by_step, changed, appended) = Default::default();
            rows.push(OwnRow {
                table: table.clone(),
                entity,
                values,
                exists: stored.is_some(),
                changed_by_step,
                changed,
                appended,
            });
        }
    }
    for (loan, rows) in loans.iter_mut().zip(rows) {
        let (identity, tags) = (identities.remove(&loan.core.id()), tags.remove(&loan.core.id()).unwrap_or_default());
        loan.details =
            Some(Box::new(Details { identity: identity.unwrap_or_default(), stored_tags: tags.clone(), tags, rows }));
    }
    Ok(())
}

pub(crate) async fn store(writer: &mut Writer, tables: &[Arc<Datatable>], loans: &[&Loan]) -> Result<(), StoreError> {
    let (mut tags, mut rows) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for (loan, details) in loans.iter().filter_map(|loan| Some((loan.core.id(), loan.details.as_ref()?))) {
        let changed = details.tags.symmetric_difference(&details.stored_tags);
        tags.extend(changed.map(|tag| TagChange { loan, tag, is_set: details.tags.contains(tag) }));
        for (table, row) in details.rows.iter().enumerate() {
            for values in row.appended.iter().chain(Some(&row.values).filter(|_| !row.changed.is_empty())) {
                let alike = rows.entry((table, Vec::from_iter(row.changed.iter().copied()))).or_default();
                alike.push(DataRow { id: None, entity: loan.0, values: values.clone() });
            }
        }
    }
    writer.change_tags(&tags).await?;
    for ((table, changed), rows) in rows {
        writer.put_data_rows(&tables[table], &rows, &changed).await?;
    }
    Ok(())
}
