//! A tenant's own fields, and conditions over fields. Everything here is pure.
//!
//! An error is a rule that was broken, worded to follow the name of what broke it.

mod column;
mod condition;
mod datatable;
mod name;
mod value;

pub use column::{Column, ColumnType};
pub use condition::Condition;
pub use datatable::{Datatable, Entity, is_same_name};
pub use value::FieldValue;
