//! A lender's own job as data, whether it is written in SQL or in Rust. No I/O and no clock.
//!
//! A [`Definition`] says what a job is. With a value for each parameter it is a [`Plan`], which a run pins.

mod definition;
mod plan;
mod value;

pub use definition::{Definition, Parameter, Rows, StepDefinition};
pub use plan::{DATE, Given, Plan};
pub use value::{Value, ValueType, Values};

/// What is wrong with a definition, or with the parameters that it is given.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{0}")]
pub struct JobError(String);
