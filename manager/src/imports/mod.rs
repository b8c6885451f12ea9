//! Filling the book: from loan files and payment files, or with made-up loans.

pub mod cashier;
pub mod commands;
mod extra_columns;
mod file;
pub mod full_mix;
pub mod generate;
pub mod intake;
mod loan_fields;
mod loan_file;
mod loan_row;
mod payment_file;
mod problems;
mod record;
mod repeats;
pub mod routes;
mod source;
mod totals;
