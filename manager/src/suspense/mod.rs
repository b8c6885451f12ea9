//! Money that no loan has taken. It waits on an account of its own until someone assigns or refunds it.

pub mod commands;
pub mod routes;
mod service;
