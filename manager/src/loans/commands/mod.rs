mod explain;
pub mod inline;
pub mod loan;
mod servicing;
mod show;
