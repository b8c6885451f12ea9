//! Filling the book from loan files and payment files, or with made-up loans, and comparing it with another system's.

mod bundle;
pub mod commands;
mod extra_columns;
mod file;
pub mod full_mix;
pub mod generate;
mod history;
pub mod intake;
mod interest_basis;
mod loan_fields;
mod loan_file;
mod loan_row;
mod loan_standing;
mod log;
mod past;
pub mod payments;
mod preview;
mod problems;
mod reconcile;
mod record;
mod repeats;
pub mod routes;
mod row_filter;
pub mod source;
mod totals;
mod words;
