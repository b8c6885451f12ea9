//! A tenant's own tables. Their names are always quoted, and their values always bound.

mod describe;
mod rows;
mod schema;

use dayend_fields::Datatable;
pub use rows::{Comparison, DataRow, Filter, RowQuery};
pub use schema::Alteration;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Entry, Page, Register, Store, StoreError};

/// A named list of values for a Dropdown.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct Code {
    pub name: String,
}

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CodeValue {
    pub code_id: i64,
    pub name: String,
    pub position: i32,
    pub description: Option<String>,
    pub active: bool,
}

impl Store {
    /// Each Dropdown comes with its choices.
    pub async fn datatables(&self) -> Result<Vec<Entry<Datatable>>, StoreError> {
        let mut tables = self.entries::<Datatable>(Register::Datatable, Page::ALL).await?;
        let columns = tables.iter_mut().flat_map(|table| &mut table.fields.columns);
        let dropdowns: Vec<_> = columns.filter(|column| column.code.is_some()).collect();
        if !dropdowns.is_empty() {
            let codes = self.entries::<Code>(Register::Code, Page::ALL).await?;
            let values = self.entries::<CodeValue>(Register::CodeValue, Page::ALL).await?;
            for column in dropdowns {
                let code =
                    codes.iter().find(|code| Some(&code.fields.name) == column.code.as_ref()).map(|code| code.id);
                let of_code = values.iter().filter(|value| Some(value.fields.code_id) == code);
                column.retired = of_code.clone().filter(|value| !value.fields.active).map(|value| value.id).collect();
                column.choices = of_code.map(|value| (value.id, value.fields.name.clone())).collect();
            }
        }
        Ok(tables)
    }

    pub fn is_own_table(name: &str) -> bool {
        crate::database::is_own_table(name)
    }
}
