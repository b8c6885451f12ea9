use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::name::check_name;
use crate::{Column, FieldValue};
/// Routes and requests have these beside a table's or a column's name.
const RESERVED_TABLES: [&str; 3] = ["register", "deregister", "tag"];
const RESERVED_COLUMNS: [&str; 6] = ["id", "locale", "dateFormat", "datatable", "entityId", "rowId"];

/// What a datatable adds fields to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub enum Entity {
    #[serde(rename = "m_loan")]
    Loan,
    #[serde(rename = "m_client")]
    Client,
    #[serde(rename = "m_office")]
    Office,
    #[serde(rename = "m_product_loan")]
    Product,
}

impl Entity {
    /// The column that holds its id.
    pub fn key(self) -> &'static str {
        match self {
            Self::Loan => "loan_id",
            Self::Client => "client_id",
            Self::Office => "office_id",
            Self::Product => "product_loan_id",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Datatable {
    pub name: String,
    pub entity: Entity,
    /// Then it also has a column `id`.
    pub multi_row: bool,
    pub columns: Vec<Column>,
}

impl Datatable {
    pub(crate) const MOST_COLUMNS: usize = 100;

    pub fn check_name(name: &str) -> Result<(), String> {
        check_name(name)?;
        match RESERVED_TABLES.iter().any(|reserved| is_same_name(reserved, name)) {
            true => Err("is reserved; choose another".into()),
            false => Ok(()),
        }
    }

    pub fn check_columns(&self) -> Result<(), String> {
        if !(1..=Self::MOST_COLUMNS).contains(&self.columns.len()) {
            return Err(format!("must be 1 to {}", Self::MOST_COLUMNS));
        }
        for (index, column) in self.columns.iter().enumerate() {
            let is_reserved =
                RESERVED_COLUMNS.iter().chain([&self.entity.key()]).any(|name| is_same_name(name, &column.name));
            let checked = match self.position(&column.name) {
                _ if is_reserved => Err("is reserved".into()),
                first if first != Some(index) => Err("is there twice".into()),
                _ => column.check(),
            };
            checked.map_err(|rule| format!("has {:?}, which {rule}", column.name))?;
        }
        Ok(())
    }

    /// A Dropdown is also found without its code.
    pub fn position(&self, name: &str) -> Option<usize> {
        let find = |is_it: &dyn Fn(&Column) -> bool| self.columns.iter().position(is_it);
        find(&|column| is_same_name(&column.name, name))
            .or_else(|| find(&|column| column.code.is_some() && is_same_name(&column.name, &column.stored_name(name))))
    }

    /// The first mandatory column that a row leaves empty.
    pub fn lacking(&self, row: &[FieldValue]) -> Option<&Column> {
        let mut cells = self.columns.iter().zip(row);
        cells.find(|(column, value)| column.mandatory && **value == FieldValue::Null).map(|(column, _)| column)
    }
}

/// Letter case does not count, and a space is an underscore.
pub fn is_same_name(one: &str, other: &str) -> bool {
    let plain = |letter: char| if letter == ' ' { '_' } else { letter }.to_lowercase();
    one.chars().flat_map(plain).eq(other.chars().flat_map(plain))
}
