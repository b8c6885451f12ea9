//! What the loan rules do not know of a loan: its identity, tags and datatable rows.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use dayend_fields::{Datatable, Entity, FieldValue};
use dayend_store::LoanIdentity;

/// By the name of their column.
type Values = BTreeMap<String, FieldValue>;

#[derive(Debug, Clone)]
pub(crate) struct Details {
    pub(crate) identity: LoanIdentity,
    pub(crate) tags: BTreeSet<String>,
    pub(crate) stored_tags: BTreeSet<String>,
    /// One for each datatable that the chain uses.
    pub(crate) rows: Vec<OwnRow>,
}

/// A loan's row in a datatable, or the newest of several.
#[derive(Debug, Clone)]
pub(crate) struct OwnRow {
    pub(crate) table: Arc<Datatable>,
    /// Nothing for a loan without a client.
    pub(crate) entity: Option<i64>,
    pub(crate) values: Vec<FieldValue>,
    pub(crate) exists: bool,
    pub(crate) changed_by_step: BTreeSet<usize>,
    pub(crate) changed: BTreeSet<usize>,
    /// In a table with several rows for a loan.
    pub(crate) appended: Vec<Vec<FieldValue>>,
}

impl OwnRow {
    pub(crate) fn show(&self, index: usize) -> FieldValue {
        self.table.columns[index].show(&self.values[index])
    }

    pub(crate) fn shown(&self, indexes: impl IntoIterator<Item = usize>) -> Values {
        indexes.into_iter().map(|index| (self.table.columns[index].name.clone(), self.show(index))).collect()
    }

    pub(crate) fn set(&mut self, index: usize, value: &FieldValue) -> Result<(), String> {
        if self.table.entity != Entity::Loan {
            return Err("cannot be set, since its datatable is not on loans".into());
        }
        let value = self.table.columns[index].accept(value)?;
        if self.table.multi_row && self.changed_by_step.is_empty() {
            self.values.fill(FieldValue::Null);
        }
        if self.values[index] != value {
            self.values[index] = value;
            self.changed_by_step.insert(index);
        }
        Ok(())
    }

    /// If the step has changed it: whether it is a new row, and the changed values.
    pub(crate) fn finish_step(&mut self) -> Result<Option<(bool, Values)>, String> {
        if self.changed_by_step.is_empty() {
            return Ok(None);
        }
        if let Some(column) = self.table.lacking(&self.values) {
            return Err(format!("{}.{} is mandatory", self.table.name, column.name));
        }
        let changed = std::mem::take(&mut self.changed_by_step);
        match self.table.multi_row {
            true => self.appended.push(self.values.clone()),
            false => self.changed.extend(&changed),
        }
        Ok(Some((!std::mem::replace(&mut self.exists, true) || self.table.multi_row, self.shown(changed))))
    }
}
