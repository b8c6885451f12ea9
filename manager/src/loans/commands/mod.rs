mod arguments;
mod explain;
mod hardship;
pub mod inline;
mod lifecycle;
pub mod loan;
mod servicing;
mod show;

pub use arguments::Which;
