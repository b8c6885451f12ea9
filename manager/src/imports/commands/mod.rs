mod file;
pub mod generate;
pub mod import;
pub mod reconcile;
mod text;
