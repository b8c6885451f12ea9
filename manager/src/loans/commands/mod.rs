mod explain;
pub mod inline;
mod lifecycle;
pub mod loan;
mod servicing;
mod show;
